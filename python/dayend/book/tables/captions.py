"""The words above each of a file's tables, which may tell apart two that have one header."""

import re
from typing import NamedTuple

from dayend.book.tables.blocks import ACCOUNT_LABEL
from dayend.book.tables.cells import BANNER, RULED_LINE, filled_cells, is_date, shape_of

_KINDS = {
    "returned": re.compile(r"(?i)bounc|returned|(cheque|chq|ecs|ach) return|reject|dishono|revers|cancel|fail|unreali"),
    "disbursed": re.compile(r"(?i)disburs|payout"),
    "due": re.compile(r"(?i)schedule|\bdues?\b|demand|\bemi\b|instal"),
    "charged": re.compile(r"(?i)charge|\bfees?\b|penal"),
    "waived": re.compile(r"(?i)waive|writ(e|ten)\W*off"),
}
_SAYS_PAID = re.compile(r"(?i)(recei|collect|recover|\bpaid|payment)(?!.*(schedule|due))")
_OF_A_STATEMENT = re.compile(r"(?i)debit|withdraw|\bdr\b")
# A few words, which a colon and a count of the rows may follow.
_CAPTION = re.compile(r"([^\d:]{3,50})(:\s*\d{0,2})?")
_NOTE = re.compile(r"(?i)\(.*\)|.*\b(continued|contd)\b.*")
_MOST_LINES_ABOVE = 4


class Caption(NamedTuple):
    text: str
    # What the table is, if its header does not say so and it is not one of receipts. `other` is any further table.
    kind: str = ""


def captions(headers: list[str], above: list[list[list[str]]]) -> list[Caption]:
    """The caption of each header, from the rows between it and the header before."""
    texts = [_text(rows) for rows in above[: len(headers)]]
    others = _further_tables(headers, texts, above)
    found: list[Caption] = []
    for place, (header, text) in enumerate(zip(headers, texts, strict=True)):
        kind = "other" if (header, text) in others else _kind(text, header)
        is_next_page = place and header == headers[place - 1] and not kind and not _SAYS_PAID.search(text)
        found.append(Caption(text, found[-1].kind if is_next_page else kind))
    return found


def _text(above: list[list[str]]) -> str:
    lines = (filled_cells(cells) for cells in reversed(above[-_MOST_LINES_ABOVE:]))
    last = next((own for own in lines if not all(RULED_LINE.fullmatch(c) or _NOTE.fullmatch(c) for c in own)), [])
    found = _CAPTION.fullmatch(last[0]) if len(last) == 1 else None
    return found[1].strip() if found else ""


def _kind(text: str, header: str) -> str:
    kind = next((kind for kind, words in _KINDS.items() if words.search(text)), "")
    if not kind or _KINDS[kind].search(header) or _OF_A_STATEMENT.search(header):
        return ""
    return kind if kind == "returned" or not _SAYS_PAID.search(text) else ""


def _further_tables(headers: list[str], texts: list[str], above: list[list[list[str]]]) -> set[tuple[str, str]]:
    """Each header that one account has a second time, with the caption that it then has and no page has."""
    titles = {shape_of(cells) for cells in above[0]}
    found = set()
    # The first caption of each header since the last account's heading.
    firsts: dict[str, str] | None = None
    for header, text, rows in zip(headers, texts, above, strict=False):
        if any(ACCOUNT_LABEL.search(cell) for cells in rows if not _is_dated(cells) for cell in cells):
            firsts = {}
        if firsts is None or _OF_A_STATEMENT.search(header) or ACCOUNT_LABEL.search(header):
            continue
        is_caption = text and shape_of([text]) not in titles and not BANNER.search(text)
        if firsts.setdefault(header, text) != text and is_caption and _kind(text, header) in ("", "due"):
            found.add((header, text))
    return found


def _is_dated(cells: list[str]) -> bool:
    return any(map(is_date, filled_cells(cells)[:1]))
