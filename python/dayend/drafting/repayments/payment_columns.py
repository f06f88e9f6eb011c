"""Finds the day and the amount of each payment in a schedule, where their headers are not known."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import is_of_another_matter, meaning, spelt_out
from dayend.drafting.repayments.dues import TOTALS

_OF_A_RECEIPT = {"ref", "receipt", "voucher", "transaction", "credit"}
_MOST_OUTCOMES = 20


def name_by_values(sample: Sample, as_of: date | None) -> None:
    """They are filled on the same rows, but not on all, and the amount is the instalment."""
    due, total = sample.first("due_date"), sample.first(*TOTALS)
    if not (due and total and as_of) or sample.first("received", "received_on", "status", "principal_paid"):
        return
    days, amounts = (
        [h for h in sample.spare(kind) if _OF_A_RECEIPT & {*spelt_out(h)} and not is_of_another_matter(h)]
        for kind in ("date", "amount")
    )
    pairs = [(day, amount) for day in days for amount in amounts if _are_payments(sample, day, amount, as_of)]
    if len(pairs) == 1 and not _could_give_outcomes(sample, pairs[0][0]):
        [(day, amount)] = pairs
        reason = f"Tied: {amount} is mostly {total}, and is filled where {day} is, so they are the payments."
        sample.adopt(reason, received_on=day, received=amount)


def _are_payments(sample: Sample, day: str, amount: str, as_of: date) -> bool:
    """Post-dated cheques have the due dates themselves, and some of those are still to come."""
    dues = zip(sample.days(sample.found["due_date"]), sample.figures(sample.first(*TOTALS) or ""), strict=True)
    lines = list(zip(sample.days(day), sample.figures(amount), dues, strict=True))
    filled = [(own, paid, *due) for own, paid, due in lines if own]
    return (
        len(filled) < len(lines)
        and all(bool(own) == bool(paid) for own, paid, _ in lines)
        and all(own <= as_of for own, *_ in filled)
        and any(due and own > due for own, _, due, _ in filled)
        and mostly((paid == whole for _, paid, _, whole in filled), 0.5)
    )


def _could_give_outcomes(sample: Sample, day: str) -> bool:
    """Each row may be only a presentation, and then another column of a few words says which were paid."""
    figures = {*sample.columns_of("date"), *sample.columns_of("amount")}
    for header in (own for own in sample.unnamed if own not in figures):
        texts = {text for text, own in zip(sample.cells(header), sample.days(day), strict=True) if own}
        if 1 < len(texts) <= _MOST_OUTCOMES and not all(meaning("payment_mode", text) for text in texts):
            return True
    return False
