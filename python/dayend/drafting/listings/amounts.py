"""Tests the amounts that a list's headers suggested against the other figures of each row."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from itertools import product
from operator import lt

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import BALANCES, field_hinted, is_of_another_matter, meaning, spelt_out

_LENT = ("disbursed", "sanctioned")
# Neither a loan's instalments nor what it owes come to this many times the amount lent.
_MOST_REPAID, _MOST_OWED = 3, 10
# Few balances are less than the amount lent, the instalment or the arrears divided by these.
_LEAST_SHARES = ((_LENT, 500), (("instalment",), 10), (("overdue",), 10))
_KEPT_BACK = {"fee", "fees", "charge", "charges", "insurance", "gst"}
_WORDS_FOR_DUE = {"due", "dues", "od", "overdue", "arrears", "outstanding", "pending", "unpaid"}


def settle(sample: Sample) -> None:
    """A column that does not fit gives way to the only other that does. If there is none, a person must choose."""
    # Figures in different units cannot be compared as they stand.
    if sample.rows and not any(meaning("unit", header) for header in sample.found.values()):
        _pass_over_net_payout(sample)
        _pass_over_sum_with_interest(sample)
        _settle_lent(sample)
        _settle_balance(sample)
        _pass_over_small_total(sample)
        _settle_arrears(sample)


def _fails(sample: Sample, one: str, other: str | None, is_odd: Callable[[Decimal, Decimal], bool]) -> bool:
    """Whether most of the rows that have both figures are odd."""
    pairs = zip(sample.figures(one), sample.figures(other), strict=True) if other else ()
    return mostly((is_odd(abs(own), abs(beside)) for own, beside in pairs if own and beside), 0.6)


def _is_below(share: int, own: Decimal, other: Decimal) -> bool:
    return own * share < other


def _only(sample: Sample, headers: list[str]) -> str | None:
    return headers[0] if len({tuple(sample.figures(header)) for header in headers}) == 1 else None


def _pass_over_net_payout(sample: Sample) -> None:
    """A fee that is kept back from the payout is lent too."""
    paid_out, whole = sample.first("disbursed"), sample.first("sanctioned")
    if not (paid_out and whole):
        return
    kept_back = sample.less(whole, paid_out)
    fees = [header for header in sample.columns_of("amount") if _KEPT_BACK & {*spelt_out(header)}]
    choices = (own for own in (*([fee] for fee in fees), fees) if own and sample.plus(*own) == kept_back)
    if fee := " and ".join(next(choices, [])):
        sample.choose("disbursed", None)
        sample.reasons.append(f"Tied: {paid_out} is {whole} less {fee}, so {whole} is the amount lent.")


def _pass_over_sum_with_interest(sample: Sample) -> None:
    """A `Loan Amount` may be all that is to be repaid: the principal and the interest of the whole term."""
    name = next((own for own in _LENT if sample.first(own)), None)
    spare = sample.spare("amount", "principal", "interest")
    principals, interests = ([h for h in spare if word in spelt_out(h)] for word in ("principal", "interest"))
    for principal, interest in product(principals, interests) if name else ():
        whole = sample.found[name or ""]
        lines = zip(*map(sample.figures, (whole, principal, interest)), strict=True)
        if all(lent > more > 0 and abs(lent + more - both) <= 1 for both, lent, more in lines):
            reason = f"Tied: {whole} is {principal} and {interest}, so {principal} is the amount lent."
            sample.adopt(reason, **{name or "": principal}, repayable=whole)
            return


def _settle_lent(sample: Sample) -> None:
    lent, instalment, tenure = sample.first(*_LENT), sample.first("instalment"), sample.first("tenure")
    if not (instalment and tenure):
        return
    wholes = [each * count for each, count in zip(sample.figures(instalment), sample.figures(tenure), strict=True)]

    def fits(header: str, share: float) -> bool:
        loans = zip(sample.figures(header), wholes, strict=True)
        return mostly((own * Decimal("0.99") <= whole < own * _MOST_REPAID for own, whole in loans if whole), share)

    if lent and fits(lent, 0.8):
        return
    if lent and sample.is_monthly and _is_in_days(sample, tenure, wholes, lent):
        sample.choose("tenure", None)
        sample.reasons.append(f"{tenure} is about 30 for each instalment, so it counts days and is not read.")
        return
    named = {header for name in (*_LENT, "amount") for header in sample.candidates[name]}
    others = [h for h in sample.spare("amount", "amount") if h in named and "total" not in spelt_out(h) and fits(h, 1)]
    if other := _only(sample, others):
        field = "disbursed" if sample.first("disbursed") else "sanctioned"
        sample.adopt(f"{other} is taken as the amount lent, as {instalment} times {tenure} fits it.", **{field: other})
    elif lent and _fails(sample, lent, instalment, partial(_is_below, _MOST_REPAID)):
        sample.doubts.append(
            f"{lent} was taken as the amount lent, but is far less than {instalment}. Correct sanctioned_amount"
        )


def _is_in_days(sample: Sample, tenure: str, wholes: list[Decimal], lent: str) -> bool:
    loans = zip(sample.figures(lent), wholes, sample.figures(tenure), strict=True)
    return mostly(own * 28 <= whole < own * 31 * _MOST_REPAID and days > 80 for own, whole, days in loans if whole)


def _against_balance(sample: Sample, header: str) -> str | None:
    """The column beside which this one is too small or too large to be the balance."""
    for names, share in _LEAST_SHARES:
        if _fails(sample, header, other := sample.first(*names), partial(_is_below, share)):
            return other
    lent = sample.first("sanctioned", "disbursed")
    return lent if _fails(sample, header, lent, lambda own, whole: own > whole * _MOST_OWED) else None


def _settle_balance(sample: Sample) -> None:
    for name in BALANCES:
        if not (header := sample.first(name)) or not (beside := _against_balance(sample, header)):
            continue
        fields = {own: field_hinted(own, "balance") for own in sample.spare("amount")}
        fields |= {own: field for field in BALANCES for own in sample.candidates[field] if own in fields}
        others = [own for own, field in fields.items() if field and not _against_balance(sample, own)]
        kept = [own for field in BALANCES if (own := sample.first(field)) and not _against_balance(sample, own)]
        if other := next(iter(kept), None) or _only(sample, others):
            sample.choose(name, None)
            sample.reasons.append(f"{header} does not fit {beside}, so {other} is taken as each account's balance.")
            if not kept:
                sample.choose(fields[other] or name, other)
        else:
            sample.doubts.append(
                f"{header} was taken as the balance, but is out of all proportion to {beside}. Give the right column "
                "for outstanding, or its `units`"
            )


def _pass_over_small_total(sample: Sample) -> None:
    """`TOS` may be the total overdue. The total owed is never well below the principal."""
    total, principal = sample.first("outstanding"), sample.first("principal_balance")
    if not (total and principal):
        return
    pairs = zip(sample.figures(total), sample.figures(principal), strict=True)
    if "open" in spelt_out(principal) or not mostly((abs(a) < abs(b) * Decimal("0.9") for a, b in pairs if b), 0.5):
        return
    if spelt_out(total) == ("tos",):
        sample.choose("outstanding", None)
        sample.reasons.append(f"{total} is less than {principal} on most loans, so it is not the balance.")
    else:
        sample.doubts.append(f"{total} was taken as the balance, but is less than {principal}. Correct outstanding")


def _settle_arrears(sample: Sample) -> None:
    """Charges for missed instalments are overdue too, but are small beside the instalments themselves."""
    arrears, instalment = sample.first("overdue"), sample.first("instalment")
    if not arrears:
        return
    if _fails(sample, arrears, lent := sample.first(*_LENT), lambda own, whole: own > whole * _MOST_OWED):
        sample.doubts.append(f"{arrears} was taken as the arrears, but is many times {lent}. Correct overdue_amount")
    if not instalment or _is_whole_instalments(sample, arrears, instalment):
        return
    owed = sample.figures(arrears)
    others = [
        header
        for header in sample.spare("amount", "demanded")
        if _is_whole_instalments(sample, header, instalment)
        and not meaning("to_come", " ".join(spelt_out(header)))
        and not is_of_another_matter(header)
        and _fails(sample, arrears, header, lt)
        and mostly(bool(own) == bool(whole) for own, whole in zip(owed, sample.figures(header), strict=True))
        # Where every loan is overdue, all that is left to pay would fit too.
        and (not all(sample.figures(header)) or _fails(sample, arrears, instalment, lt))
    ]
    other = _only(sample, others)
    if other and _WORDS_FOR_DUE & {*spelt_out(other)} and not all(sample.figures(other)):
        reason = f"Tied: {other} is whole instalments, and {arrears} is not, so {other} is the arrears."
        sample.adopt(reason, overdue=other)
    elif others:
        sample.doubts.append(
            f"{arrears} was taken as the arrears, but {others[0]} is whole instalments on the same loans. Give the "
            "right one for overdue_amount"
        )


def _is_whole_instalments(sample: Sample, header: str, instalment: str) -> bool:
    lines = zip(sample.figures(header), sample.figures(instalment), strict=True)
    counts = [own / each for own, each in lines if own and each]
    is_whole = mostly((round(count) > 0 and abs(count - round(count)) < 0.002 for count in counts), 0.6)
    return is_whole and max(counts) > 1.5
