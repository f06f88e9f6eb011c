"""Finds the columns of account and customer numbers whose headers are not known."""

import re
from itertools import pairwise

from dayend.drafting.columns.bills import name_invoices
from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import spelt_out

_ROWS_TRIED = 50
PERSONS = {"customer", "client", "borrower", "member"}
NUMBERS = {"id", "no", "code", "ref"}
_NO_ACCOUNT = re.compile(r"(?i)(\+?91\W?)?[6-9]\d{9}|[a-z]{5}\d{4}[a-z]|.*[@,\s].*|-?\d+\.\d+|\D*|.{1,3}")


def identifiers(sample: Sample) -> list[str]:
    """The unknown columns whose values look like account numbers, and not like phones, PANs, dates or amounts."""
    taken = {*sample.found.values(), *sample.columns_of("date")}
    return [
        header
        for header in sample.header
        if header not in taken
        and mostly(not _NO_ACCOUNT.fullmatch(cell) for cell in sample.cells(header)[:_ROWS_TRIED])
        and not mostly(
            cell.isdigit() and len(cell) < 8 and cell[0] != "0" for cell in sample.cells(header)[:_ROWS_TRIED]
        )
    ]


def _name_keys(sample: Sample) -> None:
    """The word before `id` says whose number it is: `client_loan_id` is a loan's, `client_customer_id` a customer's."""
    for header in sample.header:
        *words, last = spelt_out(header) or ("",)
        if not words or last not in NUMBERS or not sample.values(header):
            continue
        if words[-1] == "loan" and header in sample.candidates["customer"]:
            sample.candidates["customer"].remove(header)
            sample.candidates["account"].append(header)
            sample.choose("account", sample.first("account") or header)
            sample.choose("customer", next(iter(sample.candidates["customer"]), None))
        elif {*words} <= PERSONS and header not in sample.candidates["customer"]:
            sample.candidates["customer"].append(header)
    if not sample.first("customer"):
        sample.choose(
            "customer", next((h for h in sample.candidates["customer"] if h not in sample.found.values()), None)
        )


def _pass_over_numbering(sample: Sample) -> None:
    """A column headed `No` that counts from 1 again and again numbers each loan's rows, and is no account."""
    for header in [own for own in sample.candidates["account"] if spelt_out(own) in (("no",), ("id",), ("s", "no"))]:
        cells = sample.cells(header)
        is_counting = all(map(str.isdecimal, cells)) and all(b in ("1", str(int(a) + 1)) for a, b in pairwise(cells))
        if is_counting and (cells.count("1") > 1 or (sample.first("due_date") and sample.titles)):
            sample.candidates["account"].remove(header)
            sample.choose("account", next(iter(sample.candidates["account"]), None))


def name_accounts(samples: list[Sample]) -> None:
    """An unknown column that repeats the account numbers of another file is the account."""
    for sample in samples:
        _name_keys(sample)
        _pass_over_numbering(sample)
    known = {number for sample in samples if sample.first("account") for number in sample.distinct("account")}
    for sample in (sample for sample in samples if not sample.first("account")):
        spare = (header for header in sample.header if header not in sample.found.values())
        for header in spare:
            if mostly((len(value) > 3 and value in known for value in set(sample.values(header))), 0.51):
                sample.adopt(f"Tied: {header} holds the book's account numbers.", account=header)
                break
        else:
            name_invoices(sample)
            if not known:
                _name_customer_as_account(sample)


def _name_customer_as_account(sample: Sample) -> None:
    """A list with a balance and days overdue for each customer is no schedule, though it has a due date."""
    has = sample.first
    is_listing = has("due_date") and has("outstanding", "principal_balance") and has("dpd") and not has("account")
    if is_listing and (customer := has("customer")) and len(sample.distinct("customer")) == len(sample.rows):
        unique = (own for own in identifiers(sample) if len(set(sample.values(own))) == len(sample.rows))
        header = next((own for own in unique if not {"phone", "mobile", "pincode"} & {*spelt_out(own)}), customer)
        sample.adopt(f"No header names the account, and each {header} has one loan.", account=header)
