"""Finds the loans of a book that has no loan master in the terms printed above their statements or schedules."""

import re
from collections.abc import Iterator

from dayend.book.tables.facts import BETWEEN_VALUES
from dayend.drafting.columns.samples import FROM_HEADINGS, Sample
from dayend.drafting.columns.vocabulary import HOLDS, LOOSE, fields_named
from dayend.drafting.drafts import Draft
from dayend.drafting.files.readings import Reading
from dayend.drafting.loans import maturities, plain_masters, terms
from dayend.drafting.loans.by_account import adds_up_to, by_account

# A balance or an amount overdue in a heading is of the day of printing, and the lines below give both.
_STANDING = {
    *("account", "customer", "name", "pan", "branch", "scheme", "opened_on", "disbursed_on", "closed_on"),
    *("sanctioned", "disbursed", "rate", "instalment", "tenure", "first_due", "frequency", "repayment_type"),
    *("day_count", "matures_on", "drawing_power", "review_due", "repayable", "asset_code", "npa_date"),
}


def masters_in_headings(headings: list[Sample], readings: list[Reading]) -> list[Sample]:
    """Each kind of heading that gives the amount lent or the limit, above lines that the book reads."""
    masters = []
    for sample in headings:
        below = [own.sample for own in readings if _has_lines(own) and {*own.sample.files} & {*sample.files}]
        if below and sample.first("account"):
            terms.name_terms(sample)
            plain_masters.settle_heading(sample)
            maturities.name_maturity(sample)
        standing_terms(sample)
        if below and sample.first("account") and sample.first("sanctioned", "disbursed"):
            sample.doubts += _doubts(sample)
            sample.reasons.append("The book has no loan master, so each account is taken from its heading.")
            masters.append(sample)
    return masters


def is_only_headings(table: Sample, masters: list[Sample]) -> bool:
    """A sheet of two columns, with a label on each row, is the heading of the workbook's other sheets."""
    is_read = any({*table.files} <= {*own.files} and {*table.sheets} <= {*own.sheets} for own in masters)
    has_labels = not any(re.search(r"\d", cell) for cell in table.cells(table.header[0])) if table.header else False
    return table.has_siblings and is_read and len(table.header) == 2 and has_labels


def _has_lines(reading: Reading) -> bool:
    return bool(reading.role or (reading.sample.first("date") and reading.sample.first("amount")))


def _doubts(sample: Sample) -> Iterator[str]:
    for header in sample.header:
        is_term = any(name in _STANDING and HOLDS[name] in ("amount", "code") for _, name in fields_named(header))
        if is_term and any(BETWEEN_VALUES in cell for cell in sample.cells(header)):
            yield f"An account's headings give two values for {header}. Give each with its date, in a file of its own"
    if (since := sample.first("npa_date")) and any(sample.days(since)) and not sample.first("asset_code"):
        yield f"{since} says that some accounts are NPA, which their lines may not show. Give it in reported"


def short_schedules(masters: list[Sample], dues: list[Draft]) -> Iterator[str]:
    """A schedule that is printed from today on, or cut short, would hide arrears."""
    headings = [own for own in masters if own.part == FROM_HEADINGS]
    # The payout may be net of fees.
    lent = by_account(headings, "disbursed", "sanctioned"), by_account(headings, "sanctioned", "disbursed")
    for sample in (draft.sample for draft in dues if lent[0].keys() & {*draft.sample.accounts}):
        principal = sample.first("principal")
        if principal and not sample.is_partial and not any(adds_up_to(sample, principal, own) for own in lent):
            yield f"{principal} does not add up to the amount lent in each heading. Add the whole schedule"


def standing_terms(sample: Sample) -> Sample:
    sample.found = {name: header for name, header in sample.found.items() if name in _STANDING}
    for name in sample.candidates.keys() - _STANDING:
        sample.candidates[name] = []
    # A heading has many labels, so one that is only like a customer's number or a closure is not taken for it.
    for name, header in list(sample.found.items()):
        if name in ("customer", "closed_on") and min(rank for rank, _ in fields_named(header)) >= LOOSE:
            sample.choose(name, None)
    sample.redundant.update(set(sample.header) - set(sample.found.values()))
    return sample
