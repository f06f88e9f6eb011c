"""A mapping in the making, with the guesses behind it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from dayend.book.contract import TABLES
from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import meaning

# A header, or a derived value as a mapping writes it.
Value = str | dict[str, Any]


@dataclass
class Draft:
    table: str
    sample: Sample
    fields: dict[str, Any] = field(default_factory=dict)
    guesses: list[str] = field(default_factory=list)
    unplaced: list[str] = field(default_factory=list)

    def put(self, section: str, **values: Any) -> "Draft":
        for name, value in values.items():
            if value:
                self.fields.setdefault(section, {})[name] = value
        return self

    def take(self, **columns: Value | None) -> "Draft":
        """A value of the form {"constant": x} goes under `constants`."""
        for name, value in columns.items():
            if isinstance(value, dict) and "constant" in value:
                self.put("constants", **{name: value["constant"]})
            else:
                self.put("columns", **{name: value})
        return self

    def guess(self, words: str) -> "Draft":
        self.guesses.append(words)
        return self

    def translate(self, column: str, name: str, reader: Callable[[str], str | None]) -> dict[str, str]:
        """Reads `column` from the field `name`, through codes. A value with no meaning is listed, and left to fail."""
        meanings = {value: reader(value) for value in self.sample.distinct(name)}
        codes = {value: code for value, code in meanings.items() if code is not None}
        if unknown := [value for value in meanings if value not in codes]:
            shown = ", ".join(unknown[:20])
            self.unplaced.append(f"{self.sample.found[name]} has {shown}. Give each a {column} under `codes`")
        self.take(**{column: self.sample.found[name]}).put("codes", **{column: codes})
        return codes

    def headers(self, column: str | None = None) -> list[str]:
        """The file's headers that one column reads, or that the whole mapping does."""
        read = self.fields.get("columns", {}) | {f"_{n}": h for n, h in self.fields.get("components", {}).items()}
        if column:
            values = [how for name, how in read.items() if name == column or (column == "amount" and name[0] == "_")]
        else:
            values = [*read.values(), *self.fields.get("keep", {}), *self.fields.get("drop", {})]
        nested = [[how] if isinstance(how, str) else next(iter(how.values())) for how in values]
        return [header for headers in nested if isinstance(headers, list) for header in headers]

    def notice_forms(self) -> None:
        """Units and month-first dates, which would otherwise be misread or refused."""
        columns = TABLES[self.table].values()
        in_title = meaning("unit", " ".join(cell for row in self.sample.titles for cell in row))
        for column in (column for column in columns if column.is_money):
            for header in self.headers(column.name):
                self.put("units", **{column.name: meaning("unit", header) or in_title})
        if in_title and "units" not in self.fields:
            self.fields["units"] = {column.name: in_title for column in columns if column.is_money}
        cells = (
            c for column in columns if column.is_date for h in self.headers(column.name) for c in self.sample.cells(h)
        )
        pairs = [(int(p[1]), int(p[2])) for cell in cells if (p := re.match(r"(\d\d?)[-/.](\d\d?)[-/.]", cell))]
        if any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs):
            self.fields["date_order"] = "month_first"
            self.guess("Its dates are month-first.")
