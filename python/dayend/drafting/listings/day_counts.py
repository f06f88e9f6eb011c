"""Finds a count of days overdue by the due date from which it counts."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import product

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import is_of_another_matter, meaning, spelt_out
from dayend.drafting.loans.periods import later

_OF_LATENESS = {"due", "dues", "overdue", "late", "delay", "pending", "arrears", "od", "outstanding"}


def name_days(sample: Sample, day: date | None) -> None:
    """`Due Days` may be a period of credit. It is the days overdue if it leads back to each row's due date."""
    if not day:
        return
    _name_due_of_negative_days(sample, day)
    if sample.first("dpd", "received_on"):
        return
    _name_days_of_interest(sample, day)
    counts = [
        header
        for header in sample.spare("count")
        if meaning("days_overdue", " ".join(spelt_out(header))) and _OF_LATENESS & {*spelt_out(header)}
        if not is_of_another_matter(header)
    ]
    for header, due in product(counts, sample.candidates["due_date"]):
        if _gap(sample, header, sample.days(due), day):
            sample.adopt(f"Tied: {header} counts from {due}, so it is the days overdue.", dpd=header, due_date=due)
            sample.candidates["due_date"] = [due]
            return


def _name_due_of_negative_days(sample: Sample, day: date) -> None:
    """Days overdue that are all below nil may be the due date less today, and that date is then the oldest unpaid."""
    header = sample.first("dpd")
    if not (header and sample.rows and max(sample.figures(header)) < 0) or sample.first("overdue_since"):
        return
    dues = [day + timedelta(int(days)) for days in sample.figures(header) if days > -20_000]
    if due := next((own for own in sample.columns_of("date") if sample.days(own) == dues), None):
        sample.choose("dpd", None)
        sample.redundant.add(header)
        reason = f"Tied: {header} is the days from {day} back to {due}, so that dates the arrears."
        sample.adopt(reason, overdue_since=due)


def _name_days_of_interest(sample: Sample, day: date) -> None:
    """A gold loan may owe only each month's interest, which falls due a month after the day up to which it is paid."""
    counts = (own for own in sample.spare("count") if {"interest", "days"} <= {*spelt_out(own)})
    dates = (own for own in sample.spare("date") if {"interest", "paid"} <= {*spelt_out(own)})
    for header, paid_upto in product(counts, dates):
        dues = [own and later(own, "monthly", 1) for own in sample.days(paid_upto)]
        if gap := _gap(sample, header, dues, day):
            reason = f"Tied: {header} counts from a month after {paid_upto}, so it is the days overdue."
            sample.adopt(reason, dpd=header)
            sample.days_start_after_due = gap == {0}
            end = sample.first("matures_on", "due_date")
            if end and any(own and own <= day for own in sample.days(end)):
                sample.doubts.append(f"Some loans are past their {end}, so more than their interest is overdue")
            return


def _gap(sample: Sample, header: str, dues: list[date | None], day: date) -> set[Decimal | None]:
    """By how much the count is above the days since each due date, if that is 0 on all rows or 1 on all."""
    lines = list(zip(sample.figures(header), dues, strict=True))
    gaps = {days - (day - own).days if own else None for days, own in lines if days > 0 or (own and own < day)}
    return gaps if gaps in ({0}, {1}) and len({days for days, _ in lines if days > 0}) > 1 else set()


def is_negative_until_due(sample: Sample, day: date) -> bool:
    """Whether each count of days overdue below nil is the days still to run, and not arrears with their sign turned."""
    counts = sample.figures(header) if (header := sample.first("dpd")) else []
    if not (counts and min(counts) < 0 < max(counts)):
        return False
    if arrears := sample.first("overdue", "overdue_principal"):
        return not any(days < 0 and owed for days, owed in zip(counts, sample.figures(arrears), strict=True))
    return any(
        all(
            due and 0 <= days - (day - due).days <= 1
            for days, due in zip(counts, sample.days(own), strict=True)
            if days
        )
        for own in sample.spare("date", "due_date", "next_due", "matures_on")
    )
