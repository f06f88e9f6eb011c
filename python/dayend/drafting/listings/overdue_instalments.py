"""Reads a list with a row for each overdue instalment as the arrears of the loans in a balance listing."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import compress
from operator import le

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, BALANCES, meaning, spelt_out
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.listings.report_dates import AsOn

ROLE = "list of overdue instalments"


def is_one(sample: Sample, as_of: date | None) -> bool:
    """Each row's days overdue count from its due date to as_of, or its words say that it is overdue."""
    due, dpd = sample.first("due_date"), sample.first("dpd")
    if not (as_of and due and sample.rows) or not (amount := _unpaid(sample)):
        return False
    marks = sample.distinct("status") if sample.first("status") else []
    if any(meaning("instalment_status", mark) == "paid" for mark in marks) or (
        (paid_on := sample.first("received_on")) and any(sample.days(paid_on))
    ):
        return False
    if not dpd:
        is_named = {"overdue", "arrears"} & {*spelt_out(" ".join([sample.files[0], *sample.sheets[:1]]))}
        is_marked = bool(marks) and all(meaning("instalment_status", mark) == "overdue" for mark in marks)
        # An amount overdue that is more than the row's instalment leaves the older ones unlisted.
        is_marked &= sample.first("overdue") in (None, amount)
        is_unpaid = is_marked or (bool(is_named) and amount == sample.first("overdue"))
        return is_unpaid and min(sample.figures(amount)) > 0 and all(own and own <= as_of for own in sample.days(due))
    lines = zip(sample.days(due), sample.figures(dpd), strict=True)
    gaps = {days - (as_of - day).days if day and day <= as_of else None for day, days in lines}
    return gaps in ({0}, {1}) and min(sample.figures(amount)) > 0


def are_all_unpaid(sample: Sample, as_of: date | None) -> bool:
    """As `is_one`, for a list that may also have the instalments to come, with no days overdue."""
    due, dpd = sample.first("due_date"), sample.first("dpd")
    if not (as_of and due and dpd) or _unpaid(sample) != sample.first("demanded", "instalment", "amount"):
        return False
    is_due = [not day or day <= as_of for day in sample.days(due)]
    if any(days > 0 and not own for own, days in zip(is_due, sample.figures(dpd), strict=True)):
        return False
    if (overdue := sample.first("overdue")) and not _covers(sample, overdue, is_due):
        return False
    # With one row for each loan, the amount may be any number of instalments.
    has_several = sample.first("account") and not sample.has_a_row_per_account
    return bool(has_several) and is_one(replace(sample, rows=list(compress(sample.rows, is_due))), as_of)


def _covers(sample: Sample, overdue: str, is_due: list[bool]) -> bool:
    """Whether each loan's rows add up to the whole arrears that they repeat."""
    account, amount = sample.first("account"), _unpaid(sample)
    if not (account and amount):
        return False
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for number, figure in compress(zip(sample.cells(account), sample.figures(amount), strict=True), is_due):
        sums[number] += figure
    return all(own <= sums[n] + 1 for n, own in zip(sample.cells(account), sample.figures(overdue), strict=True))


def needs_one(master: Sample) -> bool:
    """Whether it has balances and no age of arrears. A pending count that is never nil is of those to come."""
    fields = {*AGES} & master.found.keys()
    count = master.first("instalments_overdue")
    if count and master.first("instalments_paid") and "pending" in spelt_out(count) and all(master.figures(count)):
        fields.remove("instalments_overdue")
    return bool(master.first(*BALANCES)) and not fields


def _unpaid(sample: Sample) -> str | None:
    """An amount overdue that is more than the instalment is the whole loan's, and is repeated on each of its rows."""
    overdue, whole = sample.first("overdue"), sample.first("demanded", "instalment", "amount")
    parts = [own for own in map(sample.first, ("principal", "interest")) if own]
    columns = [whole] if whole else parts if parts[1:] else []
    wholes = map(sum, zip(*map(sample.figures, columns), strict=True))
    if overdue and columns and all(map(le, sample.figures(overdue), wholes)):
        return overdue
    return None if sample.first("received") else whole


def arrears(sample: Sample, account: Value, as_on: AsOn) -> Draft:
    draft = Draft("openings", sample, {"supplements": True, "by_instalment": True}).take(
        facility_id=account,
        opening_date=as_on.value,
        overdue_since=sample.first("due_date"),
        overdue_amount=_unpaid(sample),
    )
    proof = f"Tied: {sample.first('dpd')} counts from each {sample.first('due_date')}"
    return draft.guess(
        f"{proof if sample.first('dpd') else 'It says that they are overdue'}, so each row is an overdue "
        "instalment. A loan that it does not list is taken to have none."
    )
