"""What the loan masters say of each account."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.loans.facility_types import types_by_row


def first_dues(masters: list[Sample]) -> dict[str, date]:
    return {
        account: day
        for master in masters
        if (header := master.first("first_due"))
        for account, day in zip(master.accounts, master.days(header), strict=False)
        if day
    }


def amounts_lent(masters: list[Sample]) -> dict[str, Decimal]:
    return {
        account: amount
        for master in masters
        if master.accounts and (header := master.first("disbursed", "sanctioned"))
        for account, amount, kind in zip(master.accounts, master.amounts(header), types_by_row(master), strict=True)
        if amount and kind == "term_loan"
    }


def closed_accounts(masters: list[Sample]) -> set[str]:
    return {
        account
        for master in masters
        if (header := master.first("closed_on"))
        for account, day in zip(master.accounts, master.days(header), strict=False)
        if day
    }


def by_account(masters: list[Sample], *names: str) -> dict[str, Decimal]:
    """Each account's amount under the first of these fields that its master has."""
    return {
        account: amount
        for master in masters
        if (header := master.first(*names))
        for account, amount in zip(master.accounts, master.amounts(header), strict=False)
        if amount
    }


def adds_up_to(sample: Sample, header: str, totals: dict[str, Decimal]) -> bool:
    """Whether the column's sum for each account is that account's total, give or take a rupee for each row."""
    own: dict[str, list[Decimal]] = defaultdict(list)
    for account, figure in zip(sample.accounts, sample.figures(header), strict=False):
        own[account].append(figure)
    return mostly(abs(sum(rows) - totals[account]) <= len(rows) for account, rows in own.items() if account in totals)
