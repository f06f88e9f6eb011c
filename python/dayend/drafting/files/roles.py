"""Says what a file is, from the fields that were found in it."""

import re
from pathlib import PurePosixPath

from dayend.book.contract import TABLES, table_named
from dayend.book.tables.cells import header_key
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import ARREARS, BALANCES, LOOSE, fields_named, meaning, spelt_out
from dayend.drafting.statements.recognition import recognise_by_balance, recognise_by_sides
from dayend.drafting.statements.sides import side_columns


def role_of(sample: Sample) -> str | None:
    has, subject = sample.first, sample.subject
    if not sample.rows and sample.has_siblings and has("closed_on"):
        return None
    if has("customer") and not has("account") and (counts := _counts_of_loans(sample)):
        sample.reasons.append(f"It gives each customer's {counts[0]}, so its figures only add up those of the loans.")
        sample.redundant |= {*sample.header}
        return "customers"
    is_dated = has("date", "value_date")
    if is_dated and ((has("debit") and has("credit")) or (has("amount") and _has_side_column(sample))):
        return "statement"
    if is_dated and has("amount") and _has_both_sides(sample):
        return "statement"
    if is_dated and has("amount") and has("balance") and has("narration") and not has("receipt_no", "received"):
        return "statement"
    if not has("due_date", "opened_on", "disbursed_on") and (
        recognise_by_sides(sample) or recognise_by_balance(sample)
    ):
        return "statement"
    has_terms = has("opened_on", "disbursed_on") and has("customer", "name", "scheme", "rate", "sanctioned")
    # A list of receipts may repeat each loan's terms, and may happen to have one receipt for each loan.
    is_of_receipts = subject == "receipts" and has("received") and has("received_on") and not has(*BALANCES, *ARREARS)
    if has_terms and subject != "disbursements" and not is_of_receipts and _has_a_row_per_account(sample):
        return "loan master"
    is_undated = not has("date", "value_date", "due_date", "received_on", *BALANCES, *ARREARS)
    if is_undated and has("account") and has("sanctioned") and has("scheme", "instalment"):
        return "loan master"
    is_change = has("new_rate", "new_instalment") or (has("changed_on") and has("rate", "instalment"))
    if is_change and has("changed_on", "value_date", "date") and not has(*BALANCES):
        return "list of changes to terms"
    is_position = has(*BALANCES, *ARREARS) and has("account") and _is_one_row_each(sample)
    if is_position and has("as_on", "dpd", "overdue_since", "asset_code", "instalments_overdue"):
        return "balance listing" if has(*BALANCES) else "list of arrears"
    if has("account") and has("instalments_paid") and has("next_due") and _is_one_row_each(sample):
        return "balance listing" if has(*BALANCES) else "list of arrears"
    _settle_amount_due(sample)
    _settle_plain_due_date(sample)
    _settle_date_of_instalments(sample)
    has_dues = has("principal", "interest", "demanded", "instalment", "amount")
    if has("received") and has("demanded") and has("due_date") and has("received_on", "date"):
        return "schedule" if subject != "receipts" or not all(sample.amounts(sample.found["received"])) else "receipts"
    if has("received_on") and has("received") and not has("due_date", "demanded"):
        return "receipts"
    if has("due_date") and has_dues and subject != "receipts":
        return "schedule"
    if has("disbursed_on") and has("disbursed", "amount") and not has("received_on", "received"):
        return "disbursements"
    if has("date", "value_date", "received_on") and has("received", "amount", "credit", "principal", "instalment"):
        if (
            has("due_date")
            and has("instalment", "demanded", "principal")
            and "" in sample.cells(has("received_on") or sample.found["due_date"])
        ):
            return "schedule"
        if subject or has("receipt_no", "received", "received_on") or (has("kind") and not _are_all_charges(sample)):
            return subject or "receipts"
    if has("due_date") and has_dues:
        return "schedule"
    is_list = has("account") and _is_one_row_each(sample)
    if (is_dated or has("received_on")) and has("principal_paid") and has("interest_paid") and not is_list:
        return "receipts"
    for role, fields in (
        ("balance listing", BALANCES),
        ("list of arrears", ARREARS),
        ("securities", ["security_value"]),
        ("limits", ["drawing_power"]),
    ):
        is_listing = role in ("balance listing", "list of arrears")
        if has(*fields) and (not is_listing or has("as_on") or not has("account") or _is_one_row_each(sample)):
            return role
    return "customers" if has("customer") and has("name", "pan") and not has("account") else None


def _counts_of_loans(sample: Sample) -> list[str]:
    counts = sample.columns_of("count")
    return [own for own in counts if {"loans"} < {*spelt_out(own)} <= {"loans", "no", "total", "active", "count"}]


def _are_all_charges(sample: Sample) -> bool:
    """A list of fees does not say whether they were levied or paid."""
    kinds = sample.distinct("kind")
    return bool(kinds) and all(meaning("column_kind", kind) and not meaning("says_paid", kind) for kind in kinds)


def could_be_master(sample: Sample) -> bool:
    """A list of disbursements with one row for each loan can stand in for a loan master that the book lacks."""
    has = sample.first
    is_dated = has("disbursed_on") or (has("opened_on") and has("tenure"))
    is_of_lending = is_dated and has("sanctioned", "disbursed", "principal", "amount")
    return bool(is_of_lending and has("account") and _is_one_row_each(sample))


def lists_arrears(sample: Sample, role: str | None) -> bool:
    """A list of defaulters with an instalment and a due date looks like a schedule, but has one row for each loan."""
    is_listing = role == "list of arrears" or (sample.first("overdue") and sample.first("instalment"))
    return bool(is_listing and sample.first("account") and _is_one_row_each(sample))


def _settle_amount_due(sample: Sample) -> None:
    """An amount that stands against every instalment that has no day of payment is what is due, not what was paid."""
    amount, paid_on = sample.first("received", "repayable"), sample.first("received_on")
    if amount and paid_on and sample.first("due_date") and not sample.first("demanded", "instalment", "amount"):
        unpaid = [own for own, day in zip(sample.amounts(amount), sample.days(paid_on), strict=True) if not day]
        if unpaid and all(unpaid):
            sample.choose("demanded", amount)
            sample.candidates["demanded"].append(amount)


def _settle_plain_due_date(sample: Sample) -> None:
    """Beside a day of payment that some instalments lack, a plain `Date` is the day on which each falls due."""
    day, paid_on = sample.first("date"), sample.first("received_on")
    is_of_dues = sample.first("demanded", "instalment") and not sample.first("due_date")
    if day and paid_on and is_of_dues and all(sample.days(day)) and not all(sample.days(paid_on)):
        sample.adopt(f"{day} is filled where {paid_on} is not, so it is the due date.", due_date=day)


def _settle_date_of_instalments(sample: Sample) -> None:
    """Rows of principal and interest are a schedule if the last has a nil balance and is marked as unpaid."""
    has = sample.first
    day, status, balances = has("date"), has("status"), filter(None, map(has, BALANCES))
    if not (day and status and has("principal") and has("interest") and sample.rows) or has("due_date", "received_on"):
        return
    is_unpaid = meaning("instalment_status", sample.cells(status)[-1]) == "unpaid"
    if is_unpaid and any(sample.amounts(header)[-1] == 0 for header in balances):
        sample.adopt(
            f"Tied: its rows run to a nil balance that is not yet paid, so {day} is the due date.", due_date=day
        )


def _has_side_column(sample: Sample) -> bool:
    """A `Record Type` of `D` on every row stands for detail."""
    return any("record" not in spelt_out(own) or {*sample.values(own)} != {"D"} for own in side_columns(sample))


def _has_both_sides(sample: Sample) -> bool:
    """Receipts are seldom negative, so amounts that are marked Dr or Cr, or often negative, are a statement's."""
    figures = [figure for figure in sample.amounts(sample.found["amount"]) if figure]
    is_marked = any(re.search(r"(?i)[dc]r", cell) for cell in sample.values(sample.found["amount"]))
    return is_marked or sum(figure < 0 for figure in figures) > max(len(figures) / 4, 1)


def _is_one_row_each(sample: Sample) -> bool:
    headers = sample.candidates["account"]
    sure = [h for h in headers if spelt_out(h) != ("code",) and any(rank < LOOSE for rank, _ in fields_named(h))]
    most = max((len(set(sample.values(header))) for header in sure or headers), default=0)
    return most * len(sample.files) >= len(sample.rows)


def _has_a_row_per_account(sample: Sample) -> bool:
    return not sample.first("received_on", "due_date") or _is_one_row_each(sample)


def own_table(sample: Sample) -> str | None:
    """The table that it is already, by its name and columns."""
    path = PurePosixPath(sample.files[0].removesuffix(".gz"))
    folder = path.parts[0].removesuffix(".zip")
    table = table_named("".join(sample.sheets)) or table_named(folder if path.parent.name else path.stem)
    keys = set(map(header_key, sample.header))
    return table if table and all(header_key(c.name) in keys for c in TABLES[table].values() if c.required) else None
