"""`link` and `supplements`: joins one file's rows to the facilities and the rows of other files."""

import json
from collections.abc import Iterator

from dayend.book.contract import KEYS, TABLES
from dayend.book.mapping.accounts import Accounts
from dayend.book.mapping.schema import Derived
from dayend.book.tables.cells import masked
from dayend.book.values.convert import Converted
from dayend.findings import Finding
from dayend.sql import Connection, literal, rows

# How the rows of one loan's overdue instalments make one row. Any other column takes its greatest value.
_MERGED = {"overdue_since": "min", "overdue_amount": "sum", "overdue_interest": "sum"}


def known_accounts(connection: Connection, facilities: str, customers: str) -> Accounts:
    query = f"select facility_id, name from ({facilities}) left join ({customers}) using (customer_id)"
    known = connection.execute(query).fetchall()
    return Accounts((number for number, _ in known), ((name, number) for number, name in known if name))


def link(connection: Connection, part: Converted, accounts: Accounts) -> Iterator[tuple[int, int, Finding]]:
    """Rewrites the part with each facility's own number. Gives each file's number, rows lost and finding."""
    how = part.mapping.columns.get("facility_id")
    is_heading = isinstance(how, Derived) and bool(how.within or not how.headers)
    query = f"""
        select facility_id as text, file_no, source_file, min(source_row) as source_row, count(*) as row_count
        from {part.relation} where mark is null group by all order by file_no, source_row"""
    links, unlinked = {}, []
    for row in rows(connection, query):
        if number := accounts.find(row["text"], is_heading):
            links[row["text"]] = number
            continue
        unlinked.append(row["text"])
        skips = part.mapping.link == "or_skip"
        message = f"The account {masked(row['text'][:60])!r} matches no facility, or more than one"
        message += f", so its {row['row_count']} rows were left out" if skips else ". Add it to the loan master"
        place = (row["source_file"], row["source_row"])
        finding = Finding("warning" if skips else "error", "account_not_linked", *place, message)
        yield row["file_no"], row["row_count"], finding
    pairs = json.dumps([{"text": text, "number": number} for text, number in links.items()])
    linked = part.path.with_stem(f"{part.path.stem}-linked")
    connection.execute(
        """create or replace temp table links as
        select unnest(from_json(?, '[{"text": "varchar", "number": "varchar"}]'), recursive := true)""",
        [pairs],
    )
    connection.execute(
        f"""copy (
            select own.* replace (
                number as facility_id, coalesce(mark, if(number is null, 'unlinked', null)) as mark
            )
            from {part.relation} as own left join links on facility_id = text order by file_no, source_row
        ) to {literal(linked)}"""
    )
    part.path, part.has_lines = linked, True


def supplemented(table: str, query: str, parts: list[Converted]) -> str:
    """The table's rows, with their blank columns filled from the parts' row that has the same key."""
    names = list(dict.fromkeys(c.name for part in parts for c in part.columns if c.name not in KEYS[table]))
    filled = ", ".join(f"coalesce(own.{name}, more.{name}) as {name}" for name in names)
    key, more = ", ".join(KEYS[table]), " union all by name ".join(part.good_rows() for part in parts)
    if parts[0].mapping.by_instalment:
        merged = (f"cast({_MERGED.get(n, 'max')}({n}) as {TABLES[table][n].data_type}) as {n}" for n in names)
        more = f"select {', '.join([key, *merged])} from ({more}) group by all"
    return f"""
        select own.* {f"replace ({filled})" if filled else ""}
        from ({query}) as own left join ({more}) as more using ({key})"""


def unmatched_supplements(connection: Connection, table: str, query: str, part: Converted) -> Iterator[Finding]:
    key = ", ".join(KEYS[table])
    for row in rows(connection, f"from ({part.good_rows()}) anti join ({query}) using ({key}) order by source_row"):
        message = f"This row only fills in {table}, and no other file has its {key}. Add that row, or `drop` this"
        place = (row["source_file"], row["source_row"])
        yield Finding("error", "supplement_not_matched", *place, message, row.get("facility_id"))
