"""Finds a listing's balance that is far less than its loans can owe, as a column of arrears is."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.loans.by_account import amounts_lent, by_account, closed_accounts, first_dues
from dayend.drafting.loans.periods import months_due


def doubt(position: Draft, masters: list[Sample], repayments: list[Draft], day: date) -> None:
    """Stops the run if most balances are under half of what the receipts and the instalments leave of the loan."""
    paid: dict[str, Decimal] = defaultdict(Decimal)
    for draft in repayments:
        for account, _, amount in draft.lines("credit_date") or draft.lines("entry_date", "credit"):
            paid[account] += abs(amount)
    lent, each = amounts_lent(masters), by_account(masters, "instalment")
    starts, closed = first_dues([own for own in masters if own.is_monthly]), closed_accounts(masters)
    least = {
        account: lent[account] - max(paid[account], each[account] * months_due(starts[account], day))
        for account in (lent.keys() & each.keys() & starts.keys()) - closed
    }
    sample, headers = position.sample, position.headers("outstanding")
    has_units = any(meaning("unit", text) for text in (*headers, *map(" ".join, sample.titles)))
    if not headers or has_units or not all(sample.holds("amount", header) for header in headers):
        return
    lines = zip(sample.accounts, sample.plus(*headers), strict=True)
    are_low = [abs(owed) < least[account] / 2 for account, owed in lines if least.get(account, 0) > 0]
    if len(are_low) > 2 and mostly(are_low):
        position.unplaced.append(
            f"{listed(headers)} is far below the amount lent less all that was paid, so it may be the arrears or a "
            f"part of the balance. Correct `outstanding`, or remove the mapping to {position.table}"
        )
