"""Passes over a schedule or a list of receipts that only repeats what the statements say."""

from datetime import date
from decimal import Decimal

from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.drafts import Draft
from dayend.drafting.narrations import instalments_debited
from dayend.drafting.readings import Reading, drafts_for
from dayend.drafting.samples import Sample


def pass_over(readings: list[Reading], masters: list[Sample], as_of: date | None) -> None:
    statements = drafts_for(readings, "entries")
    if not statements or any(draft.sample.is_partial for draft in statements):
        return
    credited = {line for draft in statements for line in draft.lines("entry_date", "credit")}
    debited = {line for draft in statements for line in instalments_debited(draft)}
    for reading in (reading for reading in readings if reading.drafts and not reading.sample.is_partial):
        if reading.role == "receipts" and _are_all_in(reading.drafts, credited):
            reading.pass_over("The statements have every one of its receipts")
        elif reading.role == "schedule" and not {*reading.sample.accounts}.isdisjoint(own for own, *_ in debited):
            dues = {(own, day) for own, day, _ in reading.drafts[0].lines("due_date") if day <= (as_of or day)}
            if dues <= {(own, day) for own, day, _ in debited} and all(own.first("rate") for own in masters):
                reading.pass_over("The statements debit every one of its instalments that has fallen due")
            else:
                why = "The statements debit instalments too, which would fall due twice. Remove one of the mappings"
                reading.unplaced.append(Unplaced(why=why))


def _are_all_in(receipts: list[Draft], credited: set[tuple[str, date, Decimal]]) -> bool:
    """Two like receipts on one day might be one line of a statement, so none may be repeated."""
    lines = [line for draft in receipts if draft.table == "credits" for line in draft.lines("credit_date")]
    return bool(lines) and len(set(lines)) == len(lines) and credited.issuperset(lines)
