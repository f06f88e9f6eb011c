"""Lines and columns that look like money moved and are not, and those that do not and are."""

import pytest
from reportlab.pdfgen.canvas import Canvas

from dayend.book.formats.printed_headers import header_lines
from dayend.book.formats.printouts import printed_line
from test_drafts import CASH_CREDITS, LOANS, mapped

TWO_LOANS = LOANS + "L0022,C2,Term Loan,05/04/2025,120000,12,5649,24\n"


@pytest.mark.parametrize(("total", "checks"), [(105, []), (106, ["not_placed"])])
def test_a_total_with_a_date_is_left_out_only_if_it_adds_up(tmp_path, total, checks):
    statement = (
        "Account: 00120500111\nDate,Particulars,Debit,Credit,Balance\n03/04/2025,Cheque,100,0,100\n"
        f"20/04/2025,NEFT,0,40,60\n30/04/2025,Interest,5,0,65\n31/03/2026,Total for the year,{total},40,65\n"
    )
    printed, found, select = mapped(tmp_path, master=CASH_CREDITS, statement=statement)
    assert found == checks, printed
    assert checks or select("entries", "sum(debit), sum(credit)") == [(105, 40)]


@pytest.mark.parametrize(
    ("narration", "debits"), [("Bounce Charges", 120590), ("Instalment", None), ("Charges Paid", None)]
)
def test_a_charge_in_a_column_of_its_own_is_a_debit(tmp_path, narration, debits):
    statement = (
        "Loan No: L0011\nDate,Particulars,Debit,Credit,Bounce Due\n05/04/2025,Disbursed,120000,0,0\n"
        f"05/05/2025,Receipt,0,5649,0\n05/06/2025,{narration},0,0,590\n"
    )
    printed, checks, select = mapped(tmp_path, master=LOANS, statement=statement)
    assert ("not_placed" in checks) == (debits is None), printed
    assert debits is None or select("entries", "sum(debit)") == [(debits,)]


@pytest.mark.parametrize(
    "report",
    [
        "Loan No,Due Date,Principal,Interest,Recovery\nL0011,05/05/2025,4449,1200,0\nL0022,05/05/2025,4449,1200,0\n",
        "Loan No,Collection Date,EMI,Amount Collected\nL0011,05/05/2025,5649,0\nL0022,05/05/2025,5649,0\n",
        "Loan No,Receipt Date,Mode,Amount\nL0011,05/05/2025,Cash,5649\nL0011,31/05/2025,Total,5649\n",
        "Loan No,Receipt Date,Rakkam,Paid\nL0011,05/05/2025,5649,0\nL0022,05/05/2025,5649,0\n",
    ],
)
def test_nils_or_a_dated_total_among_the_receipts_stop_the_run(tmp_path, report):
    assert "not_placed" in mapped(tmp_path, master=TWO_LOANS, report=report)[1]


def test_a_notice_with_numbers_in_it_is_no_line_of_the_statement():
    notice = "notified under sub-rule (4) of rule 48, we need not prepare an invoice under the said sub-rule"
    assert not printed_line(1, notice).is_record
    assert not printed_line(1, "The limits and the available balance are as on the date 01-Apr-2026 Page 1").is_record
    assert printed_line(1, "Apr 20, 2025 NEFT from a buyer for the goods that were sold in").is_record
    assert printed_line(1, notice + " 20/04/2025 90").is_record
    assert printed_line(1, notice + " 500.00").is_record


def test_a_header_may_have_colons(tmp_path):
    page = Canvas(str(tmp_path / "statement.pdf"))
    lines = [
        ("Account No: 00120500111",),
        ("Date", "Particulars", "Debit(Rs):", "Credit(Rs):", "Balance(Rs):"),
        ("03/04/2025", "Cheque", "100.00", "", "100.00"),
        ("20/04/2025", "NEFT", "", "40.00", "60.00"),
    ]
    for row, cells in enumerate(lines):
        for place, cell in enumerate(cells):
            page.drawString(30 + 110 * place, 800 - 15 * row, cell)
    page.save()
    assert mapped(tmp_path, master=CASH_CREDITS)[2]("entries", "sum(debit), sum(credit)") == [(100, 40)]


def test_a_wide_header_is_found_though_most_of_its_words_are_unknown():
    header = printed_line(1, "  ".join(["Amount", "Zone", "Make"] * 15))
    assert header_lines([header, printed_line(2, "  ".join(["500.00"] * 45))]) == [header]


def test_each_invoice_financed_is_a_loan(tmp_path):
    listing = (
        "Customer ID,Invoice No,Date of Disbursement,Invoice Due Date,Principal O/S,Final DPD\n"
        "C1,A/1187,17-02-2026,18-05-2026,7000,0\nC1,A/1243,19-12-2025,19-03-2026,5000,13\n,ZTotal,,,12000,\n"
    )
    printed, checks, select = mapped(tmp_path, listing=listing)
    assert (checks, select("facilities", "facility_id")) == ([], [("A/1187",), ("A/1243",)]), printed


def test_weekly_arrears_show_the_days_overdue_and_the_loan_number_is_the_account(tmp_path):
    # Each loan falls due on Wednesdays, and 31 March 2026 is a Tuesday: 6, 27 and 48 days on, and the due date counts.
    listing = "Account ID,Loan A/c,Disbursal Date,Frequency,EMI,Outstanding,Overdue,DueDay,Current Principal\n"
    listing += "".join(f"CL00{n},LN00{n},17/09/2025,Weekly,800,20000,{800 * n},{7 * n - 1},9000\n" for n in (1, 4, 7))
    _, _, select = mapped(tmp_path, listing=listing)
    assert select("openings", "facility_id, dpd") == [("LN001", 7), ("LN004", 28), ("LN007", 49)]
    assert select("facilities", "distinct sanctioned_amount") == [(None,)]


def test_a_kind_that_only_repeats_the_mode_is_a_payment(tmp_path):
    receipts = "Loan No,Receipt Date,Payment Mode,Payment Type,Receipt Amount\nL0011,05/05/2025,DRE,DRE,5649\n"
    printed, checks, select = mapped(tmp_path, master=LOANS, receipts=receipts)
    assert (checks, select("credits", "amount")) == ([], [(5649,)]), printed


def test_a_pools_history_of_days_overdue_is_no_list_of_receipts(tmp_path):
    pool = (
        "Loan No,Customer ID,Disbursal Date,Feb-26,Mar-26,DPD as of cut off date (31.03.2026),POS as on cutoff\n"
        "L0011,C1,05/04/2025,24,55,55,7000\nL0022,C2,05/04/2025,0,0,0,5000\n"
    )
    printed, checks, select = mapped(tmp_path, pool=pool)
    assert (checks, select("openings", "dpd, outstanding")) == ([], [(55, 7000), (0, 5000)]), printed


@pytest.mark.parametrize(("power", "checks"), [(50, ["not_placed"]), (70, [])])
def test_a_statement_that_ends_above_an_undated_drawing_power_stops_the_run(tmp_path, power, checks):
    master = f"Account No,Scheme,Sanction Date,Limit,Drawing Power\nCC011,Cash Credit,01/04/2025,500,{power}\n"
    statement = "Account: CC011\nDate,Debit,Credit,Balance\n03/04/2025,100,0,100\n20/04/2025,0,40,60\n"
    assert mapped(tmp_path, master=master, statement=statement)[1] == checks


def test_arrears_that_earlier_receipts_would_displace_stop_the_run_if_nothing_gives_the_dues(tmp_path):
    listing = "Loan No,Customer ID,Disbursal Date,Outstanding,Overdue Amount,DPD\nL0011,C1,05/04/2025,9000,4000,100\n"
    receipts = "Loan No,Receipt Date,Amount\nL0011,05/05/2025,1000\n"
    printed, checks, _ = mapped(tmp_path, listing=listing, receipts=receipts)
    assert ("receipts from before their position" in printed, checks) == (True, ["not_placed"])


def test_a_payout_whose_narration_names_a_tax_is_no_charge(tmp_path):
    statement = (
        "Loan No: L0011\nDate,Particulars,Debit,Credit,Balance\n05/04/2025,Paid to Cust plus 18% GST,120000,,120000\n"
        "05/04/2025,Amt Financed,,120000,0\n05/05/2025,Due for Instalment 1,5649,,5649\n"
    )
    printed, _, select = mapped(tmp_path, master=LOANS, statement=statement)
    assert select("entries", "kind")[:2] == [("disbursement",), ("ignore",)], printed


def test_a_rate_may_be_headed_as_annual_in_brackets(tmp_path):
    receipts = "Loan No,Receipt Date,Amount\nL0011,05/05/2025,5649\n"
    select = mapped(tmp_path, master=LOANS.replace("ROI,EMI,Tenure", "ROI (Annual),Other,Tenure"), receipts=receipts)[2]
    assert select("facilities", "interest_rate") == [(12,)]


@pytest.mark.parametrize(
    ("kind", "is_placed"),
    [("Thrift Deposit", True), ("Loan Repayment", False), ("NEFT", False), ("From Savings", False)],
)
def test_a_day_books_row_with_no_account_is_not_of_the_account_above_it(tmp_path, kind, is_placed):
    rows = [f"05/0{month}/2026,Loan Repayment,L10{n},1000\n" for month in (1, 2) for n in (1, 2)]
    rows.insert(2, f"06/01/2026,{kind},,2000\n")
    loans = "Loan No,Loan Date,Loan Amount,ROI,EMI\nL101,05/12/2025,12000,12,1000\nL102,05/12/2025,12000,12,1000\n"
    printed, checks, select = mapped(tmp_path, loans=loans, receipts="Date,Type,Loan No,Amount\n" + "".join(rows))
    assert (checks == [], select("credits", "sum(amount)")) == (is_placed, [(4000,)]), printed
