"""Finds a count of days overdue by the due date from which it counts."""

from datetime import date
from itertools import product

from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import is_of_another_matter, meaning, spelt_out

_OF_LATENESS = {"due", "dues", "overdue", "late", "delay", "pending", "arrears", "od", "outstanding"}


def name_days(sample: Sample, day: date | None) -> None:
    """`Due Days` may be a period of credit. It is the days overdue if it leads back to each row's due date."""
    if not day or sample.first("dpd", "received_on"):
        return
    counts = [
        header
        for header in sample.spare("count")
        if meaning("days_overdue", " ".join(spelt_out(header))) and _OF_LATENESS & {*spelt_out(header)}
        if not is_of_another_matter(header)
    ]
    for header, due in product(counts, sample.candidates["due_date"]):
        if _counts_from(sample, header, due, day):
            sample.adopt(f"Tied: {header} counts from {due}, so it is the days overdue.", dpd=header, due_date=due)
            sample.candidates["due_date"] = [due]
            return


def _counts_from(sample: Sample, header: str, due: str, day: date) -> bool:
    lines = list(zip(sample.figures(header), sample.days(due), strict=True))
    gaps = {days - (day - own).days if own else None for days, own in lines if days > 0 or (own and own < day)}
    return gaps in ({0}, {1}) and len({days for days, _ in lines if days > 0}) > 1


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
