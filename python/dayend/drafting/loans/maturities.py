"""Finds the day on which each loan ends, and the terms that follow from it."""

from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.loans.periods import later

# A due date that is sooner than this after the lending may be that of the first instalment.
_LEAST_MONTHS = 3
_OF_INTEREST = {"interest", "payable", "payment", "frequency", "due", "servicing", "repayment", "collection", "paid"}
_OF_PRINCIPAL = {"principal", "payable", "payment", "repayment", "due", "type", "mode", "frequency"}


def _months(starts: list[date | None], ends: list[date | None]) -> list[int]:
    """The months from each start to its end, or nothing unless all are whole."""
    counts = []
    for start, end in zip(starts, ends, strict=True):
        count = (end.year - start.year) * 12 + end.month - start.month if start and end else 0
        if not start or count < 1 or later(start, "monthly", count) != end:
            return []
        counts.append(count)
    return counts


def months_to_maturity(sample: Sample) -> list[Decimal]:
    start, last = sample.first("disbursed_on", "opened_on"), sample.first("matures_on")
    if not (start and last and sample.is_monthly):
        return []
    return list(map(Decimal, _months(sample.days(start), sample.days(last))))


def name_maturity(sample: Sample) -> None:
    """A `Due Date` that is the same number of months after the start of loans of different ages is their end."""
    start, due = sample.first("disbursed_on", "opened_on"), sample.first("due_date")
    if not (start and due) or sample.first("matures_on", "instalment"):
        return
    starts = sample.days(start)
    terms = {*_months(starts, sample.days(due))}
    if len(terms) == 1 < len({(day.year, day.month) for day in starts if day}) and min(terms) >= _LEAST_MONTHS:
        sample.adopt(f"Tied: {due} is {min(terms)} months after each {start}, so it is the maturity.", matures_on=due)


def name_interest_only(sample: Sample) -> None:
    """One column may say how often the interest is paid, and another that the principal is paid in one sum."""

    def frequencies(subject: str, words: set[str]) -> dict[str, set[str | None]]:
        headers = (own for own in sample.header if subject in spelt_out(own) and {*spelt_out(own)} <= words)
        return {own: {meaning("frequency", cell) for cell in set(sample.cells(own))} for own in headers}

    principal = [own for own, said in frequencies("principal", _OF_PRINCIPAL).items() if said == {"bullet"}]
    interest = [own for own, said in frequencies("interest", _OF_INTEREST).items() if said == {"monthly"}]
    if not (principal and interest and sample.first("rate")) or sample.first("instalment", "repayment_type"):
        return
    sample.choose("frequency", None)
    sample.redundant |= {principal[0], interest[0]}
    sample.constants |= {"repayment_type": "interest_only", "frequency": "monthly"}
    sample.reasons.append(f"By {interest[0]} and {principal[0]}, interest is due monthly and the principal at the end.")


def name_count_from_start(sample: Sample) -> None:
    """Loans that say how they are repaid, and monthly, have an instalment for each month up to their maturity."""
    start, last = sample.first("disbursed_on", "opened_on"), sample.first("matures_on")
    is_said = (sample.first("frequency") or "frequency" in sample.constants) and sample.is_monthly
    if not (start and last and is_said and (sample.first("repayment_type") or "repayment_type" in sample.constants)):
        return
    if not sample.first("rate") or sample.first("tenure", "instalment", "first_due"):
        return
    if counts := months_to_maturity(sample):
        how = {"months_from_to": [start, last], "counted_from": "start"}
        sample.derive("tenure", f"the instalments from {start} to {last}", how, counts)
        sample.reasons.append(f"Tied: {last} is a whole number of months after {start}, so those are counted.")


def name_count_from_first_due(sample: Sample) -> None:
    """Instalments that start and end on one day of the month are counted, where no column gives them or their size."""
    first, last = sample.first("first_due"), sample.first("matures_on")
    if not (first and last and sample.first("rate") and sample.is_monthly) or sample.first("tenure", "instalment"):
        return
    months = _months(sample.days(first), sample.days(last))
    is_said = sample.first("frequency") or "frequency" in sample.constants
    # Quarterly, half-yearly and yearly instalments all end a whole number of quarters after the first.
    if months and (is_said or all(count % 3 for count in months)):
        counts = [count + 1 for count in months]
        sample.derive("tenure", f"the instalments from {first} to {last}", {"months_from_to": [first, last]}, counts)
        sample.reasons.append(f"Tied: {last} is a whole number of months after {first}, so those are counted.")
