"""Takes the book's loans from its schedule or statements, where it has no list of them and those are complete."""

from collections.abc import Iterator
from datetime import date

from dayend.book.mapping.titles import WHOLE_HEADING
from dayend.drafting.columns.keys import NUMBERS, PERSONS
from dayend.drafting.columns.recognition import recognise
from dayend.drafting.columns.samples import NOTHING, Sample, mostly
from dayend.drafting.columns.vocabulary import spelt_out
from dayend.drafting.drafts import Draft, Value, days_by_account, first_day, listed
from dayend.drafting.files.links import accounts_of
from dayend.drafting.listings.overdue_instalments import are_all_unpaid
from dayend.drafting.loans import borrowers
from dayend.drafting.statements.narrations import with_all_dues

_HEADER = "Loan No"
_CUSTOMER_LABELS = (
    "Customer ID",
    "Customer No",
    "Cust ID",
    "CIF",
    "Member No",
    "PAN",
    "Customer Name",
    "Customer",
    "Borrower Name",
    "Borrower",
    "Member Name",
    "Account Holder",
)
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
    if role != "statement" and not (_runs_on(sample, accounts, as_of) or are_all_unpaid(sample, as_of)):
        return None
    master = Sample(sample.reader, ["loans"], [], [_HEADER], [[own] for own in dict.fromkeys(accounts)], [])
    recognise(master)
    return master


def has_only_receipts(statement: Sample, scheduled: set[str], as_of: date | None) -> bool:
    """Whether a statement does not debit its dues, and a schedule in the book gives them."""
    accounts = accounts_of(statement)
    return bool(accounts) and {*accounts} <= scheduled and not with_all_dues(statement, accounts, as_of)


def _runs_on(schedule: Sample, accounts: list[str], as_of: date | None) -> bool:
    """A schedule that was cut short would hide arrears, so most loans must have dues still to come."""
    if not (as_of and (due := schedule.first("due_date"))) or len(set(accounts)) == len(accounts):
        return False
    running = {account for account, day in zip(accounts, schedule.days(due), strict=True) if day and day > as_of}
    return mostly((account in running for account in set(accounts)), 0.5)


def mark(draft: Draft, receipts: list[Draft], has_own_receipts: bool, as_of: date | None) -> Iterator[Draft]:
    """Gives a draft of each loan's customer and start, where the rows have them."""
    sample = draft.sample
    draft.fields["lists_loans"] = True
    draft.guess("The book has no loan master, so each account here is taken as a term loan.")
    if draft.fields["columns"]["facility_id"] == {"title": WHOLE_HEADING}:
        draft.unplaced.append("No label in its heading gives the loan's number alone. Correct facility_id")
    borrowers.settle(sample)
    draft.unplaced += _shared_accounts(draft)
    customer = _of_the_loan(sample, borrowers.customer_id(sample, None))
    start = _of_the_loan(sample, sample.first("disbursed_on", "opened_on"))
    if customer or start:
        own = Draft("facilities", sample, {"supplements": True, "by_instalment": True})
        own.take(facility_id=draft.fields["columns"]["facility_id"], customer_id=customer, opened_on=start)
        yield own.guess(f"Each loan's rows repeat its {listed([*filter(None, (customer, start))])}.")
    if customer and (pan := sample.first("pan")):
        pairs = {pair for pair in zip(sample.cells(pan), sample.cells(customer), strict=True) if pair[0]}
        if len(pairs) > len(dict(pairs)):
            draft.unplaced.append(f"Two customers have one {pan}. Add a loan master that gives each loan's customer")
    elif not customer:
        draft.guess("Each is taken as its own borrower. Add a loan master if any has two, as one NPA makes both NPA.")
        draft.unplaced += _shared_borrowers(sample)
    if draft.table == "dues" and not (receipts or has_own_receipts) and are_all_unpaid(sample, as_of):
        draft.guess("Tied: it lists only unpaid instalments, so no receipts are needed.")
        sample.redundant |= {*filter(None, map(sample.first, ("dpd", "overdue")))}
        firsts = days_by_account(draft, "due_date")
        if not start and as_of and (ahead := [account for account, days in firsts.items() if days[0] > as_of]):
            draft.unplaced.append(f"Nothing says whether {listed(ahead, 3)} was lent by {as_of}. Add a loan master")
    elif draft.table == "dues":
        draft.unplaced += [*([] if has_own_receipts else _late_receipts(draft, receipts)), *_late_dues(draft, receipts)]


def _of_the_loan(sample: Sample, header: Value | None) -> str | None:
    """The header, if its column is filled and has one value for each loan."""
    if not isinstance(header, str) or len(sample.values(header)) < len(sample.rows):
        return None
    pairs = set(zip(sample.accounts, sample.cells(header), strict=True))
    return header if len(pairs) == len(dict(pairs)) else None


def _shared_accounts(draft: Draft) -> Iterator[str]:
    """A column that is called the account may be a ledger's or the lender's own, and would make many loans one."""
    sample = draft.sample
    for header in sample.header:
        *words, last = spelt_out(header) or ("",)
        is_of_customer = header in sample.candidates["customer"] or (last in NUMBERS and PERSONS & {*words[:1]})
        if is_of_customer or header == sample.first("name"):
            pairs = {pair for pair in zip(sample.accounts, sample.cells(header), strict=True) if pair[1]}
            # A cheque's number differs on nearly every row.
            if 1.5 * len(dict(pairs)) < len(pairs) < len(sample.values(header)) / 2:
                yield (
                    f"One account has several values under {header}, so {listed(draft.headers('facility_id'))} may "
                    "not be the loan's number. Correct facility_id in each mapping"
                )
                return


def _shared_borrowers(sample: Sample) -> Iterator[str]:
    headers = [*sample.candidates["customer"], *sample.candidates["pan"]]
    headers = [header for header in headers if sample.values(header)] or sample.candidates["name"]
    columns = {header: sample.cells(header) for header in headers}
    in_titles = [(label, sample.by_section(sample.under_label(label))) for label in _CUSTOMER_LABELS]
    for label, cells in (*columns.items(), *in_titles):
        pairs = {pair for pair in zip(cells, sample.accounts, strict=False) if pair[0].lower() not in NOTHING}
        # What follows `Customer` in `Customer Care: 1800` is the rest of another label.
        pairs = {pair for pair in pairs if ":" not in pair[0]}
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
