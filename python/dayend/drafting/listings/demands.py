"""Finds the arrears in a report of demand and collection, as the one less the other."""

from datetime import date
from decimal import Decimal
from itertools import product

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import (
    AGES,
    AMOUNTS_OVERDUE,
    BALANCES,
    is_of_another_matter,
    is_of_earlier_day,
    meaning,
    spelt_out,
)
from dayend.drafting.listings.ages import could_have_fallen_due
from dayend.drafting.loans.periods import fallen_due

_DEMANDED = {"demand", "due", "dues", "receivable", "recoverable", "billed", "expected"}
_COLLECTED = {"collection", "collected", "received", "recovery", "recovered", "paid", "repaid"}


def name_arrears(sample: Sample, day: date) -> None:
    """Takes a column that shows what is left of the demand, or else works that out."""
    _name_principal(sample)
    instalment = sample.first("instalment")
    if not instalment or sample.first(*AMOUNTS_OVERDUE) or not sample.first(*BALANCES):
        return
    if _name_closing_arrears(sample, day):
        return
    pairs = product(_called(sample, _DEMANDED, "demanded"), _called(sample, _COLLECTED, "received"))
    fitting = {pair: left for pair in pairs if _could_be_arrears(sample, left := sample.less(*pair), instalment)}
    shown = [(pair, own) for pair, left in fitting.items() for own in _showing(sample, left) if own not in pair]
    if len({own for _, own in shown}) == 1:
        (demand, collection), header = shown[0]
        if could_have_fallen_due(sample, sample.figures(header), day):
            sample.adopt(f"Tied: {header} is {demand} less {collection}, so it is the arrears.", overdue=header)
    elif len(fitting) == 1 and sample.first("first_due", "disbursed_on", "opened_on", *AGES):
        (demand, collection), left = fitting.popitem()
        is_whole = sample.first(*AGES) or _is_all_fallen_due(sample, demand, day)
        if is_whole and min(left) >= 0 and could_have_fallen_due(sample, left, day):
            sample.derive("overdue", f"{demand} less {collection}", {"less": [demand, collection]}, left)
            sample.reasons.append(
                f"{demand} less {collection} is nil on some running loans and over an instalment on others, so it is "
                "taken as the arrears."
            )


def _is_all_fallen_due(sample: Sample, demand: str, day: date) -> bool:
    """A demand that is only a quarter's or a year's says nothing of older arrears."""
    starts = sample.days(sample.first("first_due", "disbursed_on", "opened_on") or "")
    tenures = sample.figures(own) if (own := sample.first("tenure")) else [Decimal(600)] * len(starts)
    loans = zip(sample.figures(demand), sample.figures(sample.found["instalment"]), starts, tenures, strict=True)
    return mostly(
        start and due >= (each - 1) * (fallen_due(start, frequency, int(term), day) - 2)
        for (due, each, start, term), frequency in zip(loans, sample.frequencies(), strict=True)
    )


def _name_closing_arrears(sample: Sample, day: date) -> bool:
    """Today's arrears are those brought forward and the month's demand, less its collection."""
    spare = sample.spare("amount", "demanded", "instalment")
    earlier = [header for header in spare if is_of_earlier_day(header)]
    for opening, demand, collection in product(earlier, spare, _called(sample, _COLLECTED, "received")):
        left = [was + more for was, more in zip(sample.figures(opening), sample.less(demand, collection), strict=True)]
        shown = [own for own in _showing(sample, left) if own not in (opening, demand, collection)]
        if shown and demand != collection and any(left) and could_have_fallen_due(sample, left, day):
            reason = f"Tied: {shown[0]} is {opening} and {demand} less {collection}, so it is the arrears."
            sample.adopt(reason, overdue=shown[0])
            return True
    return False


def _name_principal(sample: Sample) -> None:
    """Where the principal is kept apart, `Principal Balance` may be what is left of its demand, and not of the loan."""
    balance = sample.first("outstanding", "balance")
    if not balance or sample.first("overdue", "overdue_principal"):
        return
    headers = sample.spare("amount", "principal", "principal_paid", "principal_balance")
    headers = [header for header in headers if "principal" in spelt_out(header)]
    demands, collections = ([h for h in headers if words & {*spelt_out(h)}] for words in (_DEMANDED, _COLLECTED))
    for demand, collection, header in product(demands, collections, headers):
        left = sample.figures(header)
        is_nil_while_running = any(owed and not own for own, owed in zip(left, sample.figures(balance), strict=True))
        if header != demand and is_nil_while_running and left == sample.less(demand, collection):
            reason = f"Tied: {header} is {demand} less {collection}, so it is the principal overdue."
            sample.adopt(reason, overdue_principal=header)
            return


def _called(sample: Sample, words: set[str], field: str) -> list[str]:
    """The columns that have one of these words, and are of whole instalments rather than of a part."""
    return [
        header
        for header in sample.spare("amount", field, "repayable")
        if words & (own := {*spelt_out(header)}) and not own & {"principal", "last"}
        if not is_of_another_matter(header) and not meaning("to_come", " ".join(spelt_out(header)).replace("after", ""))
    ]


def _showing(sample: Sample, left: list[Decimal]) -> list[str]:
    """The columns that give what is left, with nil for a loan that is paid ahead. `Balance` may be one of them."""
    has_other_balance = sample.first("outstanding", "principal_balance")
    headers = sample.spare("amount", "demanded", *(["balance"] if has_other_balance else []))
    return [own for own in headers if sample.figures(own) == [max(figure, Decimal(0)) for figure in left]]


def _could_be_arrears(sample: Sample, left: list[Decimal], instalment: str) -> bool:
    """All that is left to pay is never nil on a running loan."""
    balances = sample.figures(sample.first(*BALANCES) or "")
    lines = list(zip(left, sample.figures(instalment), balances, strict=True))
    return any(owed > each and own == 0 for own, each, owed in lines) and any(own > each > 0 for own, each, _ in lines)
