"""The patterns under which a mapping names its files."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from string import digits

from dayend.book.discover import matches
from dayend.book.names import dated, in_order, pattern_for


def file_patterns(own: list[str], others: list[str]) -> list[str]:
    """Patterns that the next delivery will match too, and no other file does; or else the names, in order."""
    ordered = [delivery.name for delivery in in_order([(0, name) for name in own])]
    for patterns in _possible_patterns(ordered):
        is_read = {name for name in (*own, *others) if any(matches(name, pattern) for pattern in patterns)}
        if is_read == set(own):
            return patterns
    return ordered


def _common_start(names: Iterable[Iterable[str]]) -> list[str]:
    """The letters, or the words, with which all the names start."""
    return [own[0] for own in takewhile(lambda own: len(set(own)) == 1, zip(*names, strict=False))]


def _common_ends(names: Sequence[Sequence[str]]) -> tuple[str, str]:
    return "".join(_common_start(names)), "".join(reversed(_common_start(map(reversed, names))))


def _possible_patterns(names: list[str]) -> Iterator[list[str]]:
    by_date = list(dict.fromkeys(map(pattern_for, names))) if all(map(dated, names)) else []
    if len(by_date) == 1:
        # A second * before the ending takes in a corrected copy.
        yield [re.sub(r"(?<!\*)(\.\w+)$", r"*\1", by_date[0])]
        yield by_date
    if len(names) > 1:
        by_number = {re.sub(r"[\d*]+", "*", name) for name in by_date or names}
        yield [*by_number] if len(by_number) == 1 else []
        yield by_date if len(by_date) < 10 else []
        start, ending = _common_ends(names)
        yield [f"{start.rstrip(digits)}*{ending.lstrip(digits)}"] if len(names) >= 10 else []


def around_the_difference(names: list[str]) -> list[str]:
    """Patterns with the words that all the names start or end with, as `*_passbook`."""
    start, end = _common_ends([re.split(r"([\W_]+)", name) for name in names])
    return [f"{start}*{end}", f"*{end}"] if len({*names}) > 1 else []
