"""The order in which a list of accounts is tested: first its columns, then its terms, then the age of its arrears."""

from collections.abc import Collection
from datetime import date

from dayend.drafting.columns.samples import Sample
from dayend.drafting.files.readings import Reading
from dayend.drafting.listings import (
    ages,
    amounts,
    arrears_columns,
    balances,
    contradictions,
    counts,
    demands,
    future_principal,
    pledges,
)
from dayend.drafting.loans import (
    borrowers,
    day_count,
    facility_types,
    flat_terms,
    frequencies,
    implied_rates,
    maturities,
    single_payments,
    start_and_closure,
    terms,
    usual_receipts,
)
from dayend.drafting.loans.by_account import first_dues


def settle_columns(reading: Reading, readings: list[Reading], own_tables: Collection[str], as_of: date | None) -> None:
    """`own_tables` are those that the book has in dayend's own form."""
    sample, roles = reading.sample, {own.role for own in readings}
    has_dues = "schedule" in roles or "dues" in own_tables
    facility_types.settle_scheme(sample)
    start_and_closure.settle_start(sample, as_of)
    borrowers.settle(sample)
    contradictions.settle_closure_or_npa_date(sample, as_of)
    arrears_columns.settle(sample)
    start_and_closure.settle_closure(sample, as_of)
    amounts.settle(sample)
    frequencies.name_frequency_by_header(sample)
    maturities.name_interest_only(sample)
    terms.name_repayment_type(sample)
    terms.name_equal_principal(sample)
    pledges.settle(sample, bool(roles & {"receipts", "statement", "schedule"} or own_tables))
    if reading.role == "loan master" and not has_dues:
        frequencies.name_frequency(sample)
        terms.name_first_due(sample)
        maturities.name_count_from_first_due(sample)
        maturities.name_count_from_start(sample)
    if "receipts" in roles and not has_dues:
        start_and_closure.doubt_release_date(sample)
        single_payments.settle(sample)


def settle_terms(master: Sample, readings: list[Reading], own_tables: Collection[str], as_of: date | None) -> None:
    """What a master leaves out of its terms matters where nothing gives the principal and interest of each due."""
    receipts, dues, statements = (
        [own.sample for own in readings if own.role == role] for role in ("receipts", "schedule", "statement")
    )
    is_split = "dues" in own_tables or any(own.first("principal", "interest", "kind") for own in dues)
    if receipts and not dues and not is_split:
        flat_terms.settle(master, as_of)
        flat_terms.settle_total(master, receipts)
    elif len(readings) == 1 and not master.first("instalment", "dpd", "overdue_since"):
        flat_terms.settle(master, as_of)
    if (receipts or dues or statements) and not is_split:
        usual_receipts.settle_principal_alone(master, statements)
        usual_receipts.settle_instalment_of_principal(master, [*receipts, *statements])
        implied_rates.settle(master)
        usual_receipts.settle(master, receipts, dues)
        day_count.settle(master, [*receipts, *statements])
        terms.name_month_ends(master)


def settle_ages(sample: Sample, masters: list[Sample], day: date, has_history: bool) -> None:
    if not has_history:
        demands.name_arrears(sample, day)
        contradictions.settle_days(sample, day)
    balances.name_balance_as_arrears(sample, day)
    ages.name_balance_by_age(sample, day)
    ages.settle(sample, day, first_dues(masters), has_history)
    if not has_history:
        counts.settle_paid(sample, masters, day)
        contradictions.settle_count(sample, day)
        future_principal.add_arrears(sample, day)
        sample.doubts += contradictions.doubts(sample, masters, day)
