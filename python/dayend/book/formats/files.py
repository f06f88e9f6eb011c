"""Tells a file's format from its content, and gives its rows. `dayend map` and every run read files through this."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from dayend.book.contract import bare
from dayend.book.formats.archives import archive_kind
from dayend.book.formats.labelled_lines import has_labelled_records, labelled_rows
from dayend.book.formats.markup_files import markup_rows
from dayend.book.formats.parquet_files import PARQUET_SIGNATURE
from dayend.book.formats.pdf_files import PDF_SIGNATURE, PdfText, pdf_text
from dayend.book.formats.printed_lines import Line
from dayend.book.formats.printouts import printed_line, printed_rows, printed_tables
from dayend.book.formats.sheets import Sheet
from dayend.book.formats.text_files import FALLBACK_ENCODING, Survey, TextFile, survey
from dayend.book.formats.workbooks import WORKBOOK_SIGNATURES, numbered_rows, read_sheets, sheets_shown
from dayend.book.formats.years import with_years
from dayend.book.limits import MAX_LABELLED_BYTES, MAX_MARKUP_BYTES, MAX_TITLE_ROWS, UnreadableFileError
from dayend.book.mapping.schema import Mapping
from dayend.book.tables.grid import NumberedRow

_PICTURE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")


class Notice(NamedTuple):
    """A warning about a file."""

    check_name: str
    message: str


@dataclass
class Rows:
    """The rows of a file, or of one of its sheets."""

    rows: Iterable[NumberedRow]
    # Whether the rows were cut from printed lines.
    is_printed: bool = False
    sheet: Sheet | None = None
    # Set for delimited text, which DuckDB may be able to read where it lies.
    text: TextFile | None = None


def _printed(lines: Iterable[Line], mapping: Mapping) -> Rows:
    return Rows(with_years(printed_tables(lines) if mapping.reads_a_part else printed_rows(lines)), is_printed=True)


class OpenedFile:
    """A workbook or a PDF is read once, however many sheets it has and however many mappings read it."""

    def __init__(self, path: Path, surveyed: Survey | None = None) -> None:
        self.path, self.survey = path, surveyed or survey(path)
        with path.open("rb") as file:
            self._opening = file.read(1024)
        self._sheets: dict[str, Sheet] = {}

    @property
    def is_parquet(self) -> bool:
        return self._opening.startswith(PARQUET_SIGNATURE) or self.path.suffix.lower() == ".parquet"

    @cached_property
    def sheet_names(self) -> dict[str, bool]:
        """Each sheet's name, and whether it is visible. Empty if the file is no workbook."""
        return sheets_shown(self.path) if self._opening.startswith(WORKBOOK_SIGNATURES) else {}

    @cached_property
    def _pdf(self) -> PdfText:
        return pdf_text(self.path)

    def read(self, mapping: Mapping) -> Iterator[Rows | Notice]:
        """For every format but Parquet, which has no rows of text."""
        if archive_kind(self.path):
            raise UnreadableFileError("It is an archive within an archive. Unpack it into the book")
        if self._opening.startswith(_PICTURE_SIGNATURES):
            raise UnreadableFileError("It is a picture or a scan, with no text in it. Ask for the file itself")
        if self._opening.startswith(WORKBOOK_SIGNATURES):
            yield from self._read_sheets(mapping)
        elif self._opening.lstrip().startswith(PDF_SIGNATURE):
            yield self._read_pdf(mapping)
        else:
            yield from self._read_text(mapping)

    def _read_pdf(self, mapping: Mapping) -> Rows:
        if self._pdf.rows:
            return Rows(with_years(self._pdf.rows), is_printed=True)
        if has_labelled_records([line.text for line in self._pdf.lines[:MAX_TITLE_ROWS]]):
            return Rows(labelled_rows((line.number, line.text) for line in self._pdf.lines), is_printed=True)
        return _printed(self._pdf.lines, mapping)

    def _read_sheets(self, mapping: Mapping) -> Iterator[Rows | Notice]:
        """Naming a sheet unhides it."""
        names = [name for name, is_shown in self.sheet_names.items() if is_shown]
        if mapping.sheet:
            names = [name for name in self.sheet_names if bare(name) in map(bare, mapping.sheet)]
            if not names:
                missing = ", ".join(mapping.sheet)
                raise UnreadableFileError(f"It has no sheet {missing}; it has {', '.join(self.sheet_names)}")
        else:
            for name in (name for name, is_shown in self.sheet_names.items() if not is_shown):
                yield Notice("sheet_not_read", f"Sheet {name} is hidden, so it was not read")
        if unread := [name for name in names if name not in self._sheets]:
            self._sheets |= read_sheets(self.path, unread)
        for sheet in map(self._sheets.__getitem__, names):
            if not sheet.is_whole:
                cannot_see = "error cells, merged cells, and a Dr or Cr in a number format cannot be seen"
                yield Notice("values_alone_read", f"In sheet {sheet.name}, {cannot_see}. Save it from Excel as xlsx")
            yield Rows(numbered_rows(sheet), sheet=sheet)

    def _refuse_above(self, most_bytes: int, form: str) -> None:
        if self.path.stat().st_size > most_bytes:
            raise UnreadableFileError(f"It is {form} of more than {most_bytes} bytes. Export it as CSV")

    def _read_text(self, mapping: Mapping) -> Iterator[Rows | Notice]:
        text = TextFile(self.path, mapping, self.survey)
        if text.encoding == FALLBACK_ENCODING and not mapping.encoding:
            message = "It is not UTF-8, so it was read as Windows-1252. A mapping can name its `encoding`"
            yield Notice("encoding_assumed", message)
        if text.is_markup:
            self._refuse_above(MAX_MARKUP_BYTES, "HTML or XML")
            yield Rows(markup_rows(text.pieces()))
        elif text.has_labelled_records:
            self._refuse_above(MAX_LABELLED_BYTES, "labelled lines")
            yield Rows(labelled_rows(enumerate(text.lines(), 1)), is_printed=True)
        elif text.is_printout:
            yield _printed((printed_line(*line) for line in enumerate(text.lines(), 1)), mapping)
        else:
            if line := text.line_cut_short():
                message = f"Its last line, {line}, has no line ending and is shorter than those above it"
                yield Notice("last_line_cut_short", f"{message}. The copy may have been interrupted: fetch it again")
            yield Rows(text.rows(), text=text)
