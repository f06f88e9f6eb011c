"""Text whose records repeat their labels, as in `EMI #1 | Due: 03 May 2025 | Amount: 8,122`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from dayend.book.limits import UnreadableFileError
from dayend.book.tables.cells import BANNER, DATE_IN_TEXT, is_date, is_number
from dayend.book.tables.grid import NumberedRow

_LEAST_RECORDS = 3
_NUMBERING = re.compile(r"(?i)(emi|inst\w*\.?|no\.?)? ?#?\d{1,3}\.?")
_LABEL = re.compile(r"[^\W\d][^\d:]{1,30}:")


def _record(line: str) -> dict[str, str]:
    """Each label's value, if the line has a date and an amount among them."""
    first, *parts = (part.strip() for part in line.split("|"))
    # The first part may only number the line.
    if ":" in first:
        parts.insert(0, first)
    elif not _NUMBERING.fullmatch(first):
        return {}
    values = dict(map(_labelled, parts))
    is_whole = len(values) == len(parts) > 1 and line.count("|") > 1 and _LABEL.match(parts[0])
    return values if is_whole and any(map(is_date, values.values())) and any(map(is_number, values.values())) else {}


def _labelled(part: str) -> tuple[str, str]:
    """One amount and one word may stand with no label."""
    label, colon, value = (own.strip() for own in part.partition(":"))
    return (label, value) if colon else ("Amount" if is_number(part) else "Status", part)


def _is_other_record(line: str) -> bool:
    """Whether a line that is no such record has a date and a figure, as a damaged one or a plain table's has."""
    rest, dates = DATE_IN_TEXT.subn("", line)
    is_heading = len(_LABEL.findall(line)) == 1 and "|" not in line
    has_figure = not is_heading and not BANNER.search(line) and re.search(r"\d\d", rest)
    return bool(has_figure and (dates or line.count("|") > 1))


def has_labelled_records(lines: Sequence[str]) -> bool:
    """A CSV file may have a heading of this form above each account, and then has plain records too."""
    records = [bool("|" in line and _record(line)) for line in lines]
    return sum(records) >= _LEAST_RECORDS and not any(
        _is_other_record(line) and not _LABEL.match(line) and "|" not in line for line in lines[records.index(True) :]
    )


def labelled_rows(lines: Iterable[tuple[int, str]]) -> Iterator[NumberedRow]:
    """Each run of such lines as a table, under a header that stands on its first line. Other lines are one cell."""
    read = [(number, text, _record(text)) for number, text in lines]
    # The labels of each table, under its first.
    labels: dict[str, dict[str, str]] = defaultdict(dict)
    for record in filter(None, (record for *_, record in read)):
        labels[next(iter(record))] |= record
    header: list[str] = []
    for number, text, record in read:
        if not record:
            if _is_other_record(text) and (header or (text.count("|") > 1 and DATE_IN_TEXT.search(text))):
                raise UnreadableFileError("It looks like a record, but is not labelled as the others are", number)
            yield number, [text.strip()]
            continue
        if (own := [*labels[next(iter(record))]]) != header:
            yield number, [*own]
        header = own
        yield number, [record.get(label, "") for label in header]
