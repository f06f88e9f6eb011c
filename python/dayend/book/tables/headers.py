"""Finds a table's header among the opening rows, and gives every column a name of its own."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest

from dayend.book.limits import MAX_COLUMNS, MAX_TITLE_ROWS, UnreadableFileError
from dayend.book.mapping.schema import Mapping
from dayend.book.tables.cells import SIDE_MARK, header_key, is_date, is_number, looks_like_header
from dayend.book.tables.grid import Grid, NumberedRow

# Says how well a row would serve as the header. The higher, the better.
Score = Callable[[Sequence[str]], int]
_WIDE = 30


def wanted_by(mapping: Mapping) -> Score:
    """Scores a row by the number of the mapping's headers that it has."""
    wanted = {header_key(name) for name in mapping.wanted_headers}

    def score(cells: Sequence[str]) -> int:
        return len(wanted.intersection(map(header_key, chain(cells, column_names(cells))))) if len(cells) else 0

    return score


def column_names(cells: Sequence[str]) -> list[str]:
    """A blank header becomes `column 3`, and one that is repeated becomes `Dr/Cr (1)` and `Dr/Cr (2)`."""
    names = [" ".join(cell.split()) or f"column {place}" for place, cell in enumerate(cells, 1)]
    keys = [header_key(name) for name in names]
    counts, seen = Counter(keys), Counter[str]()
    for place, key in enumerate(keys):
        if counts[key] > 1:
            seen[key] += 1
            names[place] += f" ({seen[key]})"
    return names


def split_at_header(
    rows: Iterable[NumberedRow], score: Score, given: list[str] | None = None
) -> tuple[Grid, Iterator[NumberedRow]]:
    """The header is the earliest of the opening rows, or pair of rows, with the best score."""
    rows = iter(rows)
    if given:
        return Grid(given), rows
    opening = list(islice(rows, MAX_TITLE_ROWS + 1))
    cells = [[cell.strip() for cell in row] for _, row in opening]
    candidates = [(n, n, row) for n, row in enumerate(cells) if any(row)]
    if not candidates:
        if any(cell.strip() for _, row in rows for cell in row):
            raise UnreadableFileError(f"No header in the first {MAX_TITLE_ROWS} rows")
        return Grid([]), rows
    # A row that holds both a date and a number is a record, and the header cannot be below many of those.
    records = [n for n, _, row in candidates if any(map(is_date, row)) and any(map(is_number, row))]
    candidates = [c for c in candidates if len(records) < 30 or c[0] <= records[29]]
    pairs = [(n, n + 1, _stacked(row, cells[n + 1])) for n, _, row in candidates if _is_upper_half(cells, n)]
    # A row of groups' names may repeat the header below it in every other cell.
    repeated = {n for n, _, row in candidates[:-1] if _mostly_repeats(row, cells[n + 1])}
    candidates = [own for own in (*candidates, *pairs) if own[0] not in repeated]
    first, last, header = max(candidates, key=lambda c: (score(c[2]), -c[0], c[1]))

    width = max(place for place, cell in enumerate(header) if cell) + 1
    # A column of Dr and Cr marks after the last amount often has no header.
    beyond = [row[width] for row in cells[last + 1 :] if len(row) > width and row[width]]
    width += bool(beyond) and all(map(SIDE_MARK.fullmatch, beyond))
    if width > MAX_COLUMNS:
        raise UnreadableFileError(f"It has {width} columns; the limit is {MAX_COLUMNS}", opening[first][0])
    grid = Grid(column_names([*header, ""][:width]), titles=opening[:first], header_line=opening[last][0])
    grid.header_rows = cells[first : last + 1]
    return grid, chain(opening[last + 1 :], rows)


def _is_upper_half(cells: list[list[str]], n: int) -> bool:
    """Whether this row and the next are one header. A lone cell at the left is a title."""
    if n + 2 >= len(cells) or not any(cells[n][1:]):
        return False
    has_figures_below = any(is_number(cell) or is_date(cell) for row in cells[n + 2 : n + 5] for cell in row)
    return has_figures_below and looks_like_header(cells[n], 1) and looks_like_header(cells[n + 1])


def _mostly_repeats(upper: list[str], lower: list[str]) -> bool:
    is_whole = len(lower) > _WIDE and all(lower) and upper != lower and not any(map(is_number, lower))
    return is_whole and sum(one == other for one, other in zip(upper, lower, strict=False)) > 0.8 * len(lower)


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """`Overdue` above `Principal` and `Interest` heads them both."""
    names, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = (above or group) if below and above != below else ""
        names.append(f"{group} {below}".strip() or above)
    return names
