"""Reads a heading whose labels stand above their values, as many printed statements set theirs out."""

import re
from collections.abc import Sequence

from dayend.book.tables.cells import filled_cells, has_figure, is_date, is_header_cell, is_number, looks_like_header
from dayend.book.tables.grid import NumberedRow

OF_A_MOVEMENT = re.compile(r"(?i)recei|collect|recover|paid|(payment|due) date|txn|transac|debit|credit(?! limit)")
_MOST_LABELS, _MOST_ROWS_TO_TABLE = 4, 30


def with_values_beside_labels(rows: list[NumberedRow]) -> list[NumberedRow]:
    """Each such pair of rows becomes one of `label: value`. Only the opening rows, above a wider table, are tried."""
    cells = [filled_cells(re.split(r"\s{2,}", "  ".join(row))) for _, row in rows[:_MOST_ROWS_TO_TABLE]]
    table = next((n for n, row in enumerate(cells) if len(row) > _MOST_LABELS and looks_like_header(row)), 0)
    if any(is_date(cell) for row in cells[:table] for cell in row[:1] if len(row) > _MOST_LABELS):
        return rows
    rows = [*rows]
    for place in range(table - 1):
        labels, values, following = cells[place : place + 3]
        has_colons = all(label.endswith(":") for label in labels)
        labels = [label.removesuffix(":") for label in labels] if has_colons else labels
        is_receipt = OF_A_MOVEMENT.search(" ".join(labels)) and any(map(is_date, values))
        are_labels = (_are_labels(labels) and not is_receipt) or (has_colons and len(labels) > 1)
        if (
            are_labels
            and _are_values(values, labels)
            and (_figures(following) != _figures(values) or _are_labels(following))
        ):
            rows[place] = (rows[place][0], [])
            rows[place + 1] = (rows[place + 1][0], [f"{a}: {b}" for a, b in zip(labels, values, strict=True)])
    return rows


def _are_labels(cells: Sequence[str]) -> bool:
    is_plain = not re.search(r"[\d:]", "".join(cells))
    return 1 < len(cells) <= _MOST_LABELS and is_plain and sum(map(is_header_cell, cells)) > len(cells) / 2


def _are_values(cells: Sequence[str], labels: Sequence[str]) -> bool:
    has_digit = has_figure(cells) or any(re.search(r"\d\d", cell) for cell in cells)
    are_names = all(map(is_header_cell, labels)) and not any(map(is_header_cell, cells))
    return len(cells) == len(labels) and (has_digit or are_names) and ":" not in "".join(cells)


def _figures(cells: Sequence[str]) -> list[tuple[bool, bool, bool]]:
    """A second record of a table has its dates, amounts and digits where the first has them."""
    return [(is_date(cell), is_number(cell), bool(re.search(r"\d", cell))) for cell in cells]
