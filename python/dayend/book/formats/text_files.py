"""Text in whatever encoding it was saved, and the rows of delimited text in any dialect."""

import codecs
import csv
import hashlib
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from dayend.book.formats.labelled_lines import has_labelled_records
from dayend.book.formats.markup_files import is_markup
from dayend.book.formats.printed_headers import header_lines
from dayend.book.formats.printouts import printed_line
from dayend.book.limits import MAX_PRINTED_LINE, MAX_ROW_LENGTH, MAX_TITLE_ROWS, UnreadableFileError, row_too_long
from dayend.book.mapping.schema import Mapping
from dayend.book.tables.cells import is_header_cell, is_number, looks_like_header, shape_of
from dayend.book.tables.grid import Grid, NumberedRow, read_csv
from dayend.book.tables.headers import split_at_header, wanted_by

FALLBACK_ENCODING = "cp1252"
_DELIMITERS = ",\t|;^~"
_CHUNK_BYTES = 1 << 22
# A quotation mark beside padding or after =, a byte-order mark after the start, and DOS's end-of-file marks.
_READ_DIFFERENTLY = (b' "', b'" ', b'\t"', b'"\t', b'\xa0"', b'="', b"\n" + codecs.BOM_UTF8, b"\x1a", b"\0")
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]


class Survey(NamedTuple):
    """What one pass over a file's bytes shows."""

    sha256: str
    lines: int
    is_utf8: bool
    # All ASCII, with no space or tab, so that no cell can need trimming.
    is_compact: bool
    # Nothing in it that DuckDB's reader takes differently from Python's.
    is_plain: bool
    # The last thousand bytes.
    tail: bytes


def survey(path: Path) -> Survey:
    digest, decoder = hashlib.sha256(), codecs.getincrementaldecoder("utf-8")()
    newlines, is_utf8, is_compact, is_plain, tail = 0, True, True, True, b""
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK_BYTES):
            digest.update(chunk)
            newlines += chunk.count(b"\n")
            is_plain = is_plain and _is_plain(tail[-3:] + chunk[:3]) and _is_plain(chunk)
            tail = (tail + chunk[-1000:])[-1000:]
            is_compact = is_compact and chunk.isascii() and not any(space in chunk for space in b" \t\f")
            try:
                decoder.decode(chunk if is_utf8 and not is_compact else b"")
            except UnicodeDecodeError:
                is_utf8 = False
                decoder.reset()
    closing_newlines = tail[len(tail.rstrip(b"\r\n")) :].count(b"\n")
    return Survey(digest.hexdigest(), newlines - closing_newlines + 1, is_utf8, is_compact, is_plain, tail)


def _is_plain(chunk: bytes) -> bool:
    # Looking for one byte is many times quicker than looking for two.
    return not any(all(byte in chunk for byte in marks[::-1]) and marks in chunk for marks in _READ_DIFFERENTLY)


class TextFile:
    def __init__(self, path: Path, mapping: Mapping, surveyed: Survey) -> None:
        self.path, self.mapping, self._survey = path, mapping, surveyed
        with path.open("rb") as file:
            opening = file.read(2 * MAX_ROW_LENGTH)
        self.encoding = _encoding(opening, mapping.encoding, surveyed.is_utf8)
        text = opening.decode(self.encoding, errors="replace")
        self.is_markup = is_markup(text)
        if "\0" in re.sub(r"\x1b.\0", "", text).rstrip("\0"):
            raise UnreadableFileError("It holds NUL bytes, so it is not plain text, a workbook or Parquet")
        lines = [line[:100_000] for line in re.split(r"\r\n?|\n", text, maxsplit=MAX_TITLE_ROWS + 1)]
        fits = {delimiter: _fit(lines, delimiter, mapping) for delimiter in mapping.delimiter or _DELIMITERS}
        self.delimiter = max(fits, key=fits.__getitem__)
        is_declared = bool(mapping.delimiter or mapping.header)
        self.has_labelled_records = not (is_declared or self.is_markup) and has_labelled_records(lines[:MAX_TITLE_ROWS])
        self.is_printout = not (is_declared or self.is_markup) and _is_printout(lines, *fits[self.delimiter][:2])

    def in_place(self) -> Grid | None:
        """The file itself, for DuckDB to read with no Python loop, if it is in DuckDB's encoding."""
        if not self.encoding.startswith("utf-8") or not self._survey.is_plain:
            return None
        grid, rows = split_at_header(self.rows(), wanted_by(self.mapping), self.mapping.header)
        first = next(rows, None)
        if first is None or len(first[1]) != len(grid.header):
            return None
        names = [f"c{place}" for place in range(len(grid.header))]
        # DuckDB counts bytes, and not exactly, so any line near the limit is left to the slower reader.
        grid.query = read_csv(self.path, names, MAX_ROW_LENGTH // 2, self.delimiter, skip=grid.header_line)
        grid.needs_trimming = not self._survey.is_compact
        return grid

    def pieces(self) -> Iterator[str]:
        with self.path.open(encoding=self.encoding, errors="replace") as file:
            yield from iter(lambda: file.read(_CHUNK_BYTES), "")

    def lines(self) -> Iterator[str]:
        with self.path.open(encoding=self.encoding, newline="") as file:
            try:
                yield from _lines(file)
            except UnicodeError:
                raise UnreadableFileError(f"It is not {self.encoding} text. Give its `encoding` in a mapping") from None

    def rows(self) -> Iterator[NumberedRow]:
        reader = csv.reader(self.lines(), delimiter=self.delimiter, skipinitialspace=self.delimiter != " ")
        line = 1
        csv.field_size_limit(MAX_ROW_LENGTH)
        try:
            for cells in reader:
                if reader.line_num > line and any(self._swallows_rows(cell, len(cells)) for cell in cells):
                    raise UnreadableFileError("A quotation mark opened on this row is not closed on it", line)
                yield line, [_unquoted(cell) if '"' in cell else cell for cell in cells]
                line = reader.line_num + 1
        except csv.Error as error:
            raise UnreadableFileError(f"The row is too long, or a quotation is not closed ({error})", line) from None

    def line_cut_short(self) -> int | None:
        """The last line's number, if it has no ending and lacks cells or digits that the lines above it all have."""
        *above, last = self._survey.tail.decode(self.encoding, errors="replace").split("\n")[-5:]
        rows = [_cells(line, self.delimiter) for line in above[1:]]
        own = _cells(last, self.delimiter)
        if not own or not rows or len({len(row) for row in rows}) > 1 or len(rows[-1]) < 2:
            return None
        if len(own) < len(rows[-1]):
            is_record = shape_of(rows[-1][:1]).startswith(shape_of(own[:1])) and own[0].strip(" -=*\x1a")
            return self._survey.lines if is_record else None
        if last.count('"') % 2:
            return self._survey.lines
        ends = [row[-1].strip() for row in rows]
        if not (is_number(own[-1]) and all(map(is_number, ends))):
            return None
        lacks_paise = all(re.search(r"\.\d\d$", end) for end in ends) and not re.search(r"\.\d\d", own[-1])
        is_start_of_usual = all(end.startswith(own[-1]) and end != own[-1] for end in ends)
        return self._survey.lines if lacks_paise or is_start_of_usual else None

    def _swallows_rows(self, cell: str, width: int) -> bool:
        """A cell may run over several lines, but not over lines that look like rows of their own."""
        return any(line.count(self.delimiter) >= max(width - 1, 2) for line in cell.splitlines()[1:])


def _unquoted(cell: str) -> str:
    """The csv module passes over spaces before an opening quotation mark, but not a tab or a no-break space.

    A cell written as ="0012" keeps its zeros in Excel.
    """
    padded = re.fullmatch(r'(?:[\t\xa0]\s*|=)"(.*)"\s*', cell)
    return padded[1].replace('""', '"') if padded else cell


def _lines(file: io.TextIOWrapper) -> Iterable[str]:
    for number, line in enumerate(iter(lambda: file.readline(MAX_ROW_LENGTH + 2), ""), 1):
        if len(line.rstrip("\r\n")) > MAX_ROW_LENGTH:
            raise row_too_long(number)
        # DOS programs end a file with Ctrl-Z, and joined files carry a byte-order mark in the middle.
        yield line.rstrip("\x1a\0").lstrip("\ufeff")


def _encoding(opening: bytes, declared: str | None, is_utf8: bool) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if opening.startswith(mark):
            return encoding
    if declared:
        return declared
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if opening[offset:200:2].count(0) > len(opening[:200]) // 3:
            return encoding
    if is_utf8:
        return "utf-8"
    as_utf8 = opening.decode("utf-8", errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) >= max(as_utf8.count("\ufffd"), 1):
        line = as_utf8.partition("\ufffd")[0].count("\n") + 1 if "\ufffd" in as_utf8 else None
        raise UnreadableFileError("It is UTF-8 but for some damaged or differently encoded bytes. Save it again", line)
    return FALLBACK_ENCODING


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line.rstrip("\r")], delimiter=delimiter), [])
    except csv.Error:
        return []


def _fit(lines: list[str], delimiter: str, mapping: Mapping) -> tuple[int, int, int]:
    """The most wanted headers on one line, the most header words on one line, and the lines that it splits."""
    rows = [_cells(line, delimiter) for line in lines[: MAX_TITLE_ROWS + 1] if delimiter in line]
    split = sum(len(cells) >= len(mapping.header or "ab") for cells in rows)
    if mapping.header:
        return 0, 0, split
    rows = [cells for cells in rows if not any(map(is_number, cells[:3]))] or rows
    words = max((sum(map(is_header_cell, cells)) for cells in rows if looks_like_header(cells)), default=0)
    return max(map(wanted_by(mapping), rows), default=0), words, split


def _is_printout(lines: list[str], wanted_headers: int, header_words: int) -> bool:
    """Whether no delimiter gives a header, and spaces do."""
    lines = lines[: MAX_TITLE_ROWS + 1]
    if wanted_headers >= 2 or header_words >= 3 or any(len(line.expandtabs()) > MAX_PRINTED_LINE for line in lines):
        return False
    return bool(header_lines([printed_line(*line) for line in enumerate(lines)]))
