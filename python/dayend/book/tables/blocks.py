"""Tells one table's records from the headings below them, which the other tables of the file need too."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from dayend.book.tables.cells import CARRIED_BALANCE, RULED_LINE, filled_cells, has_figure, is_date, is_number
from dayend.book.tables.facts import facts_in
from dayend.book.tables.grid import NumberedRow

_BEFORE_A_DATE = re.compile(r"(?i)(:|\b(dt|on|at|from|to|since)\W*)$|(?<![a-z])date|दिनांक|तारीख")
ACCOUNT_LABEL = re.compile(r"(?i)(loan|account|a/c|acct|agreement|contract)\W*((no|number|id)\b|:)|^lan\b")


class Row(NamedTuple):
    line: int
    cells: list[str]
    # A row that is neither plainly a record nor plainly a heading stays in its own table, and heads the others.
    kind: Literal["record", "heading", "either"]


def sorted_rows(header: list[NumberedRow], rows: list[NumberedRow]) -> list[Row]:
    margin = min(place for _, cells in header for place, cell in enumerate(cells) if cell.strip())
    body: list[Row] = []
    first: list[str] = []
    for line, cells in rows:
        filled, follows_one = filled_cells(cells), bool(body) and body[-1].kind == "heading"
        if filled and (is_date(filled[0]) or _is_like(first, cells, may_lack_date=not follows_one)):
            body.append(Row(line, cells, "record"))
        elif _is_heading(cells, margin, follows_one) or all(map(RULED_LINE.fullmatch, filled)):
            body.append(Row(line, cells, "heading"))
        else:
            body.append(Row(line, cells, "either" if first else "record"))
        first = first or (cells if body[-1].kind == "record" and any(map(is_date, filled)) else [])
    # Indented text that runs from one record down to the next is the rest of a narration, whatever it names.
    records = [place for place, row in enumerate(body) if row.kind == "record"]
    for start, end in pairwise(records):
        between = body[start + 1 : end]
        if all(len(filled_cells(row.cells)) == 1 and not filled_cells(row.cells[: margin + 1]) for row in between):
            body[start + 1 : end] = [row._replace(kind="record") for row in between]
    return body


def _is_like(record: list[str], cells: list[str], may_lack_date: bool) -> bool:
    """Whether the row has its dates, or blanks for them, and a figure where the record has."""
    pairs = [(above.strip(), cell.strip()) for above, cell in zip(record, cells, strict=False)]
    dates = [cell for above, cell in pairs if is_date(above)]
    lacks_date = may_lack_date and not any(dates) and bool(filled_cells(cells[:1])) and ":" not in cells[0]
    has_date = lacks_date or any(map(is_date, dates))
    is_labelled = any(ACCOUNT_LABEL.match(cell) for cell in filled_cells(cells)[:2])
    return has_date and not is_labelled and any(is_number(above) and is_number(cell) for above, cell in pairs)


def _is_heading(cells: Sequence[str], margin: int, follows_one: bool) -> bool:
    """The rest of a narration, or a line with no date, leaves the first column blank. An address follows a heading."""
    filled = filled_cells(cells)
    if not filled:
        return follows_one
    if is_date(filled[0]) or is_number(filled[0]) or CARRIED_BALANCE.search(filled[0]):
        return False
    if any(is_date(cell) and not _BEFORE_A_DATE.search(before) for before, cell in pairwise(["", *filled])):
        return False
    facts, is_at_margin = facts_in(cells), any(cell.strip() for cell in cells[: margin + 1])
    if facts and (is_at_margin or facts[1:] or ACCOUNT_LABEL.search(facts[0][0])):
        return not re.search(r"\d", facts[0][0].replace("1st", ""))
    return not has_figure(filled) and (follows_one or (is_at_margin and len(filled) == 1))
