"""A schedule from a loan's terms, a month at a time and in exact arithmetic."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from dayend.reference.provisions import to_paisa
from dayend.reference.rules import DAY, add_months

_PERIODS_A_YEAR = {
    "daily": 365,
    "weekly": 52,
    "fortnightly": 26,
    "monthly": 12,
    "quarterly": 4,
    "half_yearly": 2,
    "yearly": 1,
}
_DAYS = {"daily": 1, "weekly": 7, "fortnightly": 14}


def schedule(
    lent: Decimal, percent: Decimal, count: int, frequency: str, first_due_on: date
) -> list[tuple[date, Decimal, Decimal]]:
    """Each instalment's date, principal and interest."""
    rate = percent / 100 / _PERIODS_A_YEAR[frequency]
    annuity = lent * rate / (1 - (1 + rate) ** -count) if rate else lent / count
    instalment = annuity.quantize(Decimal(1), ROUND_HALF_UP)
    rows: list[tuple[date, Decimal, Decimal]] = []
    balance = lent
    for n in range(count):
        if frequency in _DAYS:
            day = first_due_on + n * _DAYS[frequency] * DAY
        else:
            day = add_months(first_due_on, n * 12 // _PERIODS_A_YEAR[frequency])
        before, balance = balance, balance * (1 + rate) - instalment
        fall = to_paisa(before) - to_paisa(balance)
        # The last instalment also takes up whatever balance the rounded instalments leave, above or below nil.
        if n == count - 1 or to_paisa(balance) <= 0:
            return [*rows, (day, to_paisa(before), instalment - fall)]
        rows.append((day, fall, instalment - fall))
    return rows
