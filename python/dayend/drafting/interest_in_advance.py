"""Finds the ledgers that debit a loan with the interest of its whole term on the day that it is lent."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from dayend.drafting.drafts import Draft
from dayend.drafting.narrations import Debit, debits_of, ignore
from dayend.drafting.samples import Sample
from dayend.drafting.unnamed import by_account


def settle(statement: Draft, masters: list[Sample]) -> None:
    """A hire-purchase ledger debits the whole term's interest with the loan, so its balance is more than is owed."""
    each, count = by_account(masters, "instalment"), by_account(masters, "tenure")
    lent = by_account(masters, "disbursed", "sanctioned")
    by_day: dict[str, dict[date, list[Debit]]] = defaultdict(lambda: defaultdict(list))
    for line in debits_of(statement):
        by_day[line.account][line.day].append(line)
    firsts = {own: days[min(days)] for own, days in by_day.items() if own in each.keys() & count.keys() & lent.keys()}
    totals = {account: sum((line.amount for line in lines), Decimal(0)) for account, lines in firsts.items()}
    fits = [abs(total - each[n] * count[n]) <= count[n] < total - lent[n] for n, total in totals.items()]
    if not any(fits):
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
