"""Finds how often a loan's instalments fall due."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft
from dayend.drafting.loans.periods import DAYS_IN_A_PERIOD

OF_INSTALMENTS = {
    *("loan", "period", "mode", "type", "frequency", "cycle", "term", "tenure", "repayment", "repay", "payment"),
    *("instalment", "emi", "collection", "demand", "recovery", "schedule", "of"),
}
_IN_NAME = re.compile(r"(?i)(?<![a-z])(daily|weekly|fortnightly)(?:[\W_]*loans|$)")
_OF_TERMS = {*OF_INSTALMENTS, "no", "total", "amount", "due", "duration", "instalments", "emis", "per", "half"}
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
    named = [header for header in columns if {*spelt_out(header)} <= OF_INSTALMENTS and None not in columns[header]]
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
