"""Excel and OpenDocument workbooks."""

import re
import zipfile
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from functools import reduce
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from dayend.book.contract import TABLES, bare
from dayend.book.grid import Grid, NumberedRow, header_key, header_score, rewrite, split_at_header
from dayend.book.limits import MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES, UnreadableFileError
from dayend.book.mapping import Mapping

WORKBOOK_SUFFIXES = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"}
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Excel keeps 15 digits, so a longer whole number has lost its end.
_FIRST_INEXACT_NUMBER = 1e15
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"([^>]*[^/>])?>')
_ERROR_VALUE = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*\bt="e"[^>]*>(?:<f\b(?:[^>]*/>|[^<]*</f>))?<v>([^<]*)<')


def sheet_names(path: Path) -> list[str]:
    return list(_open(path).sheet_names)


def sheet_grids(path: Path, mapping: Mapping, scratch: Path) -> Iterator[Grid | str]:
    """A grid for each sheet that holds the table, and the name of each other sheet that is not empty."""
    workbook = _open(path)
    names = [name for name in workbook.sheet_names if mapping.sheet is None or bare(name) == bare(mapping.sheet)]
    if not names:
        raise UnreadableFileError(f"It has no sheet {mapping.sheet}; it has {', '.join(workbook.sheet_names)}")
    errors = _inspect_sheets(path)
    found = []
    for name in names:
        try:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
        except CalamineError as error:
            raise UnreadableFileError(f"Sheet {name} cannot be read: {error}") from None
        texts = [[cell_text(cell) for cell in row] for row in cells]
        _restore_error_values(texts, errors.get(workbook.sheet_names.index(name), []))
        grid, rows = split_at_header(enumerate(texts, 1), mapping)
        grid.sheet = name
        if grid.header and cells:
            found.append((grid, rows, cells))
    best = max((header_score(grid.header, mapping) for grid, _, _ in found), default=0)
    required = sum(column.required for column in TABLES[mapping.table].values())
    for grid, rows, cells in found:
        if header_score(grid.header, mapping) < min(best, required):
            yield str(grid.sheet)
            continue
        if mapping.date_order is None:
            _refuse_half_converted_dates(grid, cells, mapping)
        within_header: Iterator[NumberedRow] = ((line, row[: len(grid.header)]) for line, row in rows)
        yield rewrite(grid, within_header, scratch)
    if not found:
        yield Grid([], "")


def cell_text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        if abs(cell) >= _FIRST_INEXACT_NUMBER:
            return f"{cell:E}"
        return f"{cell:.15g}" if abs(cell) >= 1e-4 else f"{cell:.10f}".rstrip("0").rstrip(".")
    return str(cell)


def _open(path: Path) -> CalamineWorkbook:
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
                    raise UnreadableFileError(f"It unpacks to more than {MAX_WORKBOOK_BYTES} bytes. Save it as CSV")
        with path.open("rb") as file:
            return CalamineWorkbook.from_filelike(file)
    except (CalamineError, zipfile.BadZipFile) as error:
        raise UnreadableFileError(
            f"It cannot be opened as a workbook: it is damaged or has a password ({error})"
        ) from None


def _column_index(letters: bytes) -> int:
    return reduce(lambda index, letter: index * 26 + letter - 64, letters, 0) - 1


def _inspect_sheets(path: Path) -> dict[int, list[tuple[int, int, str]]]:
    """Refuses an xlsx sheet too sprawling to hold in memory, and finds its error values, which calamine blanks."""
    errors: dict[int, list[tuple[int, int, str]]] = {}
    if not zipfile.is_zipfile(path):
        return errors
    try:
        with zipfile.ZipFile(path) as archive:
            for place, member in enumerate(_sheet_members(archive)):
                xml = archive.read(member)
                columns, last_row = set(), 0
                for cell in _FILLED_CELL.finditer(xml):
                    columns.add(cell[1])
                    last_row = max(last_row, int(cell[2]))
                if last_row * (max(map(_column_index, columns), default=0) + 1) > MAX_SHEET_CELLS:
                    raise UnreadableFileError(f"A sheet spans more than {MAX_SHEET_CELLS} cells. Save it as CSV")
                errors[place] = [
                    (int(row) - 1, _column_index(letters), value.decode())
                    for letters, row, value in _ERROR_VALUE.findall(xml)
                ]
    except (zipfile.BadZipFile, KeyError) as error:
        raise UnreadableFileError(f"The workbook is damaged ({error})") from None
    return errors


def _sheet_members(archive: zipfile.ZipFile) -> list[str]:
    """The archive member of each xlsx sheet, in the workbook's order."""
    if "xl/workbook.xml" not in archive.namelist():
        return []
    targets = {}
    for relation in re.findall(r"<Relationship [^>]*>", archive.read("xl/_rels/workbook.xml.rels").decode()):
        attributes = dict(re.findall(r'(\w+)="([^"]*)"', relation))
        targets[attributes["Id"]] = "xl/" + attributes["Target"].removeprefix("/").removeprefix("xl/")
    return [targets[key] for key in re.findall(r'sheet [^>]*:id="([^"]*)"', archive.read("xl/workbook.xml").decode())]


def _restore_error_values(texts: list[list[str]], errors: list[tuple[int, int, str]]) -> None:
    for row, column, value in errors:
        if row < len(texts) and column < len(texts[row]):
            texts[row][column] = value


def _refuse_half_converted_dates(grid: Grid, cells: Sequence[Sequence[object]], mapping: Mapping) -> None:
    """Excel set to month-first turns 05/03/2026 into 3 May and leaves 25/03/2026 as text."""
    date_headers = {header_key(mapping.header_of(c.name)) for c in TABLES[mapping.table].values() if c.is_date}
    for place, header in enumerate(grid.header):
        if header_key(header) not in date_headers:
            continue
        column = [row[place] for row in cells[grid.header_line :] if place < len(row)]
        real = [cell for cell in column if isinstance(cell, date | datetime)]
        texts = [re.match(r"\s*(\d\d?)[-/]\d\d?[-/]\d\d", cell) for cell in column if isinstance(cell, str)]
        days = [int(text[1]) for text in texts if text]
        if days and min(days) > 12 and any(c.day != c.month for c in real) and all(c.day <= 12 for c in real):
            raise UnreadableFileError(
                f"In {header}, dates after the 12th are text and the others are real dates, so Excel has probably "
                "read those month-first. Export the file again, or set `date_order: day_first` in a mapping to "
                "take the dates as they stand",
                grid.header_line,
            )
