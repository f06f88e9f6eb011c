"""Sorts the rows below a header into records, wrapped text, and the headings and summaries between sections.

A row that could hold money is passed on, to be read or refused, unless it stands in a summary.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from statistics import median
from typing import Literal, NamedTuple

from dayend.book.limits import UnreadableFileError
from dayend.book.tables.cells import (
    BANNER,
    CARRIED_BALANCE,
    RULED_LINE,
    TOTAL,
    header_key,
    is_date,
    is_number,
    looks_like_header,
    shape_of,
)
from dayend.book.tables.grid import Grid, NumberedRow

_ROWS_STUDIED = 200
_LABEL = re.compile(r"(?i)(?!\W*(\w+\W+){0,2}totals?\W*$)[^\W\d][\w ./()#&'-]{1,40}:")
_SUMMARY = re.compile(
    r"(?i)\b(summary|legends?|abbreviations|disclaimer|count|(no|number)\W+of)\b"
    r"|\btotal\W+(debit|credit|withdrawal|deposit|record|account)"
)
_OPENING = re.compile(r"(?i)\b(open(ing)?\W*bal|op\W+bal|brought\W*forward|b/f\b)")
# The labels of several totals, whose figures stand on the next line.
_TOTALS = re.compile(r"(?i)total \D+  total \D+$")
_PHRASE = re.compile(r"[^\W\d]{4,} [^\W\d]{2}")
_DAYS_NOTE = re.compile(r"(?i)\(?\d+ ?d(ays?)? (overdue|late|ago)\)?")
_CODE = re.compile(r"[^\s\d]*\d\S*")
_GRAND_TOTAL = re.compile(r"(?i)\W*grand total\b.*\b(no|number)\W+of\b")
_Kind = Literal["record", "wrapped", "heading", "header", "blank"]


class Record(NamedTuple):
    line: int
    cells: list[str]
    # The titles or headings between the last record and this one.
    headings: list[list[str]]


@dataclass
class Expected:
    """What the reader knows of the table that it is reading."""

    is_statement: bool = False
    # In a printout or a PDF, any text column may run on to the next line.
    is_printed: bool = False
    # The columns that every record fills, and the first of them that is an identifier.
    required: Sequence[int] = ()
    key: int | None = None
    fill_down: Sequence[int] = ()
    # Whether an opening balance with no date must take the next record's, as no running balance will give it.
    dates_openings: bool = False
    is_heading: Callable[[list[str]], bool] = lambda cells: False


class Body:
    def __init__(self, grid: Grid, rows: Iterable[NumberedRow], expected: Expected) -> None:
        self._grid, self._expected, self._width = grid, expected, len(grid.header)
        rows = iter(rows)
        opening = list(islice(rows, _ROWS_STUDIED))
        self._rows = chain(opening, rows)
        self._headers = {_keys(row) for row in (*grid.header_rows, grid.header)}
        self._titles = {shape_of(cells) for _, cells in grid.titles} - {""}
        self._study([self._padded(cells) for _, cells in opening])
        self._after_heading = self._in_summary = self._in_other_table = False
        self._other_header: list[str] = []
        # The columns in which the titles have the account's label. A printed title is not cut into columns.
        self._heading_places = {
            max(place for place in range(len(row)) if expected.is_heading(row[place:]))
            for _, row in grid.titles
            if not expected.is_printed and expected.is_heading(row)
        }
        # The dates and figures that every record so far has had.
        self._always_filled = {*self._dates, *self._numbers}
        # Whether a printed statement has come to a header that does not stand in its columns.
        self._after_other_header = False

    def _padded(self, cells: list[str]) -> list[str]:
        return [cell.strip() for cell in cells] + [""] * (self._width - len(cells))

    def _study(self, rows: list[list[str]]) -> None:
        """Learns from the fuller rows which columns hold dates and which hold numbers."""
        rows = [row for row in rows if any(is_date(cell) or is_number(cell) for cell in row)]
        rows = [row for row in rows if not _numbers_the_columns(row)]
        fullest = max((sum(map(bool, row)) for row in rows), default=0)
        rows = [
            row for row in rows if sum(map(bool, row)) > fullest / 2 or (self._expected.is_printed and is_date(row[0]))
        ]
        self._usual_fill = median(sum(map(bool, row)) for row in rows) if rows else self._width
        columns = [[row[place] for row in rows if row[place]] for place in range(self._width)]
        self._dates = [n for n, cells in enumerate(columns) if sum(map(is_date, cells)) > len(cells) / 2]
        self._numbers = [n for n, cells in enumerate(columns) if sum(map(is_number, cells)) > len(cells) / 2]
        self._with_digits = {*self._dates, *self._numbers} | {
            n for n, cells in enumerate(columns) if cells and all(_CODE.fullmatch(cell) for cell in cells)
        }

    def __iter__(self) -> Iterator[Record]:
        """Holds each record back until the next row shows whether its text runs on."""
        held: Record | None = None
        may_wrap = False
        headings = [cells for _, cells in self._grid.titles]
        # Text that was joined to the record above, but is a heading after all if a header follows it.
        joined: list[list[str]] = []
        # Above the first record, how many of the headings stand above the last header.
        earlier = len(headings)
        for line, raw in self._rows:
            cells = self._as_total(self._padded(raw))
            kind, what = self._kind(line, cells, may_wrap)
            if kind == "record" and held and may_wrap and self._ends(held, cells):
                kind, what = "wrapped", "the rest of the line above, which was joined to it"
            if kind == "record":
                record = Record(line, cells, headings)
                if held:
                    self._complete(held, record)
                    yield held
                held, headings, joined, may_wrap = record, [], [], True
                continue
            self._grid.skipped.append((line, what))
            if kind == "wrapped" and held:
                for place, cell in enumerate(cells[: self._width]):
                    is_note = place in self._dates and _DAYS_NOTE.fullmatch(cell)
                    held.cells[place] = f"{held.cells[place]} {'' if is_note else cell}".strip()
                joined += [cells] if self._expected.is_heading(cells) else []
            elif kind == "heading":
                headings.append(cells)
            elif kind == "header" and held:
                headings[:0], joined = joined, []
            elif kind == "header":
                # The accounts so far had no records, so the nearest heading comes first.
                headings, earlier = [*headings[earlier:], *headings[:earlier]], len(headings)
            # Text may run on over a page break, which ends with the header.
            may_wrap = kind == "wrapped" or (kind == "header" and self._expected.is_printed and held is not None)
        if held:
            yield held

    def _as_total(self, cells: list[str]) -> list[str]:
        """The words of a printed `GRAND TOTAL  NO OF ACCOUNTS: 2` run on through the column of the accounts."""
        if not (self._expected.is_printed and _GRAND_TOTAL.match(" ".join(cells))):
            return cells
        amounts = (cell if place in self._numbers and {*cell} & {*".,"} else "" for place, cell in enumerate(cells))
        return ["Total", *islice(amounts, 1, None)]

    def _ends(self, above: Record, cells: list[str]) -> bool:
        """A printed statement may give a line's date first, and its amounts beside the end of its narration."""
        if not (self._expected.is_statement and self._expected.is_printed):
            return False
        dates = [any(row[place] for place in self._dates) for row in (above.cells, cells)]
        amounts = [any("." in row[place] for place in self._numbers) for row in (above.cells, cells)]
        is_summary = CARRIED_BALANCE.search(" ".join(cells)) or any(map(TOTAL.fullmatch, cells))
        return dates == [True, False] and amounts == [False, True] and not is_summary

    def _complete(self, above: Record, record: Record) -> None:
        text = " ".join(record.cells)
        if self._expected.fill_down and not CARRIED_BALANCE.search(text) and not _is_total(record.cells):
            for place in self._expected.fill_down:
                record.cells[place] = record.cells[place] or above.cells[place]
        is_undated = self._expected.dates_openings and not any(above.cells[place] for place in self._dates)
        if is_undated and _OPENING.search(" ".join(above.cells)):
            for place in self._dates:
                above.cells[place] = record.cells[place]

    def _kind(self, line: int, cells: list[str], may_wrap: bool) -> tuple[_Kind, str]:
        has_date = any(is_date(cells[place]) for place in self._dates)
        has_number = any(is_number(cells[place]) for place in self._numbers)
        filled = [place for place, cell in enumerate(cells) if cell]
        if not filled:
            return "blank", "a blank row"
        first = cells[filled[0]]
        if line <= self._grid.header_line + 3 and _numbers_the_columns(cells):
            return "blank", "the numbers of the columns"
        if self._after_other_header and (has_date or has_number) and not self._is_like_the_records(cells):
            self._grid.other_table_line = self._grid.other_table_line or line
            return "blank", "a row of another table"
        if has_date and has_number and not first.endswith(":"):
            self._always_filled &= {*filled}
            self._after_other_header = False
            return self._record(line)
        if _keys(cells) in self._headers:
            self._after_heading = self._in_summary = self._in_other_table = self._after_other_header = False
            return "header", "a repeated header"
        if all(RULED_LINE.fullmatch(cells[place]) for place in filled):
            return "blank", "a ruled line"
        if not self._dates and not self._numbers:
            return "record", ""
        if self._is_whole(cells) and (has_date or has_number or not looks_like_header(cells)):
            return self._record(line)

        is_wanted = self._expected.is_heading(cells)
        if has_number and len(filled) >= max(self._usual_fill - 1, 3) and not (is_wanted or self._in_summary):
            return self._record(line)
        is_banner = bool(BANNER.search(first)) or (not has_number and shape_of(cells) in self._titles)
        # The rest of a narration may name another account, but does not stand where the headings do.
        taken = {0, *self._heading_places, *self._dates, *self._numbers}
        is_elsewhere = bool(self._heading_places) and len(filled) == 1 and filled[0] not in taken
        if may_wrap and (is_elsewhere if is_wanted else not is_banner and self._is_wrapped(cells, filled)):
            return "wrapped", "the rest of the text above, which was joined to it"
        if len(filled) == 1 and self._expected.is_statement and self._expected.is_printed and not is_banner:
            self._after_other_header |= ":" not in first and looks_like_header(re.split(r"\s{2,}", first), 2)
        if looks_like_header(cells, 3):
            self._in_other_table = self._in_summary = True
            self._other_header = cells
        elif not has_date and (_SUMMARY.search(first) or _TOTALS.match(first)) and len(filled) < self._usual_fill:
            self._in_summary = True
        elif not (is_wanted or is_banner or (_LABEL.match(first) and not CARRIED_BALANCE.search(first))):
            if has_date:
                return self._record(line)
            if self._could_be_data(cells, filled, has_number):
                return ("record", "") if not self._in_summary else self._in_summary_or_record(line, filled)
        self._after_heading = True
        return "heading", "a heading, a footer or a summary"

    def _is_like_the_records(self, cells: list[str]) -> bool:
        """Whether the row has figures where the records have, or at least their last, which is the balance."""
        dates_and_figures = [place for place in (*self._dates, *self._numbers) if cells[place].strip("-")]
        readable = {place for place in dates_and_figures if is_date(cells[place]) or is_number(cells[place])}
        return self._always_filled <= readable or max(self._numbers, default=None) in readable

    def _record(self, line: int) -> tuple[_Kind, str]:
        if not self._in_other_table:
            self._after_heading = self._in_summary = False
            return "record", ""
        shared = set(_keys(self._other_header)) & set(_keys(self._grid.header))
        if not self._expected.is_statement or len(shared) > self._width / 2:
            message = "A second table with other columns starts above this row. Give each mapping its `under_header`"
            raise UnreadableFileError(message, line)
        self._grid.other_table_line = self._grid.other_table_line or line
        return "blank", "a row of another table"

    def _in_summary_or_record(self, line: int, filled: list[int]) -> tuple[_Kind, str]:
        """A table with no dates goes on after a summary if a row is as full as its records."""
        if not self._dates and not self._in_other_table and len(filled) >= self._usual_fill - 1:
            return self._record(line)
        return "heading", "a heading, a footer or a summary"

    def _is_whole(self, cells: list[str]) -> bool:
        """Whether the row has all that its mapping requires, with a key that is no label."""
        required, key = self._expected.required, self._expected.key
        if key is None or not cells[key] or re.search(r"[\s:]", cells[key]):
            return False
        return all(cells[place] for place in required) and (len(required) > 1 or sum(map(bool, cells)) > 1)

    def _is_wrapped(self, cells: list[str], filled: list[int]) -> bool:
        expected = self._expected
        if not (expected.is_statement or expected.is_printed) or CARRIED_BALANCE.search(" ".join(cells)):
            return False
        # A note such as `41 days overdue` may stand under a date.
        dates = (place for place in self._dates if not (expected.is_printed and _DAYS_NOTE.fullmatch(cells[place])))
        taken = {0, expected.key, *dates, *self._numbers}
        return not any(place in taken or place >= self._width for place in filled)

    def _could_be_data(self, cells: list[str], filled: list[int], has_number: bool) -> bool:
        if has_number or any(cells[place].startswith("#") for place in filled):
            return True
        if self._is_a_note(cells, filled):
            return False
        has_digits = [any(map(str.isdigit, cells[place])) for place in (*self._numbers, *self._dates) if cells[place]]
        if self._expected.is_statement:
            return len(filled) > 2 and any(has_digits)
        is_lone_word = len(filled) == 1 and " " not in cells[filled[0]]
        return len(filled) > 1 or (is_lone_word and not self._expected.is_printed and not self._after_heading)

    def _is_a_note(self, cells: list[str], filled: list[int]) -> bool:
        """A footer has no date or amount in their columns, and starts with a phrase where the records have digits."""
        starts_with_phrase = filled[0] in self._with_digits and _PHRASE.match(cells[filled[0]])
        # A printed sentence is cut at the columns' borders, and any other footer is a label with at most one value.
        is_short = len(filled) <= 2 <= self._usual_fill / 2 and not {*filled[1:]} & {*self._dates, *self._numbers}
        is_beside_table = all(place >= self._width for place in filled[1:])
        return bool(starts_with_phrase) and (self._expected.is_printed or is_short or is_beside_table)


def _keys(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(header_key(cell) for cell in cells if cell)


def _numbers_the_columns(cells: list[str]) -> bool:
    """Official forms put 1, 2, 3 and so on under the header."""
    filled = [cell.strip("()-") for cell in cells if cell]
    return len(filled) > 3 and filled == [str(number) for number in range(1, len(filled) + 1)]


def _is_total(cells: list[str]) -> bool:
    """A row that is labelled as a total, or that has nothing but figures."""
    words = [cell for cell in cells if cell and not is_number(cell)]
    return not words or any(map(TOTAL.fullmatch, words))
