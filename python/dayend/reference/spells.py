"""An NPA spell, and the class that it has reached."""

from dataclasses import dataclass
from datetime import date

from dayend.reference.account import Account
from dayend.reference.rules import ZERO, add_months


@dataclass
class Spell:
    npa_date: date
    reason: str
    facility_id: str
    doubtful_date: date
    # The first in order of all the triggers that it has had.
    first_reason: str
    is_loss: bool = False

    def asset_class(self, day: date) -> str:
        if self.is_loss:
            return "LOSS"
        bands = sum(day >= add_months(self.doubtful_date, months) for months in (0, 12, 36))
        return f"DOUBTFUL-{bands}" if bands else "SUBSTANDARD"


def erosion(npa_accounts: list[Account], day: date) -> tuple[bool, bool]:
    realisable = assessed = secured = ZERO
    for account in npa_accounts:
        if not account.facility.get("is_unsecured") and (values := account.security(day)):
            realisable, assessed, secured = (
                realisable + values[0],
                assessed + values[1],
                secured + account.ledger.outstanding,
            )
    applies = secured * 2 > sum(account.ledger.outstanding for account in npa_accounts)
    return applies and realisable * 2 < assessed, applies and realisable * 10 < secured
