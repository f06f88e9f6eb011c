"""Finds a loan's frequency, first due date and arrears under headers that do not name them."""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import PurePosixPath

from dayend.drafting.drafts import Draft
from dayend.drafting.periods import DAYS_IN_A_PERIOD, fallen_due, later
from dayend.drafting.samples import Sample
from dayend.drafting.unnamed import mostly
from dayend.drafting.vocabulary import meaning, spelt_out

_OF_INSTALMENTS = {
    *("loan", "period", "mode", "type", "frequency", "cycle", "term", "tenure", "repayment", "repay", "payment"),
    *("instalment", "emi", "collection", "demand", "recovery", "schedule", "of"),
}
_OF_METHODS = {*_OF_INSTALMENTS, "interest", "rate", "method", "basis", "kind", "plan", "terms"}
_IN_NAME = re.compile(r"(?i)(?<![a-z])(daily|weekly|fortnightly)(?:[\W_]*loans|$)")
_REDUCING = re.compile(r"(?i)(reducing|diminishing|declining)\W*(balance)?$")
_MOST_DAYS_TO_FIRST_DUE = 62
_OF_TERMS = {*_OF_INSTALMENTS, "no", "total", "amount", "due", "duration", "instalments", "emis", "per", "half"}
_NOT_MONTHLY = {"daily", "weekly", "week", "weeks", "fortnightly", "fortnights", "quarterly", "quarters", "ewi", "edi"}


def name_frequency_by_header(sample: Sample) -> None:
    """`Weekly EMI` gives the frequency. A plain `Tenure` beside it may still be in months."""
    instalment, tenure, lent = (
        sample.first("instalment"),
        sample.first("tenure"),
        sample.first("disbursed", "sanctioned"),
    )
    if not instalment or sample.first("frequency"):
        return
    words = ("weekly" if word == "ewi" else word for word in spelt_out(instalment) if word != "emi")
    frequency = meaning("frequency", " ".join(words))
    if frequency in (None, "monthly", "bullet"):
        return
    sample.constants["frequency"] = str(frequency)
    sample.reasons.append(f"The header {instalment} says that the instalments are {frequency}.")
    if tenure and lent and "months" not in spelt_out(tenure):
        loans = zip(*map(sample.figures, (instalment, tenure, lent)), strict=True)
        if any(0 < (each + 1) * count < whole for each, count, whole in loans if each):
            sample.doubts.append(
                f"{instalment} times {tenure} is less than {lent}, so {tenure} may be in months. If it is, remove "
                "instalment_count from the mapping"
            )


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
    # Interest on the reducing balance suits equal principal as well as equal instalments.
    methods = sample.distinct("repayment_type") if sample.first("repayment_type") else []
    if not (lent and tenure and sample.first("rate")) or not all(map(_REDUCING.match, methods)):
        return
    headers = [own for own in map(sample.first, ("instalment", "principal")) if own]
    for header in headers[:1] if methods else headers:
        loans = zip(*map(sample.figures, (header, tenure, lent, sample.found["rate"])), strict=True)
        if mostly((rate and count > 1 and abs(each * count - own) <= count for each, count, own, rate in loans), 1):
            reason = f"Tied: {header} times {tenure} is {lent}, so it is principal alone, with interest on top."
            sample.reasons.append(reason)
            sample.choose("instalment", header)
            sample.choose("repayment_type", None)
            sample.constants["repayment_type"] = "equal_principal"
            return


def frequency_not_read(master: Draft, lists: list[Sample]) -> Iterator[str]:
    """A master with no frequency means monthly, which a header such as `No of Weeks` in any list puts in doubt."""
    instalment = master.sample.first("instalment")
    is_said = master.headers("frequency") or "frequency" in master.fields.get("constants", {})
    if is_said or not master.sample.first("instalment", "tenure") or "monthly" in spelt_out(instalment or ""):
        return
    for sample, header in ((own, header) for own in lists for header in own.header):
        words = {*spelt_out(header)}
        periods = words & _NOT_MONTHLY
        if instalment and words & {"tenure", "term", "period", "duration"}:
            periods |= words & {"days"}
        elif words & {"instalment", "emi"}:
            periods |= words & {"yearly", "annual"}
        if periods and words - periods <= _OF_TERMS and any(sample.figures(header)):
            yield (
                f"{header} suggests that the instalments are not monthly. Say how often they fall due, such as "
                "`frequency: weekly` or `frequency: monthly`, under `constants`"
            )
            return


def doubt_release_date(sample: Sample) -> None:
    """A pledge is released when its loan is repaid, so that date is blank on the loans that are running."""
    header = sample.first("disbursed_on")
    if header and {"release", "released"} & {*spelt_out(header)} and sample.first("opened_on"):
        days = sample.days(header)
        if any(days) and not all(days):
            sample.doubts.append(
                f"{header} is blank on some loans, so it may be the day the security was given back, and not the day "
                "the loan was paid out. If it is, map it to closed_on and to nothing else"
            )


def name_frequency(sample: Sample) -> None:
    """A column of frequencies is read, unless its header may speak of something else, such as the interest."""
    if sample.first("frequency") or not sample.first("instalment", "tenure"):
        return
    columns = {}
    taken = {header for name, header in sample.found.items() if name != "kind"} | sample.redundant
    for header in (header for header in sample.header if header not in taken):
        values = set(sample.values(header))
        if 0 < len(values) < 10 and all(len(value) > 3 and "emi" not in value.lower().split() for value in values):
            meanings = [meaning("frequency", value) for value in values]
            if sum(map(bool, meanings)) >= len(meanings) / 2:
                columns[header] = set(meanings)
    named = [header for header in columns if {*spelt_out(header)} <= _OF_INSTALMENTS and None not in columns[header]]
    if len(named) == 1:
        sample.adopt(f"{named[0]} holds frequencies, and is taken as that of the instalments.", frequency=named[0])
        return
    if not columns and _name_frequency_by_dates(sample):
        return
    in_name = None if columns or "frequency" in sample.constants else frequency_in_name(sample)
    if in_name and sample.first("instalment") and not sample.first("rate"):
        sample.doubts.append(
            f"Its name says {in_name}, and no dates show how often the instalments fall due. Add "
            f"`frequency: {in_name}` or `frequency: monthly` under `constants`"
        )
    # With no frequency the instalments are monthly, so a column that says only that changes nothing.
    sample.doubts += [
        f"{header} holds frequencies, and was not read. Map it to frequency if it is that of the instalments"
        for header, meanings in columns.items()
        if meanings != {"monthly"}
    ]


def frequency_in_name(sample: Sample) -> str | None:
    """`Weekly Loans` may hold weekly loans, or be a weekly report of them."""
    name = sample.sheets[0] if sample.has_siblings else PurePosixPath(sample.files[0]).stem
    found = _IN_NAME.search(name)
    return found[1].lower() if found else None


def _name_frequency_by_dates(sample: Sample) -> bool:
    """The days from each loan's start to its end, shared among its instalments, may show that they are not monthly."""
    start, tenure = sample.first("first_due", "disbursed_on", "opened_on"), sample.first("tenure")
    instalment, lent = sample.first("instalment"), sample.first("disbursed", "sanctioned")
    if not (start and tenure and instalment and lent and sample.rows):
        return False
    # A tenure in days or weeks is a count of instalments only if that many of them repay the loan.
    terms = zip(*map(sample.figures, (instalment, tenure, lent)), strict=True)
    if not all(count > 3 and whole <= (each + 1) * count < 3 * whole for each, count, whole in terms):
        return False
    for end in sample.spare("date", "matures_on"):
        loans = list(zip(sample.days(start), sample.days(end), sample.figures(tenure), strict=True))
        for frequency, days in (*DAYS_IN_A_PERIOD.items(), ("monthly", 30.44)):
            if all(one and last and abs((last - one).days / days - float(n)) < 1.2 for one, last, n in loans):
                if frequency != "monthly":
                    sample.constants["frequency"] = frequency
                    sample.reasons.append(f"Tied: {tenure} {frequency} instalments end on {end}.")
                return True
    return False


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


def name_balance_as_arrears(sample: Sample, day: date) -> None:
    """A `Balance` that is just the instalments fallen due and not paid is the arrears, and not what is outstanding."""
    balance, instalment, tenure, paid = map(sample.first, ("balance", "instalment", "tenure", "instalments_paid"))
    if not (balance and instalment and tenure and paid) or sample.first("overdue", "overdue_principal"):
        return
    loans = list(zip(*map(sample.figures, (balance, instalment, tenure, paid)), strict=True))
    # No balance is nil while more than one instalment is still to be paid, unless the loan was closed early.
    if not any(not owed and count + 1 < term for owed, _, term, count in loans):
        return
    if not any(owed for owed, *_ in loans) or not all(each and owed % each == 0 for owed, each, *_ in loans):
        return
    if all(owed in (0, each * (term - count)) for owed, each, term, count in loans):
        return
    firsts = sample.days(header) if (header := sample.first("first_due")) else [None] * len(loans)
    if not all(
        first and owed == each * max(fallen_due(first, frequency, int(term), day) - count, 0)
        for (owed, each, term, count), first, frequency in zip(loans, firsts, sample.frequencies(), strict=True)
    ):
        sample.doubts.append(
            f"{balance} is whole instalments, and nil on a loan that is not repaid, so it may be the arrears. The "
            f"terms and {paid} do not confirm it. Map it to overdue_amount or to outstanding"
        )
        return
    sample.adopt(f"Tied: {balance} is the instalments fallen due, less {paid}, so it is the arrears.", overdue=balance)
    for header in sample.spare("count"):
        if sample.figures(header) == [owed / each for owed, each, *_ in loans]:
            sample.redundant.add(header)
            if not sample.first("instalments_overdue"):
                sample.adopt(f"Tied: {header} counts the instalments in the arrears.", instalments_overdue=header)
    for header in sample.spare("amount") if not sample.first("outstanding", "principal_balance") else []:
        if sample.figures(header) == [each * (term - count) for _, each, term, count in loans]:
            sample.redundant.add(header)
            sample.reasons.append(f"Tied: {header} is all the unpaid instalments, with interest that is not yet due.")
