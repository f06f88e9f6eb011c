"""Tests what a listing says of its arrears against the rest of each row, where the book has no repayments."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from math import ceil

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import AGES, AMOUNTS_OVERDUE, BALANCES, is_of_another_matter, meaning, spelt_out
from dayend.drafting.drafts import listed
from dayend.drafting.listings.balances import CHARGES_OVERDUE
from dayend.drafting.listings.buckets import NPA_AFTER_DAYS
from dayend.drafting.loans.by_account import by_account
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row
from dayend.drafting.loans.periods import DAYS_IN_A_PERIOD

_OVER_HALF = 0.51
_OF_A_PART = {"principal", "interest"}
_OF_A_LIMIT = {"overdrawn", "excess", "limit", "stock", "credit"}
_OF_THE_WORST = {"max", "maximum", "highest", "worst", "borrower", "cif"}
# Charges may be up to a quarter of the arrears.
_LEAST_SHARE_OF_INSTALMENTS = Decimal("0.75")
_LEAST_SHARE_OF_PRINCIPAL = Decimal("0.5")


def settle_days(sample: Sample, day: date) -> None:
    """`Ageing` may be the age of the loan, and then gives way to the only days that fit the arrears."""
    _name_frequency(sample)
    _add_arrears_of_the_month(sample)
    if not (header := sample.first("dpd")) or not (why := _misfit(sample, header, day)):
        return
    is_age_of_loan, is_overdue = _is_age_of_loan(sample, header, day), list(map(bool, _arrears(sample)))
    others = [
        other
        for other in _unread_days(sample)
        if is_age_of_loan and not _OF_A_PART & {*spelt_out(other)}
        if list(map(bool, sample.figures(other))) == is_overdue and not _misfit(sample, other, day)
    ]
    sample.choose("dpd", None)
    sample.redundant.add(header)
    if len(others) == 1:
        sample.adopt(f"{header} {why}. {others[0]} fits the arrears, so it is the days overdue.", dpd=others[0])
    elif sample.first("overdue_since") and is_age_of_loan:
        sample.reasons.append(f"{header} {why}, so it is not read.")
    else:
        sample.doubts.append(
            f"{header} {why}, so it was not read. If it is the days overdue after all, add `dpd: {header}` under the "
            "`columns` of openings"
        )


def _add_arrears_of_the_month(sample: Sample) -> None:
    """A report may keep what fell overdue this month apart from the older arrears. The days overdue cover both."""
    dpd, older = sample.first("dpd"), sample.first("overdue")
    if not (dpd and older) or (is_late := list(map(bool, sample.figures(dpd)))) == list(map(bool, _arrears(sample))):
        return
    for header in sample.spare("amount"):
        words = {*spelt_out(header)}
        if "current" not in words or not words & {"od", "overdue", "arrears"} or words & {*_OF_A_PART, "collected"}:
            continue
        both = sample.plus(older, header)
        if list(map(bool, both)) == is_late and not all(is_late):
            sample.redundant |= {own for own in map(sample.first, AMOUNTS_OVERDUE) if own}
            sample.found = {name: own for name, own in sample.found.items() if name not in AMOUNTS_OVERDUE}
            sample.derive("overdue", f"{older} and {header}", {"plus": [older, header]}, both)
            sample.reasons.append(f"Tied: {older} and {header} are both nil exactly where {dpd} is, so they are added.")
            return


def _name_frequency(sample: Sample) -> None:
    """Where nothing gives the frequency, the days overdue may be a week or a fortnight for each instalment unpaid."""
    dpd, instalment = sample.first("dpd"), sample.first("instalment")
    if not (dpd and instalment and _are_whole_arrears(sample)) or sample.first("frequency") or not sample.is_monthly:
        return
    loans = zip(sample.figures(dpd), _arrears(sample), sample.figures(instalment), strict=True)
    counts = [(age, ceil(owed / each)) for age, owed, each in loans if owed and each]
    for frequency in ("weekly", "fortnightly") if len({count for _, count in counts if count > 2}) > 1 else ():
        days = DAYS_IN_A_PERIOD[frequency]
        if all(days * (count - 1) <= age <= days * count for age, count in counts):
            sample.constants["frequency"] = frequency
            sample.reasons.append(f"Tied: {dpd} is {days} days for each instalment overdue, so they are {frequency}.")


def settle_count(sample: Sample, day: date) -> None:
    """`EMI Outstanding` may count those overdue or those to come. It is the former if it leads to each NPA date."""
    if sample.first(*AGES, *AMOUNTS_OVERDUE) or not sample.first("npa_date", "asset_code"):
        return
    for header in sample.spare("count", "instalments_due"):
        words = {*spelt_out(header)}
        if not (words & {"emi", "emis", "instalment", "instalments"} and words & {"outstanding", "due", "balance"}):
            continue
        if _leads_to_npa_dates(sample, header, day):
            reason = f"Tied: {header} is the instalments from 90 days before each NPA date, so they are overdue."
            sample.adopt(reason, instalments_overdue=header)
            return
        sample.doubts.append(f"{header} may count the instalments overdue, and nothing else gives the arrears")


def doubts(sample: Sample, masters: list[Sample], day: date) -> Iterator[str]:
    yield from _arrears_without_age(sample)
    yield from _balance_only_when_overdue(sample, day)
    yield from _count_against_arrears(sample, masters)
    yield from _unread_days_against_age(sample, day)
    yield from _unread_arrears_against_arrears(sample)
    interest = sample.first("overdue_interest")
    is_alone = not sample.first(*AGES, "overdue", "overdue_principal", "npa_date")
    if interest and is_alone and sample.first("instalment") and any(sample.figures(interest)):
        yield f"{interest} is only interest, and nothing gives the principal that is overdue"
    charges = sample.first(*CHARGES_OVERDUE)
    if charges and any(sample.figures(charges)) and not sample.first(*AGES, *AMOUNTS_OVERDUE):
        yield f"{charges} is only charges, and nothing gives the instalments that are overdue"


def _balance_only_when_overdue(sample: Sample, day: date) -> Iterator[str]:
    """A column that is nil on every loan that is in order, and has not reached its end, is of arrears."""
    balance, dpd, end = sample.first(*BALANCES), sample.first("dpd"), sample.first("matures_on")
    if not (balance and dpd and end):
        return
    states = sample.cells(own) if (own := sample.first("status")) else [""] * len(sample.rows)
    closures = sample.days(own) if (own := sample.first("closed_on")) else [None] * len(sample.rows)
    loans = zip(sample.figures(balance), sample.figures(dpd), sample.days(end), states, closures, strict=True)
    in_order = [
        owed
        for owed, days, ends, state, closed in loans
        if not days and ends and ends > day and not closed and meaning("loan_status", state) != "closed"
    ]
    if in_order[1:] and not any(in_order):
        yield f"{balance} is nil on every running loan that is not overdue, so it may be arrears. Correct outstanding"


def _arrears(sample: Sample) -> list[Decimal]:
    """Each row's arrears without its charges, or nothing if no column gives them."""
    names = ("overdue", "excess") if sample.first("overdue") else AMOUNTS_OVERDUE
    columns = [sample.figures(header) for name in names if (header := sample.first(name))]
    if not sample.first("overdue", "overdue_principal"):
        return []
    return [abs(sum(parts, Decimal(0))) for parts in zip(*columns, strict=True)]


def _are_whole_arrears(sample: Sample) -> bool:
    return bool(sample.first("overdue") or (sample.first("overdue_principal") and sample.first("overdue_interest")))


def _unread_days(sample: Sample) -> list[str]:
    """The columns that are not read and look like today's days overdue."""
    return [
        header
        for header in sample.spare("count")
        if header not in sample.redundant and meaning("days_overdue", " ".join(spelt_out(header)))
        if header in sample.candidates["dpd"] or {"dpd", "overdue", "arrears"} & {*spelt_out(header)}
        if spelt_out(header)[-1] != "id"
    ]


def _is_age_of_loan(sample: Sample, header: str, day: date) -> bool:
    for start in filter(None, map(sample.first, ("disbursed_on", "opened_on"))):
        lines = zip(sample.figures(header), sample.days(start), strict=True)
        if mostly((abs((day - lent).days - days) <= 1 for days, lent in lines if days and lent), _OVER_HALF):
            return True
    return False


def _misfit(sample: Sample, header: str, day: date) -> str | None:
    """Why the column is no age of arrears. A few odd rows are the lender's own, and do not disprove a column."""
    if _is_age_of_loan(sample, header, day):
        return "counts from the day each loan was given"
    ages, arrears = sample.figures(header), _arrears(sample)
    lines = zip(ages, arrears, types_by_row(sample), strict=False)
    without_arrears = [not owed for age, owed, kind in lines if age > 0 and kind not in REVOLVING]
    if _are_whole_arrears(sample) and mostly(without_arrears, 0.2):
        return "is above nil where nothing is overdue"
    instalment, balance = sample.first("instalment"), sample.first(*BALANCES)
    if not (instalment and balance and sample.is_monthly and _are_whole_arrears(sample)):
        return None
    # Once the whole loan has fallen due, its arrears grow older and no larger.
    loans = zip(ages, arrears, sample.figures(instalment), sample.figures(balance), strict=True)
    counts = [(age, owed / each) for age, owed, each, whole in loans if each and 0 < owed < abs(whole)]
    fits = (28 * (count * _LEAST_SHARE_OF_INSTALMENTS - 2) <= age <= 31 * (ceil(count) + 1) for age, count in counts)
    if mostly((not fit for fit in fits), _OVER_HALF):
        return f"does not fit the number of times that {instalment} goes into the arrears"
    return None


def _leads_to_npa_dates(sample: Sample, header: str, day: date) -> bool:
    npa_date = sample.first("npa_date")
    if not (npa_date and sample.first("instalment") and sample.is_monthly and any(sample.days(npa_date))):
        return False
    return all(
        -0.2 <= float(count) - ((day - since).days + NPA_AFTER_DAYS) / 30.44 <= 1.2 if since else count <= 3
        for count, since in zip(sample.figures(header), sample.days(npa_date), strict=True)
    )


def _arrears_without_age(sample: Sample) -> Iterator[str]:
    """A collection list may show each sound loan's coming instalment as overdue, and then no loan has nil."""
    header, arrears = sample.first("dpd"), _arrears(sample)
    if not (header and arrears and all(arrears)) or sample.first("overdue_since"):
        return
    if odd := sum(days == 0 for days in sample.amounts(header)):
        yield (
            f"On {odd} of the loans, {header} is 0 and {sample.first(*AMOUNTS_OVERDUE)} is not, so they would be "
            f"overdue by a day. If {header} is right, remove overdue_amount from the mapping"
        )


def settle_closure_or_npa_date(sample: Sample, as_of: date | None) -> None:
    """`Closure/NPA Date` would make a repaid loan NPA. It is needless if the dpd gives as early an NPA date."""
    header, dpd, status = sample.first("npa_date", "closed_on"), sample.first("dpd"), sample.first("status")
    if not header or not all(header in sample.candidates[name] for name in ("npa_date", "closed_on")):
        return
    sample.found = {name: own for name, own in sample.found.items() if own != header}
    ages = sample.figures(dpd) if dpd else [Decimal(0)] * len(sample.rows)
    marks = sample.cells(status) if status else [""] * len(sample.rows)
    lines = zip(sample.days(header), ages, marks, strict=True)
    if as_of and all(
        age > NPA_AFTER_DAYS and (as_of - day).days <= age - NPA_AFTER_DAYS if age else mark.lower() == "closed"
        for day, age, mark in lines
        if day
    ):
        sample.redundant.add(header)
    else:
        sample.doubts.append(f"{header} may be the day of closure or the NPA date. Give each in a column of its own")


def _count_against_arrears(sample: Sample, masters: list[Sample]) -> Iterator[str]:
    """One instalment may be part paid."""
    header = sample.first("instalments_overdue")
    if not header or sample.first("dpd", "overdue_since") or not _are_whole_arrears(sample):
        return
    each = by_account([*masters, sample], "instalment")
    lines = zip(sample.accounts, sample.figures(header), _arrears(sample), strict=True)
    pairs = [(count, owed / each[account]) for account, count, owed in lines if each.get(account)]
    shares = [held / count if count else 1 for count, held in pairs if count or held]
    # The arrears may be only the principal of each instalment.
    if shares[2:] and all(_LEAST_SHARE_OF_PRINCIPAL < own < 1 for own in shares):
        return
    if odd := sum(not held * _LEAST_SHARE_OF_INSTALMENTS - 1 <= count <= held + 1 for count, held in pairs):
        yield f"On {odd} of the loans, {header} is not the number of instalments in the arrears. Give their dpd"


def _unread_days_against_age(sample: Sample, day: date) -> Iterator[str]:
    """The most that a loan was ever overdue may be more than its age, and the age of a part of its arrears less."""
    if sample.ages:
        read, spans = sample.first("overdue_since", "dpd"), [(age - 1, age + 1) for age in sample.ages]
    elif (read := sample.first("instalments_overdue")) and sample.is_monthly:
        spans = [(28 * (int(count) - 1), 31 * int(count)) for count in sample.figures(read)]
    else:
        return
    # A report may count days for each reason, such as an excess or an old stock statement, beside those overdue.
    dpd = sample.figures(sample.found["dpd"]) if sample.first("dpd") and sample.first("overdue_since") else []
    is_confirmed = any(dpd) and all(least <= own <= most for own, (least, most) in zip(dpd, spans, strict=False))
    for header in _unread_days(sample):
        words = {*spelt_out(header)}
        if _is_age_of_loan(sample, header, day) or is_of_another_matter(header):
            continue
        may_be_more, may_be_less = words & _OF_THE_WORST, words & {*_OF_A_PART, *_OF_A_LIMIT} or is_confirmed
        if odd := [
            account
            for account, own, (least, most) in zip(sample.accounts, sample.figures(header), spans, strict=True)
            if (max(own, Decimal(0)) < least and not may_be_less) or (own > most and not may_be_more)
        ]:
            yield f"On {listed(odd, 3)}, {header} does not agree with {read}, which was read. Map the right one"


def _unread_arrears_against_arrears(sample: Sample) -> Iterator[str]:
    """Another column of arrears may be a part of those read, but not where they are nil."""
    if not (read := sample.first("overdue")):
        return
    for header in dict.fromkeys((*sample.candidates["overdue"], *sample.candidates["overdue_principal"])):
        if header in sample.spare("amount", "overdue_principal") and header not in sample.redundant:
            lines = zip(sample.figures(header), _arrears(sample), strict=True)
            if odd := sum(own > 0 and not owed for own, owed in lines):
                yield f"On {odd} of the loans, {header} shows arrears and {read} shows none. Map the right one"
