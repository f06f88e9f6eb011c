"""Gives a year to a statement's dates that are printed without one, as `05 Apr`, from the period above them."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from dayend.book.tables.cells import DATE, is_number
from dayend.book.tables.grid import NumberedRow

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAMED = "|".join(_MONTHS)
# `Apr-25` may be a month and its year, so the day is parted from a month before it by a space alone.
_YEARLESS = re.compile(rf"(?i)(?P<day>\d\d?)[- ]?(?P<month>{_NAMED})|(?P<month_first>{_NAMED}) (?P<day_last>\d\d?)")
_PERIOD = re.compile(rf"(?i)(?<!\d)({DATE})\s*(?:to|-|\u2013)\W*({DATE})(?!\d)")
_DAY_FIRST = re.compile(rf"(?i)(\d\d?)\W*(\d\d?|{_NAMED})[a-z]*\W+(\d{{4}})")


def with_years(rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    """A date that the period has twice, or not at all, is left as it is, and is then refused."""
    period: list[date | None] = []
    rows, is_checked = iter(rows), False
    while row := next(rows, None):
        line, cells = row
        if len(cells) == 1 and (found := _PERIOD.search(cells[0])):
            parts = (_DAY_FIRST.fullmatch(text) for text in found.groups())
            period = [own and _date(int(own[3]), own[2], own[1]) for own in parts]
        elif period and (start := period[0]) and (end := period[1]) and any(map(is_number, cells)):
            if not is_checked and any(map(_YEARLESS.fullmatch, cells)):
                rest, is_checked = list(rows), True
                rows = iter(rest)
                if _may_be_years([row, *rest], start):
                    yield from (row, *rest)
                    return
            cells = [_with_year(cell, start, end) for cell in cells]
        yield line, cells


def _may_be_years(rows: list[NumberedRow], start: date) -> bool:
    """In a schedule, `Jan 26` is January 2026."""
    found = (_YEARLESS.fullmatch(cell) for _, cells in rows for cell in cells)
    numbers = [int(own["day_last"]) for own in found if own and own["day_last"]]
    return bool(numbers) and min(numbers) >= start.year % 100 - 1


def _with_year(cell: str, start: date, end: date) -> str:
    if not (found := _YEARLESS.fullmatch(cell)):
        return cell
    month, day = found["month"] or found["month_first"], found["day"] or found["day_last"]
    days = (_date(year, month, day) for year in range(start.year, min(end.year, start.year + 2) + 1))
    within = [own for own in days if own and start <= own <= end]
    return within[0].isoformat() if len(within) == 1 else cell


def _date(year: int, month: str, day: str) -> date | None:
    try:
        return date(year, int(month) if month.isdigit() else _MONTHS.index(month.lower()) + 1, int(day))
    except ValueError:
        return None
