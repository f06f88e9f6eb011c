"""Takes the book's loans from its schedule or statements, where it has no list of them and those are complete."""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import PurePosixPath

from dayend.book.names import dated
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.fits import days_by_account, first_day
from dayend.drafting.narrations import with_all_dues
from dayend.drafting.recognition import recognise
from dayend.drafting.samples import ACCOUNT_LABELS, NOTHING, Sample
from dayend.drafting.unnamed import mostly
from dayend.drafting.vocabulary import spelt_out

_HEADER = "Loan No"
_CUSTOMER_LABELS = ("Customer ID", "Customer No", "Cust ID", "CIF", "Member No", "PAN", "Customer Name")
_DAYS_TO_FIRST_RECEIPT = 45


def master_of(sample: Sample, role: str | None, as_of: date | None) -> Sample | None:
    """A list of the file's accounts, if it has all their dues."""
    if not (accounts := accounts_of(sample)):
        return None
    if role == "statement" and (lacking := {*accounts} - with_all_dues(sample, accounts, as_of)):
        sample.doubts.append(
            f"Without a loan master, each statement must show the payout and then debit every instalment up to the "
            f"day of the run. That is not so for {listed(sorted(lacking), 3)}"
        )
        return None
    if role != "statement" and not _runs_on(sample, accounts, as_of):
        return None
    master = Sample(sample.reader, ["loans"], [], [_HEADER], [[own] for own in dict.fromkeys(accounts)], [])
    recognise(master)
    return master


def has_only_receipts(statement: Sample, scheduled: set[str], as_of: date | None) -> bool:
    """Whether a statement does not debit its dues, and a schedule in the book gives them."""
    accounts = accounts_of(statement)
    return bool(accounts) and {*accounts} <= scheduled and not with_all_dues(statement, accounts, as_of)


def accounts_of(sample: Sample) -> list[str]:
    """Each row's account: from a column, a heading, or the number in each file's name."""
    # A statement's `Ref` differs on every line.
    if (header := sample.first("account")) and (
        len(sample.distinct("account")) < len(sample.rows) or not sample.titles
    ):
        return sample.cells(header) if all(sample.cells(header)) else []
    for label in ACCOUNT_LABELS:
        if all(re.fullmatch(r"[\w/-]*\d[\w/-]*", text) for text in sample.under_label(label)):
            return sample.by_section(sample.under_label(label))
    stems = [PurePosixPath(section.file).stem for section in sample.sections]
    before = re.split(r"\d", stems[0])[0]
    numbers = [stem.removeprefix(before) for stem in stems]
    is_numbered = all(re.fullmatch(r"\d{4,}", own) for own in numbers) and not all(map(dated, sample.files))
    return sample.by_section(numbers) if is_numbered else []


def _runs_on(schedule: Sample, accounts: list[str], as_of: date | None) -> bool:
    """A schedule that was cut short would hide arrears, so most loans must have dues still to come."""
    if not (as_of and (due := schedule.first("due_date"))) or len(set(accounts)) == len(accounts):
        return False
    running = {account for account, day in zip(accounts, schedule.days(due), strict=True) if day and day > as_of}
    return mostly((account in running for account in set(accounts)), 0.5)


def mark(draft: Draft, receipts: list[Draft], has_own_receipts: bool) -> None:
    draft.fields["lists_loans"] = True
    draft.guess(
        "The book has no loan master, so each account here is taken as a term loan and as its own borrower. One NPA "
        "makes all of a borrower's loans NPA, so add a loan master if any borrower has two."
    )
    draft.unplaced += _shared_borrowers(draft.sample)
    if draft.table == "dues":
        draft.unplaced += [*([] if has_own_receipts else _late_receipts(draft, receipts)), *_late_dues(draft, receipts)]


def _shared_borrowers(sample: Sample) -> Iterator[str]:
    headers = [*sample.candidates["customer"], *sample.candidates["pan"]]
    headers = [header for header in headers if sample.values(header)] or sample.candidates["name"]
    columns = {header: sample.cells(header) for header in headers}
    in_titles = [(label, sample.by_section(sample.under_label(label))) for label in _CUSTOMER_LABELS]
    for label, borrowers in (*columns.items(), *in_titles):
        pairs = {pair for pair in zip(borrowers, sample.accounts, strict=False) if pair[0].lower() not in NOTHING}
        if len(pairs) > len(dict(pairs)):
            yield f"By {label}, a borrower has several loans. Add a loan master that gives each loan's customer"
            return


def _late_receipts(dues: Draft, receipts: list[Draft]) -> Iterator[str]:
    firsts = [days[0] for days in days_by_account(dues, "due_date").values()]
    if not (paid := first_day(receipts)):
        yield "No file gives repayments, so every due would be taken as unpaid. Add the receipts"
    elif firsts and (paid - min(firsts)).days > _DAYS_TO_FIRST_RECEIPT:
        yield f"The dues start on {min(firsts)}, and the receipts only on {paid}. Add the earlier receipts"


def _late_dues(dues: Draft, receipts: list[Draft]) -> Iterator[str]:
    """Receipts for instalments that the schedule lacks would be taken as paid in advance."""
    sample, firsts = dues.sample, {own: days[0] for own, days in days_by_account(dues, "due_date").items()}
    late = {
        account
        for receipt in receipts
        for account, days in days_by_account(receipt, "credit_date").items()
        if account in firsts and days[1:] and days[1] < firsts[account]
    }
    for header in sample.header:
        if {*spelt_out(header)} in ({"instalment", "no"}, {"emi", "no"}) and sample.holds("count", header):
            numbers = zip(sample.accounts, sample.figures(header), strict=True)
            late |= {*sample.accounts} - {account for account, number in numbers if number <= 1}
    if late:
        yield f"The schedule of {listed(sorted(late), 3)} seems to lack its first instalments. Add the whole schedule"
