"""Finds the day of the month on which instalments fall due, and the last one that was paid."""

from datetime import date

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import spelt_out

_OF_A_DUE = {"emi", "instalment", "due", "repayment", "billing", "presentation", "nach"}
_OF_A_DAY = {"cycle", "day", "date"}
# `Cycle` also counts a borrower's loans, and those seldom pass this number.
_MOST_LOANS = 4
_DAYS_IN_A_CYCLE = {7, 14, 28, 30}


def name_day_of_month(sample: Sample) -> None:
    """A loan that is lent on the 17th may fall due on the 5th, so the day of lending must not date its arrears."""
    if sample.first("first_due") or not sample.is_monthly:
        return
    for header in sample.unnamed:
        words = {*spelt_out(header)} - {"months", "month"}
        if not (words & _OF_A_DAY and words <= _OF_A_DUE | _OF_A_DAY) or words == {"day"}:
            continue
        days = sample.figures(header)
        if not days or not all(day % 1 == 0 and 1 <= day <= 31 for day in days):
            continue
        is_aged = sample.first("dpd", "overdue_since")
        if "cycle" in words and "date" not in words and {*days} <= _DAYS_IN_A_CYCLE and not is_aged:
            sample.doubts.append(f"{header} may be the day of the month, or the days between instalments. Give dpd")
        elif words != {"cycle"} or (min(days) > 1 and max(days) > _MOST_LOANS):
            sample.adopt(f"{header} is taken as the day of the month on which instalments fall due.", due_day=header)
            return


def name_paid_upto(sample: Sample, day: date) -> None:
    """`Paid Upto` is the last instalment that was paid if it falls on each loan's own day of the month."""
    header, start = sample.first("paid_upto"), sample.first("first_due", "disbursed_on", "opened_on")
    if not (header and start and sample.first("instalment") and sample.is_monthly):
        return
    loans = list(zip(sample.days(header), sample.days(start), strict=True))
    is_up_to_date = any(paid and (day - paid).days < 28 for paid, _ in loans)
    if is_up_to_date and all(paid and first and paid.day == first.day for paid, first in loans):
        reason = f"Tied: {header} is a due day of each loan, so the instalment of the next month is the first unpaid."
        sample.adopt(reason, last_due_paid=header)
