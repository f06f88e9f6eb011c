"""`under_header`: parts a file that holds several tables, such as a loan's schedule and then its receipts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from dayend.book.tables.cells import (
    CARRIED_BALANCE,
    RULED_LINE,
    header_key,
    is_date,
    is_header_cell,
    is_number,
    looks_like_header,
)
from dayend.book.tables.facts import facts_in, is_row_of_facts
from dayend.book.tables.grid import NumberedRow

_OF_A_LOAN = re.compile(r"(?i)sanction|loan am|financ|tenure|limit|^(?!.*(amount|amt|date)).*(customer|borrower|name)")
_OF_A_MOVEMENT = re.compile(r"(?i)recei|collect|recover|paid|(payment|due) date|txn|transac|debit|credit(?! limit)")
_BEFORE_A_DATE = re.compile(r"(?i)(:|\b(date|dt|on|at|from|to|since)\W*)$|date|दिनांक|तारीख")
_ACCOUNT_LABEL = re.compile(r"(?i)(loan|account|a/c|acct|agreement|contract)\W*(no|number|id)\b|^lan\b")
# Blank and ruled lines, and the rest of a header, may stand between a header and its first record.
_MOST_ROWS_TO_FIRST_RECORD = 4


class _Block(NamedTuple):
    """A header and the rows down to the next, each with whether it is a heading."""

    name: str
    header: list[NumberedRow]
    body: list[tuple[NumberedRow, bool]]

    @property
    def records(self) -> list[NumberedRow]:
        return [row for row, is_heading in self.body if not is_heading]

    @property
    def headings(self) -> list[NumberedRow]:
        return [row for row, is_heading in self.body if is_heading]


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip()]


def _has_figure(cells: Sequence[str]) -> bool:
    return any(is_number(cell) or is_date(cell) for cell in _filled(cells))


def _heads_records(rows: Sequence[Sequence[str]], place: int) -> bool:
    """Labels and values that stand in turn may look like a header, but have more of their kind below."""
    cells = _filled(rows[place])
    if len(cells) < 2 or _has_figure(cells) or not looks_like_header(cells):
        return False
    following = next(filter(_filled, rows[place + 1 : place + 3]), [])
    # A line such as `Guarantor Name, X, Branch Name, Y` would put a person's name into a mapping.
    names = [value for label, value in facts_in(cells) if label.lower().endswith("name") and not is_header_cell(value)]
    if names or is_row_of_facts(cells) or (facts_in(cells)[1:] and not _has_figure(following)) or ":" in "".join(cells):
        return False
    below = next(filter(_has_figure, rows[place + 1 : place + 1 + _MOST_ROWS_TO_FIRST_RECORD]), None)
    if below is None:
        return len(cells) > 3 and not facts_in(cells)
    return not facts_in(below) or bool(CARRIED_BALANCE.search(" ".join(below)))


def header_places(rows: Sequence[Sequence[str]]) -> list[range]:
    """The rows of each header, which may have two or three."""
    places: list[range] = []
    for place in (place for place in range(len(rows)) if _heads_records(rows, place)):
        if places and places[-1].stop == place:
            places[-1] = range(places[-1].start, place + 1)
        else:
            places.append(range(place, place + 1))
    return places


class Tables:
    """Blocks with one header are one table. Each table is given with all the file's headings, in their places."""

    def __init__(self, rows: Iterable[NumberedRow]) -> None:
        rows = list(rows)
        places = header_places([cells for _, cells in rows])
        ends = [*(own.start for own in places[1:]), len(rows)]
        self._titles = rows[: places[0].start] if places else rows
        self._blocks = [
            _block(rows[own.start : own.stop], rows[own.stop : end]) for own, end in zip(places, ends, strict=False)
        ]
        names = list(dict.fromkeys(block.name for block in self._blocks))
        # A loan's terms may be set out as a table of one row, above its other tables. Those are a heading.
        self._of_terms = set(takewhile(self._is_of_terms, names[:-1]))
        self.names = [name for name in names if name not in self._of_terms]

    @property
    def has_headings_like_records(self) -> bool:
        """Whether a heading is set out as a table, or has no colons and stands between two sections."""
        between = (cells for block in self._blocks[:-1] for _, cells in block.headings)
        return bool(self._of_terms) or any(facts_in(cells) and ":" not in "".join(cells) for cells in between)

    def _is_of_terms(self, name: str) -> bool:
        blocks = [block for block in self._blocks if block.name == name]
        is_one_row = all(len(block.header) == len(block.records) == 1 for block in blocks)
        return is_one_row and bool(_OF_A_LOAN.search(name)) and not _OF_A_MOVEMENT.search(name)

    def named(self, text: str) -> str | None:
        return next((name for name in self.names if header_key(name) == header_key(text)), None)

    def first_line(self, name: str) -> int:
        return next(block.header[0][0] for block in self._blocks if block.name == name)

    def caption(self, name: str) -> str:
        """The line of words directly above the table, if there is one."""
        place = [block.name for block in self._blocks].index(name)
        rows = [row for row, _ in self._blocks[place - 1].body] if place else self._titles
        above = [_filled(cells) for _, cells in rows]
        last = next((cells for cells in reversed(above) if not all(map(RULED_LINE.fullmatch, cells))), [])
        return last[0] if len(last) == 1 and not facts_in(last) else ""

    def records(self, name: str) -> Iterator[list[str]]:
        return (cells for block in self._blocks if block.name == name for _, cells in block.records)

    def rows(self, name: str | None = None) -> Iterator[NumberedRow]:
        """The rows of one table, or of them all."""
        yield from ((line, _with_colons(cells)) for line, cells in self._titles)
        for block in self._blocks:
            is_own = name in (None, block.name) and block.name not in self._of_terms
            yield from block.header if is_own else ()
            for (line, cells), is_heading in block.body:
                if is_heading:
                    yield line, _as_heading(cells)
                elif is_own:
                    yield line, cells
                elif block.name in self._of_terms:
                    yield line, [f"{a}: {b}" for a, b in zip(block.header[0][1], cells, strict=False) if a.strip()]


def _block(header: list[NumberedRow], rows: list[NumberedRow]) -> _Block:
    margin = min(place for _, cells in header for place, cell in enumerate(cells) if cell.strip())
    body, is_heading = [], False
    for line, cells in rows:
        is_heading = _is_heading(cells, margin, follows_one=is_heading and bool(body))
        body.append(((line, cells), is_heading or all(map(RULED_LINE.fullmatch, _filled(cells)))))
    return _Block(", ".join(" ".join(cell.split()) for cell in _filled(header[-1][1])), header, body)


def _is_heading(cells: Sequence[str], margin: int, follows_one: bool) -> bool:
    """The rest of a narration, or a line with no date, leaves the first column blank. An address follows a heading."""
    filled = _filled(cells)
    if not filled:
        return follows_one
    if is_date(filled[0]) or is_number(filled[0]) or CARRIED_BALANCE.search(filled[0]):
        return False
    if any(is_date(cell) and not _BEFORE_A_DATE.search(before) for before, cell in pairwise(["", *filled])):
        return False
    facts, is_at_margin = facts_in(cells), any(cell.strip() for cell in cells[: margin + 1])
    if facts and (is_at_margin or facts[1:] or _ACCOUNT_LABEL.search(facts[0][0])):
        return not re.search(r"\d", facts[0][0].replace("1st", ""))
    return not _has_figure(filled) and (follows_one or (is_at_margin and len(filled) == 1))


def _with_colons(cells: list[str]) -> list[str]:
    return cells if ":" in "".join(cells) else [f"{label}: {value}" for label, value in facts_in(cells)] or cells


def _as_heading(cells: list[str]) -> list[str]:
    """With a label and a colon, a heading is not taken for a record of the table above it."""
    filled = _filled(_with_colons(cells))
    is_plain = not filled or ":" in filled[0] or RULED_LINE.fullmatch(filled[0])
    return filled if is_plain else [f"Title: {filled[0]}", *filled[1:]]
