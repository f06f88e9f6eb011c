"""Amounts and tables as Indian readers expect them."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

LAKH = Decimal(100_000)
CRORE = 100 * LAKH


def indian_grouping(digits: str) -> str:
    """1234567 as 12,34,567."""
    return re.sub(r"(?<=.)(?=(..)*...$)", ",", digits)


def count(number: int) -> str:
    return indian_grouping(str(number))


def rupees(amount: Decimal) -> str:
    whole, paise = f"{abs(amount).quantize(Decimal('0.01'), ROUND_HALF_UP):f}".split(".")
    return f"{'-' if amount < 0 else ''}{indian_grouping(whole)}.{paise}"


def lakh_or_crore(amount: Decimal) -> str:
    for unit, name in ((CRORE, "crore"), (LAKH, "lakh")):
        if abs(amount) >= unit:
            return f"{rupees(amount / unit)} {name}"
    return rupees(amount)


def common_unit(total: Decimal) -> tuple[str, Decimal]:
    """One unit for every amount of a book of this size, and the rupees in it."""
    return (
        ("crore", CRORE) if total >= 1000 * CRORE else ("lakh", LAKH) if total >= 10 * LAKH else ("rupees", Decimal(1))
    )


def printable(text: str) -> str:
    """With every control character but the line break written out, so that a terminal shows it and does not obey it."""
    controls = "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
    return re.sub(controls, lambda found: found[0].encode("unicode_escape").decode(), text)


def long_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def shown(value: object) -> str:
    if isinstance(value, Decimal):
        return rupees(value)
    return count(value) if isinstance(value, int) else "" if value is None else str(value)


def text_table(header: Sequence[str], body: Sequence[Sequence[object]]) -> str:
    """Aligned columns: amounts and counts to the right, the rest to the left."""
    lines = [list(header), *([shown(value) for value in row] for row in body)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    numeric = [any(isinstance(row[place], int | Decimal) for row in body) for place in range(len(header))]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(line, widths, numeric, strict=True)
        ).rstrip()
        for line in lines
    )
