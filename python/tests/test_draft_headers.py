"""Headers that have a second meaning, or that say how often the instalments fall due."""

import pytest

from dayend.drafting.columns.vocabulary import fields_named
from test_drafts import mapped

START = "Loan No,Customer ID,Product,Loan Date,Loan Amount"
RECEIPTS = "Loan No,Receipt Date,Amount\nL0011,12/01/2026,1100\n"


def loans(instalment, tenure, count=52):
    return f"{START},ROI,{instalment},{tenure}\nL0011,C1,Term Loan,05/01/2026,50000,24,1100,{count}\n"


@pytest.mark.parametrize(
    ("header", "frequency"),
    [("Weekly EMI", "weekly"), ("EWI", "weekly"), ("Daily Installment", "daily"), ("Quarterly EMI", "quarterly")],
)
def test_the_instalments_header_gives_the_frequency(tmp_path, header, frequency):
    # 52 x 1,100 = 57,200 repays 50,000, so the tenure counts instalments.
    _, checks, select = mapped(tmp_path, loans=loans(header, "Tenure"), receipts=RECEIPTS)
    assert (checks, select("facilities", "frequency, instalment_count")) == ([], [(frequency, 52)])


def test_a_tenure_in_months_does_not_count_weekly_instalments(tmp_path):
    _, _, select = mapped(tmp_path, loans=loans("Weekly EMI", "Tenure Months", 12), receipts=RECEIPTS)
    assert select("facilities", "frequency, instalment_count") == [("weekly", None)]


def test_a_tenure_too_short_for_weekly_instalments_stops_the_run(tmp_path):
    # 12 x 1,100 = 13,200 does not repay 50,000.
    printed, checks, _ = mapped(tmp_path, loans=loans("Weekly EMI", "Tenure", 12), receipts=RECEIPTS)
    assert "not_placed" in checks
    assert "Tenure may be in months" in printed


@pytest.mark.parametrize(
    "headers",
    [
        ("EMI", "No of Weeks"),
        ("EMI", "Tenure Days"),
        ("Daily Collection", "Tenure"),
        ("Half Yearly Instalment", "Tenure"),
    ],
)
def test_another_period_in_a_header_stops_the_run(tmp_path, headers):
    printed, checks, _ = mapped(tmp_path, loans=loans(*headers), receipts=RECEIPTS)
    assert "not_placed" in checks
    assert "suggests that the instalments are not monthly" in printed


def test_weekly_instalments_overdue_are_not_counted_back_as_months(tmp_path):
    # 5 weeks are 35 days, and 5 months would make it NPA.
    listing = f"{START},Outstanding,Weekly EMI,EMIs Overdue\nL0011,C1,Term Loan,05/08/2025,50000,20000,1100,5\n"
    _, _, select = mapped(tmp_path, loans=listing)
    assert select("facilities", "frequency") == [("weekly",)]
    assert select("openings", "overdue_since, instalments_overdue") == [(None, 5)]


def test_the_day_a_pledge_was_released_is_not_taken_as_its_payout(tmp_path):
    master = (
        f"{START},ROI,EMI,Tenure,Released On\n"
        "L0011,C1,Gold Loan,05/01/2026,12000,12,1066,12,05/03/2026\nL0012,C2,Gold Loan,05/01/2026,12000,12,1066,12,\n"
    )
    printed, checks, _ = mapped(tmp_path, loans=master, receipts=RECEIPTS)
    assert "not_placed" in checks
    assert "the day the security was given back" in printed


def test_the_end_of_a_contract_does_not_close_a_loan(tmp_path):
    listing = f"{START},Outstanding,DPD,Termination Date\nL0011,C1,Term Loan,05/01/2024,50000,20000,120,05/01/2026\n"
    _, _, select = mapped(tmp_path, loans=listing)
    assert select("facilities", "closed_on") == [(None,)]


def test_a_month_is_not_an_instalment():
    assert "instalment" not in {name for header in ("Due Month", "EMI Month") for _, name in fields_named(header)}
    assert "instalment" in {name for _, name in fields_named("EMI/Month")}


def test_a_list_of_arrears_with_an_npa_date_is_not_passed_over(tmp_path):
    late = "Loan No,Overdue Amount,DPD,NPA Date\nL0011,1100,26,01/03/2026\n"
    _, checks, _ = mapped(tmp_path, loans=loans("Weekly EMI", "Tenure"), receipts=RECEIPTS, overdue=late)
    assert "not_placed" in checks
