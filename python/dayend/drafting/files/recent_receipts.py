"""Passes over one period's receipts beside a listing that gives every loan's arrears after them."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import BALANCES, is_of_earlier_day
from dayend.drafting.files.readings import Reading
from dayend.drafting.listings.report_dates import date_of

# A loan that is this much older than the first receipt had paid or missed instalments before it.
_DAYS_BEFORE_RECEIPTS = 92


def pass_over(readings: list[Reading], masters: list[Sample], as_of: date | None) -> None:
    """Read as each loan's whole history, they would put the listing's arrears aside, with nothing in their place."""
    receipts = [own for own in readings if own.role == "receipts"]
    if not (as_of and receipts and masters) or any(own.role in ("schedule", "statement") for own in readings):
        return
    if not all(_has_position(master, as_of) for master in masters) or any(own.sample.is_partial for own in receipts):
        return
    days = [day for own in receipts for day in own.sample.days(_day_header(own.sample)) if day]
    if not days:
        return
    first = min(days)
    starts = [day for own in masters if (start := own.first("disbursed_on", "opened_on")) for day in own.days(start)]
    are_older = (day and (first - day).days > _DAYS_BEFORE_RECEIPTS for day in starts)
    are_known = all(own.link and not own.link.strangers for own in receipts)
    if max(days) <= as_of and are_known and mostly(are_older, 0.5):
        for reading in receipts:
            reading.role = None
            reading.pass_over(f"Its receipts start only on {first}, and the position on {as_of} has them already")


def _has_position(master: Sample, as_of: date) -> bool:
    as_on, balance = date_of(master, as_of), master.first(*BALANCES)
    is_todays = balance and not is_of_earlier_day(balance)
    return bool(
        is_todays and master.first("dpd", "overdue_since", "instalments_overdue") and as_on and as_on.days == {as_of}
    )


def _day_header(receipts: Sample) -> str:
    return receipts.first("value_date", "received_on") or receipts.found["date"]
