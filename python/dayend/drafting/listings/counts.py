"""Tests a count of instalments overdue against those that can have fallen due, and against the other counts."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import AGES, AMOUNTS_OVERDUE, BALANCES, spelt_out
from dayend.drafting.loans.by_account import by_account, first_dues
from dayend.drafting.loans.periods import DAYS_IN_A_PERIOD, months_due

_STARTS = ("first_due", "disbursed_on", "opened_on")


def settle(sample: Sample, masters: list[Sample], day: date) -> None:
    """`Pending Instalments` may be all that are still to run. Read as arrears, they would make every loan NPA."""
    if not (header := sample.first("instalments_overdue")):
        return
    tenures, most_due = by_account([*masters, sample], "tenure"), _most_fallen_due([sample, *masters], day)
    paid = by_account([sample], "instalments_paid")
    counts = dict(zip(sample.accounts, sample.figures(header), strict=True))
    overdue = {account: count for account, count in counts.items() if count}
    running = [account for account in overdue if most_due.get(account, 0) < tenures.get(account, 0)]
    is_rest_of_term = sample.first("instalments_paid") and mostly(
        overdue[account] + paid.get(account, 0) == tenures[account] for account in running
    )
    # A part-paid instalment may be counted both as paid and as overdue.
    too_many = sum(
        count + max(paid.get(account, 0) - 1, 0) > most_due[account]
        for account, count in overdue.items()
        if account in most_due
    )
    owing = by_account([sample], *BALANCES) or counts
    is_unproven = (
        {"pending", "unpaid"} & {*spelt_out(header)}
        and not sample.first("overdue", "overdue_principal")
        and not (sample.first("instalments_paid") and (tenures or most_due))
        and owing.keys() <= overdue.keys()
    )
    if is_rest_of_term:
        sample.choose("instalments_overdue", None)
        sample.reasons.append(f"Tied: {header} and those paid make the whole term, so it is no count of arrears.")
    elif sample.first("dpd", "overdue_since"):
        sample.choose("instalments_overdue", None if too_many else header)
    elif too_many:
        sample.choose("instalments_overdue", None)
        sample.doubts.append(
            f"{header} is more than the instalments that can have fallen due and be unpaid on {too_many} loans, so it "
            "was not read as arrears. Give the frequency if the instalments are not monthly"
        )
    elif is_unproven:
        sample.doubts.append(f"No running loan has a nil under {header}, so it may count the instalments still to come")


def settle_paid(sample: Sample, masters: list[Sample], day: date) -> None:
    """With no arrears given, the instalments paid are set against those that the master's terms have made due."""
    header, balance = sample.first("instalments_paid"), sample.first(*BALANCES)
    if not header or not balance or sample.first(*AGES, *AMOUNTS_OVERDUE) or not all(sample.cells(header)):
        return
    firsts, tenures = first_dues(masters), by_account(masters, "tenure")
    owing, paid = by_account([sample], *BALANCES), dict(zip(sample.accounts, sample.figures(header), strict=True))
    if not all(own.is_monthly for own in (sample, *masters)) or owing.keys() - (firsts.keys() & tenures):
        return
    loans = [(paid[account], months_due(firsts[account], day), tenures[account]) for account in owing]
    if (
        any(count == due > 1 for count, due, _ in loans)
        and mostly(count <= due for count, due, _ in loans)
        and all(count % 1 == 0 and count < tenure for count, _, tenure in loans)
    ):
        reason = f"Tied: {header} is all that has fallen due on some loans, so the others are overdue by the rest."
        sample.adopt(reason, paid_of_terms=header)
        for other in sample.spare("count"):
            lines = zip(sample.accounts, sample.figures(other), strict=True)
            if all(tenures[n] in (own, own + paid[n]) for n, own in lines if n in owing):
                sample.redundant.add(other)


def _most_fallen_due(samples: list[Sample], day: date) -> dict[str, int]:
    """For each loan whose start is known, the most instalments that can have fallen due by the day."""
    starts: dict[str, date] = {}
    periods: dict[str, int | None] = {}
    for sample in (sample for sample in samples if sample.accounts):
        if header := sample.first(*_STARTS):
            starts = {n: own for n, own in zip(sample.accounts, sample.days(header), strict=True) if own} | starts
        if sample.first("frequency") or not sample.is_monthly:
            days = (DAYS_IN_A_PERIOD.get(frequency or "") for frequency in sample.frequencies())
            periods |= zip(sample.accounts, days, strict=True)
    return {
        account: (day - start).days // period + 1
        if (period := periods.get(account))
        else (day.year - start.year) * 12 + day.month - start.month + 1
        for account, start in starts.items()
    }
