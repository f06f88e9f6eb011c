"""Tells a register of recoveries, whose balance falls with each row, from a schedule and from a balance listing."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.files.links import accounts_of
from dayend.drafting.repayments.paid_marks import DAYS_AHEAD
from dayend.drafting.repayments.paid_or_due import has_modes

_DAYS_OF_A_MISSED_MONTH = 45


class _Row(NamedTuple):
    day: date
    amount: Decimal
    balance: Decimal


_Step = tuple[_Row, _Row]


def settle(sample: Sample, as_of: date | None) -> bool:
    """Whether its rows are receipts. The balance of a schedule falls with each row too, but misses no month."""
    has = sample.first
    day, balance = has("received_on", "date", "value_date"), has("principal_balance", "outstanding", "balance")
    principal, interest = has("principal_paid", "principal"), has("interest_paid", "interest")
    amount = has("amount") or (principal if interest else None) or has("interest_paid")
    if not (as_of and day and balance and amount and (accounts := accounts_of(sample))):
        return False
    if has("due_date", "demanded", "received", "instalment") or sample.subject not in (None, "receipts"):
        return False
    loans: dict[str, list[_Row]] = defaultdict(list)
    for account, own, *figures in zip(accounts, sample.days(day), *map(sample.figures, (amount, balance)), strict=True):
        if own:
            loans[account].append(_Row(own, *figures))
    steps = [
        step for rows in loans.values() for step in pairwise(sorted(rows, key=lambda row: (row.day, -row.balance)))
    ]
    if len(steps) < 3 or not (proof := _proof(sample, amount, balance, steps)):
        return False
    latest = max(row.day for rows in loans.values() for row in rows)
    has_gaps = any(
        max(rows).balance and (latest - max(rows).day).days > _DAYS_OF_A_MISSED_MONTH for rows in loans.values()
    )
    has_gaps |= any((b.day - a.day).days > _DAYS_OF_A_MISSED_MONTH for a, b in steps)
    # A holiday may move a due by a few days.
    is_uneven = any(4 < (b.day - a.day).days % 30 < 26 and 4 < (b.day - a.day).days < 150 for a, b in steps)
    is_named = sample.subject or has("received_on", "principal_paid", "interest_paid", "receipt_no")
    if (latest - as_of).days > DAYS_AHEAD or not (is_named or (has_gaps and (is_uneven or has_modes(sample)))):
        return False
    sample.reasons.append(f"Tied: {proof}.")
    return True


def _proof(sample: Sample, amount: str, balance: str, steps: list[_Step]) -> str | None:
    falls = [(before.balance - row.balance, row.amount) for before, row in steps]
    if amount == sample.first("amount"):
        is_part = all(0 < fall <= own + 1 for fall, own in falls)
        return f"{balance} falls by all or part of each {amount}, which is taken as received" if is_part else None
    if amount == sample.first("interest_paid"):
        is_steady = not any(fall for fall, _ in falls)
        return f"{balance} never changes, so {amount} is all that was received" if is_steady else None
    is_principal = mostly((abs(fall - own) <= 1 for fall, own in falls), 0.95)
    return f"{balance} falls by each {amount}, which is taken as received with the interest" if is_principal else None
