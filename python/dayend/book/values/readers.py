"""The SQL that turns a cell's text into a column's value, and the words for a cell that cannot be read."""

import re
from calendar import monthrange
from datetime import date
from pathlib import Path

from dayend.book import limits
from dayend.book.contract import ABBREVIATIONS, Column, bare
from dayend.book.formats.sheets import NO_VALUE
from dayend.book.mapping.schema import RUPEES_PER_UNIT, Mapping
from dayend.book.tables.cells import masked
from dayend.errors import did_you_mean
from dayend.sql import Connection, connect, literal, scalar

_TRUTH = {"true": ["t", "yes", "y", "1"], "false": ["f", "no", "n", "0"]}
# On a loan account a debit is owed, so "Cr" is negative everywhere but here.
_CR_IS_POSITIVE = {
    ("credits", "amount"),
    ("entries", "credit"),
    ("current_accounts", "balance"),
    ("current_accounts", "credit_turnover"),
}


def install_readers(connection: Connection) -> None:
    connection.execute("set timezone = 'Asia/Kolkata'")
    connection.execute(Path(__file__).with_name("values.sql").read_text(encoding="utf-8"))


def read_day(text: str) -> date | None:
    with connect() as connection:
        install_readers(connection)
        day: date | None = scalar(connection, f"select cast(read_moment({literal(text.strip())}, false) as date)")
    return day


def cell_sql(cell: str, column: Column, mapping: Mapping) -> str:
    """The cell after the mapping's translations, and null if it only says "nothing"."""
    codes = sorted(mapping.codes.get(column.name, {}).items(), key=lambda pair: "*" in pair[0])
    cases = " ".join(f"when {matches_sql(cell, [old])} then nullif({literal(new)}, '')" for old, new in codes)
    rest = f"nullif({literal(mapping.otherwise[column.name])}, '')" if column.name in mapping.otherwise else cell
    cell = f"case {cases} else {rest} end" if cases else rest
    if column.required:
        return cell
    if column.data_type == "string" and not column.codes and column.name not in ("pan", "lei", "cin"):
        return f"case when {cell} not in ('NULL', '\\N') then {cell} end"
    keep = f"lower({cell}) = 'nil'" if column.is_money else "false"
    return f"case when strlen({cell}) > 4 or {keep} or not is_placeholder({cell}) then {cell} end"


def matches_sql(cell: str, patterns: list[str]) -> str:
    """Whether the cell is one of the patterns, in any case. A * stands for any text."""
    escaped = (
        ".*".join("".join(f"\\x{{{ord(letter):x}}}" for letter in part) for part in pattern.strip().split("*"))
        for pattern in patterns
    )
    return f"regexp_full_match(coalesce({cell}, ''), {literal('|'.join(escaped))}, 'is')"


def value_sql(text: str, column: Column, mapping: Mapping) -> str:
    """The typed value, or null where the text is not blank but cannot be read."""
    if column.codes:
        return _one_of(text, {code: ABBREVIATIONS.get(code, []) for code in column.codes})
    if column.data_type == "boolean":
        return f"cast({_one_of(text, _TRUTH)} as boolean)"
    if column.is_date and mapping.date_format:
        # A spreadsheet's real dates arrive year first, whatever they look like on the screen.
        real = f"case when {text} like '____-__-__%' then try_cast({text} as timestamp) end"
        return f"cast(coalesce(try_strptime({text}, {literal(mapping.date_format)}), {real}) as {column.data_type})"
    if column.is_date:
        return f"cast(read_moment({text}, {mapping.date_order == 'month_first'}) as {column.data_type})"
    if column.data_type == "string":
        return f"read_identifier({text})" if column.is_identifier else text
    if column.is_money:
        text = f"without_minus_beside_dr({text})" if column.name in ("balance", "outstanding") else text
        amount = _amount_sql("read_amount", text, column, mapping)
        return f"cast(coalesce({amount}, read_nil({text})) as {column.data_type})"
    text = with_point(text, mapping)
    if column.data_type == "int":
        text = f"without_days({text})" if column.name == "dpd" else f"without_unit({text})"
        return f"case when read_number({text}, null) % 1 = 0 then try_cast(read_number({text}, null) as int) end"
    return f"try_cast(read_number(rtrim(without_unit({text}), '%'), null) as {column.data_type})"


def unrounded_sql(text: str, column: Column, mapping: Mapping) -> str:
    return _amount_sql("read_unrounded", text, column, mapping)


def cr_sign(column: Column, mapping: Mapping) -> int:
    """What a "Cr" mark means in the cell as written, before `negate`."""
    return 1 if ((mapping.table, column.name) in _CR_IS_POSITIVE) != (column.name in mapping.negate) else -1


def _amount_sql(reader: str, text: str, column: Column, mapping: Mapping) -> str:
    arguments = [
        with_point(text, mapping),
        cr_sign(column, mapping),
        RUPEES_PER_UNIT[mapping.units.get(column.name, "rupees")],
    ]
    if reader == "read_amount":
        arguments += [mapping.round_to_paise, limits.MAX_AMOUNT_DIGITS]
    return f"{'-' if column.name in mapping.negate else ''}{reader}({', '.join(map(str, arguments))})"


def with_point(text: str, mapping: Mapping) -> str:
    return f"translate({text}, '.,', ',.')" if mapping.decimal_mark == "," else text


def is_bad_sql(text: str, value: str, column: Column) -> str:
    """True or false, never null."""
    bad = f"{value} is null" if column.required else f"({value} is null and {text} is not null)"
    if column.is_date:
        last_year = 9999 if column.open_ended else limits.LAST_YEAR
        beyond = f"{value} < date '{limits.FIRST_YEAR}-01-01' or {value} > date '{last_year}-12-31'"
    elif column.data_type == "string":
        beyond = "false" if column.codes else f"length({value}) > {limits.MAX_FIELD_LENGTH} or {value} = '{NO_VALUE}'"
    else:
        beyond = "false" if column.signed or column.data_type == "boolean" else f"{value} < 0"
    return f"({bad} or coalesce({beyond}, false))"


def _one_of(text: str, codes: dict[str, list[str]]) -> str:
    spellings = " ".join(
        f"when {literal(bare(spelling))} then {literal(code)}"
        for code, others in codes.items()
        for spelling in (code, *others)
    )
    exact = ", ".join(map(literal, codes))
    return f"case when {text} in ({exact}) then {text} else case bare({text}) {spellings} end end"


def why_refused(text: str | None, value: object, column: Column, mapping: Mapping) -> str:
    if text is None:
        return f"{column.name} is blank, but it is required"
    if len(text) > limits.MAX_FIELD_LENGTH:
        return f"{column.name} is {len(text)} characters long; the limit is {limits.MAX_FIELD_LENGTH}"
    if text == NO_VALUE:
        return f"{column.name} is a formula with no saved value. Open the workbook and save it again"
    shown = masked(text, keeps_words=bool(column.codes) or column.is_identifier)
    return f"{column.name} {shown!r} {_cause(text, value, column, mapping)}"


def _cause(text: str, value: object, column: Column, mapping: Mapping) -> str:
    if column.codes:
        return f"is not a known code.{did_you_mean(text, column.codes)} The codes are {', '.join(column.codes)}"
    if column.data_type == "boolean":
        return "is not yes or no"
    if text.startswith("#"):
        return "is a spreadsheet error, not a value"
    if column.is_identifier:
        return "was mangled by a spreadsheet and has lost digits. Export it again with the column as text"
    if column.is_date:
        if value is not None:
            return f"is outside the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}"
        if mapping.date_format:
            return f"is not a date of the form {mapping.date_format}"
        if mapping.date_order != "month_first" and _is_month_first(text):
            return (
                "is month-first, and dates are read day-first. "
                "If the whole column is month-first, set `date_order: month_first` in a mapping"
            )
        return "is not a date"
    if value is not None:
        return "is negative" + (" (Cr means a credit, not crore)" if "cr" in text.lower() else "")
    if column.data_type == "int":
        return "is not a whole number"
    if re.fullmatch(r"-?\d(\.\d+)?[eE][+-]?\d+", text):
        return "is in scientific notation, which drops digits. Export it in full"
    if re.search(r"\d,\d\d?$", text):
        return 'is not an amount. If the comma marks decimals, set `decimal_mark: ","` in a mapping'
    if len(re.sub(r"\D", "", text.partition(".")[0])) > limits.MAX_AMOUNT_DIGITS:
        return f"has more than the limit of {limits.MAX_AMOUNT_DIGITS} digits"
    if re.fullmatch(r"(?i)(₹|rs\.?|inr|[dc]r\.?|[\s'(+\u2212-])*(\d[\d,\s]*)?\.\d{3,}\D*", text):
        entry = f"mappings: [{{table: {mapping.table}, round_to_paise: true}}]"
        return f"has a fraction of a paisa. To round it, put `{entry}` in dayend.yml"
    return "is not an amount"


def _is_month_first(text: str) -> bool:
    """Whether it starts with a real date that can only be month-first."""
    parts = re.match(r"(0?[1-9]|1[0-2])\D(\d\d)\D(\d{4}|\d\d)", text)
    if not parts:
        return False
    month, day, year = map(int, parts.groups())
    return 12 < day <= monthrange(year, month)[1]
