"""PDFs that hold text. A table with ruled cells is read by its rules, and any other as a printout."""

import logging
import os
import re
import sys
import zlib
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import click

from dayend.book.formats.printed_lines import Line, Word, is_figure
from dayend.book.formats.printouts import Columns
from dayend.book.limits import MAX_PDF_BYTES, MAX_PDF_PAGES, MAX_PDF_STREAM_BYTES, UnreadableFileError
from dayend.book.tables.cells import is_date, is_number, looks_like_header
from dayend.book.tables.facts import facts_in
from dayend.book.tables.grid import NumberedRow
from dayend.formatting import printable

PDF_SIGNATURE = b"%PDF"
PASSWORD_VARIABLE = "DAYEND_PDF_PASSWORD"
_WORDS_IN_A_STAMP, _SHAPES_IN_A_LOGO = 10, 300
_MOST_MERGED = 0.8
# What the rupee sign becomes in a font that lacks it.
_FALSE_RUPEE_SIGNS = ("\u00b9", "\u25a0")
# A folder of statements often has one password, so each that was typed is tried on the later files.
_typed_passwords: list[str] = []


class PdfText(NamedTuple):
    """The rows of a PDF with ruled cells, or else its lines. They are numbered through the whole document."""

    rows: list[NumberedRow]
    lines: list[Line]


def pdf_text(path: Path) -> PdfText:
    if path.stat().st_size > MAX_PDF_BYTES:
        raise UnreadableFileError(f"It is larger than the limit of {MAX_PDF_BYTES} bytes for a PDF")
    logging.getLogger("pdfminer").setLevel(logging.ERROR)
    try:
        with _opened(path) as pdf:
            _refuse_if_too_large(pdf)
            columns = next(filter(None, (_ruled_columns(_level(page)) for page in pdf.pages[:3])), None)
            if columns:
                rows = (row for page in _pages(pdf) for row in _ruled_rows(page, columns))
                return PdfText(list(enumerate(rows, 1)), [])
            lines = (line for page in _pages(pdf) for line in _lines(page))
            return PdfText([], [Line(n, line.words, line.top) for n, line in enumerate(lines, 1)])
    except (UnreadableFileError, MemoryError, click.Abort):
        raise
    except Exception as error:  # The library fails in many ways on a damaged file.
        raise UnreadableFileError(f"It is a damaged PDF ({type(error).__name__})") from None


def _pages(pdf: Any) -> Iterator[Any]:
    """Each page's characters are freed once it has been read."""
    for page in pdf.pages:
        yield _level(page)
        page.close()


def _opened(path: Path) -> Any:
    import pdfplumber
    from pdfminer.pdfdocument import PDFPasswordIncorrect

    def passwords() -> Iterator[str]:
        yield from ("", *os.environ.get(PASSWORD_VARIABLE, "").splitlines(), *_typed_passwords)
        for _ in range(3 if sys.stdin and sys.stdin.isatty() else 0):
            _typed_passwords.append(click.prompt(f"Password of {printable(path.name)}", hide_input=True, err=True))
            yield _typed_passwords[-1]

    for password in passwords():
        try:
            return pdfplumber.open(path, password=password)
        except Exception as error:
            if not any(isinstance(cause, PDFPasswordIncorrect) for cause in (error, *error.args)):
                raise
    raise UnreadableFileError(f"The PDF has a password. Put the right one in the variable {PASSWORD_VARIABLE}")


def _refuse_if_too_large(pdf: Any) -> None:
    from pdfminer.pdftypes import PDFStream

    if len(pdf.pages) > MAX_PDF_PAGES:
        raise UnreadableFileError(f"It has {len(pdf.pages)} pages; the limit for a PDF is {MAX_PDF_PAGES}")
    for number in (number for table in pdf.doc.xrefs for number in table.get_objids()):
        stream = pdf.doc.getobj(number)
        if isinstance(stream, PDFStream) and "Width" not in stream and (raw := stream.get_rawdata()):
            if stream.decipher:
                raw = stream.decipher(stream.objid or 0, stream.genno or 0, raw, stream.attrs)
            if _unpacked_size(raw, [str(name) for name, _ in stream.get_filters()]) > MAX_PDF_STREAM_BYTES:
                raise UnreadableFileError(f"A page or font in it unpacks to more than {MAX_PDF_STREAM_BYTES} bytes")


def _unpacked_size(raw: bytes, filters: list[str]) -> int:
    from pdfminer.ascii85 import ascii85decode

    for name in filters:
        if len(raw) > MAX_PDF_STREAM_BYTES or not re.search("Fl|85", name):
            break
        try:
            raw = ascii85decode(raw) if "85" in name else zlib.decompressobj().decompress(raw, MAX_PDF_STREAM_BYTES + 1)
        except zlib.error:
            break
    return len(raw)


def _level(page: Any) -> Any:
    """The page without a slanted watermark, and with each letter once."""
    again = _overprinted(page.chars)
    for letter in page.chars:
        is_square = letter["text"] == "n" and letter["fontname"] == "ZapfDingbats"
        letter["text"] = "₹" if is_square or letter["text"] in _FALSE_RUPEE_SIGNS else letter["text"]
    return page.filter(lambda own: own["object_type"] != "char" or (_is_level(own["matrix"]) and id(own) not in again))


def _overprinted(letters: list[dict[str, Any]]) -> set[int]:
    """Bold type may be each letter drawn twice. pdfplumber's own cure takes a time that grows as the square."""
    placed = sorted(letters, key=lambda own: (own["text"], round(own["top"]), own["x0"]))
    return {
        id(second)
        for first, second in pairwise(placed)
        if first["text"] == second["text"] and abs(first["top"] - second["top"]) < first["height"] / 8
        if abs(second["x0"] - first["x0"]) < first["width"] / 3
    }


def _lines(page: Any) -> list[Line]:
    words = sorted(page.extract_words(x_tolerance_ratio=0.2), key=lambda word: word["bottom"])
    if _is_picture(page, len(words)):
        message = f"Page {page.page_number} of the PDF is a scan, with no text in it. Ask for the file that was printed"
        raise UnreadableFileError(message)
    lines: list[Line] = []
    for word in words:
        height = word["bottom"] - word["top"]
        if not lines or word["bottom"] - lines[-1].top > height / 3:
            lines.append(Line(0, [], word["bottom"]))
        lines[-1].words.append(Word(word["x0"], word["x1"], word["text"], 0.65 * height))
    for line in lines:
        line.words.sort()
    return lines


def _is_picture(page: Any, word_count: int) -> bool:
    """A scanner may stamp a few words on its picture, and a printer driver may draw each letter as a shape."""
    covered = sum(image["width"] * image["height"] for image in page.images)
    if word_count:
        return bool(word_count <= _WORDS_IN_A_STAMP and covered > 0.7 * page.width * page.height)
    return bool(page.images or len(page.curves) > _SHAPES_IN_A_LOGO)


def _is_level(matrix: tuple[float, ...]) -> bool:
    return min(abs(matrix[0]), abs(matrix[1])) < 0.05 * max(abs(matrix[0]), abs(matrix[1]))


def _cell(text: str | None) -> str:
    """A date or an amount that a narrow cell wraps is joined without a space."""
    lines = (text or "").split("\n")
    whole = "".join(lines)
    return whole if (is_number(whole) or is_date(whole)) and not is_date(" ".join(lines)) else " ".join(lines)


def _holds_several_records(rows: list[list[str | None]]) -> bool:
    """Whether the table is ruled down the page alone, so that one cell holds the dates or amounts of many rows."""
    cells = (cell.split("\n") for row in rows for cell in row if cell)
    return any(sum(is_date(line) or (is_number(line) and "." in line) for line in lines) > 1 for lines in cells)


def _holds_facts(rows: list[list[str | None]]) -> bool:
    """Whether it is a row of boxes, perhaps under their titles, with a label and its value on each of their lines."""
    cells = [cell or "" for cell in rows[-1]] if len(rows) < 3 else []
    has_facts = any(sum(": " in line for line in cell.split("\n")) > 2 for cell in cells)
    return has_facts and not any(is_date(cell) or is_number(cell) for cell in cells)


def _is_dated_record(line: Line) -> bool:
    return line.is_record and any(is_date(word.text) for word in line.values[:2])


def _ruled_columns(page: Any) -> Columns | None:
    """The columns of the page's longest ruled table, unless most of its records stand outside the rules."""
    records = [line.top for line in _lines(page) if _is_dated_record(line)]
    for table in sorted(page.find_tables(), key=lambda table: -len(table.rows)):
        if sum(table.bbox[1] < top - 1 < table.bbox[3] for top in records) < len(records) / 2:
            continue
        rows = table.extract()
        # Only the header may be ruled into cells, with a line under each record.
        if sum(None in cells for cells in rows) > len(rows) * _MOST_MERGED:
            continue
        for row, cells in zip(table.rows, rows[:-1], strict=False):
            names = [_cell(text) for text in cells]
            if looks_like_header(names, 3) and all(row.cells) and not _holds_several_records(rows):
                return Columns(names, [left for left, *_ in row.cells[1:]])
    return None


def _ruled_rows(page: Any, columns: Columns) -> Iterator[list[str]]:
    """A line outside the rules, as a page's last record may be, is cut at the same borders if it is a record."""
    rows: list[tuple[float, list[str]]] = []
    covered = []
    for table in page.find_tables():
        texts = table.extract()
        # A box round a heading is no table, and its lines are read as they stand.
        if len(table.columns) > 1 and not (_holds_several_records(texts) or _holds_facts(texts)):
            covered.append((table.bbox[1], table.bbox[3]))
            rows += [(row.bbox[1], list(map(_cell, cells))) for row, cells in zip(table.rows, texts, strict=True)]
    for line in _lines(page):
        if not any(top < line.top - 1 < bottom for top, bottom in covered):
            cells = columns.cells(line)
            fills_the_columns = sum(map(bool, cells)) > len(cells) / 2 and sum(map(is_figure, cells)) > 1
            is_heading = page.page_number == 1 and line.top < min(covered, default=(0, 0))[0] and facts_in([line.text])
            is_record = (_is_dated_record(line) or fills_the_columns) and not is_heading
            rows.append((line.top - 1, cells if is_record else [line.text]))
    yield from (cells for _, cells in sorted(rows, key=lambda row: row[0]))
