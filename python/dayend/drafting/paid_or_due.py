"""Tells whether dated rows of instalments, with no amount that is called paid, are receipts or a schedule."""

from datetime import date
from itertools import pairwise
from statistics import median_low

from dayend.drafting.drafts import Draft
from dayend.drafting.fits import days_by_account
from dayend.drafting.roles import subject_of
from dayend.drafting.unnamed import mostly
from dayend.drafting.vocabulary import spelt_out

# Short months and holidays change the days between two dues by up to this many.
_DAYS_MOVED = 6


def settle(receipt: Draft, as_of: date | None) -> None:
    sample, instalment = receipt.sample, receipt.sample.first("instalment")
    if receipt.headers("amount") != [instalment] or subject_of(sample):
        return
    day, loans = sample.first("received_on"), list(days_by_account(receipt, "credit_date").values())
    is_past = as_of and not sample.is_partial and all(days[-1] <= as_of for days in loans)
    if (
        is_past
        and (number := sample.first("receipt_no"))
        and all(sample.cells(number))
        and "receipt" in spelt_out(number)
    ):
        receipt.guess(f"Every row has a {number}, so {instalment} is what was paid.")
    elif is_past and day and not sample.first("due_date") and mostly(map(_is_uneven, loans), 0.5):
        receipt.guess(f"Tied: no {day} is after {as_of}, and the days are uneven, so {instalment} is what was paid.")
    else:
        receipt.unplaced.append(
            f"Nothing says whether {instalment} is what was paid or what fell due. If it is a schedule, change "
            "`table: credits` to `table: dues` and `credit_date` to `due_date`, and add a file of the receipts"
        )


def _is_uneven(days: list[date]) -> bool:
    """A schedule may stop early, and have one long gap for a broken period or a moratorium, but not two."""
    gaps = [(later - day).days for day, later in pairwise(days)]
    is_on_one_day = len({day.day for day in days}) == 1
    return not is_on_one_day and sum(abs(gap - median_low(gaps)) > _DAYS_MOVED for gap in gaps) > 1
