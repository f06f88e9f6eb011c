"""Chooses the files that list the book's loans."""

import re
from datetime import date

from dayend.book.mapping.accounts import Accounts
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import ARREARS, BALANCES
from dayend.drafting.files.folder import Folder
from dayend.drafting.files.headings import is_only_headings, masters_in_headings
from dayend.drafting.files.readings import Reading, with_role
from dayend.drafting.files.roles import could_be_master, lists_arrears
from dayend.drafting.files.stand_ins import master_in
from dayend.drafting.listings.report_dates import date_of


def choose_masters(readings: list[Reading], folder: Folder, as_of: date | None) -> list[Sample]:
    """Of files that list the same accounts, the master is the one with the most accounts and terms.

    A master that is taken from headings or from a schedule's rows is added to `readings`.
    """
    own = folder.in_own_form.get("facilities", [])
    lists = with_role(readings, "loan master") or ([] if own else with_role(readings, "balance listing"))
    masters, listings = [reading.sample for reading in lists], with_role(readings, "balance listing")
    lists += [reading for reading in listings if _lists_other_loans(reading.sample, masters, as_of)]
    if not own:
        lists = lists or _lists_of_lendings(readings)
        lists = _in_headings(lists, readings, folder.headings) or lists or _in_rows(readings)
    lists.sort(key=lambda r: (-_count_of_accounts(r.sample), -len(r.sample.found.keys() - {*ARREARS})))
    listed = {number for sample in own for number in sample.distinct("account")}
    for reading in lists:
        sample = reading.sample
        numbers = set(sample.distinct("account")) if "account" in sample.found else set()
        reading.role = "loan master"
        # An empty sheet of a template, with no borrower's or starting column, would list no loans of its own.
        is_spare = listed and not sample.rows and not sample.first("customer", "name", "opened_on", "disbursed_on")
        if is_spare or len(numbers & listed) > len(numbers) / 2:
            reading.role = "balance listing" if sample.first(*BALANCES) else "list of arrears"
        listed |= numbers
    return [*own, *(reading.sample for reading in with_role(readings, "loan master"))] if listed or lists else []


def _lists_of_lendings(readings: list[Reading]) -> list[Reading]:
    lists = [own for own in with_role(readings, None, "disbursements") if could_be_master(own.sample)]
    for sample in (own.sample for own in lists if not own.sample.first("sanctioned", "disbursed")):
        sample.choose("disbursed", sample.first("principal", "amount"))
    return lists


def _in_headings(lists: list[Reading], readings: list[Reading], headings: list[Sample]) -> list[Reading]:
    """A table at the foot of a statement may have its loan's figures and not its number, and then gives way."""
    has_accounts = any(own.sample.first("account") or not own.sample.part for own in lists)
    if has_accounts or not (masters := masters_in_headings(headings, readings)):
        return []
    for reading in lists:
        reading.role = None
    for reading in (own for own in with_role(readings, None) if is_only_headings(own.sample, masters)):
        reading.pass_over("Its labels and values are read as the loan master")
    found = [Reading(sample, "loan master") for sample in masters]
    readings += found
    return found


def _in_rows(readings: list[Reading]) -> list[Reading]:
    """A schedule may repeat each loan's terms, and a book's only file may be a list of arrears."""
    lists = with_role(readings, "schedule", "list of arrears")
    for reading in lists:
        if master := master_in(reading.sample):
            reading.role = "schedule"
            readings.append(Reading(master, "loan master"))
            return readings[-1:]
    return [own for own in lists if len(readings) == 1 and lists_arrears(own.sample, own.role)]


def _count_of_accounts(sample: Sample) -> int:
    return len(sample.distinct("account")) if sample.first("account") else len(sample.rows)


def _lists_other_loans(sample: Sample, masters: list[Sample], as_of: date | None) -> bool:
    """A system may list its overdue loans apart from the others, on the same day and with numbers of the same form."""
    header = sample.first("account")
    if not (header and masters and sample.rows) or any(master.first("account") != header for master in masters):
        return False
    if not (sample.first("dpd", "overdue_since") and (as_on := date_of(sample, as_of)) and as_on.days == {as_of}):
        return False
    known, own = {number for master in masters for number in master.distinct("account")}, sample.distinct("account")
    forms = [{re.sub(r"\d", "9", number) for number in numbers} for numbers in (own, known)]
    return forms[0] <= forms[1] and not any(map(Accounts(known).find, own))
