"""Finds the ledgers that debit a loan with interest on the day that it is lent, for a month or for its whole term."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.drafts import Draft
from dayend.drafting.loans.by_account import by_account
from dayend.drafting.statements.narrations import Debit, debits_of, ignore


def settle(statement: Draft, masters: list[Sample], schedules: list[Sample]) -> None:
    """A hire-purchase ledger debits the whole term's interest with the loan, so its balance is more than is owed."""
    each, count = by_account(masters, "instalment"), by_account(masters, "tenure")
    lent = _totals(schedules, "principal") | by_account(masters, "disbursed", "sanctioned")
    wholes = _totals(schedules, "demanded", "instalment", "amount") | by_account(masters, "repayable")
    wholes |= {own: each[own] * count[own] for own in each.keys() & count.keys()}
    by_day: dict[str, dict[date, list[Debit]]] = defaultdict(lambda: defaultdict(list))
    for line in debits_of(statement):
        by_day[line.account][line.day].append(line)
    if mostly(_starts_with_a_months_interest(days) for own, days in by_day.items() if own in lent and own in count):
        statement.unplaced.append(
            "Each month's interest seems to be debited at its start, and would be taken as due then. If it falls due "
            "at the month's end, give those lines as ignore under `patterns` and leave out the balance"
        )
    firsts = {own: days[min(days)] for own, days in by_day.items() if own in wholes and own in lent}
    totals = {account: sum((line.amount for line in lines), Decimal(0)) for account, lines in firsts.items()}
    fits = [abs(total - wholes[n]) <= count.get(n, 1) < total - lent[n] for n, total in totals.items()]
    if not any(fits):
        _settle_balance(statement, {n: wholes[n] for n, total in totals.items() if total == lent[n] < wholes[n]})
        return
    is_all = all(fits) and firsts.keys() == by_day.keys()
    if is_all and ignore(statement, [line for lines in firsts.values() for line in lines]):
        statement.guess(
            "Tied: each loan's first debits are all its instalments, with interest that is not yet due. They and the "
            "balance are not read, and the loan's terms give what is owed."
        )
    else:
        statement.unplaced.append(
            "Some loans' first debits include the whole term's interest. Give them as ignore under `patterns`, and "
            "leave out the balance"
        )


def _totals(schedules: list[Sample], *names: str) -> dict[str, Decimal]:
    totals: dict[str, Decimal] = defaultdict(Decimal)
    for sample in schedules:
        for account, amount in zip(
            sample.accounts, sample.figures(own) if (own := sample.first(*names)) else (), strict=False
        ):
            totals[account] += amount
    return dict(totals)


def _starts_with_a_months_interest(days: dict[date, list[Debit]]) -> bool:
    """Whether the payout's day has a debit of interest that is about as large as the next month's."""
    first = min(days)
    interest = sorted(
        (own.day, own.amount) for lines in days.values() for own in lines if "interest" in own.text.lower()
    )
    if len(interest) < 2 or interest[0][0] != first or len(days[first]) < 2:
        return False
    (_, one), (day, other) = interest[:2]
    return 28 <= (day - first).days <= 31 and abs(one - other) <= one / 20


def _settle_balance(statement: Draft, wholes: dict[str, Decimal]) -> None:
    """A ledger may debit only the loan, and yet start its balance from all that is to be repaid."""
    sample, headers = statement.sample, statement.headers("balance")
    lines = zip(sample.accounts, sample.figures(headers[0]), strict=True) if headers else ()
    starting = {account for account, owed in lines if abs(owed) == wholes.get(account)}
    if starting and starting == {*sample.accounts}:
        statement.leave_out_balance()
        statement.guess("Tied: its balance starts from all the instalments, due or not, so it is not read.")
