"""Tests whether a schedule's marks and dates really say that each instalment was paid."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import compress

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import is_of_another_matter, meaning, spelt_out

# An export may be taken some days after as_of, and hold those days' receipts.
DAYS_AHEAD = 20

_PAID = {"paid", "repaid", "received", "collected"}
# Any other word, as in `Not Paid` or `Penalty Paid`, may change what a Y means.
_BESIDE_PAID = {
    "is",
    "whether",
    "emi",
    "instalment",
    "payment",
    "full",
    "fully",
    "flag",
    "status",
    "y",
    "n",
    "yes",
    "no",
}
_PAID_OR_PAST = {"closed", "complete", "completed", "done"}
# A borrower may well pay two instalments on one day.
_MOST_PAID_AT_ONCE = 2


def states(sample: Sample) -> tuple[str, dict[str, str | None]] | None:
    """The column that says whether each instalment was paid, and what each of its values means."""
    return next(_columns_of_marks(sample), None)


def _columns_of_marks(sample: Sample) -> Iterator[tuple[str, dict[str, str | None]]]:
    status, loans = sample.first("status"), len(set(sample.accounts))
    for header in sorted(sample.header, key=lambda header: header != status):
        values, words = sorted(set(sample.values(header))), {*spelt_out(header)}
        if len(values) > 12 or (header != status and is_of_another_matter(header)):
            continue
        # A mark that is the same on all of a loan's rows is the loan's, and says nothing of one instalment.
        if len(set(zip(sample.accounts, sample.cells(header), strict=True))) == loans < len(sample.rows):
            continue
        is_flag = words & _PAID and words <= _PAID | _BESIDE_PAID
        for list_name in ("instalment_status", *(["paid_flag"] if is_flag else [])):
            meanings = {value: meaning(list_name, value) for value in values}
            if (header == status and any(meanings.values())) or (
                all(meanings.values()) and "paid" in meanings.values()
            ):
                # With no instalment overdue, `Closed` and `Open` may only tell past months from those to come.
                is_of_months = {value.lower() for value in values if meanings[value] == "paid"} <= _PAID_OR_PAST
                if header == status or not is_of_months or "overdue" in meanings.values():
                    yield header, meanings
                break


def disagreements(sample: Sample) -> Iterator[str]:
    """An instalment that one column marks as paid must not be unpaid by another."""
    marks = state_by_row(sample)
    columns = list(_columns_of_marks(sample))
    for header, meanings in columns[1:]:
        lines = zip(marks, map(meanings.get, sample.cells(header)), strict=True)
        if count := sum(mark == "paid" and other not in (None, "paid") for mark, other in lines):
            yield f"{columns[0][0]} and {header} disagree on whether {count} instalments were paid"


def state_by_row(sample: Sample) -> list[str | None]:
    found = states(sample)
    return [found[1].get(cell) for cell in sample.cells(found[0])] if found else [None] * len(sample.rows)


def is_one_day_per_loan(sample: Sample, header: str, more_than: int = 1) -> bool:
    """Whether each loan has a single date in the column, and some loan has it on more than so many rows."""
    days: dict[str, list[date]] = defaultdict(list)
    for account, day in zip(sample.accounts, sample.days(header), strict=True):
        days[account] += [day] if day else []
    return all(len(set(own)) < 2 for own in days.values()) and any(len(own) > more_than for own in days.values())


def doubt_of_days(sample: Sample, paid_on: str, as_of: date | None) -> str | None:
    """Why the column may not hold the day on which each instalment was paid."""
    if is_one_day_per_loan(sample, paid_on, _MOST_PAID_AT_ONCE):
        return f"{paid_on} has only one day for each loan, so it may not say when each instalment was paid"
    received = sample.first("received", "principal_paid")
    if states(sample) or (received and not all(sample.amounts(received))):
        return None
    days, dues = sample.days(paid_on), sample.days(sample.found["due_date"])
    if as_of:
        to_come = [day for day, due in zip(days, dues, strict=True) if due and (due - as_of).days > DAYS_AHEAD]
        runs_ahead = all(days) and any(day and (day - as_of).days > DAYS_AHEAD for day in days)
        if runs_ahead or mostly(to_come):
            return f"{paid_on} is filled for days or instalments long after {as_of}, so it may not say what was paid"
    if days == dues and not received and not (_PAID | {"receipt"}) & {*spelt_out(paid_on)}:
        return f"{paid_on} is the due date on every row, so it may not say what was paid"
    return None


def part_payments(sample: Sample, whole: list[str], is_paid: list[bool]) -> Iterator[str]:
    """An unread column may show that an instalment which is taken as paid in full was not."""
    instalments = [sum(parts) for parts in zip(*map(sample.figures, whole), strict=True)]
    for header in sample.spare("amount", "overdue", "overdue_principal", "balance", "outstanding"):
        hint = meaning("left_hint", " ".join(spelt_out(header)))
        lines = list(compress(zip(sample.figures(header), instalments, strict=True), is_paid))
        # The loan's running balance is above the instalment on most rows.
        if hint == "other" or is_of_another_matter(header) or not mostly(abs(left) <= own for left, own in lines):
            continue
        is_nil_or_whole = any(left in (0, own) for left, own in lines)
        count = sum(bool(left) if hint else is_nil_or_whole and 0 < left < own for left, own in lines)
        if count:
            yield f"{count} instalments are taken as paid in full, but by {header} they may be part paid"
