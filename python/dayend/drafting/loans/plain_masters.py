"""Reads a list of loans whose headers are as plain as `Amount`, `Interest` and `Date`."""

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import spelt_out
from dayend.drafting.loans.implied_rates import HIGHEST_RATE

_TERMS = ("sanctioned", "disbursed", "principal", "tenure", "rate", "instalment")
_OF_CREATION = {"create", "created", "creation", "start", "started", "date", "on", "at"}


def settle(sample: Sample) -> None:
    """Only a loan master has a row for each loan with its tenure, so its plain headers are the loan's terms."""
    has = sample.first
    if not (has("account") and has("tenure") and sample.has_a_row_per_account):
        return
    if has("due_date", "received_on", "receipt_no", "debit", "credit") or spelt_out(has("tenure") or "")[-1] == "no":
        return
    _name_terms(sample)


def settle_heading(sample: Sample) -> None:
    """Above a loan's lines, a round `Principal` or `Amount` is the amount lent."""
    if sample.first("principal") and "net" in spelt_out(sample.first("disbursed") or ""):
        sample.choose("disbursed", None)
    if "loan" in spelt_out(sample.first("account") or "") or sample.first(*_TERMS):
        _name_terms(sample)


def _name_terms(sample: Sample) -> None:
    has = sample.first
    if not has("sanctioned", "disbursed") and (lent := has("principal", "amount")) and _is_lent(sample, lent):
        sample.adopt(f"{lent} is taken as the amount lent.", sanctioned=lent)
    if not has("sanctioned", "disbursed"):
        return
    interest = has("interest")
    if interest and not has("rate") and all(0 < own <= HIGHEST_RATE for own in sample.figures(interest)):
        sample.adopt(f"{interest} is too small for an amount, and is taken as the rate.", rate=interest)
    dates = sample.columns_of("date")
    is_only_date = len(dates) == 1 and {*spelt_out(dates[0])} <= _OF_CREATION and len(set(sample.days(dates[0]))) > 1
    if is_only_date and all(sample.days(dates[0])):
        sample.adopt(f"{dates[0]} is its only date, and is taken as the day each loan was given.", opened_on=dates[0])


def _is_lent(sample: Sample, header: str) -> bool:
    """What is lent is a round sum, and what is left of it or falls due is not."""
    return all(figure > 0 and figure % 100 == 0 for figure in sample.figures(header))


def name_by_later_rows(sample: Sample, others: list[Sample]) -> None:
    """A round `Amount` was lent on the `Date` beside it if the loan's dues or receipts, in other files, all follow."""
    has = sample.first
    account, day, amount = has("account"), has("date"), has("amount", "principal")
    if not (account and day and amount and has("name") and sample.has_a_row_per_account and _is_lent(sample, amount)):
        return
    if has("receipt_no", "kind") or any(own.first("sanctioned", "disbursed") for own in (sample, *others)):
        return
    starts = dict(zip(sample.cells(account), sample.days(day), strict=True))
    later = [
        (number, own)
        for other in others
        if (numbers := other.first("account")) and (days := other.first("due_date", "received_on", "date"))
        for number, own in zip(other.cells(numbers), other.days(days), strict=True)
    ]
    if len(later) > 2 * len(starts) and all(own and (start := starts.get(n)) and start < own for n, own in later):
        reason = f"Tied: each loan's rows in the other files come after its {day}, so {amount} was lent then."
        sample.adopt(reason, disbursed_on=day, sanctioned=amount)
