"""`from_headings`: the labelled facts above each account's lines, such as `Loan Amount: 50,000`, as a table."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from dayend.book.tables.cells import TOTAL, header_key, is_date, is_header_cell, is_number, looks_like_header
from dayend.book.tables.grid import Grid, NumberedRow

# A label and its value.
Fact = tuple[str, str]
BETWEEN_VALUES = " | "
# One account's values under each label.
_Values = defaultdict[str, list[str]]
_COLON = re.compile(r"(?<!\d):-?(?!\d{1,2}:)|:-?(?!\d)")
# Between two colons stand one fact's value and the next one's label.
_VALUE_AND_LABEL = re.compile(r"(.*)[,;]\s*([^\d,;]+)|(.*\d\S*)\s+(\D+)")
_ACCOUNT_IN_TITLE = re.compile(
    r"(?i)\b(?:account|a/c|statement|ledger|loan)(?: (?:no|number|of|for))*[ .#(\[-]+"
    r"(?!\d\d?[-/]\w+[-/]\d|20\d\d\b)([\w/-]*\d{3}[\w/-]*)"
)
_STARTS_A_RECORD = re.compile(r"[\w/.-]*\d[\w/.-]+\d[\w/.-]*")
_AMOUNT_CUT_AT_COMMAS = re.compile(r"[^\d,:]+:[^\d,]*\d{1,3}(,\d\d\d?)*,\d{3}(\.\d\d?)?")
_DIGIT = re.compile(r"\d")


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
    # In a CSV file, `Amount: 1,20,000` may stand with no quotes round it.
    if cells[1:] and _AMOUNT_CUT_AT_COMMAS.fullmatch(whole := ",".join(cells).rstrip(",")):
        cells = [whole]
    phrases = [phrase for cell in cells for phrase in re.split(r"\s{2,}|\s\|\s|\n", cell.strip()) if phrase]
    is_record = phrases and (is_date(phrases[0]) or is_number(phrases[0]) or TOTAL.fullmatch(phrases[0]))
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


class _Run(NamedTuple):
    """The facts between one dated record and the next, each with its line."""

    facts: list[tuple[int, Fact]]
    # The line of the last record or total above them.
    after: int


def facts_table(
    rows: Iterable[NumberedRow], is_wanted: Callable[[str], bool], key: str | None
) -> tuple[Grid, list[NumberedRow]]:
    """A row for each value of the label `key`, with a column for each wanted label.

    Two values for one label are both kept, so that they are refused and not guessed. A footer only adds what its
    account's heading lacks.
    """
    accounts: dict[str, tuple[int, _Values]] = {}
    labels: dict[str, str] = {}
    # The labels with which a heading starts, down to the account's.
    opening: set[str] = set()
    last: _Values = defaultdict(list)
    for run in _runs(rows, key):
        names = [header_key(label) for _, (label, _) in run.facts]
        labels = {header_key(label): label for _, (label, _) in run.facts if is_wanted(label)} | labels
        if key and header_key(key) not in names:
            _share(run, len(names), last, None)
            continue
        place = names.index(header_key(key)) if key else 0
        opening = opening or {*names[: place + 1]}
        start = next(n for n, name in enumerate(names) if name in opening or not key)
        _, values = accounts.setdefault(run.facts[place][1][1] if key else "", (run.facts[start][0], defaultdict(list)))
        for name, (_, (_, value)) in zip(names[start:], run.facts[start:], strict=True):
            values[name] += [value] if value else []
        _share(run, start, last, values)
        last = values
    used = dict.fromkeys(name for _, own in accounts.values() for name in own if name in labels)
    records = [(line, [BETWEEN_VALUES.join(dict.fromkeys(own[n])) for n in used]) for line, own in accounts.values()]
    return Grid([labels[name] for name in used]), records


def _share(run: _Run, start: int, above: _Values, below: _Values | None) -> None:
    """Gives the facts before a heading's usual start to the account that they adjoin, or else to both as doubtful."""
    lines = {line for line, _ in run.facts}
    for line, (label, value) in (fact for fact in run.facts[:start] if fact[1][1]):
        name, owners = header_key(label), [above]
        if below is not None and lines.issuperset(range(line, run.facts[start][0])):
            owners = [above, below] if lines.issuperset(range(run.after + 1, line)) else [below]
        lacking = [own for own in owners if not own[name]]
        for own in lacking:
            own[name] += [value, "?"] if lacking[1:] else [value]


def _runs(rows: Iterable[NumberedRow], key: str | None) -> Iterator[_Run]:
    run = _Run([], 0)
    for line, cells in rows:
        if not _is_record(cells) and (facts := facts_in(cells) or _uneven_facts(cells)):
            run.facts.extend((line, fact) for fact in facts)
        elif not run.facts:
            run = _Run([], line) if _DIGIT.search("".join(cells)) else run
        elif any(is_date(cell.strip()) for cell in cells):
            yield from _by_account(run, key)
            run = _Run([], line)
    yield from _by_account(run, key)


def _is_record(cells: Sequence[str]) -> bool:
    """A quick test, as nearly all of a ledger's rows are records."""
    return len(cells) > 2 and bool(_STARTS_A_RECORD.fullmatch(cells[0]))


def _uneven_facts(cells: Sequence[str]) -> list[Fact]:
    """A line with no colons may lack a value or have other words beside its facts, and a title may give the account."""
    # RBI's key facts statement numbers its lines.
    is_numbered = cells and re.fullmatch(r"\d\d?\.?", cells[0].strip()) and not any(map(is_date, cells))
    phrases = _phrases(cells[1:] if is_numbered else cells)
    if len(phrases) == 1 and (title := _ACCOUNT_IN_TITLE.search(phrases[0])):
        return [("Account", title[1])]
    is_labelled = phrases and _is_label(phrases[0]) and not looks_like_header(phrases)
    return _facts_among(phrases) if is_labelled else []


def _by_account(run: _Run, key: str | None) -> Iterator[_Run]:
    """An account with no lines has its heading directly above the next, which starts where a label comes again."""
    has_several = len({value for _, (label, value) in run.facts if header_key(label) == header_key(key or "")}) > 1
    start = 0
    for place, (_, (label, _)) in enumerate(run.facts if has_several else []):
        if any(earlier == label for _, (earlier, _) in run.facts[start:place]):
            yield _Run(run.facts[start:place], run.after)
            start = place
    if run.facts:
        yield _Run(run.facts[start:], run.after)
