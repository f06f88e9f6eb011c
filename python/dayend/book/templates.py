"""`dayend init`: empty tables and a commented settings file."""

import csv
from pathlib import Path

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from dayend.book.contract import TABLES, table_named
from dayend.settings import SETTINGS_FILE

WORKBOOK_NAME = "book.xlsx"
# Excel's limit on a drop-down list that is typed out. A longer one must point at cells.
MAX_TYPED_LIST = 255
# The one sheet that a book may have besides its tables.
CODES_SHEET = "README"


def write_templates(folder: Path, as_workbook: bool) -> list[Path]:
    """Returns the files written. A table or file that is already there is left alone."""
    folder.mkdir(parents=True, exist_ok=True)
    present = {table_named(path.stem) for path in folder.iterdir()}
    missing = [] if (folder / WORKBOOK_NAME).exists() else [table for table in TABLES if table not in present]
    written = []
    if as_workbook and missing:
        written.append(_write_workbook(folder / WORKBOOK_NAME, missing))
    else:
        for table in missing:
            written.append(folder / f"{table}.csv")
            with written[-1].open("x", newline="", encoding="utf-8") as file:
                csv.writer(file).writerow(TABLES[table])
    if not (folder / SETTINGS_FILE).exists():
        written.append(folder / SETTINGS_FILE)
        written[-1].write_bytes(Path(__file__).with_name("dayend.template.yml").read_bytes())
    return written


def _write_workbook(path: Path, tables: list[str]) -> Path:
    with xlsxwriter.Workbook(path) as workbook:
        required, optional = workbook.add_format({"bold": True}), workbook.add_format({"font_color": "#666666"})
        # Text columns stop Excel from dropping the zeros of an account number.
        text, day = workbook.add_format({"num_format": "@"}), workbook.add_format({"num_format": "dd-mmm-yyyy"})
        long_lists: dict[str, tuple[str, ...]] = {}
        for table in tables:
            sheet = workbook.add_worksheet(table)
            sheet.freeze_panes(1, 0)
            for place, column in enumerate(TABLES[table].values()):
                style = text if column.data_type == "string" else day if column.is_date else None
                sheet.set_column(place, place, max(len(column.name) + 3, 14), style)
                sheet.write_string(0, place, column.name, required if column.required else optional)
                sheet.write_comment(0, place, column.description)
                source: str | list[str] = list(column.codes)
                if len(",".join(source)) > MAX_TYPED_LIST:
                    source = f"={CODES_SHEET}!{xl_range_abs(1, len(long_lists), len(source), len(long_lists))}"
                    long_lists[f"Codes for {table}.{column.name}"] = column.codes
                if source:
                    sheet.data_validation(1, place, 100_000, place, {"validate": "list", "source": source})
        if long_lists:
            sheet = workbook.add_worksheet(CODES_SHEET)
            for place, (heading, codes) in enumerate(long_lists.items()):
                sheet.write_column(0, place, [heading, *codes])
            sheet.autofit()
    return path
