"""Names the rows of a file that none of its mappings takes."""

from collections import defaultdict
from collections.abc import Iterator

from dayend.book.tables.cells import masked
from dayend.book.values.convert import Converted
from dayend.findings import Finding, Severity
from dayend.formatting import count, rupees
from dayend.sql import Connection, rows

_CODES_NAMED = 30


def rows_no_mapping_took(connection: Connection, parts: list[Converted]) -> Iterator[Finding]:
    """A row that every mapping drops is left out knowingly. One that falls between them is probably a mistake."""
    by_file: dict[tuple[str, str | None, bool], list[tuple[int, Converted]]] = defaultdict(list)
    for part in parts:
        for file_no, member in part.members.items():
            by_file[member.name, part.mapping.under_header, part.mapping.from_headings].append((file_no, part))
    has_filtered = {
        row["file_no"]
        for part in parts
        for row in rows(connection, f"select distinct file_no from {part.relation} where mark = 'filtered'")
    }
    for (name, *_), splits in by_file.items():
        is_split = len({part.mapping.table for _, part in splits}) > 1
        could_lose_rows = is_split or any(part.mapping.keep for _, part in splits)
        if could_lose_rows and all(file_no in has_filtered for file_no, _ in splits):
            severity: Severity = "warning" if len(splits) > 1 else "info"
            for group in rows(connection, _query(splits, is_split)):
                described = f" with {masked(group['code'], keeps_words=True)}" if group["code"] else ""
                amount = "" if group["amount"] is None else f", for Rs {rupees(group['amount'])} in all,"
                message = f"{count(group['rows'])} rows{described}{amount} were taken by none of the file's mappings"
                yield Finding(severity, "rows_in_no_table", name, group["first"], message)


def _query(splits: list[tuple[int, Converted]], is_split: bool) -> str:
    filtered = " union all ".join(
        f"select source_row, is_dropped, unkept, {_amount(part)} as amount from {part.relation} "
        f"where mark = 'filtered' and file_no = {file_no}"
        for file_no, part in splits
    )
    return f"""
        with untaken as (
            select
                source_row,
                array_to_string(list_sort(list_distinct(flatten(list(unkept)))), ' and ') as code,
                max(amount) as amount
            from ({filtered}) group by source_row
            having count(*) = {len(splits)} and not bool_and(is_dropped)
        ),
        codes as (
            select code, count(*) as rows, sum(amount) as amount, min(source_row) as first
            from untaken where {is_split} or code != '' group by code
        ),
        ranked as (select *, row_number() over (order by rows desc, code) as place from codes)
        select
            if(place <= {_CODES_NAMED}, code, 'other values') as code,
            cast(sum(rows) as bigint) as rows, sum(amount) as amount, min(first) as first
        from ranked group by 1 order by first"""


def _amount(part: Converted) -> str:
    return "amount" if any(column.name == "amount" for column in part.columns) else "cast(null as decimal(18, 2))"
