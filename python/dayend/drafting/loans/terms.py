"""Finds how each loan is repaid, and its first due date, under headers that do not name them."""

import re
from datetime import timedelta
from itertools import permutations, product

from dayend.book.tables.cells import PAID_OUT_OF
from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import fields_named, meaning, spelt_out
from dayend.drafting.loans.frequencies import OF_INSTALMENTS
from dayend.drafting.loans.implied_rates import HIGHEST_RATE, instalment_of
from dayend.drafting.loans.maturities import months_to_maturity
from dayend.drafting.loans.periods import later

_OF_METHODS = {*OF_INSTALMENTS, "interest", "rate", "method", "basis", "kind", "plan", "terms"}
_REDUCING = re.compile(r"(?i)(reducing|diminishing|declining)\W*(balance)?$")
_MOST_DAYS_TO_FIRST_DUE = 62
_ROWS_TRIED = 50
_MOST_INSTALMENTS = 600


def name_repayment_type(sample: Sample) -> None:
    """A column of words such as `Interest only` or `Flat` says how each loan is repaid, unless it is of a fee."""
    if sample.first("repayment_type") or not sample.first("instalment", "tenure"):
        return
    for header in (*sample.unnamed, *filter(None, [sample.first("kind")])):
        methods = [meaning("repayment_type", value) for value in set(sample.values(header))]
        if not 0 < len(methods) < 10 or not {*methods} - {None, "emi"}:
            continue
        if all(methods) and all(sample.cells(header)) and {*spelt_out(header)} <= _OF_METHODS:
            sample.adopt(f"{header} says how each loan is repaid.", repayment_type=header)
            return
        if {*methods} & {"interest_only", "equal_principal"}:
            sample.doubts.append(f"{header} may say how some loans are repaid. If it does, map it to repayment_type")


def name_equal_principal(sample: Sample) -> None:
    """An instalment that is just the amount lent divided by their count has its interest on top."""
    lent, tenure = sample.first("disbursed", "sanctioned"), sample.first("tenure")
    counts = sample.figures(tenure) if tenure else months_to_maturity(sample)
    # Interest on the reducing balance suits equal principal as well as equal instalments.
    methods = sample.distinct("repayment_type") if sample.first("repayment_type") else []
    if not (lent and counts and sample.first("rate")) or not all(map(_REDUCING.match, methods)):
        return
    headers = [own for own in map(sample.first, ("instalment", "principal")) if own]
    if not sample.first("instalment"):
        headers += [own for own in sample.spare("amount", "principal_paid") if "principal" in spelt_out(own)]
    for header in headers[:1] if methods else headers:
        loans = zip(counts, *map(sample.figures, (header, lent, sample.found["rate"])), strict=True)
        if mostly((rate and count > 1 and abs(each * count - own) <= count for count, each, own, rate in loans), 1):
            term = tenure or "the months to maturity"
            reason = f"Tied: {header} times {term} is {lent}, so it is principal alone, with interest on top."
            sample.reasons.append(reason)
            sample.choose("instalment", header)
            sample.choose("repayment_type", None)
            sample.constants["repayment_type"] = "equal_principal"
            return


def name_month_ends(sample: Sample) -> None:
    """30 April alone could lead to 30 May. First dues that all end their months, short and long, lead to 31 May."""
    firsts = set(filter(None, sample.days(header))) if (header := sample.first("first_due")) else set()
    if (
        {31} < {day.day for day in firsts}
        and all((day + timedelta(1)).day == 1 for day in firsts)
        and sample.is_monthly
    ):
        sample.constants["dues_at_month_end"] = "true"
        sample.reasons.append(f"Tied: every {header} is the last day of a month, so later dues are too.")


def name_first_due(sample: Sample) -> None:
    """A date soon after each loan's start is its first due, if another date is the last instalment counted from it."""
    start, tenure = sample.first("disbursed_on", "opened_on"), sample.first("tenure")
    if not (start and tenure and sample.rows) or sample.first("first_due"):
        return
    terms = list(zip(sample.frequencies(), map(int, sample.figures(tenure)), strict=True))
    if not all(1 < count < 2000 for _, count in terms):
        return
    for header in sample.spare("date", "due_date"):
        firsts = list(filter(None, sample.days(header)))
        if len(firsts) == len(terms) and all(
            began and 0 < (first - began).days <= _MOST_DAYS_TO_FIRST_DUE
            for began, first in zip(sample.days(start), firsts, strict=True)
        ):
            lasts = [later(first, each, count - 1) for first, (each, count) in zip(firsts, terms, strict=True)]
            if end := next((own for own in sample.columns_of("date") if sample.days(own) == lasts), None):
                reason = f"Tied: the instalments run from {header} to {end}, so {header} is the first due date."
                sample.adopt(reason, first_due=header)
                return
            starts = list(filter(None, sample.days(start)))
            # On loans that are all new, it could as well be the next due date.
            if header == sample.first("due_date") and (max(starts) - min(starts)).days > 2 * _MOST_DAYS_TO_FIRST_DUE:
                sample.adopt(
                    f"Tied: {header} comes soon after each loan's start, so it is the first due.", first_due=header
                )
                return


def name_paid_out_of(sample: Sample) -> None:
    """`10/24` under a header that says paid is the instalments paid, and those in all."""
    for header in sample.header if sample.rows and not sample.first("instalments_paid") else []:
        is_named = {"instalments_paid", "received"} & {name for _, name in fields_named(header.partition("/")[0])}
        counts = map(PAID_OUT_OF.fullmatch, sample.cells(header))
        if is_named and all(own and int(own[1]) <= int(own[2]) for own in counts):
            sample.paid_out_of.add(header)
            sample.adopt(f"{header} gives the instalments paid, out of those in all.", instalments_paid=header)
            return


def name_terms(sample: Sample) -> None:
    """Finds the four columns of a list of loans that fit the formula for an instalment."""
    fields = ("sanctioned", "rate", "tenure", "instalment")
    known = [sample.first("disbursed", "sanctioned"), *map(sample.first, fields[1:])]
    if all(known) or sample.first("received_on", "receipt_no", "debit"):
        return
    spare = sample.spare("amount", "principal", "interest", "amount", "demanded")
    figures = {h: [float(figure) for figure in sample.figures(h)[:_ROWS_TRIED]] for h in (*spare, *known) if h}
    lent, rates, counts, instalments = ([header] if header else spare for header in known)
    rates = [header for header in rates if 0 < max(figures[header], default=0) <= HIGHEST_RATE]
    counts = [header for header in counts if 1 < max(figures[header], default=0) <= _MOST_INSTALMENTS]
    for headers in product(lent, rates, counts, instalments):
        loans = list(zip(*(figures[header] for header in headers), strict=True))
        if len(set(headers)) < 4 or not any(_is_instalment(*loan) for loan in loans[:3]):
            continue
        # A schedule may repeat its loan's terms on every row.
        if mostly(_is_instalment(*loan) for loan in loans) and len(set(loans)) > len(loans) / 5:
            reason = "Tied: {3} is the instalment on {0} at the rate of {1} over {2}.".format(*headers)
            sample.adopt(reason, **{f: h for f, h, own in zip(fields, headers, known, strict=True) if not own})
            _name_start(sample)
            return


def _is_instalment(lent: float, rate: float, count: float, instalment: float) -> bool:
    if min(lent, rate, count - 1, instalment - HIGHEST_RATE) <= 0:
        return False
    return any(abs(instalment - instalment_of(lent, rate, count, method)) <= 1 for method in ("emi", "flat"))


def _name_start(sample: Sample) -> None:
    """Of two dates that are about a month apart on every loan, the first is its start and the second its first due."""
    if sample.first("opened_on", "disbursed_on"):
        return
    pairs = [
        (start, due)
        for start, due in permutations(sample.spare("date", "date", "first_due"), 2)
        if sample.first("first_due") in (None, due)
        and all(
            first and second and 0 < (second - first).days <= _MOST_DAYS_TO_FIRST_DUE
            for first, second in zip(sample.days(start), sample.days(due), strict=True)
        )
    ]
    if len(pairs) == 1 and (sample.first("first_due") or _is_a_month(sample, *pairs[0])):
        start, due = pairs[0]
        sample.adopt(f"Each loan starts on {start}, and first falls due on {due}.", opened_on=start, first_due=due)


def _is_a_month(sample: Sample, start: str, end: str) -> bool:
    days = zip(sample.days(start), sample.days(end), strict=True)
    return all(first and second and (second - first).days >= 28 for first, second in days)
