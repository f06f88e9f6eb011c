"""Tests a book's drafts against each other, once each file has its own."""

from collections.abc import Collection, Iterator
from datetime import date

from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.columns import vocabulary
from dayend.drafting.columns.samples import Sample
from dayend.drafting.files import headings
from dayend.drafting.files.readings import Reading, drafts_for
from dayend.drafting.listings import low_balances, missing_balances, positions
from dayend.drafting.loans import frequencies
from dayend.drafting.repayments import (
    dates,
    gaps,
    paid_or_due,
    receipt_fits,
    receipt_parts,
    schedule_payments,
    whole_instalments,
)
from dayend.drafting.statements import drawing_power


def join_positions(readings: list[Reading], masters: list[Sample], has_history: bool) -> None:
    """Where two files give positions of the same accounts on one day, the second fills in the first."""
    for table in ("openings", "balances", "reported"):
        drafts = [(r, draft) for r in readings for draft in r.drafts if draft.table == table and r.as_on]
        drafts.sort(key=lambda pair: (not pair[1].headers("outstanding"), -len(pair[1].sample.rows)))
        if table == "openings" and drafts and not has_history and not drafts[0][1].headers("outstanding"):
            reading, draft = drafts[0]
            missing_balances.stand_in(
                draft, masters, max(reading.as_on.days if reading.as_on else (), default=date.max)
            )
        for place, (reading, draft) in enumerate(drafts):
            days, own = reading.as_on and reading.as_on.days, set(draft.sample.accounts)
            earlier = {n for r, d in drafts[:place] if r.as_on and r.as_on.days == days for n in d.sample.accounts}
            if earlier and own <= earlier:
                draft.guess("It fills in what another file's rows lack.").fields["supplements"] = True
            elif table == "openings" and not draft.headers("outstanding"):
                draft.unplaced.append(
                    "It gives arrears, but not these loans' balances, nor whether a loan that it leaves out is in "
                    "order. Add a listing of every loan's balance on that day, or all the receipts, and map afresh"
                )


def doubts(
    readings: list[Reading], masters: list[Sample], own_tables: Collection[str], as_of: date | None
) -> Iterator[str]:
    """What concerns the whole book. `own_tables` are those that it has in dayend's own form."""
    openings, receipts, dues = (drafts_for(readings, table) for table in ("openings", "credits", "dues"))
    facilities = drafts_for(readings, "facilities")
    for master in facilities if not dues and not any(own.headers("frequency") for own in facilities[1:]) else []:
        dates.settle_frequency(master, receipts)
        is_aged = openings and all(draft.sample.first("dpd", "overdue_since") for draft in openings)
        if "dues" not in own_tables and (receipts or not is_aged):
            master.unplaced += frequencies.frequency_not_read(
                master, [master.sample, *(draft.sample for draft in openings)]
            )
    days = [day for reading in _positioned(readings) if reading.as_on for day in reading.as_on.days]
    yield from gaps.receipts_start_late(masters, receipts, days)
    yield from headings.short_schedules(masters, dues)
    yield from gaps.repeated_receipts(drafts_for(readings, "credits", "entries"))
    for reading in readings:
        if reading.role == "receipts" and reading.drafts:
            paid_or_due.settle(reading.drafts[0], as_of)
    for receipt in receipts:
        receipt_parts.settle(receipt, dues, masters)
        if "dues" not in own_tables:
            receipt_fits.doubt_adjustments(receipt)
            receipt_fits.settle_charges(receipt, dues, masters)
    if repayments := drafts_for(readings, "credits", "entries"):
        for reading in readings:
            if reading.as_on and len(reading.as_on.days) == 1:
                for position in drafts_for([reading], "openings", "balances"):
                    low_balances.doubt(position, masters, repayments, max(reading.as_on.days))
    if not any(draft.sample.rows for draft in drafts_for(readings, "openings", "balances")):
        yield from whole_instalments.date_lendings(dues, facilities, drafts_for(readings, "disbursements"))
        yield from whole_instalments.settle(dues, facilities, masters)
    if "dues" not in own_tables and not openings:
        others = [receipt for receipt in receipts if not any(receipt.sample is due.sample for due in dues)]
        for due in dues:
            due.unplaced += schedule_payments.paid_without_receipts(due, others, as_of)
        yield from receipt_fits.dues_start_late(dues, receipts)
        yield from receipt_fits.dues_end_early(dues, receipts, masters, as_of) if as_of and receipts else ()
    if not drafts_for(readings, "credits", "entries") and not {*own_tables} & {"credits", "entries"}:
        yield from _doubts_without_history(readings, masters, "openings" in own_tables, as_of, days)
    elif not {*own_tables} - {"customers"}:
        yield from gaps.gaps_in_history(
            masters, [draft for reading in readings for draft in reading.drafts], as_of, days
        )
        if len(drafts_for(readings, "limits")) == 1:
            yield from drawing_power.undated_drawing_power(masters, drafts_for(readings, "entries"))
        yield from gaps.statements_start_late(masters, drafts_for(readings, "entries"), days)


def _positioned(readings: list[Reading]) -> list[Reading]:
    return [reading for reading in readings if reading.as_on and drafts_for([reading], "openings")]


def _doubts_without_history(
    readings: list[Reading], masters: list[Sample], has_own_openings: bool, as_of: date | None, days: list[date]
) -> Iterator[str]:
    openings = drafts_for(readings, "openings")
    facilities = [draft for draft in drafts_for(readings, "facilities") if "by_instalment" not in draft.fields]
    is_dated = any(draft.headers("overdue_since") for draft in openings)
    if not has_own_openings:
        if facilities and not is_dated and not any(draft.sample.first(*vocabulary.ARREARS) for draft in openings):
            yield "No file gives repayments or arrears, so no status can be told"
        has_balances = any(draft.headers("outstanding") for draft in openings)
        if has_balances and (unlisted := gaps.loans_without_position(masters, openings)):
            yield (
                f"{unlisted} loans have terms, but no receipts and no position, so they would be taken as never paid. "
                "Add the receipts, or a listing of every account"
            )
    if as_of and days and max(days) != as_of:
        yield f"The latest position is of {max(days)}, not {as_of}, and no file says what was paid in between"
    for reading in _positioned(readings):
        found = positions.doubts_without_history(reading.sample, max(days, default=date.min), [*openings, *facilities])
        reading.unplaced += [Unplaced(why=why) for why in found]
