"""RBI's figures and the run's settings."""

import calendar
import functools
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

Record = dict[str, Any]
Tables = dict[str, list[Record]]

DAY = timedelta(days=1)
ZERO = Decimal(0)
CRORE = 10_000_000
SMALL_AMOUNT = 100
TRIGGER_ORDER = [
    *("overdue", "crop_overdue", "excess", "stale_stock_statement", "no_credits", "interest_not_covered"),
    *("limit_not_reviewed", "restructured", "dcco", "loss_identified", "fraud", "write_off", "brought_forward"),
    "override",
]


@functools.cache
def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


@dataclass(frozen=True)
class Rules:
    as_of: date
    lender_type: str = "commercial_bank"
    day_end_cutoff: str | None = None
    merge_by_pan: bool = True
    excess_npa_day: int = 91
    window_tests_in_excess: bool = False
    dcco_grace_days: int = 0
    full_arrears_upgrade_from: date = date.min
    appropriation_order: Sequence[str] = ("charge", "interest", "principal")
    charges_count_as_overdue: bool = True
    co_borrower_contagion: bool = True
    balances_include_npa_interest: bool = True
    provision_rates: dict[str, Decimal] = field(default_factory=dict)

    def overdue_threshold(self, day: date) -> int:
        if self.lender_type != "nbfc_base" or day >= date(2026, 3, 31):
            return 90
        return 120 if day >= date(2025, 3, 31) else 150 if day >= date(2024, 3, 31) else 180

    @property
    def review_days(self) -> int:
        return 90 if self.lender_type == "ucb" else 180

    @property
    def substandard_months(self) -> int:
        return 18 if self.lender_type == "nbfc_base" else 12

    @property
    def is_bank(self) -> bool:
        return self.lender_type in ("commercial_bank", "small_finance_bank")

    def standard_percent(self, sector: str) -> Decimal:
        real_estate = {"cre": "1", "cre_rh": "0.75"}
        housing = {"housing": "0.25", "teaser_housing": "2"}
        special = {
            "ucb": real_estate | {"farm": "0.25", "micro_small": "0.25", "medium": "0.25"},
            "nbfc_base": {sector: "0.25"},
            "nbfc_middle": {},
            "nbfc_upper": real_estate | housing | {"micro_small": "0.25"},
            "hfc": real_estate | housing,
        }.get(self.lender_type, real_estate | housing | {"farm": "0.25", "micro_small": "0.25"})
        return self.provision_rates.get(f"standard_{sector}", Decimal(special.get(sector, "0.40")))

    def substandard_percent(self, is_unsecured: bool, is_escrowed_infrastructure: bool) -> Decimal:
        if not self.is_bank:
            return Decimal(15 if self.lender_type == "hfc" else 10)
        return Decimal(15 if not is_unsecured else 20 if is_escrowed_infrastructure else 25)

    def doubtful_secured_percent(self, band: int) -> Decimal:
        if self.lender_type.startswith("nbfc"):
            return Decimal((20, 30, 50)[band - 1])
        return Decimal(((20, 30, 100) if self.lender_type == "ucb" else (25, 40, 100))[band - 1])
