"""A mapping in the making, with the guesses behind it."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import compress
from typing import Any

from dayend.book.contract import TABLES
from dayend.book.tables.cells import header_key, masked
from dayend.drafting.columns.samples import IN_HEADING, NO_DATE, Sample
from dayend.drafting.columns.vocabulary import meaning

# A header, or a derived value as a mapping writes it.
Value = str | dict[str, Any]
_POINTED_THOUSANDS = re.compile(r"\D*\d{1,3}(\.\d{3})*")
_YES = ("1", "y", "yes", "true", "t")


def listed(values: list[str], most: int = 12) -> str:
    more = f" and {len(values) - most} more" if len(values) > most else ""
    return ", ".join(masked(value.lstrip(IN_HEADING)[:60], keeps_words=True) for value in values[:most]) + more


@dataclass
class Draft:
    table: str
    sample: Sample
    fields: dict[str, Any] = field(default_factory=dict)
    # What was assumed, and what the figures proved.
    guesses: list[str] = field(default_factory=list)
    # What a person must settle before a run.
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
            elif isinstance(value, str) and value.startswith(IN_HEADING):
                self.put("columns", **{name: {"title": value.removeprefix(IN_HEADING)}})
            elif isinstance(value, str) and value in self.sample.derived:
                self.put("columns", **{name: self.sample.derived[value]})
            else:
                self.put("columns", **{name: value})
        return self

    def guess(self, words: str) -> "Draft":
        self.guesses.append(words)
        return self

    def say_sources(self, *columns: str) -> None:
        if read := [f"{name} from {listed(own)}" for name in columns if (own := self.headers(name))]:
            self.guess(f"It takes {'; '.join(read)}.")

    def drop(self, header: str, values: list[str]) -> "Draft":
        if values and header.startswith(IN_HEADING):
            self.unplaced.append(f"The accounts under the headings {listed(values)} do not belong in {self.table}")
        elif values:
            self.fields.setdefault("drop", {}).setdefault(header, []).extend(values)
        return self

    def leave_out_balance(self) -> None:
        """A column that is headed `Balance` would otherwise be read unasked."""
        self.fields["columns"].pop("balance", None)
        self.fields.setdefault("constants", {})["balance"] = ""
        if negated := [name for name in self.fields.pop("negate", []) if name != "balance"]:
            self.fields["negate"] = negated

    def drop_undone(self) -> None:
        """Leaves out the rows that a flag marks as reversed or deleted."""
        if flag := self.sample.first("is_reversed"):
            undone = [value for value in self.sample.distinct("is_reversed") if value.lower() in _YES]
            self.drop(flag, undone or ["Y", "1"]).guess(f"A row that {flag} marks was undone, and is left out.")

    def translate(self, column: str, name: str, reader: Callable[[str], str | None]) -> dict[str, str]:
        """Reads `column` from the field `name`, through codes. A value with no meaning is left for a person."""
        meanings = {value: reader(value) for value in self.sample.distinct(name)}
        codes = {value: code for value, code in meanings.items() if code is not None}
        if unknown := [value for value in meanings if value not in codes]:
            header = listed([self.sample.found[name]])
            self.unplaced.append(f"{header} has {listed(unknown)}. Give the {column} of each under `codes`")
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

    def lines(self, day: str, amount: str = "amount") -> list[tuple[str, date, Decimal]]:
        """The account, day and amount of each row that the mapping takes, unless the receipt bounced."""
        sample, how = self.sample, self.fields.get("columns", {}).get(amount)
        if not self.headers(day) or not self.headers(amount):
            return []
        is_taken = [True] * len(sample.rows)
        for section in ("keep", "drop"):
            for header, patterns in self.fields.get(section, {}).items():
                wanted = re.compile("|".join(re.escape(own).replace(r"\*", ".*") for own in patterns), re.IGNORECASE)
                marks = (bool(wanted.fullmatch(cell)) == (section == "keep") for cell in sample.cells(header))
                is_taken = [was and mark for was, mark in zip(is_taken, marks, strict=True)]
        headers = self.headers(amount)
        if "components" in self.fields and len(set(headers)) < len(headers):
            # One part is the total less the other.
            headers = [header for header in headers if headers.count(header) == 1]
        columns = [sample.figures(header) for header in headers]
        if isinstance(how, dict) and "less" in how:
            columns[1:] = [[-figure for figure in column] for column in columns[1:]]
        for header in self.headers("reversed_on"):
            is_taken = [was and not bounced for was, bounced in zip(is_taken, sample.days(header), strict=True)]
        days = [next(filter(None, own), None) for own in zip(*map(sample.days, self.headers(day)), strict=True)]
        rows = compress(zip(sample.accounts, days, *columns, strict=False), is_taken)
        return [(account, own, sum(parts, Decimal(0))) for account, own, *parts in rows if own]

    def blank_namesakes(self) -> None:
        """A run reads a column under dayend's own name unasked, even if it was found to hold something else."""
        read = {header_key(header) for header in self.headers()}
        given = {*self.fields.get("columns", {}), *self.fields.get("constants", {})}
        for name, column in TABLES[self.table].items():
            if column.codes and name not in given and header_key(name) in read:
                self.fields.setdefault("constants", {})[name] = ""

    def notice_forms(self) -> None:
        """Units, fractions of a paisa and the forms of dates, which would otherwise be misread or refused."""
        sample, columns = self.sample, TABLES[self.table].values()
        in_title = meaning("unit", " ".join(cell for row in sample.titles for cell in row))
        for column in (column for column in columns if column.is_money):
            for header in self.headers(column.name):
                self.put("units", **{column.name: meaning("unit", header) or in_title})
                has_fractions = any(a and abs(a - round(a, 2)) > Decimal("0.00001") for a in sample.amounts(header))
                is_in_rupees = column.name not in self.fields.get("units", {})
                texts = sample.values(header)
                if (
                    is_in_rupees
                    and all(map(_POINTED_THOUSANDS.fullmatch, texts))
                    and any(re.search(r"[1-9]\d*\.\d", own) for own in texts)
                ):
                    self.unplaced.append(
                        f"Each amount under {header} has three digits after its point. If it separates thousands, "
                        'add `decimal_mark: ","`'
                    )
                elif has_fractions and is_in_rupees:
                    self.fields["round_to_paise"] = True
        if in_title and "units" not in self.fields:
            self.fields["units"] = {column.name: in_title for column in columns if column.is_money}
        for column in (column for column in columns if column.is_date):
            header = self.fields.get("columns", {}).get(column.name)
            if isinstance(header, str) and not column.required:
                blanks = sorted(filter(NO_DATE.fullmatch, set(sample.values(header))))
                self.put("codes", **{column.name: dict.fromkeys(blanks, "")})
            if sample.is_month_first and self.headers(column.name) and "date_order" not in self.fields:
                self.guess("Its dates are month-first.").fields["date_order"] = "month_first"


def days_by_account(draft: Draft, column: str) -> dict[str, list[date]]:
    days: dict[str, set[date]] = defaultdict(set)
    for header in draft.headers(column)[:1]:
        for account, day in zip(draft.sample.accounts, draft.sample.days(header), strict=False):
            days[account] |= {day} if day else set()
    return {account: sorted(own) for account, own in days.items() if own}


def first_day(drafts: list[Draft]) -> date | None:
    """The day of the earliest receipt, statement line or due."""
    columns = {"credits": "credit_date", "entries": "entry_date", "dues": "due_date"}
    days = (days_by_account(draft, columns[draft.table]) for draft in drafts)
    return min((own[0] for of_draft in days for own in of_draft.values()), default=None)
