"""Takes each file's rows through its mapping into typed Parquet parts.

A large, plain file is converted where it lies. All other files with one mapping and one header are converted together,
so that thousands of small statements cost little more than one large one.
"""

import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from dayend.book.contract import TABLES
from dayend.book.discover import Source
from dayend.book.formats.files import Notice, OpenedFile, Rows
from dayend.book.formats.parquet_files import parquet_grid
from dayend.book.formats.text_files import Survey, TextFile
from dayend.book.formats.workbooks import refuse_half_converted_dates
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping.schema import Mapping
from dayend.book.mapping.titles import TitleValues
from dayend.book.parts_of_files import PartsOfFiles
from dayend.book.tables.body import Body, Expected, Record
from dayend.book.tables.grid import Batch, Grid, NumberedRow
from dayend.book.tables.headers import split_at_header, wanted_by
from dayend.book.tables.suspects import Review, review
from dayend.book.values.convert import Converted, Member, convert, place_columns, unknown_columns
from dayend.findings import Finding
from dayend.sql import Connection, is_utf8, literal, shown_name

# A smaller file joins a batch, as converting it alone would cost more than copying its rows.
BATCHED_BELOW_BYTES = 200_000
# In a larger file, odd rows such as totals are sorted out where they lie, unless one of them is refused.
_RESORTED_BELOW_BYTES = 5_000_000
# A file larger still has no headings or summaries to explain a refused row, so it is not read a second time.
_RETRIED_BELOW_BYTES = 200_000_000


@dataclass
class Taken:
    """One file or sheet under one mapping. Its place in `Intake.taken` is its `file_no`."""

    name: str
    source: Source
    sha256: str
    findings: list[Finding] = field(default_factory=list)
    # None if the file has no rows at all.
    review: Review | None = None


class Intake:
    def __init__(self, connection: Connection, scratch: Path) -> None:
        self._connection, self._scratch = connection, scratch
        self._batches: dict[tuple[str, ...], tuple[Batch, Mapping, dict[int, Member]]] = {}
        self._file: OpenedFile | None = None
        self._opened_path: Path | None = None
        self._parts_of_files = PartsOfFiles()
        self.parts: list[Converted] = []
        self.taken: list[Taken] = []
        self.notices: list[Finding] = []

    def take_file(self, source: Source, surveyed: Survey) -> None:
        file = self._open(source.path, surveyed)
        if file.is_parquet:
            self.take_query(source, parquet_grid(self._connection, file.path), surveyed.sha256)
            return
        tables = []
        for rows in file.read(source.mapping):
            if isinstance(rows, Notice):
                self._note(source, *rows)
            elif rows.text and self._took_in_place(source, rows.text, surveyed):
                return
            else:
                grid, body = self._table(source, rows)
                grid.sheet = rows.sheet.name if rows.sheet else None
                if grid.header and (rows.sheet is None or rows.sheet.rows):
                    tables.append((grid, body, rows))
        for grid, body, rows in self._with_the_columns(source, tables):
            self.take_rows(source, grid, body, surveyed.sha256, rows.is_printed)
        if not tables and not source.mapping.under_header:
            message = f"It is empty, without even a header, so it adds nothing to {source.mapping.table}"
            self._note(source, "empty_file", message)
            self.taken.append(Taken(source.name, source, surveyed.sha256))

    def take_query(self, source: Source, grid: Grid, sha256: str) -> None:
        """Takes rows that DuckDB can select itself, as the text columns c0, c1, ... of `grid.query`."""
        if source.mapping.fill_down or source.mapping.reads_a_part:
            raise UnreadableFileError(
                "`fill_down`, `under_header` and `from_headings` are for text files, printouts and workbooks"
            )
        part = self._convert_alone(source, grid)
        self._accept(source, part, review(self._connection, part), sha256)

    def take_rows(
        self, source: Source, grid: Grid, rows: Iterable[NumberedRow], sha256: str, is_printed: bool = False
    ) -> None:
        """Takes the rows below a header, whatever format they came in."""
        mapping, name = source.mapping, source.name + (f"#{grid.sheet}" if grid.sheet else "")
        titles = TitleValues(mapping, source.name, grid.sheet)
        expected = _expected(mapping, place_columns(grid, mapping), titles, is_printed)
        body = (Record(*row, []) for row in rows) if mapping.from_headings else Body(grid, rows, expected)
        key = (mapping.model_dump_json(exclude={"sheet"}), *grid.header)
        if key not in self._batches:
            path = self._scratch / f"batch-{len(self._batches)}.csv"
            self._batches[key] = Batch(path, len(grid.header), list(mapping.title_columns)), mapping, {}
        batch, _, members = self._batches[key]
        # Notes in the margin of a sheet are no part of its table.
        width = len(grid.header) if grid.sheet else None
        batch.add(len(self.taken), name, ((r.line, r.cells[:width], titles.after(r.headings)) for r in body))
        members[len(self.taken)] = Member(name, grid, source.delivery)
        self.taken.append(Taken(name, source, sha256, unknown_columns(name, grid, mapping)))

    def finish(self) -> None:
        for batch, mapping, members in self._batches.values():
            if members:
                path = self._scratch / f"part-{min(members)}.parquet"
                self.parts.append(convert(self._connection, members, batch.query, mapping, path))
                for file_no, own in review(self._connection, self.parts[-1]).items():
                    self.taken[file_no].review = own
        self.notices += self._parts_of_files.findings()
        self.parts.sort(key=lambda part: min(part.members))

    def _open(self, path: Path, surveyed: Survey) -> OpenedFile:
        if self._file is None or path != self._opened_path:
            usable = (
                path if is_utf8(path) else shutil.copyfile(path, self._scratch / f"renamed{shown_name(path.suffix)}")
            )
            self._file, self._opened_path = OpenedFile(usable, surveyed), path
        return self._file

    def _table(self, source: Source, rows: Rows) -> tuple[Grid, Iterator[NumberedRow]]:
        if source.mapping.reads_a_part:
            return self._parts_of_files.table(source, rows)
        return split_at_header(rows.rows, wanted_by(source.mapping), source.mapping.header)

    def _with_the_columns(
        self, source: Source, tables: list[tuple[Grid, Iterator[NumberedRow], Rows]]
    ) -> Iterator[tuple[Grid, Iterator[NumberedRow], Rows]]:
        """Leaves out a sheet that lacks the table's columns, if another sheet has them."""
        mapping, score = source.mapping, wanted_by(source.mapping)
        best = max((score(grid.header) for grid, _, _ in tables), default=0)
        required = sum(bool(mapping.headers_of(name)) for name in mapping.required_columns)
        for grid, body, rows in tables:
            if score(grid.header) < min(best, required):
                message = f"Sheet {grid.sheet} lacks the columns of {mapping.table}, so it was not read"
                self._note(source, "sheet_not_read", message)
                continue
            if rows.sheet and mapping.date_order is None and not mapping.date_format:
                refuse_half_converted_dates(grid, rows.sheet, mapping)
            yield grid, body, rows

    def _took_in_place(self, source: Source, text: TextFile, surveyed: Survey) -> bool:
        mapping, size = source.mapping, text.path.stat().st_size
        follows_rows = mapping.fill_down or any(how.title for how in mapping.title_columns.values())
        if size < BATCHED_BELOW_BYTES or follows_rows or mapping.reads_a_part or not (grid := text.in_place()):
            return False
        try:
            part = self._convert_alone(source, grid)
        except duckdb.InvalidInputException:
            return False
        # DuckDB drops blank lines and joins quoted ones; if it did either, its row numbers are not line numbers.
        if part.row_count + grid.header_line != surveyed.lines:
            return False
        reviews = review(self._connection, part)
        [own] = reviews.values()
        could_wrap = size < _RESORTED_BELOW_BYTES or mapping.table == "entries"
        if (own.refused and size < _RETRIED_BELOW_BYTES) or (own.has_suspects and could_wrap):
            return False
        self._accept(source, part, reviews, surveyed.sha256)
        return True

    def _convert_alone(self, source: Source, grid: Grid) -> Converted:
        mapping, file_no = source.mapping, len(self.taken)
        values = TitleValues(mapping, source.name, None).after([])
        named = "".join(f", {literal(v)} as v_{name}" for name, v in zip(mapping.title_columns, values, strict=True))
        members = {file_no: Member(source.name, grid, source.delivery)}
        path = self._scratch / f"part-{file_no}.parquet"
        return convert(self._connection, members, f"select * {named} from ({grid.query})", mapping, path)

    def _accept(self, source: Source, part: Converted, reviews: dict[int, Review], sha256: str) -> None:
        [(file_no, member)] = part.members.items()
        unknown = unknown_columns(source.name, member.grid, source.mapping)
        self.parts.append(part)
        self.taken.append(Taken(source.name, source, sha256, unknown, reviews[file_no]))

    def _note(self, source: Source, check: str, message: str) -> None:
        self.notices.append(Finding("warning", check, source.name, None, message))


def _expected(mapping: Mapping, places: dict[str, int], titles: TitleValues, is_printed: bool) -> Expected:
    def place_of(name: str) -> int | None:
        headers = mapping.headers_of(name) if mapping.is_in_rows(name) else []
        return places.get(headers[0]) if headers else None

    required = {name: place for name in mapping.required_columns if (place := place_of(name)) is not None}
    return Expected(
        is_statement=mapping.table == "entries",
        is_printed=is_printed,
        required=list(required.values()),
        key=next((place for name, place in required.items() if TABLES[mapping.table][name].is_identifier), None),
        fill_down=[places[header] for header in mapping.fill_down],
        dates_openings=mapping.table == "entries" and place_of("balance") is None,
        is_heading=titles.is_heading,
    )
