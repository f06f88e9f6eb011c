"""HTML tables and Excel 2003 XML, which many systems save under the name `.xls`."""

import re
from collections.abc import Iterable
from html.parser import HTMLParser

from dayend.book.limits import MAX_COLUMNS, MAX_SHEET_CELLS, MAX_TITLE_ROWS, UnreadableFileError
from dayend.book.tables.cells import HEADER_WITH_COLONS, continues_the_row_above, narration_columns
from dayend.book.tables.grid import NumberedRow

_ROWS, _CELLS = {"tr", "row"}, {"td", "th", "cell"}
_UNSEEN = {"script", "style", "title", "documentproperties", "worksheetoptions", "excelworkbook", "comment"}
_BREAKS = {"br", "p", "div", "li", "caption", "pre", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_LABEL = re.compile(r"[^\d:]{2,40}:?")
_OF_A_NAME = re.compile(r"(?i)(customer|borrower|member|account holder)( name)?:?")
_NUMBER = re.compile(r"(\u20b9|Rs\.?)? ?[\w/-]*\d[^:]*$")


def is_markup(opening: str) -> bool:
    return (
        re.match(r"(?i)\s*<(!|\?xml|html|head|body|table|meta|style|div|link|font|center|pre|[bp]>|h\d)", opening)
        is not None
    )


def markup_rows(text: Iterable[str]) -> list[NumberedRow]:
    """Every table's rows, and a row of one cell for each line of text between the tables."""
    parser = _Tables()
    try:
        for piece in text:
            parser.feed(piece)
        parser.close()
    except AssertionError:  # The parser's way of refusing a declaration that it does not know.
        raise UnreadableFileError("It is damaged HTML or XML") from None
    parser.end_row()
    if not any(len(cells) > 1 for cells in parser.rows):
        raise UnreadableFileError("This is HTML or XML with no table in it. Export the report as CSV or xlsx")
    return list(enumerate(parser.rows, 1))


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._row: list[str] = []
        self._text: list[str] = []
        # The open cell's span across and down, or None between cells.
        self._span: tuple[int, int] | None = None
        # For each column that a cell above reaches into, its text and the last row that it reaches.
        self._above: dict[int, tuple[str, int]] = {}
        # The columns in which such a cell starts on this row.
        self._own: set[int] = set()
        self._narrations: set[int] = set()
        self._unseen: str | None = None
        self._cell_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        given = {name.rpartition(":")[2]: int(v) for name, v in attrs if v and re.fullmatch(r"[0-9]{1,9}", v)}
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag in _ROWS or tag == "table":
            self.end_row()
            self._unseen = None
        elif tag in _CELLS:
            self._end_cell()
            self._pad(given.get("index", 1) - 1)
            across = given.get("colspan", given.get("mergeacross", 0) + 1)
            self._span = across, given.get("rowspan", given.get("mergedown", 0) + 1)
        elif tag in _BREAKS:
            self._break()

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == self._unseen:
            self._unseen = None
        elif tag in _CELLS:
            self._end_cell()
        elif tag in _ROWS or tag == "table":
            self.end_row()
        elif tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def _break(self) -> None:
        if self._span:
            self._text.append(" ")
        elif not self._row:
            self.end_row()

    def _pad(self, width: int) -> None:
        """Fills the row up to the next free cell. A cell that spans rows holds for each of them."""
        if width > MAX_COLUMNS:
            raise UnreadableFileError(f"It has more than the limit of {MAX_COLUMNS} columns", len(self.rows) + 1)
        while True:
            text, last_row = self._above.get(len(self._row), ("", -1))
            if last_row < len(self.rows) and len(self._row) >= width:
                return
            self._row.append(text if last_row >= len(self.rows) else "")

    def _end_cell(self) -> None:
        text, self._text = " ".join("".join(self._text).split()), []
        if self._span:
            (across, down), self._span, place = self._span, None, len(self._row)
            if down > 1:
                self._above[place] = text, len(self.rows) + down - 1
                self._own.add(place)
            self._row.append(text)
            self._pad(place + across)
        elif text and not self._row:
            self._add_line(text)

    def _add_line(self, text: str) -> None:
        """Outside the tables, a label may stand in a box of its own above its value."""
        above = self.rows[-1] if self.rows else []
        if len(above) == 1 and _LABEL.fullmatch(above[0]) and (_NUMBER.match(text) or _OF_A_NAME.fullmatch(above[0])):
            above[0] = f"{above[0].rstrip(' :')}: {text}"
        else:
            self.rows.append([text])

    def end_row(self) -> None:
        self._end_cell()
        if self._row:
            self._cell_count += len(self._row)
            if self._cell_count > MAX_SHEET_CELLS:
                raise UnreadableFileError(f"It has more than {MAX_SHEET_CELLS} cells. Export it as CSV")
            merged = {place for place, (_, last) in self._above.items() if last >= len(self.rows)} - self._own
            own = {place: text for place, text in enumerate(self._row) if place not in merged}
            shared = {place: self._above[place][0] for place in merged}
            if len(self.rows) <= MAX_TITLE_ROWS:
                self._narrations |= narration_columns([own])
            above = dict(enumerate(self.rows[-1])) | shared if merged else {}
            if merged and continues_the_row_above(own, above, shared.values(), self._narrations):
                self._row = ["" if place in merged else text for place, text in enumerate(self._row)]
            self.rows.append(_without_colons(self._row))
            self._own.clear()
            self._row = []


def _without_colons(cells: list[str]) -> list[str]:
    """A header such as `Date, Particulars, Debit(Rs):, Credit(Rs):` has colons, but no labels."""
    is_header = HEADER_WITH_COLONS.fullmatch("  ".join(cells)) if cells[-1].endswith(":") else None
    return [cell.removesuffix(":") for cell in cells] if is_header else cells
