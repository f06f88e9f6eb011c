"""Finds the rate of loans that give only the amount lent, the instalment and the tenure."""

from decimal import Decimal

from dayend.drafting.samples import Sample

# Lenders quote rates in steps of this many per cent. The instalment is then rounded, by no more than a rupee.
_STEP, _HIGHEST_RATE = 0.25, 60
_RATES = [_STEP * number for number in range(1, int(_HIGHEST_RATE / _STEP) + 1)]
_LOANS_TRIED = 50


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
    tried = list(dict.fromkeys(loans))[:_LOANS_TRIED]
    is_flat, is_reducing = (all(_quoted_rate(loan, flat) for loan in tried) for flat in (True, False))
    if is_flat == is_reducing or len(tried) < 3:
        return
    how = "flat rate" if is_flat else "rate on the reducing balance"
    sample.reasons.append(f"Tied: on every loan, {instalment} repays {lent} over {tenure} at a round {how}.")
    if is_flat:
        sample.constants["repayment_type"] = "flat"
    else:
        known = {loan: _quoted_rate(loan, is_flat=False) or 0 for loan in tried}
        rates = [Decimal(str(known.get(loan, 0))) for loan in loans]
        sample.derive("rate", f"the rate that {instalment} implies", {"implied_rate": headers}, rates)


def _quoted_rate(loan: tuple[float, ...], is_flat: bool) -> float | None:
    lent, instalment, count = loan

    def repaying(monthly: float) -> float:
        return lent / count + lent * monthly if is_flat else float(lent * monthly / (1 - (1 + monthly) ** -count))

    return next((rate for rate in _RATES if abs(repaying(rate / 1200) - instalment) <= 1), None)
