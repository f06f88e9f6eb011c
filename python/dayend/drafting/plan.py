"""Decides which mappings each of a folder's files gets, and what is left for a person."""

from collections.abc import Iterator
from datetime import date, timedelta

from dayend.book.discover import NO_LOAN_MASTER, Book
from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting import lists_of_accounts, whole_book
from dayend.drafting.columns import keys, vocabulary
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.values import Values
from dayend.drafting.drafts import Draft, Value, first_day
from dayend.drafting.files import recent_receipts, recoveries, repeats, unread, without_master
from dayend.drafting.files.folder import Folder
from dayend.drafting.files.headings import standing_terms
from dayend.drafting.files.links import accounts_of, link_of
from dayend.drafting.files.master_keys import needs_branch, settle_master_keys
from dayend.drafting.files.masters import choose_masters
from dayend.drafting.files.readings import Reading, drafts_for, finish, with_role
from dayend.drafting.files.roles import role_of
from dayend.drafting.listings import balances, counts, day_counts, overdue_instalments, pledges, positions
from dayend.drafting.listings.report_dates import AsOn, date_of
from dayend.drafting.loans import borrowers, facilities, more_terms, other_tables, plain_masters, single_payments, terms
from dayend.drafting.loans.by_account import amounts_lent
from dayend.drafting.repayments import dates, dues, paid_or_due, receipts, schedule_payments
from dayend.drafting.statements import drawing_power, interest_in_advance, unnamed_interest
from dayend.drafting.statements.entries import statement

_LISTS_OF_ACCOUNTS = ("loan master", "balance listing", "list of arrears")


class Plan:
    def __init__(self, book: Book, as_of: date | None, reader: Values) -> None:
        self._as_of = as_of
        self.folder = Folder(book, reader)
        # What concerns the whole book, or a file that could not be opened.
        self.unplaced: list[Unplaced] = [*self.folder.unreadable]
        self._own_form = self.folder.in_own_form
        # The files that stand in for a loan master.
        self._listing: list[Reading] = []
        samples = self.folder.tables
        keys.name_accounts([*samples, *self._own_form.get("facilities", [])])
        for sample in samples:
            terms.name_paid_out_of(sample)
            terms.name_terms(sample)
            plain_masters.settle(sample)
            plain_masters.name_by_later_rows(sample, [own for own in samples if own is not sample])
            day_counts.name_days(sample, as_of)
            balances.name_balance(sample)
            receipts.name_status(sample)
        self.readings = [Reading(sample, role_of(sample)) for sample in samples]
        for reading in self.readings:
            if reading.role in (None, "balance listing") and recoveries.settle(reading.sample, as_of):
                reading.role = "receipts"
        self._masters = choose_masters(self.readings, self.folder, as_of) or self._masters_from_histories()
        self._settle_overdue_instalments()
        self._known = settle_master_keys(self._masters, [r.sample for r in self.readings if r.role != "loan master"])
        for reading in self._with_role(*_LISTS_OF_ACCOUNTS):
            lists_of_accounts.settle_columns(reading, self.readings, self._own_form, as_of)
        borrowers.settle_across(self._masters)
        self._link_files()
        recent_receipts.pass_over(self.readings, self._masters, as_of)
        for reading in self._with_role("loan master"):
            lists_of_accounts.settle_terms(reading.sample, self.readings, self._own_form, as_of)
        # Lists of accounts come last, as what they need depends on what the other files give.
        for reading in sorted(self.readings, key=lambda reading: reading.role in _LISTS_OF_ACCOUNTS):
            self._draft(reading)
        self._add_terms()
        repeats.pass_over([own for own in self.readings if own not in self._listing], self._masters, as_of)
        is_paid_elsewhere = bool(self._own_form.keys() & {"credits", "entries"} or self._drafts_for("entries"))
        for reading in self._listing:
            for draft in drafts_for([reading], "dues", "entries"):
                reading.drafts += without_master.mark(draft, self._drafts_for("credits"), is_paid_elsewhere, as_of)
        has_history = bool(self._drafts_for("credits", "entries") or self._own_form.keys() - {"customers"})
        whole_book.join_positions(self.readings, self._masters, has_history)
        doubts = whole_book.doubts(self.readings, self._masters, self._own_form, as_of)
        self.unplaced += [Unplaced(why=why) for why in doubts]
        self._add_dues_of_pledges()
        classified = [draft.sample for draft in self._drafts_for("reported") if draft.headers("npa_date")]
        for reading in self.readings:
            finish(reading, self.folder.names, self._known, self._has_history_of(reading.sample), classified)
            if reading.drafts:
                has_history, openings = self._has_history_of(reading.sample), self._drafts_for("openings")
                reading.unplaced += unread.deciding_columns(reading.sample, reading.drafts, openings, has_history)

    def _with_role(self, *roles: str | None) -> list[Reading]:
        return with_role(self.readings, *roles)

    def _drafts_for(self, *tables: str) -> list[Draft]:
        return drafts_for(self.readings, *tables)

    def _masters_from_histories(self) -> list[Sample]:
        scheduled = {own for r in self._with_role("schedule") for own in accounts_of(r.sample)}
        histories = [
            own
            for own in self._with_role("schedule", "statement")
            if own.role == "schedule" or not without_master.has_only_receipts(own.sample, scheduled, self._as_of)
        ]
        masters = [without_master.master_of(own.sample, own.role, self._as_of) for own in histories]
        if not masters or not all(masters):
            self.unplaced.append(Unplaced(why=NO_LOAN_MASTER))
            return []
        self._listing = histories
        return list(filter(None, masters))

    def _settle_overdue_instalments(self) -> None:
        has_history = self._with_role("receipts", "statement") or self._own_form
        if has_history or not self._masters or not all(map(overdue_instalments.needs_one, self._masters)):
            return
        for reading in self._with_role("schedule"):
            if overdue_instalments.is_one(reading.sample, self._as_of):
                reading.role = overdue_instalments.ROLE
                for master in self._masters:
                    master.choose("instalments_overdue", None)

    def _link_files(self) -> None:
        with_branch = needs_branch(self._masters)
        for reading in self.readings:
            sample = reading.sample
            if reading.role != "customers":
                reading.link = link_of(sample, self._known, with_branch)
            if reading.role is None and reading.link and not reading.link.strangers:
                reading.role = paid_or_due.role_by_loans(sample, self._masters, self._as_of)
            if reading.role in ("receipts", "schedule"):
                dates.settle_date_order(reading.sample)
            if reading.role == "receipts" and paid_or_due.is_schedule(sample, self._masters, self._as_of):
                reading.role = "schedule"
        # Each account's file has the same tables, though a caption may be missed in some.
        parts = [reading.sample.part for reading in self._with_role("receipts") if reading.sample.part]
        for reading in (own for own in self._with_role(None) if own.sample.part in parts):
            reading.role = "receipts"
        has_receipts = bool(self._with_role("receipts")) or "credits" in self._own_form
        in_statements = {number for reading in self._with_role("statement") for number in reading.sample.accounts}
        for reading in self._with_role("schedule"):
            has_others = has_receipts or not in_statements.isdisjoint(reading.sample.accounts)
            if paid_or_due.lists_only_payments(reading.sample, self._masters, self._as_of, has_others):
                reading.role = "receipts"

    def _draft(self, reading: Reading) -> None:
        sample, role, link = reading.sample, reading.role, reading.link
        if role == "customers":
            reading.drafts = list(borrowers.customers(sample, None))
        elif link is None or reading.needless:
            return
        elif role == "statement":
            reading.drafts = [statement(sample, link.value)]
            schedules = [own.sample for own in self._with_role("schedule")]
            interest_in_advance.settle(reading.drafts[0], self._masters, schedules)
            unnamed_interest.settle(reading.drafts[0], self._masters)
            reading.drafts[0].unplaced += drawing_power.lower_drawing_power(sample, self._masters)
        elif role == "schedule":
            reading.unplaced += [Unplaced(why=why) for why in dates.settle_due_date(sample, self._masters)]
            dues.name_parts(sample, self._masters)
            reading.drafts = list(self._schedule_drafts(sample, link.value))
        elif role == "receipts":
            reading.drafts = list(receipts.receipts(sample, link.value, amounts_lent(self._masters)))
        elif role == "list of changes to terms":
            reading.drafts = [other_tables.term_changes(sample, link.value)]
        elif role == overdue_instalments.ROLE and self._as_of:
            reading.as_on = AsOn({"constant": str(self._as_of)}, {self._as_of})
            reading.drafts = [overdue_instalments.arrears(sample, link.value, reading.as_on)]
            for master in self._masters:
                master.listed_as_overdue |= {*sample.accounts}
        elif role == "disbursements":
            reading.drafts = [receipts.disbursements(sample, link.value)]
        elif role or len(set(sample.accounts)) * len(sample.files) >= len(sample.accounts):
            reading.drafts = list(self._account_drafts(reading, link.value))

    def _add_terms(self) -> None:
        """Terms matter where the book has the repayments and no schedule."""
        if self._listing or self._drafts_for("dues") or not self._drafts_for("credits", "entries"):
            return
        unused = (own for own in self.folder.headings if own not in self._masters)
        headings = [Reading(standing_terms(own), more_terms.ROLE) for own in unused]
        for reading in headings:
            reading.link = link_of(reading.sample, self._known, with_branch=False)
        for reading in (*self._with_role(None, "balance listing", "list of arrears"), *headings):
            if reading.link and not reading.link.strangers and more_terms.adds_to(reading.sample, self._masters):
                reading.role = reading.role if reading.drafts else more_terms.ROLE
                reading.drafts.append(more_terms.draft(reading.sample, reading.link.value, self._masters))
                self.readings += [reading] if reading in headings else []

    def _add_dues_of_pledges(self) -> None:
        masters = self._drafts_for("facilities")
        if len(masters) == 1 and not self._drafts_for("dues", "entries") and "dues" not in self._own_form:
            for due in list(pledges.dues(masters[0], self._drafts_for("credits"))):
                next(own for own in self.readings if own.sample is due.sample).drafts.append(due)

    def _schedule_drafts(self, sample: Sample, account: Value) -> Iterator[Draft]:
        yield (due := dues.dues(sample, account))
        if not self._with_role("receipts", "statement") and "credits" not in self._own_form:
            yield from schedule_payments.payments(due, account, self._as_of)

    def _account_drafts(self, reading: Reading, account: Value) -> Iterator[Draft]:
        sample = reading.sample
        as_on = reading.as_on = date_of(sample, self._as_of)
        day = as_on.value if as_on else None
        if as_on and as_on.days and sample.accounts:
            counts.settle(sample, self._masters, max(as_on.days))
        if as_on and len(as_on.days) == 1 and sample.accounts:
            lists_of_accounts.settle_ages(sample, self._masters, max(as_on.days), self._has_history_of(sample))
        if reading.role == "loan master":
            scheduled = frozenset(number for draft in self._drafts_for("dues") for number in draft.sample.accounts)
            first = first_day(self._drafts_for("credits", "entries", "dues"))
            start = {"constant": str(first - timedelta(1))} if first else day
            yield facilities.facilities(sample, account, start, scheduled)
            if not self._with_role("customers"):
                yield from borrowers.customers(sample, account)
            yield from single_payments.dues(sample, account)
            if self._with_role("schedule", "receipts") and not self._lending_is_recorded():
                yield from other_tables.lent_at_once(sample, account, start if scheduled else None)
        if self._has_history_of(sample) and not (as_on and self._is_before_history(as_on)):
            balances.pass_over_whole_term(sample)
        has_balance, has_arrears = sample.first(*vocabulary.BALANCES), sample.first(*vocabulary.ARREARS)
        if as_on is None and has_balance:
            remedy = "Put the date in each file's name" if sample.files[1:] else "Map again with --as-of"
            reading.unplaced.append(Unplaced(why=f"Nothing says on which day its balances stand. {remedy}"))
        elif as_on and (has_balance or (has_arrears and not self._has_history_of(sample))):
            # A class alone must not start the history of a loan whose receipts, though it has none, are all known.
            has_figures = sample.first(*vocabulary.AGES, *vocabulary.AMOUNTS_OVERDUE)
            is_balance_alone = not has_figures and self._has_history_of(sample) and not self._is_before_history(as_on)
            has_starts = any(own.first("first_due", "disbursed_on", "opened_on") for own in (sample, *self._masters))
            is_undated = not (has_starts or self._has_history_of(sample) or self._drafts_for("dues"))
            yield from positions.position(sample, account, as_on, is_balance_alone, is_undated)
        elif as_on:
            yield from positions.reported(sample, account, as_on)
        yield from other_tables.limits(sample, account, sample.first("value_date") or day)
        yield from other_tables.events(sample, account)
        yield from other_tables.securities(sample, account, day)

    def _has_history_of(self, sample: Sample) -> bool:
        """Receipts are taken to be the whole book's. A statement speaks only for its own account."""
        if self._drafts_for("credits") or self._own_form.keys() & {"credits", "entries"}:
            return True
        return {*sample.accounts} <= {
            number for draft in self._drafts_for("entries") for number in draft.sample.accounts
        }

    def _is_before_history(self, as_on: AsOn) -> bool:
        first = first_day(self._drafts_for("credits", "entries"))
        return bool(first and as_on.days and max(as_on.days) < first)

    def _lending_is_recorded(self) -> bool:
        in_ledgers = {number for draft in self._drafts_for("entries") for number in draft.sample.accounts}
        return bool(self._drafts_for("disbursements") or in_ledgers & self._accounts_of_loans())

    def _accounts_of_loans(self) -> set[str]:
        """An account that has a schedule is a term loan, though its master may not say so."""
        scheduled = {number for draft in self._drafts_for("dues") for number in draft.sample.accounts}
        return scheduled | amounts_lent(self._masters).keys()
