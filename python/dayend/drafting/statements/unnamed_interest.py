"""Finds a loan's interest among debits whose words are not known, which would otherwise be taken as more lending."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import pairwise

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.drafts import Draft
from dayend.drafting.loans.by_account import amounts_lent, by_account
from dayend.drafting.statements.narrations import Debit, debits_of, names_no_kind, words_only_in

_LEAST_DEBITS = 3
_DAYS_APART = range(28, 93)
# The balance moves within each period, and the rate may have changed, so the interest fits only roughly.
_LEAST_SHARE, _MOST_SHARE = Decimal("0.75"), Decimal("1.25")


def settle(statement: Draft, masters: list[Sample]) -> None:
    rates, lent = by_account(masters, "rate"), amounts_lent(masters)
    if not statement.headers("entry_date") or statement.headers("kind"):
        return
    debits: dict[str, list[Debit]] = defaultdict(list)
    for line in sorted(debits_of(statement)):
        if line.account in lent and line.account in rates and names_no_kind(line.text):
            debits[line.account].append(line)

    pairs = [pair for lines in debits.values() for pair in pairwise(lines)]
    if len(pairs) < _LEAST_DEBITS:
        return
    owed = _owed(statement)

    def is_interest(before: Debit, line: Debit) -> bool:
        gap = (line.day - before.day).days
        expected = owed.get((line.account, line.day), 0) * rates[line.account] * gap / 36500
        return gap in _DAYS_APART and _LEAST_SHARE * expected < line.amount < _MOST_SHARE * expected

    found = [line for before, line in pairs if is_interest(before, line)]
    if len(found) < _LEAST_DEBITS or not mostly((is_interest(*pair) for pair in pairs), 0.5):
        return
    # A first period may be a broken one, so only a far larger debit, or one of a known kind, is surely no interest.
    largest = max(line.amount for line in found)
    others = [line for line in debits_of(statement) if line.amount > 3 * largest or not names_no_kind(line.text)]
    if words := words_only_in(found, others):
        statement.put("patterns", **{words: "interest"})
        statement.guess(f"Tied: the debits that say `{words}` are a period's interest on the balance.")
    else:
        statement.unplaced.append(
            "Some debits are a period's interest on the balance, and their narration does not say so. Give their "
            "words as interest under `patterns`, or they are taken as more lending"
        )


def _owed(statement: Draft) -> dict[tuple[str, date | None], Decimal]:
    """Each account's balance on the days of its lines. With no column for it, the account starts from nil."""
    sample, columns = statement.sample, statement.fields["columns"]
    if headers := statement.headers("balance"):
        keys = zip(sample.accounts, sample.days(statement.headers("entry_date")[0]), strict=True)
        return dict(zip(keys, map(abs, sample.figures(headers[0])), strict=True))
    if columns.get("debit") == columns.get("credit"):
        return {}
    moves = [(account, day, abs(own)) for account, day, own in statement.lines("entry_date", "debit")]
    moves += [(account, day, -abs(own)) for account, day, own in statement.lines("entry_date", "credit")]
    owed: dict[tuple[str, date | None], Decimal] = {}
    totals: dict[str, Decimal] = defaultdict(Decimal)
    for account, day, move in sorted(moves):
        totals[account] += move
        owed[account, day] = totals[account]
    return owed
