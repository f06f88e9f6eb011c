"""`under_header`: parts a file that holds several tables, such as a loan's schedule and then its receipts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from dayend.book.tables.cells import (
    CARRIED_BALANCE,
    RULED_LINE,
    header_key,
    is_date,
    is_number,
    looks_like_header,
)
from dayend.book.tables.facts import facts_in, is_row_of_facts
from dayend.book.tables.grid import NumberedRow

_OF_A_LOAN = re.compile(r"(?i)sanction|loan am|financ|tenure|rate|roi|product|scheme|branch|custom|borrower|name")
_OF_A_MOVEMENT = re.compile(r"(?i)receipt|pa(id|yment) ?(date|on)|txn|transaction|debit|credit(?! limit)|^due date")
# Blank and ruled lines, and the rest of a header, may stand between a header and its first record.
_MOST_ROWS_TO_FIRST_RECORD = 4


class _Block(NamedTuple):
    """A header and the rows down to the next."""

    name: str
    header: list[NumberedRow]
    records: list[NumberedRow]
    # What follows its last record: its footer, and the headings of the next table.
    headings: list[NumberedRow]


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
    if is_row_of_facts(cells) or (facts_in(cells)[1:] and not _has_figure(following)) or ":" in "".join(cells):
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
        cells = _filled(blocks[0].header[-1][1])
        is_one_row = all(len(block.header) == len(block.records) == 1 for block in blocks)
        return is_one_row and any(map(_OF_A_LOAN.search, cells)) and not any(map(_OF_A_MOVEMENT.search, cells))

    def named(self, text: str) -> str | None:
        return next((name for name in self.names if header_key(name) == header_key(text)), None)

    def first_line(self, name: str) -> int:
        return next(block.header[0][0] for block in self._blocks if block.name == name)

    def caption(self, name: str) -> str:
        """The line of words directly above the table, if there is one."""
        place = [block.name for block in self._blocks].index(name)
        above = [_filled(cells) for _, cells in (self._blocks[place - 1].headings if place else self._titles)]
        last = next((cells for cells in reversed(above) if not all(map(RULED_LINE.fullmatch, cells))), [])
        return last[0] if len(last) == 1 and not facts_in(last) else ""

    def records(self, name: str) -> Iterator[list[str]]:
        return (cells for block in self._blocks if block.name == name for _, cells in block.records)

    def rows(self, name: str | None = None) -> Iterator[NumberedRow]:
        """The rows of one table, or of them all."""
        yield from map(_as_heading, self._titles)
        for block in self._blocks:
            if block.name in self._of_terms:
                [(_, labels)], [(line, values)] = block.header, block.records
                yield line, [f"{a}: {b}" for a, b in zip(labels, values, strict=False) if a.strip()]
            elif name in (None, block.name):
                yield from (*block.header, *block.records)
            yield from map(_as_heading, block.headings)


def _block(header: list[NumberedRow], rows: list[NumberedRow]) -> _Block:
    first_column = min(place for _, cells in header for place, cell in enumerate(cells) if cell.strip())

    def is_heading(cells: list[str]) -> bool:
        """The rest of a narration, or a line with no date, leaves the first column blank."""
        filled = _filled(cells)
        if not filled or all(map(RULED_LINE.fullmatch, filled)):
            return True
        if CARRIED_BALANCE.search(filled[0]):
            return False
        is_at_margin = any(cell.strip() for cell in cells[: first_column + 1])
        return is_at_margin and bool(facts_in(cells) or (len(filled) == 1 and not _has_figure(filled)))

    end = len(rows) - len(list(takewhile(is_heading, (cells for _, cells in reversed(rows)))))
    start = len(list(takewhile(lambda row: all(map(RULED_LINE.fullmatch, _filled(row[1]))), rows[:end])))
    name = ", ".join(" ".join(cell.split()) for cell in _filled(header[-1][1]))
    return _Block(name, header, rows[start:end], rows[end:])


def _as_heading(row: NumberedRow) -> NumberedRow:
    """With a colon after each label, a heading is not taken for a record of the table above it."""
    line, cells = row
    filled = _filled(cells)
    if any(":" in cell for cell in filled):
        return row
    if len(filled) == 1 and filled[0].isalpha():
        return line, [f"{filled[0]}:"]
    return line, [f"{label}: {value}" for label, value in facts_in(cells)] or cells
