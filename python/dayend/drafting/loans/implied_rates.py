"""Finds the rate of loans that give only the amount lent, the instalment and the tenure."""

from bisect import bisect_left
from decimal import Decimal

from dayend.drafting.columns.samples import Sample

# Lenders quote rates in steps of this many per cent. The instalment is then rounded, by no more than a rupee.
_STEP, HIGHEST_RATE = 0.25, 60
_RATES = [_STEP * number for number in range(1, int(HIGHEST_RATE / _STEP) + 1)]
_LEAST_LOANS = 3
METHODS = {"emi": "on the reducing balance", "flat": "with flat interest", "interest_only": "with interest alone"}
# The amount lent, the monthly instalment and their count.
Loan = tuple[float, ...]


def settle(sample: Sample) -> None:
    """Every instalment implies both a flat and a reducing rate. The true one is a rate that a lender would quote."""
    headers = [sample.first("disbursed", "sanctioned"), sample.first("instalment"), sample.first("tenure")]
    if not all(headers) or sample.first("rate", "repayment_type") or not sample.is_monthly:
        return
    if "repayment_type" in sample.constants:
        return
    lent, instalment, tenure = (header for header in headers if header)
    loans = list(zip(*(map(float, sample.figures(own)) for own in (lent, instalment, tenure)), strict=True))
    if not all(whole > 0 and 1 < count <= 600 for whole, _, count in loans):
        return
    if not (found := quoted_rates({*loans})):
        return
    method, rates = found
    sample.reasons.append(f"Tied: {instalment} repays {lent} over {tenure} {METHODS[method]}, at a round rate.")
    if method == "flat":
        sample.constants["repayment_type"] = "flat"
    else:
        figures = [Decimal(str(rates[loan])) for loan in loans]
        sample.derive("rate", f"the rate that {instalment} implies", {"implied_rate": headers}, figures)


def quoted_rates(loans: set[Loan]) -> tuple[str, dict[Loan, float]] | None:
    """The only repayment_type under which every loan has a round rate, and those rates."""
    found = [(method, {loan: _quoted_rate(loan, method) or 0 for loan in loans}) for method in ("flat", "emi")]
    fitting = [own for own in found if all(own[1].values())]
    return fitting[0] if len(fitting) == 1 and len(loans) >= _LEAST_LOANS else None


def instalment_of(lent: float, rate: float, count: float, method: str) -> float:
    """The monthly instalment at a yearly rate, where `method` is a repayment_type."""
    monthly = rate / 1200
    if method == "emi":
        return float(lent * monthly / (1 - (1 + monthly) ** -count))
    return lent * monthly + (lent / count if method == "flat" else 0)


def reducing_rate(loan: Loan) -> float | None:
    """The yearly rate at which the instalments repay the loan, to four decimals."""
    lent, instalment, count = loan
    if not 0 < lent < instalment * count or count > 600 or instalment > instalment_of(lent, HIGHEST_RATE, count, "emi"):
        return None
    steps = range(1, HIGHEST_RATE * 10_000)
    place = bisect_left(steps, instalment, key=lambda own: instalment_of(lent, own / 10_000, count, "emi"))
    return (place + 1) / 10_000


def _quoted_rate(loan: Loan, method: str) -> float | None:
    lent, instalment, count = loan
    place = bisect_left(_RATES, instalment - 1, key=lambda rate: instalment_of(lent, rate, count, method))
    return next(
        (own for own in _RATES[place : place + 1] if instalment_of(lent, own, count, method) <= instalment + 1), None
    )
