"""Finds the lines of a printout that head its columns."""

import re
from collections.abc import Sequence

from dayend.book.formats.printed_lines import Line, is_figure
from dayend.book.limits import MAX_TITLE_ROWS
from dayend.book.tables.cells import is_date
from dayend.book.tables.facts import is_row_of_facts

_CAPTION = re.compile(r"(?i)(transaction|receipt|collection|instal+ment|emi)s|details|statement")


def header_lines(lines: Sequence[Line]) -> list[Line]:
    """The line that has the most header words and has records below it, with the other lines of that header."""
    last_record = max((place for place, line in enumerate(lines) if line.is_record), default=len(lines))
    places = [n for n, line in enumerate(lines[: min(MAX_TITLE_ROWS, last_record)]) if _could_head(line)]
    places = [place for place in places if not _heads_a_summary(lines, place, places)]
    places = [place for place in places if not _heads_nothing(lines, place, places)]
    if not places:
        return []
    first = last = max(places, key=lambda place: (lines[place].header_words, -place))
    while first > 0 and last - first < 2 and _extends(lines[first - 1], lines[first], is_above=True):
        first -= 1
    while last + 1 < len(lines) and last - first < 2 and _extends(lines[last + 1], lines[last], is_above=False):
        last += 1
    return list(lines[first : last + 1])


def _could_head(line: Line) -> bool:
    return line.header_words >= 2 and len(line.phrases) >= 3 and not is_row_of_facts([line.text])


def _heads_nothing(lines: Sequence[Line], place: int, places: list[int]) -> bool:
    """The labels under a row of figures look like a header, but a wider one comes before the next record."""
    wider = (own for own in places if own > place + 1 and len(lines[own].phrases) > len(lines[place].phrases))
    return any(not any(map(_has_date_or_amount, lines[place:own])) for own in wider)


def _has_date_or_amount(line: Line) -> bool:
    return line.is_record and any(is_figure(word.text) and len(word.text) > 3 for word in line.values)


def _heads_a_summary(lines: Sequence[Line], place: int, places: list[int]) -> bool:
    """A statement may open with a short table of accounts, which has no dates, above the header of its own lines."""
    later = next((own for own in places if own > place + 1 and re.search(r"(?i)date", lines[own].text)), None)
    if later is None or re.search(r"(?i)date", lines[place].text):
        return False
    between = [line for line in lines[place:later] if line.is_record]
    dated = sum(line.is_record and is_date(line.values[0].text) for line in lines[later : later + MAX_TITLE_ROWS])
    return 0 < len(between) < dated and not any(is_date(line.values[0].text) for line in between)


def _extends(line: Line, header: Line, is_above: bool) -> bool:
    """Whether a line next to the header is part of it. One long phrase above it is the report's title."""
    if not line.words or line.is_ruled or ":" in line.text or any(is_figure(word.text) for word in line.values):
        return False
    if abs(line.top - header.top) > 4 * line.words[0].space:
        return False
    if is_above and _CAPTION.fullmatch(line.text):
        return False
    if len(line.phrases) == 1:
        return line.header_words > 0 and len(line.words) <= (1 if is_above else 2)
    return (line.header_words > 0 or not is_above) and all(len(p.text.split()) <= 4 for p in line.phrases)
