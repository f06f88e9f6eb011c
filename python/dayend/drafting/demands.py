"""Finds the arrears in a report of demand and collection, as the one less the other."""

from datetime import date
from decimal import Decimal
from itertools import product

from dayend.drafting.ages import could_have_fallen_due
from dayend.drafting.positions import AGES, AMOUNTS_OVERDUE, BALANCES
from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import is_of_another_matter, meaning, spelt_out

_DEMANDED = {"demand", "due", "dues", "receivable", "billed", "expected"}
_COLLECTED = {"collection", "collected", "received", "recovery", "recovered", "paid", "repaid"}


def name_arrears(sample: Sample, day: date) -> None:
    """A demand that is only the month's says nothing of older arrears, so what is left must be more on some loan."""
    _name_principal(sample)
    instalment = sample.first("instalment")
    if not instalment or sample.first(*AMOUNTS_OVERDUE) or not sample.first(*BALANCES):
        return
    pairs = product(_called(sample, _DEMANDED, "demanded"), _called(sample, _COLLECTED, "received"))
    fitting = {pair: left for pair in pairs if _could_be_arrears(sample, left := _less(sample, *pair), instalment)}
    shown = [(pair, own) for pair, left in fitting.items() for own in _showing(sample, left) if own not in pair]
    if len({own for _, own in shown}) == 1:
        (demand, collection), header = shown[0]
        if could_have_fallen_due(sample, sample.figures(header), day):
            sample.adopt(f"Tied: {header} is {demand} less {collection}, so it is the arrears.", overdue=header)
    elif len(fitting) == 1 and sample.first("first_due", "disbursed_on", "opened_on", *AGES):
        (demand, collection), left = fitting.popitem()
        if min(left) >= 0 and could_have_fallen_due(sample, left, day):
            sample.derive("overdue", f"{demand} less {collection}", {"less": [demand, collection]}, left)
            sample.reasons.append(
                f"{demand} less {collection} is nil on some running loans and over an instalment on others, so it is "
                "taken as the arrears."
            )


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
        if header != demand and is_nil_while_running and left == _less(sample, demand, collection):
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


def _less(sample: Sample, demand: str, collection: str) -> list[Decimal]:
    return [due - paid for due, paid in zip(sample.figures(demand), sample.figures(collection), strict=True)]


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
