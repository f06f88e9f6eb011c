"""Finds a drawing power that would decide a cash credit's status, and that has no date."""

from collections.abc import Iterator
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.drafts import Draft, days_by_account, listed
from dayend.drafting.loans.by_account import amounts_lent, by_account
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row


def lower_drawing_power(statement: Sample, masters: list[Sample]) -> Iterator[str]:
    """A statement's title gives today's drawing power, but not the day from which it held."""
    # On a term loan it is only the balance that the schedule allows.
    term_loans = amounts_lent(masters)
    limits = {
        account: limit
        for master in masters
        if master.accounts and master.first("sanctioned") and not master.first("drawing_power")
        for account, limit in zip(master.accounts, master.amounts(master.found["sanctioned"]), strict=True)
        if account not in term_loans
    }
    powers = statement.reader.amounts(statement.by_section(statement.under_label("Drawing Power")))
    pairs = set(zip(statement.accounts, powers, strict=True))
    if lower := {account for account, power in pairs if power and power < (limits.get(account) or 0)}:
        yield f"Its title gives {len(lower)} accounts a drawing power below their limit. Give it and its date in limits"


def undated_drawing_power(masters: list[Sample], statements: list[Draft]) -> Iterator[str]:
    """A loan master gives today's drawing power. If a statement ends above it, the day on which it was set decides."""
    powers, limits = by_account(masters, "drawing_power"), by_account(masters, "sanctioned")
    kinds = (zip(master.accounts, types_by_row(master), strict=False) for master in masters if powers)
    lower = {n for own in kinds for n, kind in own if kind in REVOLVING and 0 < powers.get(n, 0) < limits.get(n, 0)}
    # The least that each account owes on the last day of its statement, whose lines may run either way.
    least: dict[str, Decimal] = {}
    for draft in (draft for draft in statements if lower and draft.headers("balance")):
        sample, days = draft.sample, days_by_account(draft, "entry_date")
        sign = -1 if "balance" in draft.fields.get("negate", []) else 1
        dates, balances = sample.days(draft.headers("entry_date")[0]), sample.amounts(draft.headers("balance")[0])
        for account, day, owed in zip(sample.accounts, dates, balances, strict=True):
            if account in lower and owed is not None and day and day == days[account][-1]:
                least[account] = min(sign * owed, least.get(account, sign * owed))
    if above := [account for account, owed in least.items() if owed > powers[account]]:
        yield (
            f"{listed(sorted(above), 3)} ended above a drawing power that has no date, so the days in excess are not "
            "known. In the mapping to limits, correct effective_from to the day on which it was set"
        )
