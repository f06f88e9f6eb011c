"""Finds what a book's history lacks or has twice, either of which would give a wrong status."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import combinations

from dayend.book.tables.cells import CARRIED_BALANCE
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Draft, days_by_account, first_day, listed
from dayend.drafting.loans.by_account import by_account, closed_accounts
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row
from dayend.drafting.statements.narrations import with_all_dues

# A loan this much older than the book's first receipt had instalments due before the receipts begin.
_DAYS_BEFORE_RECEIPTS = 150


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
    methods = (
        master.distinct("repayment_type")
        if master.first("repayment_type") and master.first("instalment") and master.first("tenure")
        else []
    )
    is_flat = {meaning("repayment_type", text) for text in methods} == {"flat"}
    return is_flat or "interest_rate" in master.constants or master.constants.get("repayment_type") == "flat"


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
