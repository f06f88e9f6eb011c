"""Tests that a list's dates of opening and closing are really those on which each loan began and ended."""

from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out

# An export may be taken this long after as_of, and have the closures of those days.
_DAYS_TO_EXPORT = 92
# A day in this year or later stands for no day.
_NEVER = 2099


def settle_start(sample: Sample, as_of: date | None) -> None:
    """One day on every row, after as_of, is a day of the report and not the start of each loan."""
    for name in ("opened_on", "disbursed_on"):
        days = set(sample.days(header)) if (header := sample.first(name)) else set()
        if as_of and len(days) == 1 < len(sample.rows) and (days.pop() or as_of) > as_of:
            sample.choose(name, None)


def settle_closure(sample: Sample, as_of: date | None) -> None:
    """A `Closing Date` may be the day on which a loan should end. Read as its closure, it would hide the arrears."""
    if not (header := sample.first("closed_on")) or not any(days := sample.days(header)):
        return
    owed = sample.first("overdue", "dpd", "instalments_overdue", "outstanding", "principal_balance", "balance")
    figures = sample.figures(owed) if owed else [Decimal(0)] * len(days)
    is_ahead = as_of and any(day and (day - as_of).days > _DAYS_TO_EXPORT and day.year < _NEVER for day in days)
    states = sample.cells(own) if (own := sample.first("status")) else [""] * len(days)
    are_closed = [meaning("loan_status", state) == "closed" for state in states]
    are_past = [bool(day and day <= (as_of or day)) for day in days]
    if any(are_closed) and are_closed == are_past:
        return
    owing = sum(bool(is_past and figure) for is_past, figure in zip(are_past, figures, strict=True))
    if all(days) and (is_ahead or owing > len(days) / 2) and any(are_closed):
        sample.doubts.append(f"{header} is a closure on some loans and a maturity on others. Give closed_on alone")
    elif all(days) and (is_ahead or owing > len(days) / 2):
        sample.choose("closed_on", None)
        sample.found.setdefault("matures_on", header)
        sample.reasons.append(f"{header} is filled for running loans too, so it is their maturity and no closure.")
    elif owing:
        sample.doubts.append(
            f"{owing} loans have a past {header} and a figure under {owed}, and would be left out as closed. If they "
            "are still owed, remove closed_on from the mapping"
        )


def doubt_release_date(sample: Sample) -> None:
    """A pledge is released when its loan is repaid, so that date is blank on the loans that are running."""
    header = sample.first("disbursed_on")
    if header and {"release", "released"} & {*spelt_out(header)} and sample.first("opened_on"):
        days = sample.days(header)
        if any(days) and not all(days):
            sample.doubts.append(
                f"{header} is blank on some loans, so it may be the day the security was given back, and not the day "
                "the loan was paid out. If it is, map it to closed_on and to nothing else"
            )
