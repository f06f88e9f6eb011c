"""Finds whether a lender counts the actual days of each period, from the interest in each loan's first receipt."""

from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import spelt_out

_PERIODS_A_YEAR = {"weekly": 52, "fortnightly": 26, "monthly": 12, "quarterly": 4}
# The interest may be rounded to the rupee.
_MOST_ROUNDING = Decimal("0.51")


def settle(master: Sample, receipts: list[Sample]) -> None:
    lent, rate = master.first("disbursed", "sanctioned"), master.first("rate")
    start, first_due = master.first("disbursed_on", "opened_on"), master.first("first_due")
    if not (lent and rate and start and first_due) or master.first("day_count"):
        return
    loans = zip(
        master.accounts,
        master.figures(lent),
        master.figures(rate),
        master.days(start),
        master.days(first_due),
        master.frequencies(),
        strict=False,
    )
    # The first period's interest by its days, and as an equal share of the year's.
    expected = {
        account: (whole * yearly * (due - began).days / 36500, whole * yearly / 100 / _PERIODS_A_YEAR[frequency])
        for account, whole, yearly, began, due, frequency in loans
        if began and due and frequency in _PERIODS_A_YEAR
    }
    for sample, header in (
        (own, h) for own in receipts for h in own.columns_of("amount") if "interest" in spelt_out(h)
    ):
        fits = [
            [abs(paid - own) <= _MOST_ROUNDING for own in expected[account]]
            for account, paid in _first_figures(sample, header).items()
            if account in expected
        ]
        if fits[1:] and mostly(by_days for by_days, _ in fits) and not mostly((by_share for _, by_share in fits), 0.5):
            master.constants["day_count"] = "actual_365"
            master.reasons.append(f"Tied: on most loans, the first {header} is the interest for the actual days.")
            return


def _first_figures(receipts: Sample, header: str) -> dict[str, Decimal]:
    days = receipts.days(own) if (own := receipts.first("received_on", "value_date", "date")) else []
    lines = (own for own in zip(days, receipts.accounts, receipts.figures(header), strict=False) if own[2])
    return {account: figure for day, account, figure in sorted(lines, key=lambda own: own[0] or date.max, reverse=True)}
