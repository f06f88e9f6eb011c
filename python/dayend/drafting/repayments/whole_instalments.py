"""Finds the rate that splits a schedule of whole instalments, without which every balance would be too low."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from statistics import mode

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.drafts import Draft, days_by_account
from dayend.drafting.loans.by_account import by_account
from dayend.drafting.loans.implied_rates import METHODS, quoted_rates
from dayend.drafting.loans.periods import later

# Each loan's rate is written into the mapping, so a larger book must give its rates.
_MOST_LOANS = 500


def settle(dues: list[Draft], facilities: list[Draft], masters: list[Sample]) -> Iterator[str]:
    if any(own.headers("interest_rate") or own.sample.constants.get("repayment_type") for own in facilities):
        return
    amounts: dict[str, list[Decimal]] = defaultdict(list)
    months: dict[str, set[int]] = defaultdict(set)
    for due in filter(_is_unsplit, dues):
        for account, day, amount in due.lines("due_date"):
            amounts[account].append(amount)
            months[account].add(day.year * 12 + day.month)
    lent = by_account(masters, "disbursed", "sanctioned")
    if not mostly(sum(own) > lent[account] * Decimal("1.01") for account, own in amounts.items() if account in lent):
        return
    loans = {n: (float(lent[n]), float(mode(own)), len(own)) for n, own in amounts.items() if n in lent}
    master = facilities[0] if len(facilities) == 1 else None
    is_monthly = all(max(own) - min(own) + 1 == len(own) == len(amounts[account]) for account, own in months.items())
    is_whole = master and loans.keys() == {*master.sample.accounts}
    if master and is_whole and is_monthly and len(loans) <= _MOST_LOANS and (found := quoted_rates({*loans.values()})):
        method, rates = found
        master.take(interest_rate=master.sample.first("account"), repayment_type={"constant": method})
        master.put("codes", interest_rate={account: f"{rates[loan]:g}" for account, loan in loans.items()})
        master.guess(f"Tied: each loan's instalments repay it {METHODS[method]}, at the round rate under `codes`.")
        return
    if master and is_whole and (total := _total_to_repay(master.sample, amounts)):
        master.take(repayment_type={"constant": "flat"})
        master.guess(f"Tied: each loan's instalments add up to its {total}, and its interest is taken as flat.")
        return
    yield (
        "The instalments include interest, and nothing says how much, so each balance would be too low. Give the "
        "loans' interest_rate, or a listing of their balances. The statuses do not depend on it"
    )


def date_lendings(dues: list[Draft], facilities: list[Draft], lendings: list[Draft]) -> Iterator[str]:
    """A rate splits the first instalment by the days since the lending, which a master with no dates leaves open."""
    firsts = {n: days for due in filter(_is_unsplit, dues) for n, days in days_by_account(due, "due_date").items()}
    for lending in (own for own in lendings if firsts and "disbursed_on" in own.fields.get("constants", {})):
        master = next(
            (own for own in facilities if own.sample is lending.sample and own.headers("interest_rate")), None
        )
        if not master:
            continue
        loans = {n: firsts[n] for n in master.sample.accounts if n in firsts}
        is_monthly = all(days[1:] and 27 < (days[1] - days[0]).days < 32 for days in loans.values())
        if not is_monthly or not len(loans) == len(master.sample.rows) <= _MOST_LOANS:
            yield "Nothing says when the loans were lent, so their interest cannot be worked out. Give disbursed_on"
            continue
        starts = {account: str(later(days[0], "monthly", -1)) for account, days in loans.items()}
        for draft, column in ((master, "opened_on"), (lending, "disbursed_on")):
            del draft.fields["constants"][column]
            draft.take(**{column: master.sample.first("account")}).put("codes", **{column: starts})
            draft.guesses = [words for words in draft.guesses if "the book" not in words]
        lending.guess("No date of lending is given, so each loan is taken as lent a month before its first due.")


def _is_unsplit(due: Draft) -> bool:
    return "components" not in due.fields and not due.headers("component")


def _total_to_repay(master: Sample, amounts: dict[str, list[Decimal]]) -> str | None:
    """A flat loan needs no rate if the master has its instalment and their count."""
    sums = [sum(amounts[account]) for account in master.accounts]
    headers = master.columns_of("amount") if master.first("instalment") and master.first("tenure") else []
    return next((header for header in headers if master.figures(header) == sums), None)
