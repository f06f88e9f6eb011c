"""Text whose records repeat their labels, as in `EMI #1 | Due: 03 May 2025 | Amount: 8,122`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from dayend.book.tables.cells import is_date, is_number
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


def _labels(records: Iterable[dict[str, str]]) -> dict[str, list[str]]:
    """The labels of each table, under its first. A line that stands alone is a heading."""
    tables: dict[str, list[dict[str, str]]] = defaultdict(list)
    for record in filter(None, records):
        tables[next(iter(record))].append(record)
    if all(len(own) < _LEAST_RECORDS for own in tables.values()):
        return {}
    return {first: list(dict.fromkeys(label for record in own for label in record)) for first, own in tables.items()}


def has_labelled_records(lines: Iterable[str]) -> bool:
    return bool(_labels(_record(line) for line in lines if "|" in line and ":" in line))


def labelled_rows(lines: Iterable[tuple[int, str]]) -> Iterator[NumberedRow]:
    """Each run of such lines as a table, under a header that stands on its first line. Other lines are one cell."""
    read = [(number, text, _record(text)) for number, text in lines]
    labels = _labels(record for *_, record in read)
    header: list[str] = []
    for number, text, record in read:
        if not record:
            yield number, [text.strip()]
            continue
        if (own := labels[next(iter(record))]) != header:
            yield number, [*own]
        header = own
        yield number, [record.get(label, "") for label in header]
