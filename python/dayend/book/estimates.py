"""Warns of the values that a mapping estimated, which the models would take for the lender's own."""

from collections.abc import Iterator

from dayend.book.mapping.schema import Derived
from dayend.book.tables.cells import header_key
from dayend.book.values.convert import Converted
from dayend.findings import Finding
from dayend.sql import Connection


def counted_arrears(connection: Connection, parts: list[Converted]) -> Iterator[Finding]:
    for part in parts:
        how = part.mapping.columns.get("overdue_since")
        if isinstance(how, Derived) and (how.months_overdue or how.months_behind):
            rows = connection.execute(
                f"select source_file, source_row, facility_id, overdue_since from ({part.good_rows()}) "
                "where overdue_since is not null order by all"
            )
            doubt = "They are older if the count leaves out one that is part paid"
            if how.months_behind:
                doubt = "No due date is given, so its dpd may be 15 days out, or more if it has matured"
            for file, row, facility, since in rows.fetchall():
                message = (
                    f"The arrears of {facility} are dated {since} by counting back {how.headers[0]} as monthly "
                    f"instalments. {doubt}. Give overdue_since"
                )
                yield Finding("warning", "opening_arrears_estimated", file, row, message, facility)


def estimated_balances(connection: Connection, parts: list[Converted]) -> Iterator[Finding]:
    for part in parts:
        how = part.mapping.columns.get("outstanding")
        if isinstance(how, Derived) and (how.stand_in or how.instalments_left):
            shown = " and ".join(how.stand_in) or "the sum of its unpaid instalments, with interest not yet due,"
            shown = "The principal in its unpaid instalments" if how.lent else shown[0].upper() + shown[1:]
            rows = connection.execute(
                f"select source_file, source_row, facility_id from ({part.good_rows()}) order by all"
            )
            for file, row, facility in rows.fetchall():
                message = (
                    f"The balance of {facility} is not known. {shown} is shown in its place, so its provision and "
                    "the book's totals cannot be relied on. Give outstanding"
                )
                yield Finding("warning", "outstanding_not_known", file, row, message, facility)


def unknown_asset_codes(connection: Connection, parts: list[Converted]) -> Iterator[Finding]:
    """Without NPA dates, only its code could show that a loan which has paid part of its arrears is still NPA."""
    for part in (part for part in parts if part.feeds("openings")):
        blanked = [code for code, own in part.mapping.codes.get("is_npa", {}).items() if not own]
        if not (codes := [code for code in blanked if header_key(code) not in ("", "na", "nil", "null")]):
            continue
        header, names = part.mapping.headers_of("is_npa")[0], {column.name for column in part.columns}
        for member in part.members.values():
            message = f"The meaning of {', '.join(codes[:12])} under {header} is not known, so the figures alone decide"
            yield Finding("warning", "asset_code_not_known", member.name, None, message)
        ages = {"dpd": "dpd", "overdue_since": "opening_date - overdue_since + 1"}
        age = ", ".join([*(own for name, own in ages.items() if name in names), "0"])
        rows = connection.execute(
            f"select source_file, source_row, facility_id from ({part.good_rows()}) "
            f"where is_npa is null and coalesce({age}) between 1 and 90 "
            + (f"and not exists (from ({part.good_rows()}) where npa_date is not null) " if "npa_date" in names else "")
            + "order by all"
        )
        for file, row, facility in rows.fetchall():
            message = f"{facility} is in arrears, and its {header} is not known. It is NPA if that code says so"
            yield Finding("warning", "asset_code_not_known", file, row, message, facility)


def assumed_receipt_dates(parts: list[Converted]) -> Iterator[Finding]:
    """A file that says which instalments were paid, but not when, gives its due dates to the credits too."""
    due_dates = {
        (member.name, *part.mapping.headers_of("due_date")[-1:])
        for part in parts
        # Interest that falls due as it is paid takes its day from the receipt, and not the other way round.
        if part.feeds("dues") and [*part.mapping.components] != ["interest"]
        for member in part.members.values()
    }
    for part in (part for part in parts if part.feeds("credits") and part.mapping.is_in_rows("credit_date")):
        headers = part.mapping.headers_of("credit_date")
        for member in part.members.values():
            if (member.name, *headers[-1:]) in due_dates:
                which = f"Each payment with no {headers[0]}" if headers[1:] else "Each payment"
                message = (
                    f"{which} is dated on its instalment's {headers[-1]}. If one was paid late, earlier statuses "
                    "are too good, and a loan that became NPA and has not cleared its arrears may be missed"
                )
                yield Finding("warning", "receipt_dates_assumed", member.name, None, message)
