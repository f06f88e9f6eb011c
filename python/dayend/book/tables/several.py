"""`under_header`: parts a file that holds several tables, such as a loan's schedule and then its receipts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from dayend.book.tables.blocks import Row, sorted_rows
from dayend.book.tables.captions import Caption, captions
from dayend.book.tables.cards import OF_A_MOVEMENT, with_values_beside_labels
from dayend.book.tables.cells import (
    CARRIED_BALANCE,
    RULED_LINE,
    filled_cells,
    has_figure,
    header_key,
    is_header_cell,
    looks_like_header,
)
from dayend.book.tables.facts import facts_in, is_row_of_facts
from dayend.book.tables.grid import NumberedRow

_OF_A_LOAN = re.compile(r"(?i)sanction|loan am|financ|tenure|limit|^(?!.*(amount|amt|date)).*(customer|borrower|name)")
_OF_A_PERSON = re.compile(r"(?i)(name|borrower|customer|member|applicant|guarantor|holder)\W*$")
# The label that is given to a heading which has none.
PLAIN_HEADING = "Title"
# Blank and ruled lines, and the rest of a header, may stand between a header and its first record.
_MOST_ROWS_TO_FIRST_RECORD = 4


class _Block(NamedTuple):
    """A header and the rows down to the next."""

    name: str
    caption: Caption
    header: list[NumberedRow]
    body: list[Row]

    @property
    def records(self) -> list[list[str]]:
        return [row.cells for row in self.body if row.kind != "heading"]


def _heads_records(rows: Sequence[Sequence[str]], place: int) -> bool:
    """Labels and values that stand in turn may look like a header, but have more of their kind below."""
    cells = filled_cells(rows[place])
    if len(cells) < 2 or has_figure(cells) or not looks_like_header(cells):
        return False
    following = next(filter(filled_cells, rows[place + 1 : place + 3]), [])
    # A line such as `Guarantor Name, X, Branch Name, Y` would put a person's name into a mapping.
    names = [value for label, value in facts_in(cells) if _OF_A_PERSON.search(label) and not is_header_cell(value)]
    if names or is_row_of_facts(cells) or (facts_in(cells)[1:] and not has_figure(following)) or ":" in "".join(cells):
        return False
    below = next(filter(has_figure, rows[place + 1 : place + 1 + _MOST_ROWS_TO_FIRST_RECORD]), None)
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

    def __init__(self, rows: Iterable[NumberedRow], wanted: str | None = None) -> None:
        given = list(rows)
        rows = with_values_beside_labels(given, wanted)
        self._has_cards = rows != given
        places = header_places([cells for _, cells in rows])
        ends = [*(own.start for own in places[1:]), len(rows)]
        self._titles = rows[: places[0].start] if places else rows
        headers = [rows[own.start : own.stop] for own in places]
        bodies = [sorted_rows(h, rows[own.stop : end]) for h, own, end in zip(headers, places, ends, strict=False)]
        words = [", ".join(" ".join(cell.split()) for cell in filled_cells(header[-1][1])) for header in headers]
        above = [[cells for _, cells in self._titles], *([row.cells for row in body] for body in bodies)]
        self._blocks = [
            _Block(f"{own} ({caption.kind})" if caption.kind else own, caption, header, body)
            for own, caption, header, body in zip(words, captions(words, above), headers, bodies, strict=True)
        ]
        names = list(dict.fromkeys(block.name for block in self._blocks))
        # A loan's terms may be set out as a table of one row, above its other tables. Those are a heading.
        self._of_terms = set(takewhile(self._is_of_terms, names[:-1]))
        self.names = [name for name in names if name not in self._of_terms]

    @property
    def has_headings_like_records(self) -> bool:
        """Whether a heading is set out as a table, or has no colons and stands between two sections."""
        between = (row.cells for block in self._blocks[:-1] for row in block.body if row.kind == "heading")
        return bool(self._of_terms or self._has_cards) or any(
            facts_in(cells) and ":" not in "".join(cells) for cells in between
        )

    def _is_of_terms(self, name: str) -> bool:
        blocks = [block for block in self._blocks if block.name == name]
        is_one_row = all(len(block.header) == len(block.records) == 1 for block in blocks)
        return is_one_row and bool(_OF_A_LOAN.search(name)) and not OF_A_MOVEMENT.search(name)

    def named(self, text: str) -> str | None:
        return next((name for name in self.names if header_key(name) == header_key(text)), None)

    def first_line(self, name: str) -> int:
        return next(block.header[0][0] for block in self._blocks if block.name == name)

    def caption(self, name: str) -> Caption:
        return next(block.caption for block in self._blocks if block.name == name)

    def records(self, name: str) -> Iterator[list[str]]:
        return (cells for block in self._blocks if block.name == name for cells in block.records)

    def rows(self, name: str | None = None) -> Iterator[NumberedRow]:
        """The rows of one table, or of them all.

        Above a table's first record, the first line with a label gives its value. The accounts that have no such table
        have their headings there too, so the nearest heading is put first.
        """
        first = next((place for place, block in enumerate(self._blocks) if block.name == name and block.records), 0)
        for block in reversed(self._blocks[:first]):
            yield from self._rows_of(block, is_own=False)
        yield from ((line, _with_colons(cells)) for line, cells in self._titles)
        for block in self._blocks[first:]:
            yield from self._rows_of(block, name in (None, block.name) and block.name not in self._of_terms)

    def _rows_of(self, block: _Block, is_own: bool) -> Iterator[NumberedRow]:
        yield from block.header if is_own else ()
        for line, cells, kind in block.body:
            if kind == "heading":
                yield line, _as_heading(cells)
            elif is_own:
                yield line, cells
            elif block.name in self._of_terms:
                yield line, [f"{a}: {b}" for a, b in zip(block.header[0][1], cells, strict=False) if a.strip()]
            elif kind == "either":
                yield line, ["  ".join(_as_heading(cells))]


def _with_colons(cells: list[str]) -> list[str]:
    return cells if ":" in "".join(cells) else [f"{label}: {value}" for label, value in facts_in(cells)] or cells


def _as_heading(cells: list[str]) -> list[str]:
    """With a label and a colon, a heading is not taken for a record of the table above it."""
    filled = filled_cells(_with_colons(cells))
    is_plain = not filled or ":" in filled[0] or RULED_LINE.fullmatch(filled[0])
    return filled if is_plain else [f"{PLAIN_HEADING}: {filled[0]}", *filled[1:]]
