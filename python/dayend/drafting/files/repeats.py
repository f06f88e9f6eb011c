"""Passes over a schedule, or a list of receipts or payouts, that only repeats what the statements say."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.columns.samples import Sample
from dayend.drafting.drafts import Draft
from dayend.drafting.files.readings import Reading, drafts_for
from dayend.drafting.statements.narrations import ignore, instalments_debited


def pass_over(readings: list[Reading], masters: list[Sample], as_of: date | None) -> None:
    statements = drafts_for(readings, "entries")
    if not statements or any(draft.sample.is_partial for draft in statements):
        return
    credited = {line for draft in statements for line in draft.lines("entry_date", "credit")}
    debited = {line.account for draft in statements for line in instalments_debited(draft)}
    debits = _by_day(line for draft in statements for line in draft.lines("entry_date", "debit"))
    # Beside a statement whose balance ties, a file's tables of payouts, bounces and so on only sum up its lines.
    whole = {name for draft in statements if draft.sample.has_tying_balance for name in draft.sample.files}
    amounts = {amount for draft in statements for *_, amount in draft.lines("entry_date", "debit")}
    for reading in readings:
        is_beside = "under_header" in reading.sample.part and whole.issuperset(reading.sample.files)
        if is_beside and reading.role in (None, "disbursements") and _has_only(reading.sample, amounts):
            reading.pass_over("Each of its rows has an amount that the statement in the same file debits")
    for reading in (reading for reading in readings if reading.drafts and not reading.sample.is_partial):
        if reading.role == "receipts" and _are_all_in(reading, credited):
            reading.pass_over("The statements have every one of its receipts")
        elif reading.role == "disbursements" and _are_all_debited(reading.drafts[0], debits):
            reading.pass_over("The statements debit every one of its payouts")
        elif reading.role == "schedule" and not debited.isdisjoint(reading.sample.accounts):
            _settle_schedule(reading, statements, masters, as_of)


def _has_only(sample: Sample, amounts: set[Decimal]) -> bool:
    """A stock statement or a restructuring has amounts of its own, and may decide a status."""
    columns = [sample.figures(header) for header in sample.columns_of("amount")]
    is_repeated = all(amounts.intersection(filter(None, row)) for row in zip(*columns, strict=True) if any(row))
    return bool(columns) and is_repeated and not sample.first("due_date", "drawing_power")


def _settle_schedule(schedule: Reading, statements: list[Draft], masters: list[Sample], as_of: date | None) -> None:
    """A rate splits the statements' instalments. Without one, only the schedule has their principal and interest."""
    debited = _by_day(line[:3] for draft in statements for line in instalments_debited(draft))
    dues = _by_day(line for line in schedule.drafts[0].lines("due_date") if line[1] <= (as_of or line[1]))
    are_debited = all(abs(debited.get(key, 0) - amount) <= 1 for key, amount in dues.items())
    if are_debited and all(master.first("rate") for master in masters):
        schedule.pass_over("The statements debit every one of its instalments that has fallen due")
    elif (
        are_debited
        and len(dues) == len(debited)
        and all(ignore(draft, instalments_debited(draft)) for draft in statements)
    ):
        statements[0].guess("Tied: its instalments are those of the schedule, so they and its balance are not read.")
    else:
        why = "The statements debit instalments too, which would fall due twice. Remove one of the mappings"
        schedule.unplaced.append(Unplaced(why=why))


def _by_day(lines: Iterable[tuple[str, date, Decimal]]) -> dict[tuple[str, date], Decimal]:
    totals: dict[tuple[str, date], Decimal] = defaultdict(Decimal)
    for account, day, amount in lines:
        totals[account, day] += amount
    return totals


def _are_all_debited(payouts: Draft, debits: dict[tuple[str, date], Decimal]) -> bool:
    return all(debits.get(key, 0) >= amount for key, amount in _by_day(payouts.lines("disbursed_on")).items())


def _are_all_in(receipts: Reading, credited: set[tuple[str, date, Decimal]]) -> bool:
    """A receipt that bounced, or two that are alike, may say more than the statement does."""
    lines = set(receipts.drafts[0].lines("credit_date"))
    return len(lines) == len(receipts.sample.rows) > 0 and credited.issuperset(lines)
