"""A sheet's cells as a person sees them, from each workbook format."""

import operator
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import cache
from pathlib import Path
from typing import Any

from dayend.book.limits import MAX_SHEET_CELLS, MAX_TITLE_ROWS, UnreadableFileError
from dayend.book.tables.cells import continues_the_row_above, narration_columns

Value = str | date
# Stands for a formula that was saved without its result.
NO_VALUE = "#NOT CALCULATED!"
# Excel keeps 15 digits, so a longer whole number has lost its end.
_FIRST_INEXACT_NUMBER = 1e15
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}


@dataclass
class Sheet:
    """Holds only the filled cells, by row and column from 0, so that a distant one costs nothing."""

    name: str
    rows: dict[int, dict[int, Value]] = field(default_factory=lambda: defaultdict(dict))
    # Whether its errors, number formats and merges could be seen.
    is_whole: bool = True
    _height: int = 0
    _width: int = 0

    def put(self, row: int, column: int, value: Value) -> None:
        if value != "":
            self._height, self._width = max(self._height, row + 1), max(self._width, column + 1)
            if self._height * self._width > MAX_SHEET_CELLS:
                message = f"Sheet {self.name} spans more than {MAX_SHEET_CELLS} cells. Delete any stray cell"
                raise UnreadableFileError(f"{message}, or save it as CSV", row + 1)
            self.rows[row][column] = value

    def merge(self, extents: Iterable[tuple[int, int, int]]) -> None:
        """A merged cell, given by its first row, last row and column, holds for each row that has anything else."""
        inherited: dict[int, dict[int, Value]] = defaultdict(dict)
        tops: dict[int, int] = {}
        for first_row, last_row, column in extents:
            for row in range(first_row + 1, min(last_row + 1, self._height)):
                if row in self.rows:
                    inherited[row][column] = self.rows.get(first_row, {}).get(column, "")
                    tops[row] = max(first_row, tops.get(row, 0))
        opening = (self.rows[row] for row in range(MAX_TITLE_ROWS + 1) if row in self.rows)
        narrations = narration_columns({column: str(value) for column, value in row.items()} for row in opening)
        for row, cells in inherited.items():
            own, above = ({c: str(value) for c, value in self.rows.get(r, {}).items()} for r in (row, tops[row]))
            above |= {column: str(value) for column, value in cells.items()}
            if not continues_the_row_above(own, above, map(str, cells.values()), narrations):
                for column, value in cells.items():
                    self.put(row, column, value)


def shown(value: object, number_format: str = "") -> Value:
    """A number takes the per cent sign, or the Dr or Cr, that its format shows with it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        section, has_own_sign = _section(number_format, value)
        if "%" in re.sub(r'"[^"]*"|\\.', "", section):
            return f"{_digits(value * 100)}%"
        side = _side(section)
        return f"{_digits(abs(value) if has_own_sign else value)} {side}" if side else _digits(value)
    if isinstance(value, datetime) and value.time() == time.min:
        return value.date()
    return value if isinstance(value, date) else "" if value is None else str(value)


def _digits(number: float) -> str:
    if abs(number) >= _FIRST_INEXACT_NUMBER:
        return f"{number:E}"
    return f"{number:.15g}" if abs(number) >= 1e-4 else f"{number:.10f}".rstrip("0").rstrip(".")


def _section(number_format: str, value: float) -> tuple[str, bool]:
    """The part of a format that applies to the value, and whether it stands in place of a minus sign."""
    sections = number_format.split(";")
    if len(sections) == 1:
        return number_format, False
    if not re.search(r"\[[<>=]", number_format):
        section = sections[1 if value < 0 else 0]
        return section, "-" not in section
    for section in sections:
        condition = re.search(r"\[([<>]=?|=)(-?[\d.]+)]", section)
        if not condition or _COMPARISONS[condition[1]](value, float(condition[2])):
            return section, _side(section) != _side(sections[0]) or "[<" in section
    return "", False


@cache
def _side(section: str) -> str:
    # A comma after the digits scales the number down, and then Cr means crore.
    is_scaled = re.search(r"[0#],(?![,0#])|,,", re.sub(r"\\.", "", section))
    found = re.search(r"(?i)(?<![a-z])[dc]r(?![a-z])", re.sub(r'\[[^]]*]|["\\]', "", section))
    return found[0] if found and not is_scaled else ""


def read_xlsx(path: Path, names: list[str]) -> dict[str, Sheet]:
    import openpyxl
    from openpyxl.cell.read_only import EMPTY_CELL
    from python_calamine import CalamineWorkbook

    def cells(workbook: Any, name: str) -> Iterator[tuple[tuple[int, int], Any]]:
        workbook[name].reset_dimensions()
        filled = (cell for row in workbook[name].iter_rows() for cell in row if cell is not EMPTY_CELL)
        return (((cell.row - 1, cell.column - 1), cell) for cell in filled)

    sheets = {name: Sheet(name) for name in names}
    valueless: dict[str, set[tuple[int, int]]] = defaultdict(set)
    with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
        values = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        for name, sheet in sheets.items():
            for place, cell in cells(values, name):
                if cell.value is not None:
                    sheet.put(*place, shown(cell.value, cell.number_format if cell.data_type == "n" else ""))
                elif cell.data_type == "n":
                    valueless[name].add(place)
        # Only a second pass can tell a formula that has no saved value from a blank.
        formulas = openpyxl.load_workbook(file, read_only=True, keep_links=False) if valueless else None
        for name, places in valueless.items():
            for place, cell in cells(formulas, name):
                sheets[name].put(*place, NO_VALUE if cell.data_type == "f" and place in places else "")
        file.seek(0)
        workbook = CalamineWorkbook.from_filelike(file)
    for name, sheet in sheets.items():
        merged = workbook.get_sheet_by_name(name, load_merged_cells=True).merged_cell_ranges or []
        sheet.merge((first_row, last_row, column) for (first_row, column), (last_row, _) in merged)
    return sheets


def read_xls(path: Path, names: list[str]) -> dict[str, Sheet]:
    import io

    import xlrd

    book = xlrd.open_workbook(
        file_contents=path.read_bytes(), formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    sheets = {name: Sheet(name) for name in names}
    for name, sheet in sheets.items():
        cells = book.sheet_by_name(name)
        for row in range(cells.nrows):
            for column, cell in enumerate(cells.row(row)):
                value, number_format = cell.value, ""
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code[value]
                elif cell.ctype == xlrd.XL_CELL_DATE and 1 <= value < 2_958_466:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_NUMBER:
                    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
                sheet.put(row, column, shown(value, number_format))
        sheet.merge((first_row, after_last - 1, column) for first_row, after_last, column, _ in cells.merged_cells)
    return sheets


def read_values_alone(path: Path, names: list[str]) -> dict[str, Sheet]:
    """Reads more files than the others do, but takes errors for blanks and sees no formats."""
    from python_calamine import CalamineWorkbook

    sheets = {name: Sheet(name, is_whole=False) for name in names}
    with path.open("rb") as file:
        workbook = CalamineWorkbook.from_filelike(file)
    for name, sheet in sheets.items():
        values = workbook.get_sheet_by_name(name, load_merged_cells=False)
        for row, cells in enumerate(values.to_python(skip_empty_area=False)):
            for column, cell in enumerate(cells):
                sheet.put(row, column, shown(cell))
    return sheets
