"""Turns a grid into a typed Parquet file, in one SQL statement, marking each row that needs a closer look."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from dayend.book.contract import TABLES, Column
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping.schema import Derived, Mapping
from dayend.book.tables.cells import described_header, header_key
from dayend.book.tables.grid import Grid
from dayend.book.values.derived import (
    combined_sql,
    first_unpaid_sql,
    if_past_sql,
    kind_by_pattern_sql,
    month_after_sql,
    months_behind_sql,
    oldest_unpaid_sql,
)
from dayend.book.values.readers import cell_sql, is_bad_sql, matches_sql, unrounded_sql, value_sql
from dayend.errors import did_you_mean
from dayend.findings import Finding
from dayend.sql import Connection, exact_path, literal, scalar

# A report may call its total `ZTotal`, so that it sorts last.
_TOTAL_LABEL = r"(?i)^\W*((grand|sub|net)\W?)?totals?\b|\bz*totals?\W*$|एकूण"
# Where an account number should be, `Total for March` is a label but `TOTAL-001` is not.
_TOTAL_FOR_KEY = r"(?i)^\W*((grand|sub|net)\W?)?totals?(\W*$|\W*\s)|(\s|^z+)totals?\W*$"


class Member(NamedTuple):
    """A file, or a sheet of one, whose rows are in a part."""

    name: str
    grid: Grid
    # Which entry of the mapping's `file` the file matches, and its name.
    delivery: tuple[int, str]


@dataclass
class Converted:
    """A Parquet file of typed columns. `mark` is null on a good row, `filtered`, `suspect` or `unlinked`.

    On a filtered row, `is_dropped` says that `drop` names it, and `unkept` gives the values that `keep` does not.
    """

    # Each under its `file_no`, which is its place in rpt_input_files. They all have the same header.
    members: dict[int, Member]
    mapping: Mapping
    columns: list[Column]
    path: Path
    row_count: int
    # Whether each row holds its file and line. Otherwise there is one file, and a row's position gives its line.
    has_lines: bool
    # The rows that read well, but give way to a later file or belong to a facility that was left out.
    withdrawn: Path | None = None

    @property
    def relation(self) -> str:
        if self.has_lines:
            return f"read_parquet({exact_path(self.path)}, hive_partitioning = false)"
        [(file_no, member)] = self.members.items()
        return (
            f"(select * exclude (file_row_number), {file_no} as file_no, {literal(member.name)} as source_file, "
            f"file_row_number + {member.grid.header_line + 1} as source_row "
            f"from read_parquet({exact_path(self.path)}, file_row_number = true, hive_partitioning = false))"
        )

    def feeds(self, table: str) -> bool:
        return self.mapping.table == table and not self.mapping.supplements

    def good_rows(self, *extras: str) -> str:
        names = ", ".join([*(column.name for column in self.columns), *extras])
        kept = self.relation
        if self.withdrawn:
            gone = f"read_parquet({exact_path(self.withdrawn)}, hive_partitioning = false)"
            kept = f"{kept} as own anti join {gone} as gone using (file_no, source_row)"
        return f"select {names}, source_file, source_row from {kept} where mark is null"


def place_columns(grid: Grid, mapping: Mapping) -> dict[str, int]:
    """Where each wanted header is. Refuses a file that lacks or repeats one that it needs."""
    keys = [header_key(cell) for cell in grid.header]
    as_written = [header_key(cell) for row in grid.header_rows[-1:] for cell in row] or keys
    for name in mapping.wanted_headers:
        if as_written.count(key := header_key(name)) > 1 and keys.count(key) != 1:
            message = f"It has more than one column {name}. In a mapping, call them `{name} (1)` and `{name} (2)`"
            raise UnreadableFileError(message, grid.header_line or None)
    named = [*mapping.columns, *(name for name in mapping.required_columns if name not in mapping.constants)]
    needed = [
        *(h for name in named for h in mapping.headers_of(name)),
        *mapping.keep,
        *mapping.drop,
        *mapping.fill_down,
    ]
    if missing := [name for name in dict.fromkeys(needed) if header_key(name) not in keys]:
        others = [cell for cell in grid.header if header_key(cell) not in map(header_key, mapping.wanted_headers)]
        hints = "".join(f" {cell}:{hint}" for cell in others if (hint := did_you_mean(cell, missing)))
        subject = f"Sheet {grid.sheet}" if grid.sheet else "It"
        message = f"{subject} has no column {', '.join(missing)}.{hints} {described_header(grid.header)}"
        raise UnreadableFileError(f"{message}. Rename or map it", grid.header_line or None)
    return {name: keys.index(header_key(name)) for name in mapping.wanted_headers if header_key(name) in keys}


def unknown_columns(name: str, grid: Grid, mapping: Mapping) -> list[Finding]:
    """A mapping that picks its columns expects to leave others, so none is named then."""
    if mapping.columns or mapping.header:
        return []
    places = place_columns(grid, mapping)
    absent = [column for column in TABLES[mapping.table] if not places.keys() & mapping.headers_of(column)]
    findings = []
    for place, cell in enumerate(grid.header):
        if place not in places.values() and cell != f"column {place + 1}":
            message = f"Unknown column {cell[:60]!r} was not read.{did_you_mean(cell, absent)}"
            findings.append(Finding("warning", "unknown_column", name, grid.header_line or None, message))
    return findings


def _cells(mapping: Mapping, places: dict[str, int]) -> dict[Column, str]:
    """The text that each column is read from."""
    cells = {}
    for name, column in TABLES[mapping.table].items():
        if name in mapping.constants:
            cells[name] = f"nullif({literal(mapping.constants[name])}, '')"
        elif name in mapping.title_columns:
            cells[name] = f"v_{name}"
        elif mapping.headers_of(name)[0] in places:
            read, how = [f"d{places[header]}" for header in mapping.headers_of(name)], mapping.columns.get(name)
            if isinstance(how, Derived) and how.months_overdue:
                cells[name] = oldest_unpaid_sql(read, cells["opening_date"], column, mapping)
            elif isinstance(how, Derived) and how.month_after:
                cells[name] = month_after_sql(read[0], cells, column, mapping)
            elif isinstance(how, Derived) and (how.months_paid or how.periods_paid):
                cells[name] = first_unpaid_sql(read, cells, how, column, mapping)
            elif isinstance(how, Derived) and how.months_behind:
                cells[name] = months_behind_sql(read, cells["opening_date"], column, mapping)
            elif isinstance(how, Derived) and how.if_past:
                cells[name] = if_past_sql(read[0], cells["opening_date"], column, mapping)
            else:
                cells[name] = combined_sql(read, column, mapping)
    if mapping.patterns:
        cells["kind"] = kind_by_pattern_sql(cells, mapping)
    columns, required = TABLES[mapping.table], mapping.required_columns
    return {replace(columns[name], required=name in required): cell for name, cell in cells.items()}


def convert(connection: Connection, members: dict[int, Member], source: str, mapping: Mapping, path: Path) -> Converted:
    """`source` is the query of a batch, or of one file that DuckDB reads where it lies."""
    grid = next(iter(members.values())).grid
    has_lines = not grid.query
    lines = "cast(file_no as int) as file_no, source_file, cast(line as bigint) as source_row," if has_lines else ""
    places = place_columns(grid, mapping)
    cells = _cells(mapping, places)
    every_cell = ", ".join(f"c{place}" for place in range(len(grid.header)))
    tidy = "tidy" if grid.needs_trimming else ""
    tidied = ", ".join(f"{tidy}(c{place}) as d{place}" for place in sorted(set(places.values())))
    texts = ", ".join(f"{cell_sql(cell, column, mapping)} as t_{column.name}" for column, cell in cells.items())
    values = ", ".join(f"{value_sql(f't_{column.name}', column, mapping)} as {column.name}" for column in cells)
    is_bad = {column.name: is_bad_sql(f"t_{column.name}", column.name, column) for column in cells}
    suspect = [*is_bad.values(), *(["surplus is not null"] if has_lines else [])]
    if mapping.table == "customers" and mapping.is_in_rows("customer_id"):
        # Any text passes for a customer, so a repeated header must be looked for.
        suspect.append(f"bare(t_customer_id) = {literal(header_key(mapping.headers_of('customer_id')[0]))}")
    bad_texts = ", ".join(f"case when {bad} then {{name: '{c}', text: t_{c}}} end" for c, bad in is_bad.items())
    unrounded = "null"
    if mapping.round_to_paise and (amount := TABLES[mapping.table].get("amount")):
        unrounded = unrounded_sql("t_amount", amount, mapping)
    query = f"""
        with tidied as (select *, {tidied or "null as nothing"} from ({source})),
        texts as (select *, {texts} from tidied),
        typed as (select *, {values} from texts),
        marked as (
            select *, case
                when {_is_total(cells, mapping, every_cell)} or {_has_spoilt_filter(mapping, places)} then 'suspect'
                when {_is_filtered(mapping, places)} then 'filtered'
                when {" or ".join(suspect)} then 'suspect'
            end as mark
            from typed
        )
        select
            {", ".join(column.name for column in cells)}, {lines} mark,
            try_cast({unrounded} as decimal(28, 12)) as unrounded,
            case when mark = 'filtered' then {_is_dropped(mapping, places)} end as is_dropped,
            case when mark = 'filtered' then {_unkept(mapping, places)} end as unkept,
            case when mark = 'suspect' then cast(to_json({{
                is_total: {_is_total(cells, mapping, every_cell)},
                cells: [{every_cell}], bad: [{bad_texts}], surplus: {"surplus" if has_lines else "null"}
            }}) as varchar) end as evidence
        from marked
    """
    row_count = scalar(
        connection,
        f"copy ({query}) to {literal(path)} (format parquet, write_bloom_filter false, dictionary_size_limit 4096)",
    )
    return Converted(members, mapping, list(cells), path, row_count, has_lines)


def _is_total(cells: Iterable[Column], mapping: Mapping, every_cell: str) -> str:
    """A row labelled as a total, with no key or date of its own."""
    own = [column for column in cells if mapping.is_in_rows(column.name)]
    tests = [f"({c.name} is null and not regexp_matches(coalesce(t_{c.name}, ''), '\\d'))" for c in own if c.is_date]
    labelled = f"len(list_filter([{every_cell}], lambda cell: regexp_matches(cell, {literal(_TOTAL_LABEL)}))) > 0"
    if key := next((f"t_{column.name}" for column in own if column.is_identifier and column.required), None):
        labelled = f"case when {key} is null then {labelled} else regexp_matches({key}, {literal(_TOTAL_FOR_KEY)}) end"
    return f"case when {' and '.join(tests) or 'true'} then {labelled} else false end"


def _has_spoilt_filter(mapping: Mapping, places: dict[str, int]) -> str:
    """Whether such a row belongs in the table cannot be known, unless the mapping names the error itself."""
    filters = [*mapping.keep.items(), *mapping.drop.items()]
    tests = [
        f"(is_spreadsheet_error(d{places[name]}) and not {matches_sql(f'd{places[name]}', known)})"
        for name, known in filters
    ]
    return " or ".join(tests) or "false"


def _is_dropped(mapping: Mapping, places: dict[str, int]) -> str:
    return (
        " or ".join(matches_sql(f"d{places[header]}", patterns) for header, patterns in mapping.drop.items()) or "false"
    )


def _unkept(mapping: Mapping, places: dict[str, int]) -> str:
    values = [
        f"case when not {matches_sql(f'd{places[header]}', patterns)} "
        f"then {literal(header + ' ')} || coalesce(left(d{places[header]}, 60), 'blank') end"
        for header, patterns in mapping.keep.items()
    ]
    return f"list_filter(cast([{', '.join(values)}] as varchar[]), lambda value: value is not null)"


def _is_filtered(mapping: Mapping, places: dict[str, int]) -> str:
    conditions = [f"not {matches_sql(f'd{places[header]}', patterns)}" for header, patterns in mapping.keep.items()]
    conditions.append(_is_dropped(mapping, places))
    if mapping.skip_nil_amounts and "amount" in TABLES[mapping.table]:
        conditions.append("t_amount is null or is_placeholder(t_amount) or coalesce(amount = 0, false)")
    return " or ".join(conditions)
