"""The opening rows of a file or sheet, and which of its columns holds what."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import accumulate, compress
from operator import sub
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from dayend.book.mapping.titles import Heading
from dayend.book.tables.cells import PAID_OUT_OF, is_date, is_number
from dayend.drafting.columns.values import Values
from dayend.drafting.columns.vocabulary import HOLDS, Profile, fields_named, meaning, spelt_out

SAMPLE_ROWS = 100_000
ACCOUNT_LABELS = (
    *("Loan Account Number", "Account Number", "Account No", "A/c No", "A/c Number", "Acct No", "Acc No", "Loan No"),
    *("Agreement Number", "Contract No", "Contract Number"),
    *("Loan Number", "Loan ID", "Agreement No", "Account ID", "LAN", "Ledger", "Account", "A/c"),
)
# A heading's value is read as one more column, whose header is its label after this mark.
IN_HEADING = "\0"
FROM_HEADINGS = {"from_headings": True}
NO_DATE = re.compile(r"(?i)[0\W]+|99\W?99\W?9999|0?1\W(0?1|jan)\W(1900|0001\b.*)|(1900|0001)-01-01.*|1899-12-3\d.*")
NOTHING = {"", "-", "--", "na", "n/a", "n.a.", "nil", "null", "none", "\u2013", "\u2014"}


def _is_of_days_overdue(header: str) -> bool:
    return {name for _, name in fields_named(header)} == {"dpd"} or "dpd" in spelt_out(header)


class Section(NamedTuple):
    """The titles or headings above a run of rows."""

    file: str
    sheet: str | None
    headings: list[list[str]]
    first_row: int


@dataclass(eq=False)
class Sample:
    """One file or sheet, or several that have the same header."""

    reader: Values
    files: list[str]
    sheets: list[str]
    header: list[str]
    rows: list[list[str]]
    sections: list[Section]
    # Whether the workbook has other sheets, which may hold other things.
    has_siblings: bool = False
    # What tells a mapping its rows from the file's other tables, and the words above its table.
    part: dict[str, Any] = field(default_factory=dict)
    caption: str = ""
    # The header under which each field of the vocabulary was found, and all that could be that field, surest first.
    found: dict[str, str] = field(default_factory=dict)
    candidates: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    profile: Profile | None = None
    is_month_first: bool = False
    # Each row's facility, once the file is linked to the loan master.
    accounts: list[str] = field(default_factory=list)
    # Why columns were taken for what their headers do not say, and the columns that only repeat what others say.
    reasons: list[str] = field(default_factory=list)
    redundant: set[str] = field(default_factory=set)
    # What its values leave open, for a person to settle before a run.
    doubts: list[str] = field(default_factory=list)
    # Whether its days overdue are 0 on the due date, where dpd counts that date as day 1.
    days_start_after_due: bool = False
    # In a statement, whether a running balance follows from the debits and credits.
    has_tying_balance: bool = False
    # In a listing, each row's dpd.
    ages: list[int] = field(default_factory=list)
    # The accounts in the book's list of overdue instalments, where that gives this listing's arrears.
    listed_as_overdue: set[str] = field(default_factory=set)
    # What its figures show to hold for all its loans, as columns of `facilities`.
    constants: dict[str, str] = field(default_factory=dict)
    # The columns that were worked out from others, each with the derived value that gives it in a mapping.
    derived: dict[str, dict[str, Any]] = field(default_factory=dict)
    # The `keep` that gives its rows, where they are only some of the file's.
    keep: dict[str, list[str]] = field(default_factory=dict)
    # The values for which rows were left out of it, under their headers.
    dropped: dict[str, list[str]] = field(default_factory=dict)
    # The places of the rows that follow an opening balance with no date, which is not among the rows.
    after_opening: set[int] = field(default_factory=set)
    # The columns that give the instalments paid and those in all, as `10/24`.
    paid_out_of: set[str] = field(default_factory=set)
    _values: dict[tuple[str, int], list[str]] = field(default_factory=dict, init=False)

    @property
    def titles(self) -> list[list[str]]:
        return self.sections[0].headings if self.sections else []

    @property
    def subject(self) -> str | None:
        """What the name of the file or sheet, or the words above one of its tables, say that it holds."""
        if self.part:
            return meaning("subject", re.sub(r"(?i)\bre?payment (?=schedule)", "", self.caption))
        return meaning("subject", " ".join([PurePosixPath(self.files[0]).stem, *self.sheets[:1]]))

    @property
    def unnamed(self) -> list[str]:
        """The columns that are taken for no field."""
        return [header for header in self.header if header not in self.found.values()]

    @property
    def is_part_of_a_file(self) -> bool:
        return self.has_siblings or bool(self.part)

    @property
    def is_partial(self) -> bool:
        """Whether its files may have more rows than were read."""
        return len(self.rows) > 0.9 * SAMPLE_ROWS

    @property
    def has_a_row_per_account(self) -> bool:
        return "account" in self.found and len(self.distinct("account")) == len(self.rows) > 1

    @property
    def is_monthly(self) -> bool:
        """Whether nothing gives another frequency for any of its loans."""
        texts = self.distinct("frequency") if self.first("frequency") else [self.constants.get("frequency", "monthly")]
        return all(meaning("frequency", text) == "monthly" for text in texts)

    def cells(self, header: str) -> list[str]:
        place = self.header.index(header)
        return [row[place] for row in self.rows]

    def values(self, header: str) -> list[str]:
        if (key := (header, len(self.rows))) not in self._values:
            self._values[key] = [cell for cell in self.cells(header) if cell.lower() not in NOTHING]
        return self._values[key]

    def blanks(self, header: str) -> list[str]:
        """The ways in which a column of dates says that there is none."""
        return sorted(
            {"", *(cell for cell in self.cells(header) if cell.lower() in NOTHING or NO_DATE.fullmatch(cell))}
        )

    def amounts(self, header: str) -> list[Decimal | None]:
        cells = self.cells(header)
        if _is_of_days_overdue(header):
            return self.reader.counts_of_days(cells)
        return self.reader.amounts([PAID_OUT_OF.sub(r"\1", c) for c in cells] if header in self.paid_out_of else cells)

    def instalments_left(self) -> list[Decimal]:
        """Each row's whole term less the instalments paid, or nothing if it lacks either."""
        if not (paid := self.first("instalments_paid", "months_paid")):
            return []
        if paid in self.paid_out_of:
            terms = self.reader.amounts(PAID_OUT_OF.sub(r"\2", cell) for cell in self.cells(paid))
        else:
            terms = self.amounts(tenure) if (tenure := self.first("tenure")) else [None]
        return [t - own for t, own in zip(terms, self.figures(paid), strict=True) if t] if all(terms) else []

    def days(self, header: str) -> list[date | None]:
        cells = ("" if NO_DATE.fullmatch(cell) else cell for cell in self.cells(header))
        return self.reader.days(cells, self.is_month_first)

    def distinct(self, name: str) -> list[str]:
        return sorted(set(self.values(self.found[name])))

    def frequencies(self) -> list[str | None]:
        """Each row's frequency, which is monthly if nothing gives one."""
        if header := self.first("frequency"):
            return [meaning("frequency", cell) for cell in self.cells(header)]
        return [self.constants.get("frequency", "monthly")] * len(self.rows)

    def first(self, *names: str) -> str | None:
        """The header of the first of these fields that it has."""
        return next((self.found[name] for name in names if name in self.found), None)

    def choose(self, name: str, header: str | None) -> None:
        """Takes the header for this field, and for no other."""
        self.found = {other: own for other, own in self.found.items() if own != header and other != name}
        self.found |= {name: header} if header else {}

    def adopt(self, reason: str, **headers: str) -> None:
        """Takes columns for fields because of their values, whatever their headers suggested."""
        if any(self.found.get(name) != header for name, header in headers.items()):
            self.reasons.append(reason)
        for name, header in headers.items():
            self.choose(name, header)
            for other in self.candidates.values():
                other[:] = [own for own in other if own != header]
            self.candidates[name].insert(0, header)

    def columns_of(self, kind: str) -> list[str]:
        """The columns that are filled with dates, or with amounts. A number is a date only under a date's header."""
        fields = {header: HOLDS[name] for name, header in self.found.items()}
        dates = [
            header
            for header in self.header
            if (fields.get(header) == "date" or any(map(is_date, self.values(header)[:20]))) and self.values(header)
        ]
        if kind == "date":
            return [header for header in dates if self.holds("date", header)]
        others = (h for h in self.header if h not in dates and fields.get(h, "amount") in ("amount", "count"))
        return [header for header in others if self.holds(kind, header) and self._has_figures(header)]

    def _has_figures(self, header: str) -> bool:
        read = self.reader.counts_of_days if _is_of_days_overdue(header) else self.reader.amounts
        return any(value.strip("0.,") and read([value])[0] for value in self.values(header))

    def spare(self, kind: str, *names: str) -> list[str]:
        """The columns of that kind that are taken for no field, or for one of the fields named."""
        taken = {header for name, header in self.found.items() if name not in names}
        return [header for header in self.columns_of(kind) if header not in taken]

    def figures(self, header: str) -> list[Decimal]:
        """The column's amounts, with 0 for a blank."""
        return [amount or Decimal(0) for amount in self.amounts(header)]

    def plus(self, *headers: str) -> list[Decimal]:
        return [sum(row, Decimal(0)) for row in zip(*map(self.figures, headers), strict=True)]

    def less(self, one: str, other: str) -> list[Decimal]:
        return list(map(sub, self.figures(one), self.figures(other)))

    def absorb(self, other: "Sample") -> None:
        self.files += [name for name in other.files if name not in self.files[-1:]]
        self.sheets += other.sheets
        self.has_siblings |= other.has_siblings
        taken = other.rows[: max(SAMPLE_ROWS - len(self.rows), 1000)]
        self.sections += [
            section._replace(first_row=section.first_row + len(self.rows))
            for section in other.sections
            if section.first_row < len(taken)
        ]
        self.after_opening |= {place + len(self.rows) for place in other.after_opening if place < len(taken)}
        self.rows += taken

    def drop(self, header: str, values: list[str]) -> None:
        is_kept = [cell not in values for cell in self.cells(header)]
        places = [0, *accumulate(is_kept)]
        self.rows, self.dropped[header] = list(compress(self.rows, is_kept)), values
        self.sections = [own._replace(first_row=places[own.first_row]) for own in self.sections]
        self.after_opening = {places[place] for place in self.after_opening}

    def by_section(self, values: Sequence[str]) -> list[str]:
        """Each section's value, for each of its rows."""
        ends = [*(section.first_row for section in self.sections[1:]), len(self.rows)]
        return [v for s, end, v in zip(self.sections, ends, values, strict=False) for _ in range(s.first_row, end)]

    def under_label(self, label: str, is_date: bool = False) -> list[str]:
        """For each section, what a mapping's `{title: label}` would give, or a blank."""
        headings: dict[tuple[str, str | None], Heading] = defaultdict(lambda: Heading(label, is_date))
        return [headings[s.file, s.sheet].read(s.headings) or "" for s in self.sections]

    def holds(self, kind: str, header: str) -> bool:
        """Whether nearly all the column's values are of this kind. An empty column may be of most kinds."""
        values = self.values(header)[:500]
        if kind == "date":
            values = [value for value in values if not NO_DATE.fullmatch(value)]
            readings = zip(self.reader.days(values), self.reader.days(values, True), strict=True)
            fits = [
                any(pair) and not re.fullmatch(r"[1267]\d{4}|\d+\.\d\d", v)
                for v, pair in zip(values, readings, strict=True)
            ]
        elif kind in ("amount", "count"):
            figures = (self.reader.counts_of_days if _is_of_days_overdue(header) else self.reader.amounts)(values)
            fits = [a is not None and (kind == "amount" or a < 20_000) for a in figures]
        elif kind == "code":
            # `Gross NPA` heads amounts, and no code is as large as an amount.
            return not any(is_number(value) and re.search(r"\d{4}|\d[.,]\d\d", value) for value in values)
        elif kind not in ("key", "text"):
            fits = [meaning(kind, value) is not None for value in values] or [False]
        else:
            return True
        return sum(fits) >= 0.8 * len(fits)

    def add_heading_column(self, name: str, labels: Sequence[str]) -> None:
        """Takes a field that no column gives from a heading such as `Scheme: Gold Loan`, if every section has one."""
        for label in labels:
            is_labelled = any(re.search(rf"(?i){label}\s*:", " ".join(row)) for row in self.titles)
            if name not in self.found and is_labelled and all(values := self.under_label(label)) and values != ["All"]:
                self.header.append(IN_HEADING + label)
                self.found[name] = self.header[-1]
                for row, value in zip(self.rows, self.by_section(values), strict=True):
                    row.append(value)

    def derive(self, name: str, header: str, how: dict[str, Any], figures: Sequence[Decimal | int | str]) -> None:
        """Takes a field from a new column, such as `Demand less Collection`, which is then tested as any other is."""
        self.header.append(header)
        self.derived[header] = how
        self.choose(name, header)
        for row, figure in zip(self.rows, figures, strict=True):
            row.append(figure if isinstance(figure, str) else f"{Decimal(figure):f}")


def mostly(outcomes: Iterable[object], share: float = 0.8) -> bool:
    results = [bool(outcome) for outcome in outcomes]
    return bool(results) and sum(results) >= share * len(results)
