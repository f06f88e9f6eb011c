"""Finds a listing whose principal is only what is not yet due, as many lenders' `POS` is."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.loans.implied_rates import Loan, instalment_of, reducing_rate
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
    # For each loan with a balance, the instalments in its arrears and whether that balance is the schedule's.
    loans: list[tuple[int, bool]] = []
    for first, owed, overdue, lent, each, count in zip(sample.days(start), *columns, strict=True):
        due = months_due(first, day) - (start != has("first_due")) if first else 0
        # Arrears of less than an instalment may be only charges, and prove nothing.
        if owed and not 0 < overdue < each:
            loans.append((round(overdue / (each or 1)), _is_scheduled(owed, due, (lent, each, count))))
    in_order = [fits for missed, fits in loans if not missed]
    late = [(missed, fits) for missed, fits in loans if missed]
    tied = [missed for missed, fits in late if fits]
    # Loans that all pay their first instalment with the payout, and are all one behind, would fit too.
    is_borne_out = mostly(in_order, 0.5) if in_order else len({*tied}) > 1
    if len(tied) < max(_LEAST_LOANS, len(late) / 2) or not is_borne_out:
        return
    if len(tied) < len(late):
        sample.doubts.append(
            f"On most loans in arrears, but not on all, {principal} is only the principal that is not yet due. Give "
            "each loan's whole balance as outstanding"
        )
        return
    both = sample.plus(principal, arrears)
    name = "principal_balance" if arrears == has("overdue_principal") else "outstanding"
    sample.choose("not_due", principal)
    sample.derive(name, f"{principal} and {arrears}", {"plus": [principal, arrears]}, both)
    sample.reasons.append(
        f"Tied: {principal} is the schedule's balance even on loans in arrears, so it is the principal not yet due, "
        f"and {arrears} is added to it."
    )


def _is_scheduled(owed: float, due: int, loan: Loan) -> bool:
    """Whether it is the balance once that many instalments are paid."""
    _, instalment, count = loan
    if not 0 < due < count or not (rate := reducing_rate(loan)):
        return False
    before, after = (instalment / instalment_of(1, rate, count - paid, "emi") for paid in (due - 1, due))
    return abs(owed - after) <= (before - after) * _MOST_DRIFT
