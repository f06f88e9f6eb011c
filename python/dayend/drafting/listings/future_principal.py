"""Finds a listing whose principal is only what is not yet due, as many lenders' `POS` is."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.loans.implied_rates import balance_after
from dayend.drafting.loans.periods import months_due

_LEAST_LOANS = 2
# Of the last instalment's principal. A first period that is not a whole month moves every later balance a little.
_MOST_DRIFT = 0.2


def add_arrears(sample: Sample, day: date) -> None:
    """On a loan in arrears, such a balance is the schedule's, as if every instalment had been paid."""
    has = sample.first
    principal, start = has("principal_balance"), has("first_due", "disbursed_on", "opened_on")
    arrears = has("overdue_principal", "overdue")
    terms = [has("disbursed", "sanctioned"), has("instalment"), has("tenure")]
    if not (principal and start and arrears and all(terms) and sample.is_monthly) or has("outstanding", "balance"):
        return
    if principal in sample.derived:
        return
    columns = (map(float, sample.figures(header)) for header in (principal, arrears, *terms) if header)
    late, in_order = [], []
    for first, owed, overdue, lent, each, count in zip(sample.days(start), *columns, strict=True):
        due = months_due(first, day) - (start != has("first_due")) if first else 0
        if owed and 0 < due < count and (scheduled := balance_after(due, (lent, each, count))):
            before = balance_after(due - 1, (lent, each, count)) or scheduled
            fits = abs(owed - scheduled) <= (before - scheduled) * _MOST_DRIFT
            late += [fits] if overdue >= each else []
            in_order += [] if overdue else [fits]
    if len(late) >= _LEAST_LOANS and mostly(late, 0.9) and (not in_order or mostly(in_order, 0.5)):
        both = sample.plus(principal, arrears)
        name = "principal_balance" if arrears == has("overdue_principal") else "outstanding"
        sample.choose("not_due", principal)
        sample.derive(name, f"{principal} and {arrears}", {"plus": [principal, arrears]}, both)
        sample.reasons.append(
            f"Tied: {principal} is the schedule's balance even on loans in arrears, so it is the principal not yet "
            f"due, and {arrears} is added to it."
        )
