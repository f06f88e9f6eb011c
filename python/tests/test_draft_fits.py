"""What `dayend map` makes of exports whose headers mislead, and of files that do not fit each other."""

from datetime import date

import pytest

from books import load
from dayend.drafting.columns.vocabulary import fields_named
from test_drafts import CASH_CREDITS, LOANS, mapped


def test_a_header_may_give_its_date_form_and_a_comma_may_follow_a_minus(tmp_path):
    statement = (
        "Transactions List - Zarvik (INR) - 00120500111\n"
        "Transaction Date (mm/dd/yyyy),Particulars,Amount(INR),Debit/Credit,Balance(INR)\n"
        '04/03/2025,Cheque,100,DR,"-,4,00,100.00"\n04/05/2025,NEFT,40,CR,"-,4,00,060.00"\n'
    )
    _, checks, select = mapped(tmp_path, master=CASH_CREDITS, statement=statement)
    assert checks == []
    assert select("entries", "entry_date, balance") == [(date(2025, 4, 3), 400100), (date(2025, 4, 5), 400060)]


@pytest.mark.parametrize(("title", "checks"), [("Zarvik (INR) - 000405001", []), ("Rs. '000", ["unit_not_declared"])])
def test_an_account_number_that_starts_with_zeros_is_no_unit(tmp_path, title, checks):
    (tmp_path / "facilities.csv").write_text(
        f"{title}\nfacility_id,customer_id,facility_type,opened_on\nL1,C1,term_loan,2025-04-01\n"
    )
    loaded, _ = load(tmp_path, tmp_path / "_scratch")
    assert [finding.check_name for finding in loaded.findings if finding.severity != "info"] == checks


def test_a_code_that_many_people_share_is_no_customer(tmp_path):
    listing = "Loan No,Member Code,Name,Product,Loan Date,Outstanding,DPD\n" + "".join(
        f"L00{n},NB4235,{name},Term Loan,05/04/2025,900,{n}\n" for n, name in enumerate(("Asha", "Bina", "Charu"))
    )
    _, _, select = mapped(tmp_path, listing=listing)
    assert select("facilities", "customer_id") == [("L000",), ("L001",), ("L002",)]


@pytest.mark.parametrize(("tenure", "dues"), [(30, [(2, "interest", 6000), (2, "principal", 20000)]), (12, [])])
def test_a_loan_whose_tenure_is_the_days_until_repayment_is_due_in_one_sum(tmp_path, tenure, dues):
    _, checks, select = mapped(
        tmp_path,
        disbursed="Loan No,Customer Id,Loan Amount,Tenure,Loan Repay Amount,Disbursement Date,Repayment Date\n"
        f"B0001,C1,20000,{tenure},26000,2026-01-02,2026-02-01\n",
        recovery="Loan No,Customer Name,Loan Amount,Loan Disburse Date,Received Amount,Date Of Received\n"
        "B0001,Asha,20000,2026-01-02,9000,2026-02-03\n",
    )
    assert sorted(select("dues", "month(due_date), component, amount")) == dues
    assert (select("credits", "amount"), checks) == ([(9000,)], [] if dues else ["not_placed"])


def test_a_list_of_unpaid_dues_is_not_met_by_earlier_receipts(tmp_path):
    printed, checks, select = mapped(
        tmp_path,
        disbursements="loanId,customerId,principal,disbursementDate\nL0011,C1,9000,2025-04-15\n",
        payments="loanId,amount,paymentDate\nL0011,500,2025-05-15\nL0011,500,2025-06-15\n",
        overdue="loanId,dueDate,amount\nL0011,2025-07-15,500\nL0011,2025-08-15,500\n",
    )
    assert select("facilities", "facility_id, sanctioned_amount") == [("L0011", 9000)]
    assert ("may be only the unpaid ones" in printed, checks) == (True, ["not_placed"])


def test_an_amount_against_unpaid_instalments_is_what_is_due(tmp_path):
    schedule = (
        "Loan No,Scheduled Repayment Date,Total Repayment Amount,Actual Payment Date\n"
        "L0011,05/05/2025,5649,17/05/2025\nL0011,05/06/2025,5649,\n"
    )
    _, checks, select = mapped(tmp_path, master=LOANS, report=schedule)
    assert (checks, select("dues", "amount")) == ([], [(5649,), (5649,)])
    assert select("credits", "cast(credit_date as date), amount") == [(date(2025, 5, 17), 5649)]


@pytest.mark.parametrize(
    ("column", "second", "counted", "checks"),
    [
        ("Penalty", 6149, 5649, []),
        ("Late Fee", 5649, 5649, []),
        ("Penalty", 3000, 3000, ["not_placed"]),
        ("Discount", 5149, 5149, ["not_placed"]),
    ],
)
def test_a_penalty_within_a_receipt_pays_no_instalment(tmp_path, column, second, counted, checks):
    receipts = f"Loan No,Payment Date,Payment Amount,{column}\nL0011,15/05/2025,5649,0\nL0011,25/06/2025,{second},500\n"
    _, found, select = mapped(tmp_path, master=LOANS, receipts=receipts)
    assert (select("credits", "amount"), found) == ([(5649,), (counted,)], checks)


def test_each_outstanding_bill_is_a_facility(tmp_path):
    bills = (
        "Bills Receivable\nDate,Ref. No.,Party's Name,Pending Amount,Due on,Overdue by days\n"
        '18-01-2026,KF/141,Asha,"2,36,000.00 Dr",17-02-2026,42\n'
    )
    _, checks, select = mapped(tmp_path, bills=bills)
    assert (checks, select("openings", "facility_id, outstanding, dpd")) == ([], [("KF/141", 236000, 43)])


def test_arrears_dated_from_a_count_of_instalments_get_a_warning(tmp_path):
    listing = (
        "Loan No,Customer ID,Product,Disbursal Date,EMI,Outstanding,Overdue Amount,EMIs Overdue\n"
        "L001,C1,Term Loan,15/04/2025,500,9000,0,0\nL002,C2,Term Loan,15/04/2025,500,9000,1000,2\n"
    )
    mapped(tmp_path, listing=listing)
    loaded, _ = load(tmp_path, tmp_path / "_again")
    [warning] = (finding for finding in loaded.findings if finding.severity != "info")
    assert (warning.check_name, warning.facility_id, warning.source_row) == ("opening_arrears_estimated", "L002", 3)
    assert "2026-02-15" in warning.message


@pytest.mark.parametrize(("first_due", "day", "checks"), [("20/05/2025", 20, []), ("", 15, ["not_placed"])])
def test_the_masters_first_due_decides_between_two_columns_of_due_dates(tmp_path, first_due, day, checks):
    master = LOANS.replace("Tenure\n", "Tenure,First EMI Date\n").replace("24\n", f"24,{first_due}\n")
    schedule = "Loan No,EMI Date,EMI Due Date,EMI Amount\nL0011,15/05/2025,20/05/2025,5649\n"
    receipts = "Loan No,Receipt Date,Amount\nL0011,20/05/2025,5649\n"
    _, found, select = mapped(tmp_path, master=master, schedule=schedule, receipts=receipts)
    assert (select("dues", "day(due_date)"), found) == ([(day,)], checks)


def test_instalments_to_come_are_no_arrears_and_a_write_off_is_not_passed_over(tmp_path):
    listing = (
        "Loan No,Customer ID,Product,Disbursal Date,EMI,TOS,Overdue Amount,DPD,Pending EMIs,Writeoff Date\n"
        "L001,C1,Term Loan,15/04/2025,500,9000,0,0,13,\nL002,C2,Term Loan,15/04/2025,500,9000,3000,168,19,31/01/2026\n"
    )
    printed, checks, select = mapped(tmp_path, listing=listing)
    assert select("openings", "outstanding, instalments_overdue") == [(9000, None), (9000, None)]
    assert ("Writeoff Date says that some accounts were written off" in printed, checks) == (True, ["not_placed"])


def test_a_percentage_is_no_amount(tmp_path):
    listing = (
        "Loan No,Product,Loan Date,ROI %,Outstanding,Default Days,Asset Class,Provision %,Provision Amount\n"
        "L001,Term Loan,05/04/2025,12,9000,100,Substandard,15,1350\n"
    )
    _, _, select = mapped(tmp_path, listing=listing)
    assert select("reported", "dpd, provision") == [(100, 1350)]
    assert [name for _, name in fields_named("ROI %")] == ["rate"]
