"""Loans that are repaid in one sum, whose master gives the day and the amount of that repayment."""

import re
from collections.abc import Iterator

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import fields_named, spelt_out
from dayend.drafting.drafts import Draft, Value

_DAYS = re.compile(r"(?i)(\d+)\s*days?")


def settle(sample: Sample) -> None:
    """Finds the repayment's columns, if each loan's tenure is the days until it and it covers the amount lent."""
    has = sample.first
    lent, start, tenure = has("sanctioned", "disbursed"), has("disbursed_on", "opened_on"), has("tenure")
    tenure = tenure or next((header for header in sample.header if _is_tenure_in_days(sample, header)), None)
    if not (lent and start and tenure and sample.rows) or has("instalment", "frequency", "first_due"):
        return
    days, amounts = (
        [*sample.candidates[own], *(h for h in sample.candidates[other] if "repayment" in spelt_out(h))]
        for own, other in (("due_date", "received_on"), ("repayable", "received"))
    )
    counts = sample.reader.amounts(_DAYS.sub(r"\1", cell) for cell in sample.cells(tenure))
    terms = list(zip(sample.days(start), counts, strict=True))

    def ends_the_tenure(header: str) -> bool:
        lines = zip(sample.days(header), terms, strict=True)
        return all(end and first and count and abs((end - first).days - count) <= 1 for end, (first, count) in lines)

    def covers_the_loan(header: str) -> bool:
        lines = zip(sample.amounts(header), sample.amounts(lent), strict=True)
        return all(whole and principal and whole >= principal for whole, principal in lines)

    day, amount = next(filter(ends_the_tenure, days), None), next(filter(covers_the_loan, amounts), None)
    if day and amount:
        sample.choose("repayable_on", day)
        sample.choose("repayable", amount)
        # The tenure counts days and not instalments, and the rate is often for a day. The amount makes both needless.
        sample.choose("tenure", None)
        sample.choose("rate", None)


def _is_tenure_in_days(sample: Sample, header: str) -> bool:
    return any(name == "tenure" for _, name in fields_named(header)) and all(map(_DAYS.fullmatch, sample.cells(header)))


def dues(sample: Sample, account: Value) -> Iterator[Draft]:
    if day := sample.first("repayable_on"):
        lent, whole = sample.first("sanctioned", "disbursed"), sample.first("repayable")
        draft = Draft("dues", sample).take(facility_id=account, due_date=day)
        draft.put("components", principal=lent, interest={"less": [whole, lent]})
        yield draft.guess(f"Tied: each loan's tenure is the days until its {day}, so {whole} is due then in one sum.")
