"""How a lender's file becomes one of the contract's tables: an entry under `mappings` in dayend.yml."""

import codecs
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

from dayend.book.contract import ENTRY_SIDES, KEYS, TABLES
from dayend.errors import CallError, did_you_mean
from dayend.settings import SETTINGS_FILE, validated

Texts = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
Unit = Literal["paise", "rupees", "thousand", "lakh", "crore"]
_ODD_FIELD = r"%(?!-?[dmHIMS]|[bByYp])"
RUPEES_PER_UNIT = {"paise": "0.01", "rupees": "1", "thousand": "1000", "lakh": "100000", "crore": "10000000"}
# The fields of a derived value that only say more about another.
_OPTIONS = ("separator", "minus", "debits", "credits", "counted_from", "days_apart", "lent")
_HEADERS_TAKEN = {
    **dict.fromkeys(("days_after_due", "due_less_paid", "month_after", "per_month", "per_year", "lent"), (1,)),
    **dict.fromkeys(("sided", "months_behind"), (1, 2)),
    **dict.fromkeys(("divided", "months_from_to"), (2,)),
    **dict.fromkeys(("months_overdue", "months_paid", "periods_paid", "instalments_left"), (2, 3)),
    "implied_rate": (3,),
}
_ONLY_FOR = {
    **dict.fromkeys(("months_overdue", "months_paid", "months_behind", "if_past"), ("openings", "overdue_since")),
    **dict.fromkeys(("month_after", "periods_paid"), ("openings", "overdue_since")),
    **dict.fromkeys(("stand_in", "instalments_left"), ("openings", "outstanding")),
    "due_less_paid": ("openings", "instalments_overdue"),
    "months_from_to": ("facilities", "instalment_count"),
    **dict.fromkeys(("implied_rate", "per_month", "per_year"), ("facilities", "interest_rate")),
}


class Derived(BaseModel):
    """A value that is not simply one column of the file."""

    model_config = ConfigDict(extra="forbid")

    join: list[str] = []
    separator: str = "-"
    plus: list[str] = []
    less: list[str] = []
    first_of: list[str] = []
    # An amount, and the count of the equal parts into which it is divided.
    divided: list[str] = []
    # The first and the last due date of monthly instalments, which are counted.
    months_from_to: list[str] = []
    # The amount lent, the monthly instalment and their count, from which the yearly rate follows.
    implied_rate: list[str] = []
    # A rate for a month, or for a year. Words may follow its per cent sign.
    per_month: Texts = []
    per_year: Texts = []
    # An amount, and the column that says Dr or Cr if the amount does not.
    sided: Texts = []
    minus: Literal["debit", "credit"] = "credit"
    # What that column says on a debit and on a credit, where it names the kind of each line.
    debits: Texts = []
    credits: Texts = []
    # A count of days that starts the day after the due date, where dpd counts the due date itself.
    days_after_due: Texts = []
    # The monthly instalments overdue, their day of the month, and the instalment if the first is an amount.
    months_overdue: list[str] = []
    # The due date of the last monthly instalment that was paid.
    month_after: Texts = []
    # What has been paid, the first due date, and the instalment if the first is an amount and not a count.
    months_paid: list[str] = []
    # The same, for instalments that are a fixed number of days apart.
    periods_paid: list[str] = []
    days_apart: Annotated[int, Field(ge=1, le=366)] = 7
    # With `start`, that date is the day of lending, a month before the first due.
    counted_from: Literal["first_due", "start"] = "first_due"
    # A count of the monthly instalments paid, to be taken from those that have fallen due by the loan's terms.
    due_less_paid: Texts = []
    # The monthly instalments overdue, or the arrears and the instalment, where no day of the month is known.
    months_behind: Texts = []
    # The amounts whose sum is shown for a balance that is not known.
    stand_in: Texts = []
    # The instalment, the count paid, and the count in all unless the second is written as 10/24.
    instalments_left: list[str] = []
    # With the amount lent, only the principal in those instalments is taken.
    lent: Texts = []
    # A due date that counts only if it is not after the position's day.
    if_past: Texts = []
    # The header of the first of these columns that has an amount other than nil.
    first_filled: Texts = []
    # The same, for an amount above nil.
    first_debited: Texts = []
    # Signed amounts, whose sum is a debit if it is above nil and a credit if it is below.
    net: list[str] = []
    # A text, such as a ledger's name, that has the account number among other words.
    within: Texts = []
    title: str | None = None
    file_name: str | None = None
    sheet_name: str | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if len(self._ways) != 1:
            raise ValueError(f"give just one of {', '.join(n for n in type(self).model_fields if n not in _OPTIONS)}")
        if "*" not in (self.file_name or self.sheet_name or "*"):
            raise ValueError("put a * where the value stands in the name")
        for way, counts in _HEADERS_TAKEN.items():
            if getattr(self, way) and len(getattr(self, way)) not in counts:
                wanted = " or ".join(("one", "two", "three")[count - 1] for count in counts)
                raise ValueError(f"`{way}` takes {wanted} {'header' if counts == (1,) else 'headers'}")
        if self.lent and not self.instalments_left:
            raise ValueError("`lent` goes beside `instalments_left`")
        if (self.debits or self.credits) and len(self.sided) != 2:
            raise ValueError("`debits` and `credits` are values of the second column of `sided`")
        return self

    @property
    def is_amount(self) -> bool:
        return any((self.plus, self.less, self.divided, self.sided, self.net, self.stand_in, self.instalments_left))

    @property
    def _ways(self) -> list[str]:
        return [name for name in type(self).model_fields if name not in _OPTIONS and getattr(self, name)]

    @property
    def way(self) -> str:
        return self._ways[0]

    @property
    def headers(self) -> list[str]:
        """A title or a name is in no column, and has none."""
        given = getattr(self, self.way)
        return given + self.lent if isinstance(given, list) else []


class Mapping(BaseModel):
    """docs/mappings.md describes each field. With none but `table`, the file is in the contract's own form."""

    model_config = ConfigDict(extra="forbid")

    table: str
    file: Texts = []
    database_table: str | None = None
    # The environment variable that holds the database's address.
    database: str = "DAYEND_SOURCE_URL"
    optional: bool = False
    replaces: bool = False
    supplements: bool = False
    by_instalment: bool = False
    lists_loans: bool = False
    link: bool | Literal["or_skip"] = False
    sheet: Texts | None = None
    under_header: str | None = None
    from_headings: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    header: list[str] | None = None
    date_order: Literal["day_first", "month_first"] | None = None
    date_format: str | None = None
    decimal_mark: Literal[".", ","] = "."
    round_to_paise: bool = False
    columns: dict[str, str | Derived] = {}
    components: dict[Literal["principal", "interest", "charge"], str | Derived] = {}
    patterns: dict[str, str] = {}
    constants: dict[str, str] = {}
    codes: dict[str, dict[str, str]] = {}
    otherwise: dict[str, str] = {}
    units: dict[str, Unit] = {}
    negate: Texts = []
    keep: dict[str, Texts] = {}
    drop: dict[str, Texts] = {}
    skip_nil_amounts: bool = False
    fill_down: Texts = []

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str) -> str:
        try:
            "".encode(name)
        except LookupError:
            raise ValueError("is not an encoding that Python knows") from None
        return codecs.lookup(name).name

    @field_validator("delimiter")
    @classmethod
    def _one_character(cls, delimiter: str) -> str:
        delimiter = "\t" if delimiter in ("tab", r"\t") else delimiter
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise ValueError("must be one character, or the word tab")
        return delimiter

    @field_validator("date_format")
    @classmethod
    def _whole_date(cls, form: str) -> str:
        if not all(re.search(f"%-?[{part}]", form) for part in ("d", "mbB", "yY")) or re.search(_ODD_FIELD, form):
            raise ValueError("must have a day (%d), a month (%m, %b or %B) and a year (%y or %Y), as in %d%m%y")
        return form

    @model_validator(mode="after")
    def _suits_the_table(self) -> Self:
        if not re.fullmatch(r"[A-Za-z_]\w*", self.database):
            raise ValueError("`database` is the name of an environment variable that holds the address.")
        if self.database_table and self.file:
            raise ValueError("give `file` or `database_table`, not both.")
        if self.under_header and self.from_headings:
            raise ValueError("give `under_header` or `from_headings`, not both.")
        if self.reads_a_part and (self.database_table or self.header):
            raise ValueError("`under_header` and `from_headings` are for a file that has its own header.")
        if self.components and (self.table not in ("dues", "credits") or {"amount", "component"} & {*self.columns}):
            raise ValueError("`components` is for dues or credits, in place of the columns amount and component.")
        if self.by_instalment and not (self.supplements and self.table in ("openings", "facilities")):
            raise ValueError("`by_instalment` is for a mapping that supplements openings or facilities.")
        if self.lists_loans and self.table not in ("dues", "entries"):
            raise ValueError("`lists_loans` is for dues or entries.")
        if self.patterns and self.table != "entries":
            raise ValueError("`patterns` reads the narration of entries, and no other table.")
        for kind in sorted(set(self.patterns.values()) - ENTRY_SIDES.keys()):
            raise ValueError(f"an entry has no kind {kind}.{did_you_mean(kind, ENTRY_SIDES)}")
        return self

    @model_validator(mode="after")
    def _names_are_the_contracts(self) -> Self:
        if self.table not in TABLES:
            raise ValueError(f"there is no table {self.table}.{did_you_mean(self.table, TABLES)}")
        known = TABLES[self.table]
        for name in (*self.columns, *self.constants, *self.codes, *self.otherwise, *self.units, *self.negate):
            if name not in known:
                raise ValueError(
                    f"{self.table} has no column {name}.{did_you_mean(name, known)} The name on the left is dayend's."
                )
        sums = [name for name, how in self.columns.items() if isinstance(how, Derived) and how.is_amount]
        for name in (*self.units, *self.negate, *sums):
            if not known[name].is_money:
                raise ValueError(f"{name} is not an amount, so it takes no unit, sign or sum.")
        if self.supplements and self.table not in KEYS:
            raise ValueError(f"`supplements` is for a table with a key: {', '.join(KEYS)}.")
        if self.link and ("facility_id" not in known or (self.table == "facilities" and not self.supplements)):
            raise ValueError("`link` is for a table whose rows belong to the facilities.")
        for name, how in self.columns.items():
            if isinstance(how, Derived) and how.within and (name != "facility_id" or how.within[1:] or not self.link):
                raise ValueError("`within` takes one header, and gives the facility_id of a mapping that has `link`.")
            if isinstance(how, Derived) and (own := _ONLY_FOR.get(how.way, (self.table, name))) != (self.table, name):
                raise ValueError(f"`{how.way}` is only for the {own[1]} of {own[0]}.")
        return self

    def headers_of(self, column: str) -> list[str]:
        how = self.columns.get(column, column)
        return how.headers if isinstance(how, Derived) else [how]

    @property
    def names_its_source(self) -> bool:
        """If not, it reads the file that is named for its table."""
        return bool(self.file or self.database_table)

    @property
    def reads_a_part(self) -> bool:
        """Whether the file may hold other tables than the one that it reads."""
        return bool(self.under_header or self.from_headings)

    @property
    def wanted_headers(self) -> list[str]:
        read = (header for name in TABLES[self.table] for header in self.headers_of(name))
        return [*read, *self.keep, *self.drop, *self.fill_down]

    @property
    def required_columns(self) -> list[str]:
        if self.supplements:
            return KEYS[self.table]
        return [name for name, column in TABLES[self.table].items() if column.required]

    @property
    def title_columns(self) -> dict[str, Derived]:
        """The columns whose value comes from a title, a heading or a name."""
        return {name: how for name, how in self.columns.items() if isinstance(how, Derived) and not how.headers}

    def is_in_rows(self, column: str) -> bool:
        """Whether each row of the file gives the column a value of its own."""
        return column not in self.constants and column not in self.title_columns

    def by_component(self) -> list[Self]:
        """A mapping for each amount column that `components` names."""
        return [
            self.model_copy(
                update={
                    "columns": self.columns | {"amount": header},
                    "constants": self.constants | {"component": component},
                    "skip_nil_amounts": True,
                }
            )
            for component, header in self.components.items()
        ] or [self]


def parse_mappings(entries: Any) -> list[Mapping]:
    if entries and not isinstance(entries, list):
        raise CallError(f"{SETTINGS_FILE}: mappings must be a list, each entry starting `- table: NAME`.")
    written = [validated(Mapping, entry, f"{SETTINGS_FILE}, mapping {n}") for n, entry in enumerate(entries or [], 1)]
    return [part for mapping in written for part in mapping.by_component()]
