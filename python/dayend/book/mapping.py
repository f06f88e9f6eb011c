"""How a lender's file becomes one of the contract's tables: an entry under `mappings` in dayend.yml."""

import codecs
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, field_validator, model_validator

from dayend.book.contract import TABLES
from dayend.errors import CallError, did_you_mean
from dayend.settings import SETTINGS_FILE, validated

Texts = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
Unit = Literal["paise", "rupees", "thousand", "lakh", "crore"]
RUPEES_PER_UNIT = {"paise": "0.01", "rupees": "1", "thousand": "1000", "lakh": "100000", "crore": "10000000"}


class Mapping(BaseModel):
    """docs/mappings.md describes each field. With none but `table`, the file is in the contract's own form."""

    model_config = ConfigDict(extra="forbid")

    table: str
    file: str | None = None
    optional: bool = False
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: list[str] | None = None
    date_order: Literal["day_first", "month_first"] | None = None
    decimal_mark: Literal[".", ","] = "."
    round_to_paise: bool = False
    columns: dict[str, str] = {}
    constants: dict[str, str] = {}
    codes: dict[str, dict[str, str]] = {}
    otherwise: dict[str, str] = {}
    units: dict[str, Unit] = {}
    negate: Texts = []
    keep: dict[str, Texts] = {}
    drop: dict[str, Texts] = {}
    skip_nil_amounts: bool = False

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
        for name in (*self.units, *self.negate):
            if not known[name].is_money:
                raise ValueError(f"{name} is not an amount, so it takes no unit or sign.")
        return self

    def header_of(self, column: str) -> str:
        return self.columns.get(column, column)

    @property
    def wanted_headers(self) -> list[str]:
        return [*(self.header_of(name) for name in TABLES[self.table]), *self.keep, *self.drop]


def parse_mappings(entries: Any) -> list[Mapping]:
    if entries and not isinstance(entries, list):
        raise CallError(f"{SETTINGS_FILE}: mappings must be a list, each entry starting `- table: NAME`.")
    return [validated(Mapping, entry, f"{SETTINGS_FILE}, mapping {n}") for n, entry in enumerate(entries or [], 1)]
