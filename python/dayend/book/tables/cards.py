"""Reads a heading whose labels stand above their values, as many printed statements set theirs out."""

import re
from collections.abc import Sequence

from dayend.book.tables.cells import (
    filled_cells,
    has_figure,
    header_key,
    is_date,
    is_header_cell,
    is_number,
    looks_like_header,
)
from dayend.book.tables.facts import facts_in, is_row_of_facts
from dayend.book.tables.grid import NumberedRow

OF_A_MOVEMENT = re.compile(r"(?i)recei|collect|recover|paid|(payment|due) date|txn|transac|debit|credit(?! limit)")
_OF_A_CONTACT = re.compile(r"(?i)(phone|mobile|e-?mail|address|city)$")
_LONE_LABEL = re.compile(r"[^\d:]{3,40}:?")
_TITLE = re.compile(r"(?i)\b(statement|report|register|ledger|passbook|list|as (on|at|of))\b")
_OF_A_NAME = re.compile(r"(?i)^(borrower|customer|member)( full)? name:?$")
_MOST_LABELS, _MOST_ROWS_TO_TABLE = 4, 80


def with_values_beside_labels(rows: list[NumberedRow], header: str | None) -> list[NumberedRow]:
    """Each such pair of rows becomes one of `label: value`, unless a mapping reads it as the table under `header`.

    Only the opening rows, above a wider table, are tried.
    """
    cells = [filled_cells(re.split(r"\s{2,}", "  ".join(row))) for _, row in rows[:_MOST_ROWS_TO_TABLE]]
    table = next((n for n, row in enumerate(cells) if len(row) > _MOST_LABELS and looks_like_header(row)), 0)
    rows = [*rows]
    for place in range(table - 1):
        labels, values, following = cells[place : place + 3]
        is_wanted = header and header_key(header).startswith(header_key(" ".join(labels)))
        are_cards = _are_labels(labels) and _are_values(values, labels) and not _is_table(labels, values, following)
        if (are_cards or _is_one_card(labels, values, following)) and not is_wanted:
            facts = [f"{label.removesuffix(':')}: {value}" for label, value in zip(labels, values, strict=True)]
            rows[place : place + 2] = [(rows[place][0], []), (rows[place + 1][0], facts)]
    return rows


def _is_one_card(labels: Sequence[str], values: Sequence[str], following: Sequence[str]) -> bool:
    """A web page gives each label a line, and its value the next. Two figures would be a column."""
    if len(labels) != 1 or len(values) != 1 or not _LONE_LABEL.fullmatch(labels[0]) or not _is_label(labels[0]):
        return False
    if has_figure(values):
        return not (len(following) == 1 and has_figure(following)) and not _TITLE.search(labels[0])
    return bool(_OF_A_NAME.search(labels[0])) and not re.search(r"[\d:]", values[0]) and not is_header_cell(values[0])


def _are_labels(cells: Sequence[str]) -> bool:
    is_plain = not re.search(r"[\d:]", "".join(cells)) and sum(map(_is_label, cells)) > len(cells) / 2
    return 1 < len(cells) <= _MOST_LABELS and (is_plain or all(cell.endswith(":") for cell in cells))


def _is_label(cell: str) -> bool:
    return is_header_cell(cell) or bool(_OF_A_CONTACT.match(cell))


def _is_table(labels: Sequence[str], values: Sequence[str], following: Sequence[str]) -> bool:
    """A second record has a date or an amount where the first has, and a lone receipt has a date."""
    is_movement = OF_A_MOVEMENT.search(" ".join(labels)) or {"date", "amount"} & {*map(header_key, labels)}
    pairs = zip(values, following, strict=False)
    is_repeated = any(test(one) and test(other) for one, other in pairs for test in (is_date, is_number))
    is_of_words = not has_figure(values) and len(following) == len(values) and _digits(following) == _digits(values)
    is_lone_receipt = bool(is_movement) and any(map(is_date, values))
    return is_lone_receipt or ((is_repeated or is_of_words) and not (_are_labels(following) or facts_in(following)))


def _are_values(cells: Sequence[str], labels: Sequence[str]) -> bool:
    has_digit = has_figure(cells) or any(re.search(r"\d\d", cell) for cell in cells)
    are_names = all(map(_is_label, labels)) and not any(map(is_header_cell, cells))
    has_own_labels = is_row_of_facts(cells) and all(map(is_header_cell, cells[::2]))
    return len(cells) == len(labels) and (has_digit or are_names) and not has_own_labels and ":" not in "".join(cells)


def _digits(cells: Sequence[str]) -> list[bool]:
    return [bool(re.search(r"\d", cell)) for cell in cells]
