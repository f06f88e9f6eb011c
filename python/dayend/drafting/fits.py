"""Tests that a book's files fit each other: the receipts fit the loans, and a position's date fits as_of."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import combinations, pairwise
from statistics import median

from dayend.book.tables.cells import CARRIED_BALANCE
from dayend.drafting.accounts import REVOLVING, types_by_row
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.narrations import with_all_dues
from dayend.drafting.samples import Sample
from dayend.drafting.unnamed import adds_up_to, by_account, mostly, runs_ahead

_FREQUENCY_BY_GAP = {1: "daily", 7: "weekly", 14: "fortnightly"}
# A loan this much older than the book's first receipt had instalments due before the receipts begin.
_DAYS_BEFORE_RECEIPTS = 150


def days_by_account(draft: Draft, column: str) -> dict[str, list[date]]:
    days: dict[str, set[date]] = defaultdict(set)
    for header in draft.headers(column)[:1]:
        for account, day in zip(draft.sample.accounts, draft.sample.days(header), strict=False):
            days[account] |= {day} if day else set()
    return {account: sorted(own) for account, own in days.items() if own}


def first_day(drafts: list[Draft]) -> date | None:
    """The day of the earliest receipt, statement line or due."""
    columns = {"credits": "credit_date", "entries": "entry_date", "dues": "due_date"}
    days = (days_by_account(draft, columns[draft.table]) for draft in drafts)
    return min((own[0] for of_draft in days for own in of_draft.values()), default=None)


def first_dues(masters: list[Sample]) -> dict[str, date]:
    return {
        account: day
        for master in masters
        if (header := master.first("first_due"))
        for account, day in zip(master.accounts, master.days(header), strict=False)
        if day
    }


def amounts_lent(masters: list[Sample]) -> dict[str, Decimal]:
    return {
        account: amount
        for master in masters
        if master.accounts and (header := master.first("disbursed", "sanctioned"))
        for account, amount, kind in zip(master.accounts, master.amounts(header), types_by_row(master), strict=True)
        if amount and kind == "term_loan"
    }


def closed_accounts(masters: list[Sample]) -> set[str]:
    return {
        account
        for master in masters
        if (header := master.first("closed_on"))
        for account, day in zip(master.accounts, master.days(header), strict=False)
        if day
    }


def loans_without_position(masters: list[Sample], openings: list[Draft]) -> int:
    """A list of defaulters leaves out the other loans, whose terms would then give dues that nothing meets."""
    if not openings or any(draft.sample.is_partial for draft in openings):
        return 0
    listed_accounts = {account for draft in openings for account in draft.sample.accounts}
    listed_accounts |= closed_accounts(masters)
    return len(by_account(masters, "instalment", "tenure").keys() - listed_accounts)


def gaps_in_history(
    masters: list[Sample], drafts: list[Draft], as_of: date | None, positions: list[date]
) -> Iterator[str]:
    """A status needs both what fell due and what was paid, or else a position with no receipt before it."""

    def accounts_in(*tables: str) -> set[str]:
        return {number for draft in drafts if draft.table in tables for number in draft.sample.accounts}

    loans, revolving = set(), set()
    for master in (master for master in masters if master.accounts):
        kinds = list(zip(master.accounts, types_by_row(master), strict=True))
        loans |= {number for number, kind in kinds if kind == "term_loan"}
        revolving |= {number for number, kind in kinds if kind in REVOLVING}
    lists = [*masters, *(draft.sample for draft in drafts if draft.table == "facilities")]
    with_interest = (own for own in lists if own.first("rate") or _needs_no_rate(own))
    with_instalments = (own for own in lists if own.first("instalment", "tenure") or "frequency" in own.constants)
    with_terms = {number for own in with_interest for number in own.accounts}
    with_terms &= {number for own in with_instalments for number in own.accounts}
    positioned, in_statements, paying = accounts_in("openings"), accounts_in("entries"), accounts_in("credits")
    statements = (draft.sample for draft in drafts if draft.table == "entries")
    with_dues = {number for own in statements for number in with_all_dues(own, own.accounts, as_of)}
    receipts = (days_by_account(draft, "credit_date") for draft in drafts if draft.table == "credits")
    early = {number for own in receipts for number, days in own.items() if days[0] < min(positions, default=date.min)}
    if (unscheduled := loans - with_terms - with_dues - positioned) and not accounts_in("dues"):
        yield (
            f"Nothing says what fell due on {len(unscheduled)} term loans. Add their schedule, or their rate with "
            "their instalment or tenure"
        )
    elif not accounts_in("dues") and (unused := (loans & positioned & early) - with_terms - with_dues):
        yield (
            f"{listed(sorted(unused), 3)} have receipts from before their position, which is then only a balance, and "
            "nothing says what fell due. Add their schedule, or take the receipts out of the folder and map afresh"
        )
    dated = {n for own in lists if own.first("first_due", "opened_on", "disbursed_on") for n in own.accounts}
    if not accounts_in("dues") and (undated := (loans & with_terms) - dated - with_dues - (positioned - early)):
        yield f"Nothing says when {listed(sorted(undated), 3)} began, so their dues have no dates. Give opened_on"
    if not paying and (silent := (loans & (with_terms | accounts_in("dues"))) - in_statements - positioned):
        yield f"{len(silent)} term loans have no statement, so nothing says what was paid on them"
    if one_sided := (revolving & paying) - in_statements - accounts_in("dues"):
        yield f"{len(one_sided)} cash credits or overdrafts have receipts, but no drawals or interest. Add statements"


def _needs_no_rate(master: Sample) -> bool:
    return "interest_rate" in master.constants or master.constants.get("repayment_type") == "flat"


def statements_start_late(masters: list[Sample], statements: list[Draft], positions: list[date]) -> Iterator[str]:
    """With no balance, a statement starts from nil, which is wrong for an account that was running before it."""
    opened = {
        account: day
        for master in masters
        if (header := master.first("disbursed_on", "opened_on"))
        for account, day in zip(master.accounts, master.days(header), strict=False)
        if day
    }
    for draft in (draft for draft in statements if not draft.headers("balance") and not draft.unplaced):
        carried = {
            account
            for place, (account, row) in enumerate(zip(draft.sample.accounts, draft.sample.rows, strict=False))
            if place in draft.sample.after_opening or CARRIED_BALANCE.search(" ".join(row))
        }
        if late := sum(
            (first - opened.get(account, first)).days > _DAYS_BEFORE_RECEIPTS and not any(p <= first for p in positions)
            for account, (first, *_) in days_by_account(draft, "entry_date").items()
            if account not in carried
        ):
            yield (
                f"The statements of {late} accounts have no balance and start long after the account was opened. "
                "Give each one's balance on the day before in openings, unless it was nil"
            )


def settle_date_order(sample: Sample) -> None:
    """With no day above 12, dates that fall on days running in one month, but monthly if swapped, are month-first."""
    header = sample.first("due_date", "received_on", "value_date", "date")
    if not header or sample.is_month_first or not sample.accounts:
        return
    gaps = []
    for month_first in (False, True):
        days = sample.reader.days(sample.cells(header), month_first)
        if any(cell and not day for cell, day in zip(sample.cells(header), days, strict=True)):
            return
        lines = sorted({(account, day) for account, day in zip(sample.accounts, days, strict=True) if day})
        gaps.append([(b - a).days for (one, a), (other, b) in pairwise(lines) if one == other])
    if len(gaps[0]) >= 3 and median(gaps[0]) == 1 and all(gap >= 28 for gap in gaps[1]) and max(gaps[0]) > 100:
        sample.is_month_first = True


def settle_due_date(schedule: Sample, masters: list[Sample]) -> Iterator[str]:
    """Of columns that could each be the due date and differ, takes the one that starts on the master's first due."""
    headers = [header for header in schedule.candidates["due_date"] if schedule.values(header)]
    if len({tuple(schedule.days(header)) for header in headers}) < 2:
        return
    firsts = first_dues(masters).items()
    tied = [h for h in headers if firsts & set(zip(schedule.accounts, schedule.days(h), strict=True))]
    if len(tied) == 1:
        schedule.choose("due_date", tied[0])
    else:
        yield (
            f"{listed(headers)} differ, and each could be the due date. {schedule.first('due_date')} was taken: "
            "correct due_date if that is wrong"
        )


def is_schedule(sample: Sample, masters: list[Sample], as_of: date | None, subject: str | None) -> bool:
    """Rows with a "payment date" after as_of are a schedule if they show no amount paid, or the whole of each loan."""
    header = sample.first("received_on", "value_date", "date")
    if not as_of or not header or sample.first("receipt_no"):
        return False
    if not runs_ahead(sample, header, as_of):
        return False
    counts, tenures = Counter(sample.accounts), by_account(masters, "tenure")
    is_whole = mostly(0 <= counts[account] - tenures[account] <= 1 for account in counts if account in tenures)
    if principal := sample.first("principal"):
        is_whole |= adds_up_to(sample, principal, by_account(masters, "disbursed", "sanctioned"))
    if not (amount := sample.first("received")):
        return bool(is_whole or sample.first("principal", "instalment"))
    if (is_whole or subject == "schedule") and all(sample.amounts(amount)):
        sample.adopt(f"{header} runs past {as_of}, so {amount} is what falls due on it.", demanded=amount)
        return True
    return bool(is_whole and sample.first("instalment", "demanded", "amount"))


def repeated_receipts(drafts: list[Draft]) -> Iterator[str]:
    """Two reports of the same receipts, or a statement beside them, would count each one twice."""
    paid: dict[tuple[str, ...], set[tuple[str, date, Decimal]]] = defaultdict(set)
    for draft in drafts:
        lines = draft.lines("credit_date") if draft.table == "credits" else draft.lines("entry_date", "credit")
        paid[draft.sample.files[0], *draft.sample.sheets[:1]] |= {line for line in lines if line[2]}
    for (one, own), (other, others) in combinations(paid.items(), 2):
        if len(own & others) > min(len(own), len(others)) / 2:
            yield (
                f"{one[0]} and {other[0]} have {len(own & others)} receipts of the same account, day and amount, "
                "which would count twice. Remove the mapping of one, and list it under `ignore`"
            )


def lower_drawing_power(statement: Sample, masters: list[Sample]) -> Iterator[str]:
    """A statement's title gives today's drawing power, but not the day from which it held."""
    limits = {
        account: limit
        for master in masters
        if master.accounts and master.first("sanctioned") and not master.first("drawing_power")
        for account, limit in zip(master.accounts, master.amounts(master.found["sanctioned"]), strict=True)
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


def settle_frequency(master: Draft, receipts: list[Draft]) -> None:
    """A master that gives no frequency means monthly, unless the receipts come by the day, week or fortnight."""
    if master.headers("frequency") or "frequency" in master.sample.constants or not master.headers("instalment"):
        return
    runs = (days for draft in receipts for days in days_by_account(draft, "credit_date").values())
    gaps = [median((b - a).days for a, b in pairwise(days)) for days in runs if len(days) > 3]
    usual = {_FREQUENCY_BY_GAP.get(round(gap)) for gap in gaps}
    if len(usual) == 1 and (frequency := usual.pop()):
        master.put("constants", frequency=frequency).guess(
            f"Tied: receipts come {frequency}, so the instalments do too."
        )
    elif sum(gap < 20 for gap in gaps) > len(gaps) / 2:
        master.unplaced.append("Receipts come more often than monthly, and no column gives the instalments' frequency")


def receipts_start_late(masters: list[Sample], receipts: list[Draft], positions: list[date]) -> Iterator[str]:
    """Receipts for one year alone would make every older loan NPA."""
    first = first_day(receipts)
    if not first or any(day <= first for day in positions):
        return
    ages = [
        (first - day).days
        for master in masters
        if master.first("instalment", "tenure") and (header := master.first("first_due", "disbursed_on", "opened_on"))
        for day, kind in zip(master.days(header), types_by_row(master), strict=True)
        if day and kind == "term_loan"
    ]
    older = sum(age > _DAYS_BEFORE_RECEIPTS for age in ages)
    if older > len(ages) / 2:
        yield (
            f"The receipts start on {first}, long after {older} of the {len(ages)} loans began. Add the earlier "
            "receipts, or each loan's balance and arrears on the day before"
        )
