"""Finds a listing's arrears and their age by arithmetic."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import chain, product
from math import ceil

from dayend.book.tables.cells import DATE
from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import is_of_another_matter, is_of_earlier_day, meaning, spelt_out
from dayend.drafting.listings import buckets, due_days
from dayend.drafting.listings.unpaid_dues import BALANCES, STARTS, instalments_unpaid, name_oldest_due, name_paid
from dayend.drafting.loans.periods import later, months_due

_LEAST_INSTALMENT = 50
_SINCE = re.compile(rf"(?i)(?:due|emis?|arrears|order|irregular|unpaid)\W+(?:since|from|w\W?e\W?f)\W+({DATE})")
_DAYS_APART = {"weekly": 7, "fortnightly": 14}


def settle(sample: Sample, day: date, first_dues: dict[str, date], has_history: bool) -> None:
    """`first_dues` has the first due date of each account for which the book gives one."""
    _note_days_as_npa(sample, day)
    # Where the book has the repayments, arrears that no header names are not worth a guess.
    if has_history and not sample.first("overdue", "overdue_principal", "dpd", "overdue_since"):
        return
    due_days.name_day_of_month(sample)
    _name_arrears(sample, day)
    _name_arrears_by_age(sample, day)
    buckets.note_numbers(sample, instalments_unpaid(sample) or [])
    _name_counts(sample)
    _name_days_by_count(sample)
    _name_days_by_weeks(sample)
    _name_count_by_arrears(sample)
    _name_days(sample)
    buckets.name_days(sample)
    _name_days_by_date(sample, day)
    _name_date_by_arrears(sample, day)
    name_oldest_due(sample, day)
    _settle_first_day(sample, day, first_dues)
    if ages := _ages(sample, day, first_dues):
        buckets.note_bands(sample, ages)
        sample.ages = ages if sample.first("overdue_since", "dpd") else []
    elif not sample.first("instalments_overdue", "overdue", "overdue_principal", "npa_date"):
        name_paid(sample, day)
        if not sample.first("months_paid", "paid_so_far"):
            due_days.name_paid_upto(sample, day)


def name_balance_by_age(sample: Sample, day: date) -> None:
    """In a list of overdue loans, a `Balance` that is just the instalments of each loan's age is its arrears."""
    has = sample.first
    balance, instalment, count = has("balance"), has("instalment"), has("instalments_overdue")
    if not (balance and instalment and sample.is_monthly) or has("overdue", "overdue_principal"):
        return
    if has("overdue_since", "dpd"):
        counts = [Decimal(age) / 30 for age in _ages(sample, day, {}) or []]
    else:
        # What is pending may be the instalments still to come, and then they make up the whole balance.
        counts = sample.figures(count) if count and not {"pending", "unpaid"} & {*spelt_out(count)} else []
    lines = list(zip(sample.figures(balance), sample.figures(instalment), counts, strict=False))
    if any(own for *_, own in lines) and all(
        each * (own * Decimal("0.9") - 1) <= owed <= each * (own + 1) if own else not owed for owed, each, own in lines
    ):
        reason = f"Tied: {balance} is only the instalments that are overdue on each loan, so it is the arrears."
        sample.adopt(reason, overdue=balance)


def _note_days_as_npa(sample: Sample, day: date) -> None:
    """A count of the days since each NPA date adds nothing to that date."""
    npa_date = sample.first("npa_date")
    for header in sample.spare("count") if npa_date and any(sample.days(npa_date)) else []:
        lines = zip(sample.figures(header), sample.days(npa_date or ""), strict=True)
        if all(0 <= own - (day - since).days <= 1 if since else not own for own, since in lines):
            sample.redundant.add(header)


def _name_arrears(sample: Sample, day: date) -> None:
    """Whole instalments that are called due, and are nil on a running loan, are arrears and not those still to come."""
    instalment, balance = sample.first("instalment"), sample.first(*BALANCES)
    if sample.first("overdue", "overdue_principal") or not instalment or not balance:
        return
    for header in sample.spare("amount", "demanded"):
        if not {"due", "dues", "overdue", "arrears", "outstanding", "pending", "unpaid"} & {*spelt_out(header)}:
            continue
        if meaning("to_come", " ".join(spelt_out(header))) or is_of_another_matter(header) or is_of_earlier_day(header):
            continue
        if not could_have_fallen_due(sample, sample.figures(header), day):
            continue
        lines = list(zip(*map(sample.figures, (header, instalment, balance)), strict=True))
        is_whole = mostly((own >= each and own % each <= 1 for own, each, _ in lines if own and each), 0.6)
        if is_whole and any(owed and not own for own, _, owed in lines) and any(own > each for own, each, _ in lines):
            sample.adopt(
                f"Tied: {header} is whole instalments, and nil on some running loans: the arrears.", overdue=header
            )
            return


def _name_arrears_by_age(sample: Sample, day: date) -> None:
    """An amount that is another times the months for which each loan is overdue is the arrears."""
    if sample.first("overdue", "overdue_principal") or not sample.first("overdue_since", "dpd"):
        return
    ages, spare = _ages(sample, day, {}) or [], sample.spare("amount", "demanded", "amount")
    instalments = [own] if (own := sample.first("instalment")) else spare
    tied = {}
    for header, instalment in product(spare, instalments):
        lines = list(zip(sample.figures(header), sample.figures(instalment), ages, strict=True))
        if any(owed > each for owed, each, _ in lines) and all(
            each > _LEAST_INSTALMENT and owed and owed % each == 0 and abs(float(owed / each) - age / 30.44) <= 1.1
            if age
            else not owed
            for owed, each, age in lines
        ):
            tied[header] = instalment
    if len(tied) == 1:
        header, instalment = tied.popitem()
        sample.adopt(f"Tied: {header} is {instalment} for each month overdue, so it is the arrears.", overdue=header)


def could_have_fallen_due(sample: Sample, arrears: list[Decimal], day: date) -> bool:
    """Arrears are no more than the instalments so far, and their loan's next due date is past."""
    starts = _starts(sample, {}) if sample.is_monthly else [None] * len(sample.rows)
    next_dues = sample.days(due) if (due := sample.first("next_due")) else [None] * len(sample.rows)
    lines = zip(arrears, sample.figures(sample.found["instalment"]), starts, next_dues, strict=True)
    return not any(
        (next_due and next_due > day) or (start and each and own > each * ((day - start).days // 28 + 1))
        for own, each, start, next_due in lines
        if own
    )


def _name_counts(sample: Sample) -> None:
    """An unknown column may count the instalments in the arrears, or their days."""
    counts = instalments_unpaid(sample)
    if not counts or len(set(counts)) < 3:
        return
    for header in sample.spare("count", "instalments_due"):
        if sample.figures(header) == counts:
            sample.redundant.add(header)
            if not sample.first("instalments_overdue", "dpd", "overdue_since"):
                sample.adopt(f"Tied: {header} counts the instalments in the arrears.", instalments_overdue=header)
        elif not sample.first("dpd") and _are_days_of(sample.figures(header), counts):
            sample.adopt(f"Tied: {header} fits the instalments in the arrears as days overdue.", dpd=header)


def _are_days_of(days: list[Decimal], counts: Sequence[Decimal | int]) -> bool:
    """Whether each is the age of that many monthly instalments. The last day of each bucket would fit too."""
    lines = zip(days, counts, strict=True)
    return all(28 * (count - 1) <= own <= 31 * count for own, count in lines) and any(own % 30 for own in days)


def _name_days_by_count(sample: Sample) -> None:
    """`Max DPD` may be the most that a loan ever was overdue. It is today's if it fits each count of instalments."""
    count = sample.first("instalments_overdue")
    if not (count and sample.is_monthly) or sample.first("dpd", "overdue_since") or len({*sample.figures(count)}) < 3:
        return
    for header in (own for own in sample.spare("count") if "dpd" in spelt_out(own) and not is_of_earlier_day(own)):
        if _are_days_of(sample.figures(header), sample.figures(count)):
            sample.adopt(f"Tied: {header} fits {count} on every loan, so it is the days overdue.", dpd=header)
            return


def _name_days_by_weeks(sample: Sample) -> None:
    """A count of days that fits each loan's weekly or fortnightly instalments in arrears is their age."""
    arrears, instalment = sample.first("overdue"), sample.first("instalment")
    periods = [_DAYS_APART.get(own or "", 0) for own in sample.frequencies()]
    if not (arrears and instalment and all(periods)) or sample.first("dpd", "overdue_since"):
        return
    lines = zip(sample.figures(arrears), sample.figures(instalment), strict=True)
    counts = [ceil(owed / each) if each else 0 for owed, each in lines]
    for header in sample.spare("count") if len(set(counts)) > 2 else []:
        ages = list(zip(sample.figures(header), counts, periods, strict=True))
        if all(days * (n - 1) <= own <= days * n for own, n, days in ages) and any(own % days for own, _, days in ages):
            sample.adopt(f"Tied: {header} fits the instalments in the arrears as days overdue.", dpd=header)


def _name_count_by_arrears(sample: Sample) -> None:
    """`Outstanding EMIs` counts those that are overdue if it is nil exactly where the arrears are."""
    arrears = sample.first("overdue", "overdue_principal")
    if not arrears or sample.first("dpd", "overdue_since", "instalments_overdue") or all(sample.figures(arrears)):
        return
    for header in sample.spare("count", "instalments_due"):
        is_nil_together = list(map(bool, sample.figures(header))) == list(map(bool, sample.figures(arrears)))
        is_named = {"emis", "instalments"} & {*spelt_out(header)} or header == sample.first("instalments_due")
        if is_nil_together and is_named and not is_of_another_matter(header):
            reason = f"Tied: {header} is nil exactly where {arrears} is, so it counts the instalments overdue."
            sample.adopt(reason, instalments_overdue=header)
            return


def _name_days(sample: Sample) -> None:
    """The only unknown count of days that is nil exactly where the arrears are is their age."""
    arrears = sample.first("overdue", "overdue_principal")
    if not arrears or sample.first("dpd", "overdue_since"):
        return
    is_overdue = list(map(bool, sample.figures(arrears)))
    headers = [
        header
        for header in sample.spare("count")
        if header not in sample.redundant
        and (meaning("days_overdue", " ".join(spelt_out(header))) or _is_age_in_days(sample, header))
        and list(map(bool, sample.figures(header))) == is_overdue
    ]
    if len(headers) == 1 and not all(is_overdue):
        sample.adopt(
            f"Tied: {headers[0]} is nil exactly where {arrears} is, so it is the days overdue.", dpd=headers[0]
        )


def _is_age_in_days(sample: Sample, header: str) -> bool:
    """`Ageing` may be in months, or be the last day of each bucket."""
    figures = sample.figures(header)
    return (
        spelt_out(header) in (("age",), ("ageing",), ("overdue", "period"))
        and max(figures) > 60
        and any(own % 30 for own in figures)
    )


def _name_date_by_arrears(sample: Sample, day: date) -> None:
    """A past date with a word for arrears, which just the overdue loans have, is the day from which they run."""
    arrears = sample.first("overdue", "overdue_principal", "demanded")
    if not arrears or sample.first("dpd", "overdue_since") or all(sample.figures(arrears)):
        return
    for header in sample.spare("date"):
        words, days = {*spelt_out(header)}, sample.days(header)
        is_named = words & {"since", "from"} and words <= {"since", "from", "date", "od", "due", "overdue", "arrears"}
        if is_named and [bool(own and own <= day) for own in days] == list(map(bool, sample.figures(arrears))):
            sample.adopt(f"Tied: {header} is filled just where {arrears} is, so it dates them.", overdue_since=header)
            if arrears == sample.first("demanded"):
                sample.choose("overdue", arrears)
            return


def _name_days_by_date(sample: Sample, day: date) -> None:
    """In a list of overdue loans alone, a count of days is their age if it counts from the earliest due date."""
    if not sample.first("overdue", "overdue_principal") or sample.first("dpd", "overdue_since"):
        return
    for since in sample.spare("date", "due_date"):
        words = {*spelt_out(since)}
        if not words & {"earliest", "oldest"} or not words & {"due", "overdue", "unpaid", "pending"}:
            continue
        for header in sample.spare("count"):
            lines = zip(sample.figures(header), sample.days(since), strict=True)
            gaps = {own - (day - due).days if due else own or None for own, due in lines} - {None}
            if gaps in ({0}, {1}) and {"overdue", "dpd", "arrears", "late"} & {*spelt_out(header)}:
                sample.adopt(f"{header} is taken as the days overdue.", dpd=header)
                return


def _settle_first_day(sample: Sample, day: date, first_dues: dict[str, date]) -> None:
    """Days overdue that lead back exactly to each loan's due day leave that day out, and dpd counts it."""
    if not (dpd := sample.first("dpd")) or sample.days_start_after_due:
        return
    others = (sample.days(own) for own in map(sample.first, ("next_due", "due_date", "matures_on")) if own)
    in_remarks = (_days_in_remarks(sample, header) for header in sample.header)
    for starts in chain([_starts(sample, first_dues)], others, in_remarks):
        lines = zip(sample.figures(dpd), starts, sample.frequencies(), strict=True)
        loans = [(day - timedelta(int(days)), start, own) for days, start, own in lines if 0 < days < 20_000 and start]
        if loans[1:] and mostly(_is_due_day(due + timedelta(1), start, own) for due, start, own in loans):
            return
        if loans[1:] and mostly(_is_due_day(*loan) for loan in loans):
            sample.days_start_after_due = True
            sample.reasons.append(f"Tied: {dpd} is 0 on the due date, which dpd counts as day 1, so one is added.")
            return


def _days_in_remarks(sample: Sample, header: str) -> list[date | None]:
    """A remark such as `3 EMIs overdue (since 06/01/2026)` has the day from which the arrears run."""
    found = (_SINCE.search(cell) for cell in sample.cells(header))
    return sample.reader.days((own[1] if own else "" for own in found), sample.is_month_first)


def _is_due_day(day: date, any_due: date, frequency: str | None) -> bool:
    return day.weekday() == any_due.weekday() if frequency in _DAYS_APART else day.day == any_due.day


def _starts(sample: Sample, first_dues: dict[str, date]) -> list[date | None]:
    own = sample.days(header) if (header := sample.first(*STARTS)) else [None] * len(sample.rows)
    return [first_dues.get(account, start) for account, start in zip(sample.accounts, own, strict=True)]


def _ages(sample: Sample, day: date, first_dues: dict[str, date]) -> list[int] | None:
    """Each row's dpd, as a run will work it out."""
    if since := sample.first("overdue_since", "oldest_due"):
        return [max((day - due).days + 1, 0) if due else 0 for due in sample.days(since)]
    if dpd := sample.first("dpd"):
        return [max(int(days), 0) + (sample.days_start_after_due and days > 0) for days in sample.figures(dpd)]
    counts, starts = instalments_unpaid(sample), _starts(sample, first_dues)
    if not counts or not all(starts) or max(counts) > 1200:
        return None
    return [_age(count, start, day) if count and start else 0 for count, start in zip(counts, starts, strict=True)]


def _age(count: int, start: date, day: date) -> int:
    return (day - later(start, "monthly", months_due(start, day) - count)).days + 1
