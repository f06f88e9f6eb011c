"""Finds the loans in a book that has no loan master, where a schedule's rows give each loan's terms."""

from collections import defaultdict
from dataclasses import replace
from itertools import compress, product

from dayend.drafting.columns.keys import identifiers
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import spelt_out

_OF_THE_LOAN = ("account", "customer", "name", "pan", "branch", "scheme", "rate", "opened_on", "disbursed_on")


def master_in(schedule: Sample) -> Sample | None:
    """The first row of each loan, as a sample of its own. A loan with only one row is due in one sum."""
    if not schedule.first("due_date"):
        return None
    if not (schedule.first("account") or _name_account(schedule)):
        return None
    has = schedule.first
    accounts = schedule.cells(schedule.found["account"])
    is_single = len(set(accounts)) == len(accounts)
    lent = has("sanctioned", "disbursed") or (has("principal") if is_single and not has("interest") else None)
    lent = lent or _lent(schedule, accounts)
    start = has("opened_on", "disbursed_on") or _start(schedule, accounts)
    number = None if is_single else _numbering(schedule, accounts)
    if not lent or not start or not (is_single or number):
        return None
    if is_single and has("instalment") and has("tenure"):
        return None
    if schedule.sections[1:] and (is_single or not _repeats(schedule, lent, accounts)):
        return None
    found = {name: header for name, header in schedule.found.items() if name in _OF_THE_LOAN}
    is_first = [not number or row[schedule.header.index(number)] == "1" for row in schedule.rows]
    return replace(
        schedule,
        header=[*schedule.header],
        rows=[[*row] for row in compress(schedule.rows, is_first)],
        sections=[own._replace(first_row=sum(is_first[: own.first_row])) for own in schedule.sections],
        found=found | {"sanctioned": lent} | ({} if start in found.values() else {"disbursed_on": start}),
        candidates=defaultdict(list, {name: [header] for name, header in found.items()}),
        reasons=[f"The book has no loan master, so each loan is taken from its first row here, lent on {start}."],
        doubts=[],
        redundant={*schedule.header},
        keep={number: ["1"]} if number else {},
    )


def _repeats(schedule: Sample, header: str, accounts: list[str]) -> bool:
    """Whether the column has one value for each loan."""
    return len(set(zip(accounts, schedule.cells(header), strict=True))) == len(set(accounts))


def _name_account(schedule: Sample) -> bool:
    """The account is the number that has one amount lent and one start, and never two dues on a day."""
    lent, start = schedule.first("sanctioned", "disbursed"), schedule.first("opened_on", "disbursed_on")
    if not (lent and start):
        return False
    for header in (*identifiers(schedule), *schedule.candidates["customer"]):
        numbers = schedule.cells(header)
        dues = set(zip(numbers, schedule.cells(schedule.found["due_date"]), strict=True))
        is_loan = all(_repeats(schedule, own, numbers) for own in (lent, start)) and _numbering(schedule, numbers)
        if is_loan and len(set(numbers)) < len(dues) == len(schedule.values(header)) == len(numbers):
            reason = f"Tied: each {header} has one {lent} and one {start}, so it is the account."
            schedule.reasons.append(reason)
            schedule.found["account"], schedule.candidates["account"] = header, [header]
            return True
    return False


def _lent(schedule: Sample, accounts: list[str]) -> str | None:
    """The only amount or principal that is repeated on all of a loan's rows, and covers the principal of its dues."""
    named = dict.fromkeys([*schedule.candidates["principal"], *schedule.candidates["amount"]])
    repeated = [h for h in named if _repeats(schedule, h, accounts) and "total" not in spelt_out(h)]
    tied = set()
    for lent, principal in product(repeated, schedule.candidates["principal"]):
        left = dict(zip(accounts, schedule.figures(lent), strict=True))
        for account, figure in zip(accounts, schedule.figures(principal), strict=True):
            left[account] -= figure
        if lent != principal and any(schedule.figures(principal)) and min(left.values()) >= -1:
            tied.add(lent)
    return tied.pop() if len(tied) == 1 else None


def _start(schedule: Sample, accounts: list[str]) -> str | None:
    """The only other column that has one date for each loan, before all its dues."""
    dues = schedule.days(schedule.found["due_date"])
    headers = [
        header
        for header in schedule.spare("date", "date", "value_date")
        if _repeats(schedule, header, accounts)
        and all(day and due and day < due for day, due in zip(schedule.days(header), dues, strict=True))
    ]
    return headers[0] if len(headers) == 1 else None


def _numbering(schedule: Sample, accounts: list[str]) -> str | None:
    """The column that has a 1 on exactly one row of each loan."""
    for header in schedule.header:
        firsts = [account for account, cell in zip(accounts, schedule.cells(header), strict=True) if cell == "1"]
        if sorted(firsts) == sorted(set(accounts)):
            return header
    return None
