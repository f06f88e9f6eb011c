"""The patterns under which a mapping names its files."""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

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


def _common_start(names: list[str]) -> str:
    return "".join(own[0] for own in takewhile(lambda own: len(set(own)) == 1, zip(*names, strict=False)))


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
        start = _common_start(names).rstrip("0123456789")
        ending = _common_start([name[::-1] for name in names])[::-1].lstrip("0123456789")
        yield [f"{start}*{ending}"] if len(names) >= 10 else []


def around_the_difference(names: list[str]) -> list[str]:
    """Patterns with the words that all the names start or end with, as `*_passbook`."""

    def shared(lists: Iterable[Iterable[str]]) -> list[str]:
        return [own[0] for own in takewhile(lambda own: len({*own}) == 1, zip(*lists, strict=False))]

    words = [re.split(r"([\W_]+)", name) for name in names]
    start, end = "".join(shared(words)), "".join(shared(map(reversed, words))[::-1])
    return [f"{start}*{end}", f"*{end}"] if len({*names}) > 1 else []
