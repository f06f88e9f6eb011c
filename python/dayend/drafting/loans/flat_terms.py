"""Finds the terms of loans that have no rate: an instalment and a count whose product is the total to be repaid."""

from datetime import date
from itertools import product
from operator import gt

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import spelt_out
from dayend.drafting.loans.facilities import is_tenure_in_months
from dayend.drafting.loans.periods import fallen_due

_MOST_INSTALMENTS = 600
# No loan's instalments come to this many times the amount lent.
_MOST_REPAID = 3
_MOST_DAYS_TO_FIRST_DUE = 62
_DAYS_IN_A_PERIOD = {"daily": 1, "weekly": 7, "fortnightly": 14, "monthly": 30.44, "quarterly": 91.31}


def settle(sample: Sample, as_of: date | None) -> None:
    lent = sample.first("disbursed", "sanctioned")
    if not lent or sample.first("rate") or not sample.first("opened_on", "disbursed_on"):
        return
    spare = sample.spare("amount", "amount", "demanded", "repayable", "instalments_due", "interest")
    figures = {header: sample.figures(header) for header in (*spare, lent)}
    totals = {header: figures[header] for header in spare} | {
        f"{lent} and {header}": [one + other for one, other in zip(figures[lent], figures[header], strict=True)]
        for header in spare
        if "interest" in spelt_out(header)
    }
    instalments, counts = ([own] if (own := sample.first(name)) else spare for name in ("instalment", "tenure"))
    counts = [h for h in counts if all(1 < n <= _MOST_INSTALMENTS and n % 1 == 0 for n in sample.figures(h))]
    tied = {}
    for instalment, count in product(instalments, counts):
        loans = list(zip(sample.figures(instalment), sample.figures(count), figures[lent], strict=True))
        if instalment == count or not all(own < each * n < _MOST_REPAID * own for each, n, own in loans):
            continue
        for name, wholes in totals.items():
            if all(abs(each * n - whole) <= n for (each, n, _), whole in zip(loans, wholes, strict=True)):
                tied[instalment, count] = name
    if len(tied) != 1:
        return
    (instalment, count), total = tied.popitem()
    sample.adopt(f"Tied: {instalment} times {count} is {total}.", instalment=instalment, tenure=count)
    sample.constants["repayment_type"] = "flat"
    _name_first_due(sample)
    if not sample.first("frequency") and "frequency" not in sample.constants and not _are_monthly(sample, as_of):
        _settle_frequency(sample, count)


def settle_total(sample: Sample, receipts: list[Sample]) -> None:
    """A total to be repaid may give the instalment, and show that the rate is for the whole term and not a year."""
    lent, tenure, rate = sample.first("disbursed", "sanctioned"), sample.first("tenure"), sample.first("rate")
    if not (lent and tenure and sample.accounts) or sample.first("instalment") or not all(sample.figures(tenure)):
        return
    named = filter(None, map(sample.first, ("repayable", "demanded")))
    totals = [own for own in named if all(map(gt, sample.figures(own), sample.figures(lent)))]
    if rate:
        wholes = [own + own * r / 100 for own, r in zip(sample.figures(lent), sample.figures(rate), strict=True)]
        totals = [
            header
            for header in sample.spare("amount", "amount", "demanded", "repayable")
            if wholes != sample.figures(lent)
            and all(abs(own - whole) <= 1 for own, whole in zip(sample.figures(header), wholes, strict=True))
        ]
    if not totals:
        return
    shares = [round(whole / count, 2) for whole, count in zip(*map(sample.figures, (totals[0], tenure)), strict=True)]
    instalments = dict(zip(sample.accounts, shares, strict=True))
    fits = (
        abs(amount - instalments[account]) <= 1
        for own in receipts
        if (paid := own.first("received", "amount"))
        for account, amount in zip(own.accounts, own.figures(paid), strict=False)
        if amount and account in instalments
    )
    if mostly(fits, 0.6):
        sample.choose("rate", None)
        sample.derive("instalment", f"{totals[0]} divided by {tenure}", {"divided": [totals[0], tenure]}, shares)
        sample.constants["repayment_type"] = "flat"
        sample.reasons.append(f"Tied: most receipts are {totals[0]} divided by {tenure}, so that is the instalment.")
        if not sample.first("frequency") and "frequency" not in sample.constants:
            _settle_frequency(sample, tenure)
    elif rate:
        sample.doubts.append(
            f"{totals[0]} shows that {rate} is for the whole term, and not for a year. Give each loan's instalment "
            "in place of interest_rate, with `repayment_type: flat` under `constants`"
        )


def _name_first_due(sample: Sample) -> None:
    """A date that is called the first, and comes soon after each loan's start, is its first due."""
    if sample.first("first_due"):
        return
    starts = sample.days(sample.first("disbursed_on") or sample.found["opened_on"])
    headers = [
        header
        for header in sample.spare("date", "date", "due_date")
        if all(
            start and day and 0 <= (day - start).days <= _MOST_DAYS_TO_FIRST_DUE
            for start, day in zip(starts, sample.days(header), strict=True)
        )
        and sample.days(header) != starts
    ]
    if len(headers) == 1 and {"first", "start"} & {*spelt_out(headers[0])}:
        sample.adopt(f"{headers[0]} is taken as each loan's first due date.", first_due=headers[0])
    elif headers:
        sample.doubts.append(f"{' or '.join(headers)} may be the first due date. If it is, map it to first_due_on")


def _settle_frequency(sample: Sample, count: str) -> None:
    """Such loans are often weekly or daily. Their term, shared among their instalments, says which."""
    if is_tenure_in_months(sample):
        return
    start, end = sample.first("first_due", "disbursed_on", "opened_on"), sample.first("matures_on")
    if start and end:
        loans = list(zip(sample.days(start), sample.days(end), sample.figures(count), strict=True))
        for frequency, days in _DAYS_IN_A_PERIOD.items():
            if all(one and last and abs((last - one).days / days - float(n)) < 1.2 for one, last, n in loans):
                sample.constants["frequency"] = frequency
                sample.reasons.append(f"Tied: {count} {frequency} instalments end on {end}.")
                return
    sample.doubts.append("Nothing shows how often its instalments fall due. Give frequency under `constants`")


def _are_monthly(sample: Sample, as_of: date | None) -> bool:
    """Whether the instalments paid and those overdue are together the months that have passed."""
    headers = [own for own in map(sample.first, ("tenure", "instalments_paid", "instalments_overdue")) if own]
    if not (as_of and headers[2:] and (first := sample.first("first_due"))):
        return False
    loans = zip(sample.days(first), *map(sample.figures, headers), strict=True)
    return mostly(day and paid + late == fallen_due(day, "monthly", int(n), as_of) for day, n, paid, late in loans)
