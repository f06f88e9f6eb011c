"""Reads the opening rows of each file or sheet, before any mapping says where its table is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from dayend.book.formats.files import OpenedFile, Rows
from dayend.book.formats.parquet_files import parquet_grid
from dayend.book.limits import MAX_TITLE_ROWS
from dayend.book.mapping.schema import Mapping
from dayend.book.mapping.titles import after_label
from dayend.book.tables.body import Body, Expected
from dayend.book.tables.cells import CARRIED_BALANCE, COUNT_OF_ROWS, is_date, is_header_cell, is_label, is_number
from dayend.book.tables.facts import facts_table, is_row_of_facts
from dayend.book.tables.grid import NumberedRow
from dayend.book.tables.headers import split_at_header
from dayend.book.tables.several import PLAIN_HEADING, Tables
from dayend.drafting.columns.samples import ACCOUNT_LABELS, FROM_HEADINGS, SAMPLE_ROWS, Sample, Section
from dayend.drafting.columns.values import Values
from dayend.drafting.columns.vocabulary import fields_named
from dayend.sql import connect

_OPENING = re.compile(r"(?i)\b(op(en|ening)?\W*bal|brought|b/f\b)")
_TOTAL = re.compile(r"(?i)\W*(\w+\W+){0,2}z*totals?\W*|\W*(grand|sub)?\W*totals?\W.*|.*एकूण.*")


def read_samples(path: Path, name: str, reader: Values) -> Iterator[Sample]:
    file = OpenedFile(path)
    if file.is_parquet:
        with connect() as connection:
            grid = parquet_grid(connection, path)
            records = connection.execute(f"{grid.query} limit {SAMPLE_ROWS}").fetchall()
        rows = [[(cell or "").strip() for cell in record] for record in records]
        yield Sample(reader, [name], [], grid.header, rows, [Section(name, None, [], 0)])
        return
    for own in file.read(Mapping(table="facilities", from_headings=True)):
        if isinstance(own, Rows):
            for sample in _samples(own, name, reader):
                sample.has_siblings = sum(file.sheet_names.values()) > 1
                if sample.header or not own.sheet:
                    yield sample


def _samples(own: Rows, name: str, reader: Values) -> Iterator[Sample]:
    """Each table of a file or sheet, and then the facts in its headings if they give accounts."""
    rows, sheet = list(islice(own.rows, SAMPLE_ROWS + MAX_TITLE_ROWS)), own.sheet.name if own.sheet else None
    tables = Tables(rows)
    names = [header for header in tables.names if not _is_summary(header, tables)]
    # A strip of totals may have more known words than the header of the lines below it.
    best = max(tables.names, key=lambda header: _header_score(header.split(", ")), default=None)
    if names[1:] or (names and (tables.has_headings_like_records or best not in names)):
        for header in names:
            sample = _sample(tables.rows(header), name, sheet, own.is_printed, reader)
            sample.part, (sample.caption, kind) = {"under_header": header}, tables.caption(header)
            if kind in ("returned", "other"):
                sample.doubts.append(
                    "By its caption, it may not be what its header says. Correct or remove its mapping"
                )
            yield sample
    else:
        yield _sample(rows, name, sheet, own.is_printed, reader)
    grid, records = facts_table(tables.rows(), _is_known, None)
    ranked = sorted((rank, label) for label in grid.header for rank, own in fields_named(label) if own == "account")
    if ranked:
        grid, records = facts_table(tables.rows(), _is_known, ranked[0][1])
        section = Section(name, sheet, [], 0)
        cells = [cells for _, cells in records]
        yield Sample(reader, [name], [sheet] if sheet else [], grid.header, cells, [section], part=FROM_HEADINGS)


def _is_known(label: str) -> bool:
    return label != PLAIN_HEADING and bool(fields_named(label))


def _is_summary(header: str, tables: Tables) -> bool:
    """A table with no dates and no accounts only adds up the others."""
    has_accounts = any(field == "account" for cell in header.split(", ") for _, field in fields_named(cell))
    return not has_accounts and not any(is_date(cell.strip()) for cells in tables.records(header) for cell in cells)


def _header_score(cells: Sequence[str]) -> int:
    if (any(map(is_date, cells)) and any(map(is_number, cells))) or is_row_of_facts(cells):
        return 0
    words = [cell for cell in cells if cell and ":" not in cell and not is_number(cell) and not is_date(cell)]
    return sum(6 if fields_named(cell) else 3 if is_header_cell(cell) else 0 for cell in set(words)) + (len(words) > 3)


def _sample(rows: Iterable[NumberedRow], name: str, sheet: str | None, is_printed: bool, reader: Values) -> Sample:
    grid, body = split_at_header(rows, _header_score)
    width = len(grid.header)
    fields = {field for header in grid.header for _, field in fields_named(header)}
    expected = Expected(
        is_statement=bool(fields & {"narration", "debit", "side"}) and "opened_on" not in fields,
        is_printed=is_printed,
        is_heading=lambda cells: ":" in "".join(cells) and any(after_label([cells], label) for label in ACCOUNT_LABELS),
    )
    sample = Sample(reader, [name], [sheet] if sheet else [], list(grid.header), [], [])
    headings: list[list[str]] = []
    dates = [n for n, own in enumerate(grid.header) if {"date", "value_date"} & {f for _, f in fields_named(own)}]
    for _, cells, above in islice(Body(grid, body, expected), SAMPLE_ROWS):
        headings += above
        # The trial load decides whether such a line is a summary or an entry with a damaged date.
        is_summary = expected.is_statement and any(is_label(cells[n]) for n in dates) and not any(map(is_date, cells))
        if _is_record(cells) and not (is_summary and fields & {"debit", "balance"}):
            if headings or not sample.sections:
                sample.sections.append(Section(name, sheet, headings, len(sample.rows)))
            sample.rows.append(cells[:width])
            headings = []
        elif _OPENING.search(" ".join(cells)):
            sample.after_opening.add(len(sample.rows))
    sample.sections = sample.sections or [Section(name, sheet, [cells for _, cells in grid.titles], 0)]
    return sample


def _is_record(cells: list[str]) -> bool:
    """Not a total, nor a balance that is carried with no date."""
    filled = [cell for cell in cells if cell]
    if any(map(is_date, filled)) or len(filled) < 2:
        return len(filled) > 1
    is_bare_total = not cells[0] and all(is_number(cell) or COUNT_OF_ROWS.fullmatch(cell) for cell in filled)
    return not (is_bare_total or any(_TOTAL.fullmatch(cell) or CARRIED_BALANCE.search(cell) for cell in filled))
