"""What was made of one kind of file, and the last touches to its drafts."""

import re
from dataclasses import dataclass, field
from datetime import date
from itertools import chain, zip_longest
from typing import Any

from dayend.book.mapping.accounts import Accounts
from dayend.book.mapping.unplaced import Unplaced
from dayend.book.names import dated
from dayend.book.tables.cells import described_header, is_date, masked
from dayend.drafting.columns.samples import IN_HEADING, Sample
from dayend.drafting.columns.vocabulary import HOLDS
from dayend.drafting.drafts import Draft
from dayend.drafting.files import unread
from dayend.drafting.files.links import Link
from dayend.drafting.files.patterns import file_patterns
from dayend.drafting.listings.report_dates import AsOn
from dayend.drafting.statements.other_lines import unproved_totals

_NEEDED = {"key": "an account", "date": "a date", "amount": "an amount"}
_EXPENSES = re.compile(r"(?i)(office\W*)?expenses?(\W*report)?")
_SUMMARY = re.compile(r"(?i)(\w+ )?(summary|dashboard)")


@dataclass(eq=False)
class Reading:
    sample: Sample
    role: str | None
    files: list[str] = field(default_factory=list)
    link: Link | None = None
    as_on: AsOn | None = None
    drafts: list[Draft] = field(default_factory=list)
    # What stops a run until a person settles it, and what is only worth knowing.
    unplaced: list[Unplaced] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unfinished: dict[str, Any] | None = None
    # Why a run can do without it.
    needless: str | None = None

    def pass_over(self, why: str) -> None:
        self.drafts, self.unplaced, self.needless = [], [], why


def with_role(readings: list[Reading], *roles: str | None) -> list[Reading]:
    return [reading for reading in readings if reading.role in roles]


def drafts_for(readings: list[Reading], *tables: str) -> list[Draft]:
    return [draft for reading in readings for draft in reading.drafts if draft.table in tables]


def _npa_dates(sample: Sample) -> set[tuple[str, date]]:
    days = sample.days(header) if (header := sample.first("npa_date")) else []
    return {(account, day) for account, day in zip_longest(sample.accounts, days) if day}


def _is_needless(reading: Reading, has_history: bool, classified: list[Sample]) -> bool:
    """The lender's expenses or summary decide no status, nor does its list of arrears beside the repayments."""
    sample = reading.sample
    if reading.role is None:
        is_of_expenses = sample.has_siblings and all(map(_EXPENSES.fullmatch, sample.sheets))
        is_summary = sample.has_siblings and all(map(_SUMMARY.fullmatch, sample.sheets))
        has_records = (
            reading.link or sample.first("account", "customer", "name") or any(map(is_date, chain(*sample.rows)))
        )
        return (is_of_expenses and not sample.first("received", "credit")) or (is_summary and not has_records)
    is_linked = not reading.link.strangers if reading.link else sample.first("customer") and not sample.first("account")
    is_covered = reading.role == "list of arrears" and has_history and is_linked
    if not is_covered or sample.first("received", "received_on", "amount", "debit", "credit", "date", "due_date"):
        return False
    # The lender may hold a loan as NPA for a reason that its repayments do not show.
    if _npa_dates(sample) - {own for other in classified for own in _npa_dates(other)}:
        return False
    return not any(unread.deciding_columns(sample, [], [], has_history))


def finish(reading: Reading, names: list[str], known: Accounts, has_history: bool, classified: list[Sample]) -> None:
    """Says where each draft's rows are, and what the file is if it has no draft.

    `names` has all the book's files, and `classified` those from which the lender's NPA dates are read.
    """
    sample, link, own = reading.sample, reading.link, set(reading.sample.files)
    is_fixed_day = any("opening_date" in draft.fields.get("constants", {}) for draft in reading.drafts)
    reading.files = sample.files if is_fixed_day else file_patterns(sample.files, [n for n in names if n not in own])
    if reading.needless:
        return
    if not reading.drafts:
        held = {HOLDS[name] for name in sample.found}
        lacks = [words for kind, words in _NEEDED.items() if kind not in held]
        why = "It was not recognised" + (f", as no header is known to be {' or '.join(lacks)}" if lacks else "")
        if reading.role:
            lack = "it has no figure that dayend can use" if link else "it names no account of the book"
            if not link and not known.numbers:
                lack = (
                    "no loan master gives its accounts" if reading.role != "loan master" else "no column is the account"
                )
            if link and reading.role == "list of arrears" and has_history:
                lack = "arrears are worked out from the repayments"
            why = f"It looks like the book's {reading.role}, but {lack}, so it was not read"
        entry, could_decide = unread.unread_file(sample, known, why)
        if could_decide and not _is_needless(reading, has_history, classified):
            reading.unplaced.append(entry)
            reading.remarks += sample.doubts
            reading.unfinished = unread.unfinished_mapping(sample, known)
        elif sample.is_part_of_a_file or could_decide:
            header = described_header([own for own in sample.header if not own.startswith(IN_HEADING)], 12)
            reading.needless = f"Nothing in it was found to decide a status. {header}"
        else:
            reading.remarks.append(f"{entry.why}. If it is not needed, list it under `ignore`")
        return
    is_delivered = all(map(dated, sample.files)) and (len(sample.files) > 1 or reading.files != sample.files)
    for draft in reading.drafts:
        for header, values in sample.dropped.items():
            draft.drop(header, values)
        draft.notice_forms()
        draft.blank_namesakes()
        where: dict[str, object] = {"file": reading.files if len(reading.files) > 1 else reading.files[0]}
        where |= (
            {"sheet": sheets if (sheets := list(dict.fromkeys(sample.sheets)))[1:] else sheets[0]}
            if sample.has_siblings
            else {}
        )
        where |= sample.part
        where |= {"replaces": True} if is_delivered else {}
        where |= {"keep": sample.keep} if sample.keep else {}
        is_linked = draft.table not in ("facilities", "customers") or "supplements" in draft.fields
        options = link.options if link and is_linked else {}
        filled = {"fill_down": [*options.get("fill_down", []), *draft.fields.get("fill_down", [])]}
        draft.fields = where | options | draft.fields | (filled if filled["fill_down"] else {})
        reading.unplaced += [Unplaced(why=why) for why in (*draft.unplaced, *unproved_totals(draft))]
    reading.unplaced += [Unplaced(why=why) for why in sample.doubts]
    first = reading.drafts[0]
    first.guesses[:0] = sample.reasons
    if sample.profile:
        first.guess(f"It is {sample.profile.name}. {sample.profile.note}.")
    if is_delivered:
        first.guess("Its name has a date, so a row in a file of a later date will replace the same row in this one.")
    if link and link.options.get("link") and not link.strangers:
        first.guess("Tied: each of its accounts fits one facility, if prefixes, zeros and other words are set aside.")
    if link and link.strangers:
        some = ", ".join(masked(own[:40]) for own in link.strangers[:3])
        reading.remarks.append(f"{len(link.strangers)} of its accounts, such as {some}, are in no loan master")
