"""`from_headings`: the labelled facts above each account's lines, such as `Loan Amount: 50,000`, as a table."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from dayend.book.tables.cells import header_key, is_date, is_header_cell, is_number, looks_like_header
from dayend.book.tables.grid import Grid, NumberedRow

# A label and its value.
Fact = tuple[str, str]
_COLON = re.compile(r"(?<!\d):-?(?!\d{1,2}:)|:-?(?!\d)")
# Between two colons stand one fact's value and the next one's label.
_VALUE_AND_LABEL = re.compile(r"(.*)[,;]\s*([^\d,;]+)|(.*\d\S*)\s+(\D+)")
_ACCOUNT_IN_TITLE = re.compile(
    r"(?i)\b(?:account|a/c|statement|ledger|loan)(?: (?:no|number|of|for))*[ .#(\[-]+"
    r"(?!\d\d?[-/]\w+[-/]\d|20\d\d\b)([\w/-]*\d{3}[\w/-]*)"
)
_TOTAL = re.compile(r"(?i)\W*(\w+\W+)?totals?\W*")


def facts_in(cells: Sequence[str]) -> list[Fact]:
    """Labels and values, parted by colons or standing in turn. A record or a header has none."""
    phrases = _phrases(cells)
    if any(map(_COLON.search, phrases)):
        return _facts_among(phrases)
    labels, values = phrases[::2], phrases[1::2]
    if len(labels) != len(values) or _is_header(phrases) or any(re.search(r"\d\d", label) for label in labels):
        return []
    return list(zip(labels, values, strict=True)) if any(map(is_header_cell, labels)) else []


def _phrases(cells: Sequence[str]) -> list[str]:
    """The parts of a row, unless it starts as a record or a total does."""
    phrases = [phrase for cell in cells for phrase in re.split(r"\s{2,}|\s\|\s|\n", cell.strip()) if phrase]
    is_record = phrases and (is_date(phrases[0]) or is_number(phrases[0]) or _TOTAL.fullmatch(phrases[0]))
    return [] if is_record else phrases


def _is_header(phrases: list[str]) -> bool:
    values = phrases[1::2]
    return len(values) > 1 and sum(map(_is_label, values)) > len(values) / 2


def _is_label(phrase: str) -> bool:
    return is_header_cell(phrase) and not re.search(r"\d\d", phrase)


def is_row_of_facts(cells: Sequence[str]) -> bool:
    """Labels and values with no colons look like a header, but a header has no value with a digit in it."""
    return any(re.search(r"\d\d", value) for _, value in facts_in(cells))


def _tokens(phrase: str) -> Iterator[str]:
    first, *rest = (part.strip() for part in _COLON.split(phrase))
    yield from filter(None, [first])
    for place, part in enumerate(rest, 1):
        both = _VALUE_AND_LABEL.fullmatch(part) if place < len(rest) else None
        yield from filter(None, (":", *(both.groups() if both else [part])))


def _facts_among(phrases: list[str]) -> list[Fact]:
    """One line may have labels with colons and without, and words that are neither label nor value."""
    tokens, facts = deque(token for phrase in phrases for token in _tokens(phrase)), []
    while tokens:
        label = tokens.popleft()
        has_colon = bool(tokens) and tokens[0] == ":"
        if has_colon:
            tokens.popleft()
        has_value = bool(tokens) and ":" not in islice(tokens, 2)
        if label != ":" and (has_colon or (has_value and _is_label(label) and not _is_label(tokens[0]))):
            facts.append((label, tokens.popleft().rstrip(",;") if has_value else ""))
    return facts


def facts_table(
    rows: Iterable[NumberedRow], is_wanted: Callable[[str], bool], key: str | None
) -> tuple[Grid, list[NumberedRow]]:
    """A row for each value of the label `key`, with a column for each wanted label of the first heading.

    A heading that is repeated on a later page adds nothing, and nor does one that names no account.
    """
    accounts: dict[str, tuple[int, dict[str, str]]] = {}
    header: list[str] = []
    for line, facts in _headings(rows, is_wanted, key):
        values: dict[str, str] = {}
        for label, value in facts:
            earlier = values.get(header_key(label), value)
            # Two values for one label are both kept, so that a date or an amount is refused and not guessed.
            values[header_key(label)] = value if earlier in (value, "") else f"{earlier} | {value}".strip(" |")
        if not key or header_key(key) in values:
            accounts.setdefault(values.get(header_key(key or ""), ""), (line, values))
            header = header or list({header_key(label): label for label, _ in reversed(facts)}.values())[::-1]
    records = [(line, [values.get(header_key(label), "") for label in header]) for line, values in accounts.values()]
    return Grid(header), records


def _headings(
    rows: Iterable[NumberedRow], is_wanted: Callable[[str], bool], key: str | None
) -> Iterator[tuple[int, list[Fact]]]:
    """The facts between one dated record and the next, with the line of the first."""
    run: list[tuple[int, Fact]] = []
    for line, cells in rows:
        if facts := facts_in(cells) or _uneven_facts(cells):
            run += [(line, fact) for fact in facts if is_wanted(fact[0])]
        elif run and any(is_date(cell.strip()) for cell in cells):
            yield from _by_account(run, key)
            run = []
    yield from _by_account(run, key)


def _uneven_facts(cells: Sequence[str]) -> list[Fact]:
    """A line with no colons may lack a value or have other words beside its facts, and a title may give the account."""
    # RBI's key facts statement numbers its lines.
    is_numbered = cells and re.fullmatch(r"\d\d?\.?", cells[0].strip()) and not any(map(is_date, cells))
    phrases = _phrases(cells[1:] if is_numbered else cells)
    if len(phrases) == 1 and (title := _ACCOUNT_IN_TITLE.search(phrases[0])):
        return [("Account", title[1])]
    is_labelled = phrases and _is_label(phrases[0]) and not looks_like_header(phrases)
    return _facts_among(phrases) if is_labelled else []


def _by_account(run: list[tuple[int, Fact]], key: str | None) -> Iterator[tuple[int, list[Fact]]]:
    """An account with no lines has its heading directly above the next, which starts where a label comes again."""
    has_several = len({value for _, (label, value) in run if header_key(label) == header_key(key or "")}) > 1
    start = 0
    for place, (_, (label, _)) in enumerate(run if has_several else []):
        if any(earlier == label for _, (earlier, _) in run[start:place]):
            yield run[start][0], [fact for _, fact in run[start:place]]
            start = place
    if run:
        yield run[start][0], [fact for _, fact in run[start:]]
