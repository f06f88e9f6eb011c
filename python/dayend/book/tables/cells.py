"""What a cell looks like. These tests tell headers, records and titles apart; values.sql reads the values exactly."""

import re
from collections.abc import Iterable, Mapping, Sequence

from dayend.book.contract import bare

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
# A PDF may print a hyphen as a minus or a dash.
_BETWEEN = r"-/.\u2010-\u2013\u2212"
DATE = (
    rf"\d{{4}}[{_BETWEEN}](?:\d\d?|{_MONTH})[{_BETWEEN}]\d\d?|\d\d?[{_BETWEEN}]\d\d?[{_BETWEEN}](?:\d{{4}}|\d\d)"
    rf"|\d\d?(?:st|nd|rd|th)?[{_BETWEEN} ]{{0,2}}{_MONTH}[{_BETWEEN}, ']{{0,2}}(?:\d{{4}}|\d\d)"
    rf"|{_MONTH}\.?[- ]?\d\d?[-, ]{{1,2}}\d{{4}}"
)
DATE_IN_TEXT = re.compile(rf"(?i)(?<!\d)(?:{DATE}|\d\d? \d\d? \d{{4}}|\d{{8}})(?!\d)")
_DATE_CELL = re.compile(rf"(?i)'?(?:{DATE})(?:[\sT,]+\d\d?[:.]\d\d.{{0,20}})?(?:\s*\((?:{DATE})\))?")
_NUMBER = re.compile(
    r"""(?i)(?:="|'|-,|[-+(\u2212₹ ]|rs\.?|inr|[dc]r\.?){0,4}(?:\d[\d,]*(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?"""
    r"""(?:[-+()%" ]|/-|[dc]r\.?){0,4}"""
)
RULED_LINE = re.compile(r"[-=_*+|~\s\u2500-\u257f]+")
BANNER = re.compile(
    r"(?i)^\W*(page\b|end of\b|(report|run|proc|printed|generated)\b.*[:\d])|^#(?!\d+(\s\s|$)|N/A|NAME\?|[A-Z/0 ]+!)"
)
CARRIED_BALANCE = re.compile(
    r"(?i)\b((open|clos)(ing)?\W*bal|op\W+bal|(brought|carried)\W*(forward|over)|[bc]/f\b)"
    r"|^\W*(opening|closing)( \(opening \+ total\))?[^a-z]*$"
)
# The instalments paid and those in all, as in `10/24`.
PAID_OUT_OF = re.compile(r"^(\d{1,4}) ?(?:/|of|out of) ?(\d{1,4})$")
# What a row of totals may have in place of a label, as in `7 loans`.
COUNT_OF_ROWS = re.compile(r"(?i)\d+ (loan|account|instal+ment|emi|record|row|receipt|payment|customer|member)s")
TOTAL = re.compile(r"(?i)\W*(\w+\W+)?totals?\W*")
SIDE_MARK = re.compile(r"(?i)\(?(dr?|cr?|db|debit|credit)\.?\)?")
HEADER_WITH_COLONS = re.compile(r"(?i)(\w+ )?date  [^:\d]+:( [^:\d]+:)+")
_HEADER_WORD = re.compile(
    r"(?i)date|amount|amt|bal|debit|credit|withdraw|deposit|particular|narrat|descri|remark|acco?u?n?t|a/c|name|loan"
    r"|limit|sanct|outst|o/s|due|arrear|princ|interest|instal|rate|branch|scheme|product|custom|member|client|borrower"
    r"|type|code|status|class|total|paid|recei|collect|value|tran|txn|cheque|chq|ref|days|since|tenure|disb|overd|irac"
    r"|opened|matur"
    r"|दिनांक|तारीख|रक्कम|राशि|खाते|खाता|कर्ज|ऋण|व्याज|ब्याज|मुद्दल|बाकी|शिल्लक|शेष|जमा|नावे|हप्ता|किस्त|तपशील|विवरण|नाव|क्र\."
    r"|(?<![a-z])(no|nos|id|dt|sr|sl|dr|cr|emis?|roi|dpd|npa|int|prin|rs|inr|from|number|cif|sol|dp|od|vch|term|period|duration|payment)(?![a-z])"
)
_NARRATION_HEADER = re.compile(
    r"(?i)^(?!.*(name|customer|party|borrower|member|client|account|loan))"
    r".*(narrat|particular|descri|remark|note|detail|comment|memo|address|purpose|mode|\bref|tapshil|तपशील|विवरण)"
)
_ACCOUNT_START = re.compile(r"((?:[A-Za-z]{1,4} )?)\S{0,30}\d")
# No name is one of these, and they show that a row is a footer or a heading.
_PLAIN_WORD = re.compile(
    r"(?i)(total|loan|account|amount|balance|rate|interest|principal|payment|receipt|statement|page|record|date)s?"
    r"|overdue|outstanding|received|paid|due|opening|closing|generated|pending|not"
)
_PAN = re.compile(r"(?i)(?<![a-z])([a-z]{2})[a-z]{3}\d{4}([a-z])(?![a-z])")
_PHONE = re.compile(r"(?<![\d.,])(?:\+?91[- ]?)?[6-9]\d{4}[- ]?\d{3}(\d\d)(?![\d.,])")


def is_date(cell: str) -> bool:
    return len(cell) < 50 and _DATE_CELL.fullmatch(cell) is not None


def is_number(cell: str) -> bool:
    return len(cell) < 50 and _NUMBER.fullmatch(cell) is not None


def filled_cells(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip()]


def has_figure(cells: Sequence[str]) -> bool:
    return any(is_number(cell) or is_date(cell) for cell in filled_cells(cells))


def is_label(cell: str) -> bool:
    """Whether a date's cell has a word that is no month, as `Ending Balance` has. `#VALUE!` is a damaged date."""
    words = re.findall(r"[^\W\d_]{4,}", cell)
    return not cell.startswith("#") and any(not re.fullmatch(_MONTH, word.lower()) for word in words)


def narration_columns(opening_rows: Iterable[Mapping[int, str]]) -> set[int]:
    """The columns that a header among these rows gives to free text."""
    headers = (row for row in opening_rows if looks_like_header(list(row.values())))
    return {place for row in headers for place, cell in row.items() if _NARRATION_HEADER.search(cell)}


def continues_the_row_above(
    own: Mapping[int, str], above: Mapping[int, str], merged: Iterable[str], narrations: set[int]
) -> bool:
    """A row with only more narration, beside a merged date and amount, is the same record, not to be counted twice.

    `own` and `above` have the cells of the two rows by column. A row with a first cell, an account or any other value
    of its own is another record.
    """
    shared, first = list(merged), min((place for place, cell in above.items() if cell), default=0)
    is_a_record = any(
        place <= first
        or place not in narrations
        or is_date(cell)
        or is_number(cell)
        or _are_accounts(cell, above.get(place, ""))
        for place, cell in own.items()
        if cell
    )
    return not is_a_record and any(map(is_date, shared)) and any(map(is_number, shared))


def _are_accounts(*cells: str) -> bool:
    """Each starts with a word that has a digit, or all have the same short word before one, as `TL 0012` has."""
    starts = {found and found[1] for found in map(_ACCOUNT_START.match, cells)}
    return len(starts) == 1 and None not in starts


def is_header_cell(cell: str) -> bool:
    return len(cell) < 80 and ":" not in cell and _HEADER_WORD.search(cell) is not None


def looks_like_header(cells: Sequence[str], at_least: int = 2) -> bool:
    """Whether most of the filled cells are words that head a column, and none is a number or a date."""
    filled = filled_cells(cells)
    named = sum(map(is_header_cell, filled))
    return named >= max(at_least, 0.6 * len(filled)) and not any(is_number(c) or is_date(c) for c in filled)


def header_key(cell: str) -> str:
    """`Amount (Rs.)` is `amount`."""
    return bare(re.sub(r"(?i)[(\[]\s*(in )?(rs\.?|inr|₹|rupees)\s*[)\]]\s*$", "", cell))


def shape_of(cells: Sequence[str]) -> str:
    """A title without its page number or date."""
    return re.sub(r"[\W\d]", "", "".join(cells))


def masked(text: str, keeps_words: bool = False) -> str:
    """Text that is safe to quote in a finding: no whole PAN or phone number, and no word that could be a name."""
    text = _PHONE.sub(r"********\1", _PAN.sub(r"\1*******\2", text))
    if keeps_words or text.startswith("#") or is_date(text) or is_number(text):
        return text
    return re.sub(r"[^\W\d_]{3,}", lambda word: word[0] if _PLAIN_WORD.fullmatch(word[0]) else f"{word[0][0]}***", text)


def is_safe_header(cells: Sequence[str], has_figures_below: bool = False) -> bool:
    """Whether a row that was taken for the header is one, and so may be quoted. A row of data may name a person."""
    if any(is_number(cell) or is_date(cell) or masked(cell, keeps_words=True) != cell for cell in cells):
        return False
    return has_figures_below or any(map(is_header_cell, cells))


def described_header(cells: Sequence[str], most: int = 30, has_figures_below: bool = False) -> str:
    if not is_safe_header(cells, has_figures_below):
        return "Its first row looks like data, so it may have no header: a mapping can give one under `header`"
    return f"Its header reads: {', '.join(cell[:40] for cell in cells[:most])}"
