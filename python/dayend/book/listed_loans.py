"""`lists_loans`: in a book with no loan master, makes a term loan of each account in a schedule or statement."""

from collections.abc import Callable, Iterator

from dayend.book.values.convert import Converted
from dayend.findings import Finding
from dayend.sql import Connection

_DAYS = {"dues": "due_date", "credits": "credit_date", "entries": "entry_date", "disbursements": "disbursed_on"}

# Gives the SQL for a table's rows.
Query = Callable[[str], str]


def facilities(query: Query, listing: list[Converted]) -> str:
    listed = " union all by name ".join(part.good_rows() for part in listing)
    return f"""
        from ({query("facilities")})
        union all by name
        select
            facility_id, 'term_loan' as facility_type, min(source_file) as source_file,
            arg_min(source_row, (source_file, source_row)) as source_row
        from ({listed}) group by all"""


def completed(query: Query) -> str:
    """Unless another mapping has supplemented it, a loan is its own borrower and starts with its first row."""
    days = " union all ".join(f"select facility_id, {day} as day from ({query(table)})" for table, day in _DAYS.items())
    return f"""
        select loans.* replace (
            coalesce(customer_id, facility_id) as customer_id, least(opened_on, first_day) as opened_on
        )
        from ({query("facilities")}) as loans
        join (select facility_id, cast(min(day) as date) as first_day from ({days}) group by all) using (facility_id)"""


def amounts_lent(query: Query) -> str:
    """For each loan of which the book has no payout, the sum of its dues other than interest and charges."""
    return f"""
        select
            facility_id, opened_on as disbursed_on, cast(sum(amount) as decimal(18, 2)) as amount,
            loans.source_file, loans.source_row
        from ({query("facilities")}) as loans
        join ({query("dues")}) using (facility_id)
        anti join ({query("disbursements")}) using (facility_id)
        anti join ({query("entries")}) using (facility_id)
        where coalesce(component, 'principal') = 'principal'
        group by all"""


def warnings(connection: Connection, lent: str) -> Iterator[Finding]:
    rows = connection.execute(f"select source_file, source_row, facility_id from ({lent}) order by all").fetchall()
    for file, row, facility in rows:
        message = (
            f"The book does not say how much was lent on {facility}, or when. Its dues stand in for that, so its "
            "provision and the book's totals cannot be relied on. Add a loan master"
        )
        yield Finding("warning", "outstanding_not_known", file, row, message, facility)
