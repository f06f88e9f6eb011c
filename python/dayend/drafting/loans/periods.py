"""Counts a loan's instalments along the calendar."""

from calendar import monthrange
from datetime import date, timedelta

DAYS_IN_A_PERIOD = {"daily": 1, "weekly": 7, "fortnightly": 14}
_MONTHS_IN_A_PERIOD = {"monthly": 1, "quarterly": 3, "half_yearly": 6, "yearly": 12}


def later(first: date, frequency: str | None, periods: int) -> date:
    if frequency in DAYS_IN_A_PERIOD:
        return first + timedelta(DAYS_IN_A_PERIOD[frequency] * periods)
    if frequency not in _MONTHS_IN_A_PERIOD:
        return date.max
    year, month = divmod(first.year * 12 + first.month - 1 + _MONTHS_IN_A_PERIOD[frequency] * periods, 12)
    return date(year, month + 1, min(first.day, monthrange(year, month + 1)[1])) if year < 9999 else date.max


def months_due(first: date, day: date) -> int:
    """The monthly instalments from the first up to the day. It is below nil if the first is more than a month off."""
    is_this_months_due = min(first.day, monthrange(day.year, day.month)[1]) <= day.day
    return (day.year - first.year) * 12 + day.month - first.month + is_this_months_due


def fallen_due(first: date, frequency: str | None, tenure: int, day: date) -> int:
    if frequency in DAYS_IN_A_PERIOD:
        count = (day - first).days // DAYS_IN_A_PERIOD[frequency] + 1
    elif frequency in _MONTHS_IN_A_PERIOD:
        count = (months_due(first, day) - 1) // _MONTHS_IN_A_PERIOD[frequency] + 1
    else:
        count = 0
    return max(min(count, tenure), 0)
