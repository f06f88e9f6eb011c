"""Passes over a schedule, or a list of receipts or payouts, that only repeats what the statements say."""

from datetime import date
from decimal import Decimal

from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.drafts import Draft
from dayend.drafting.narrations import ignore, instalments_debited
from dayend.drafting.readings import Reading, drafts_for
from dayend.drafting.samples import Sample


def pass_over(readings: list[Reading], masters: list[Sample], as_of: date | None) -> None:
    statements = drafts_for(readings, "entries")
    if not statements or any(draft.sample.is_partial for draft in statements):
        return
    credited = {line for draft in statements for line in draft.lines("entry_date", "credit")}
    debited = {line for draft in statements for line in instalments_debited(draft)}
    paid_out = {(own, day) for draft in statements for own, day, amount in draft.lines("entry_date", "debit") if amount}
    # Beside a statement whose balance ties, a file's tables of payouts, bounces and so on only sum up its lines.
    whole = {name for draft in statements if draft.sample.has_tying_balance for name in draft.sample.files}
    for reading in readings:
        is_beside = "under_header" in reading.sample.part and whole.issuperset(reading.sample.files)
        if is_beside and reading.role in (None, "disbursements") and not reading.sample.first("due_date"):
            reading.pass_over("It only sums up the statement in the same file")
    for reading in (reading for reading in readings if reading.drafts and not reading.sample.is_partial):
        if reading.role == "receipts" and _are_all_in(reading.drafts, credited):
            reading.pass_over("The statements have every one of its receipts")
        elif reading.role == "disbursements" and paid_out.issuperset(_days_paid_out(reading)):
            reading.pass_over("The statements have a debit on the day of each of its payouts")
        elif reading.role == "schedule" and not {*reading.sample.accounts}.isdisjoint(own for own, *_ in debited):
            _settle_schedule(reading, statements, masters, as_of)


def _settle_schedule(schedule: Reading, statements: list[Draft], masters: list[Sample], as_of: date | None) -> None:
    """A rate splits the statements' instalments. Without one, only the schedule has their principal and interest."""
    debited = {(line.account, line.day) for draft in statements for line in instalments_debited(draft)}
    dues = {(own, day) for own, day, _ in schedule.drafts[0].lines("due_date") if day <= (as_of or day)}
    if dues <= debited and all(master.first("rate") for master in masters):
        schedule.pass_over("The statements debit every one of its instalments that has fallen due")
    elif dues == debited and all(ignore(draft, instalments_debited(draft)) for draft in statements):
        statements[0].guess("Tied: its instalments are those of the schedule, so they and its balance are not read.")
    else:
        why = "The statements debit instalments too, which would fall due twice. Remove one of the mappings"
        schedule.unplaced.append(Unplaced(why=why))


def _days_paid_out(reading: Reading) -> set[tuple[str, date]]:
    return {(account, day) for draft in reading.drafts for account, day, _ in draft.lines("disbursed_on")}


def _are_all_in(receipts: list[Draft], credited: set[tuple[str, date, Decimal]]) -> bool:
    """Two like receipts on one day might be one line of a statement, so none may be repeated."""
    lines = [line for draft in receipts if draft.table == "credits" for line in draft.lines("credit_date")]
    return bool(lines) and len(set(lines)) == len(lines) and credited.issuperset(lines)
