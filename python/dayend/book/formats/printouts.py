"""Cuts printed lines into columns: a fixed-width report, or a PDF whose table has no ruled cells.

The header says how many columns there are. Each border between two columns is then put where it cuts the fewest values.
"""

import re
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise, zip_longest
from statistics import median

from dayend.book.formats.folded_lines import is_folded, side_by_side, unfolded
from dayend.book.formats.printed_headers import header_lines
from dayend.book.formats.printed_lines import Line, Word, is_figure, joined
from dayend.book.limits import MAX_PRINTED_LINE, MAX_TITLE_ROWS, UnreadableFileError
from dayend.book.tables.cells import CARRIED_BALANCE, is_date, shape_of
from dayend.book.tables.facts import facts_in
from dayend.book.tables.grid import NumberedRow
from dayend.book.tables.several import header_places

_LINES_STUDIED = 3_000
# As shares of the widest gap that is still one space.
_LEAST_SPACE, _WIDEST_SPACE = 0.36, 0.55
# A printer's escape sequences, such as those for condensed type, and its other control characters.
_PRINTER_CODES = re.compile(r"\x1b(?:[&(][a-z][\d.]*[A-Za-z]|[!-/CMWx][!-~\x00\x01]?|.)?|[\x00-\x08\x0b-\x1f]")


def printed_line(number: int, text: str) -> Line:
    text = _PRINTER_CODES.sub("", text).expandtabs().rstrip()
    if len(text) > MAX_PRINTED_LINE:
        raise UnreadableFileError(f"The printed line is longer than the limit of {MAX_PRINTED_LINE} characters", number)
    return Line(number, [Word(found.start(), found.end(), found[0], 1) for found in re.finditer(r"\S+", text)])


@dataclass
class Columns:
    names: list[str]
    borders: list[float]

    def cells(self, line: Line) -> list[str]:
        cells: list[list[str]] = [[] for _ in self.names]
        for word in line.values:
            cells[bisect(self.borders, word.middle)].append(word.text)
        return [" ".join(words) for words in cells]

    def fit(self, line: Line) -> bool:
        """Whether the line is set out in these columns, as a record is, and as the wrapped end of its text is."""
        if line.is_record:
            return True
        places = [
            (bisect(self.borders, p.left + p.space), bisect(self.borders, p.right - p.space)) for p in line.phrases
        ]
        return all(first >= last for first, last in places) and bool(places) and places[0][0] > 0


class _Ink:
    """Where the records' values and phrases stand."""

    def __init__(self, records: Sequence[Line]) -> None:
        self.record_count = len(records)
        self._values = Counter((word.left, word.right) for line in records for word in line.values)
        self._phrases = Counter((word.left, word.right) for line in records for word in line.phrases)

    def under(self, word: Word) -> int:
        return sum(count for (left, right), count in self._phrases.items() if left < word.right and word.left < right)

    def clear_of(self, heading: Word, neighbour: Word) -> int:
        """How many phrases stand under a heading, and more under it than under its neighbour."""

        def shared(word: Word, left: float, right: float) -> float:
            return min(word.right, right) - max(word.left, left)

        spans = self._phrases.items()
        return sum(count for span, count in spans if shared(heading, *span) > max(shared(neighbour, *span), 0))

    def middle(self, heading: Word, neighbour: Word) -> float:
        """The usual middle of the values that stand under a heading and clear of its neighbour, or else its own."""
        spans = (Word(left, right, "", 0) for left, right in self._phrases)
        own = [span.middle for span in spans if span.overlaps(heading) and not span.overlaps(neighbour)]
        return median(own or [heading.middle])

    def gaps(self, start: float, end: float) -> tuple[list[float], int]:
        """The places between start and end at which a border cuts least, and how many phrases it cuts."""
        changes: Counter[float] = Counter({start: 0, end: 0})
        for weight, spans in ((1, self._phrases), (3, self._values)):
            for (left, right), count in spans.items():
                if left < end and start < right:
                    changes[max(left, start)] += weight * count
                    changes[min(right, end)] -= weight * count
        costs, cost = {}, 0
        for here, following in pairwise(sorted(changes)):
            cost += changes[here]
            costs[(here + following) / 2] = cost
        least = min(costs.values(), default=0)
        return [place for place, cost in costs.items() if cost == least] or [start], least


def _headings(line: Line, ink: _Ink) -> list[Word]:
    """Words one space apart are two headings only if each has values of its own below, with a clear gap between."""
    runs: list[list[Word]] = []
    for word in line.words:
        if runs and runs[-1][-1].touches(word):
            runs[-1].append(word)
        else:
            runs.append([word])
    headings = []
    for run in runs:
        start = 0
        for place in range(1, len(run)):
            before, after = joined(run[start:place]), joined(run[place:])
            reach = run[place].space / 4
            # In a proportional font, a gap of just one space parts two headings only if most records fill both.
            is_a_space = _LEAST_SPACE < (after.left - before.right) / (before.space or 1) < _WIDEST_SPACE
            filled = min(ink.clear_of(before, after), ink.clear_of(after, before))
            if is_a_space and filled < 0.8 * ink.record_count:
                continue
            if filled and not ink.gaps(before.right - reach, after.left + reach)[1]:
                headings.append(before)
                start = place
        headings.append(joined(run[start:]))
    return headings


def _columns(header: Sequence[Line], records: Sequence[Line]) -> Columns:
    # A footer with a telephone number in it has figures too, but fewer than the records have.
    counts = [sum(is_figure(word.text) and not word.text.isdigit() for word in line.values) for line in records]
    usual = median(counts or [0])
    ink = _Ink([line for line, count in zip(records, counts, strict=True) if count >= usual / 2])
    tiers = [_headings(line, ink) for line in header]
    spans = max(tiers, key=len).copy()
    for heading in (heading for tier in tiers for heading in tier):
        if not any(map(heading.overlaps, spans)):
            spans.append(heading)
    spans.sort()
    names = [" ".join(h.text for tier in tiers for h in tier if h.overlaps(span)) for span in spans]
    columns = Columns(names[:1], [])
    for (left, right), name in zip(pairwise(spans), names[1:], strict=True):
        start, end = max(left.middle, ink.middle(left, right)), min(right.middle, ink.middle(right, left))
        gaps, cut = ink.gaps(start, end) if start < end else ink.gaps(left.middle, right.middle)
        if cut > 2 * max(ink.under(left), ink.under(right), 1):
            columns.names[-1] += f" {name}"
            continue
        # Values that stand between two headings belong to the left one, unless it has values and the other has none.
        columns.borders.append(gaps[0] if ink.under(left) and not ink.under(right) else gaps[-1])
        columns.names.append(name)
    return columns


def printed_rows(lines: Iterable[Line]) -> Iterator[NumberedRow]:
    """Each line as the cells of its columns, or as one cell if it is a title, a heading or a footer."""
    lines = iter(lines)
    chunk = list(islice(lines, _LINES_STUDIED))
    header = header_lines(chunk)
    if not header:
        raise UnreadableFileError(f"No line of column headings was found in its first {MAX_TITLE_ROWS} lines")
    if is_folded(header, chunk):
        lines, header = unfolded(chain(chunk, lines), header), [side_by_side(*header)]
        chunk = list(islice(lines, _LINES_STUDIED))
    texts = [line.text.split() for line in header]
    titles = {shape_of([line.text]) for line in chunk if line.number < header[0].number} - {""}
    # A PDF may set the same header at other positions on each page.
    known: dict[tuple[int, ...], Columns] = {}
    positions: tuple[int, ...] = ()
    while chunk:
        placed: list[tuple[Line, tuple[int, ...]]] = []
        headers: dict[tuple[int, ...], list[Line]] = {}
        records: dict[tuple[int, ...], list[Line]] = defaultdict(list)
        _find_records_by_alignment([line for line in chunk if line.number > header[-1].number])
        for place, line in enumerate(chunk):
            if line.text.split() == texts[0] and [o.text.split() for o in chunk[place : place + len(texts)]] == texts:
                positions = tuple(round(word.left) for word in line.words)
                headers[positions] = chunk[place : place + len(texts)]
            elif (
                line.words and shape_of([line.text]) in titles and not (line.is_aligned or is_date(line.values[0].text))
            ):
                placed.append((line, ()))
                continue
            elif positions not in known and line.is_record:
                records[positions].append(line)
            placed.append((line, positions))
        known |= {key: _columns(own, records[key]) for key, own in headers.items() if key not in known}
        yield from _rows([(line, known.get(key)) for line, key in placed], texts)
        chunk = list(islice(lines, _LINES_STUDIED))


def printed_tables(lines: Iterable[Line]) -> list[NumberedRow]:
    """As `printed_rows`, where there may be several tables, each with columns of its own."""
    lines = list(lines)
    places = header_places([[phrase.text for phrase in line.phrases] for line in lines])
    titles = lines[: places[0].start] if places else []
    rows = {line.number: [line.text] for line in titles}
    tables: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    for own, following in zip_longest(places, places[1:]):
        block = lines[own.start : following.start if following else None]
        # The next table's heading may have no colons, and must not be cut into this one's columns.
        while following and block[len(own) :] and _is_heading(block[-1]):
            line = block.pop()
            rows[line.number] = [line.text]
        tables[tuple(lines[own.start].text.split())] += block
    between = (text for [text] in list(rows.values())[len(titles) :])
    with_records = [own for own in tables.values() if any(line.is_record for line in own)]
    if len(with_records) < 2 and not any(":" not in text and facts_in([text]) for text in between):
        return list(printed_rows(lines))
    for own_lines in tables.values():
        is_cut = own_lines in with_records and header_lines(own_lines) and not _has_one_record(own_lines)
        rows |= printed_rows([*titles, *own_lines]) if is_cut else _by_gaps(own_lines)
    return sorted(rows.items())


def _is_heading(line: Line) -> bool:
    is_carried = CARRIED_BALANCE.search(line.text)
    return not line.words or line.is_ruled or bool(facts_in([line.text]) and not is_carried)


def _by_gaps(lines: list[Line]) -> Iterator[NumberedRow]:
    """For a table too narrow to be told by its header, or too short for its values to show the borders."""
    return ((line.number, line.text.split("  ")) for line in lines)


def _has_one_record(lines: list[Line]) -> bool:
    filled = [line for line in lines if line.words and not line.is_ruled]
    is_even = len({line.text.count("  ") for line in filled}) == 1
    return is_even and 2 * sum(line.is_record for line in filled) == len(filled)


def _find_records_by_alignment(lines: list[Line]) -> None:
    """A record may start as a banner does, as `PAGE INDUSTRIES` would. Its figures then stand where the others' do."""
    figures = [[word for word in line.values if is_figure(word.text) and not word.text.isdigit()] for line in lines]
    ends = Counter(round(w.right) for line, own in zip(lines, figures, strict=True) if line.is_record for w in own)
    usual = median([len(own) for line, own in zip(lines, figures, strict=True) if line.is_record] or [0])
    for line, own in zip(lines, figures, strict=True):
        line.is_aligned = len(own) >= max(usual, 2) and all(ends[round(word.right)] > line.is_record for word in own)


def _rows(placed: list[tuple[Line, Columns | None]], header: list[list[str]]) -> Iterator[NumberedRow]:
    rows = []
    for line, columns in placed:
        if columns and line.text.split() in header:
            cells = list(columns.names) if line.text.split() == header[0] else []
        elif columns and not line.is_ruled and columns.fit(line):
            cells = columns.cells(line)
        else:
            cells = [line.text]
        rows.append((line.number, cells))
    lines = [line for line, _ in placed]
    _mend_wrapped_dates(rows)
    _lower_text_above_its_record(lines, rows)
    yield from rows


def _mend_wrapped_dates(rows: list[NumberedRow]) -> None:
    """A narrow column puts the year of `3 Apr 2025` on the next line."""
    for (_, above), (_, below) in pairwise(rows):
        for place, (start, end) in enumerate(zip(above, below, strict=False)):
            if end.isdigit() and not is_figure(start) and len(start) < 12 and is_date(f"{start} {end}"):
                above[place], below[place] = f"{start} {end}".replace("- ", "-"), ""


def _lower_text_above_its_record(lines: list[Line], rows: list[NumberedRow]) -> None:
    """Where cells are centred from top to bottom, a narration starts above its record, and nearer to it."""
    for place in range(len(lines) - 2, 0, -1):
        above, line, below = lines[place - 1 : place + 2]
        cells, record = rows[place][1], rows[place + 1][1]
        is_text = len(cells) == len(record) > 1 and not cells[0] and not line.is_record
        gap_above = line.top - above.top if line.top > above.top else float("inf")
        if is_text and below.is_record and 0 < below.top - line.top < 0.8 * gap_above:
            record[:] = [f"{first} {second}".strip() for first, second in zip(cells, record, strict=True)]
            cells.clear()
