"""Settles what the dates of a schedule or of receipts leave open: their order, their column and their frequency."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from dayend.drafting.columns.samples import Sample
from dayend.drafting.drafts import Draft, days_by_account, listed
from dayend.drafting.loans.by_account import first_dues

_FREQUENCY_BY_GAP = {1: "daily", 7: "weekly", 14: "fortnightly"}


def settle_date_order(sample: Sample) -> None:
    """With no day above 12, dates that fall on days running in one month, but monthly if swapped, are month-first."""
    header = sample.first("due_date", "received_on", "value_date", "date")
    if not header or sample.is_month_first or not sample.accounts:
        return
    gaps = []
    for month_first in (False, True):
        days = sample.reader.days(sample.cells(header), month_first)
        if any(cell and not day for cell, day in zip(sample.cells(header), days, strict=True)):
            return
        lines = sorted({(account, day) for account, day in zip(sample.accounts, days, strict=True) if day})
        gaps.append([(b - a).days for (one, a), (other, b) in pairwise(lines) if one == other])
    if len(gaps[0]) >= 3 and median(gaps[0]) == 1 and all(gap >= 28 for gap in gaps[1]) and max(gaps[0]) > 100:
        sample.is_month_first = True


def settle_due_date(schedule: Sample, masters: list[Sample]) -> Iterator[str]:
    """Of columns that could each be the due date and differ, takes the one that starts on the master's first due."""
    headers = [header for header in schedule.candidates["due_date"] if schedule.values(header)]
    if len({tuple(schedule.days(header)) for header in headers}) < 2:
        return
    firsts = first_dues(masters).items()
    tied = [h for h in headers if firsts & set(zip(schedule.accounts, schedule.days(h), strict=True))]
    if len(tied) == 1:
        schedule.choose("due_date", tied[0])
    else:
        yield (
            f"{listed(headers)} differ, and each could be the due date. {schedule.first('due_date')} was taken: "
            "correct due_date if that is wrong"
        )


def settle_frequency(master: Draft, receipts: list[Draft]) -> None:
    """A master that gives no frequency means monthly, unless the receipts come by the day, week or fortnight."""
    if master.headers("frequency") or "frequency" in master.sample.constants or not master.headers("instalment"):
        return
    runs = (days for draft in receipts for days in days_by_account(draft, "credit_date").values())
    gaps = [median((b - a).days for a, b in pairwise(days)) for days in runs if len(days) > 3]
    usual = {_FREQUENCY_BY_GAP.get(round(gap)) for gap in gaps}
    if len(usual) == 1 and (frequency := usual.pop()):
        master.put("constants", frequency=frequency).guess(
            f"Tied: receipts come {frequency}, so the instalments do too."
        )
    elif sum(gap < 20 for gap in gaps) > len(gaps) / 2:
        master.unplaced.append("Receipts come more often than monthly, and no column gives the instalments' frequency")
