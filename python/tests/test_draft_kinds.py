"""Guesses that `dayend map` makes from the figures, each beside the input on which it would be wrong."""

from datetime import date

import openpyxl
import pytest
import yaml
from reportlab.pdfgen.canvas import Canvas

from books import load
from test_drafts import CASH_CREDITS, LOANS, mapped

# By 31 March 2026, 11 instalments of each loan have fallen due.
TWO_LOANS = "Loan No,Customer ID,Product,Disbursal Date,Loan Amount,ROI,EMI,Tenure,First EMI Date\n" + "".join(
    f"L001{n},C{n},Term Loan,05/04/2025,120000,12,5649,24,05/05/2025\n" for n in (1, 2)
)


@pytest.mark.parametrize(
    ("header", "one", "other", "overdue"),
    [
        ("Paid Instalments,Pending Instalments", "11,13", "8,16", [(0, None), (3, date(2026, 1, 5))]),
        ("Paid Instalments,Pending Instalments", "11,0", "8,3", [(0, None), (3, None)]),
        ("Paid Instalments,Pending Instalments", "9,15", "8,16", None),
        ("Pending Instalments", "13", "16", None),
        ("Pending Instalments", "2", "5", None),
        ("Instalments Overdue", "0", "16", None),
    ],
)
def test_instalments_still_to_run_are_not_arrears(tmp_path, header, one, other, overdue):
    listing = f"Loan No,EMI,Outstanding,{header}\nL0011,5649,70000,{one}\nL0012,5649,85000,{other}\n"
    _, checks, select = mapped(tmp_path, master=TWO_LOANS, listing=listing)
    assert checks == ([] if overdue else ["not_placed"])
    assert not overdue or select("openings", "instalments_overdue, overdue_since") == overdue


def test_a_count_paid_is_refused_without_monthly_terms(tmp_path):
    mapped(tmp_path, master=TWO_LOANS, listing="Loan No,Outstanding,EMIs Paid\nL0011,70000,11\nL0012,85000,8\n")
    (tmp_path / "master.csv").write_text(TWO_LOANS.replace(",05/05/2025\n", ",\n", 1))
    loaded, _ = load(tmp_path, tmp_path / "_again")
    assert [(f.check_name, f.facility_id) for f in loaded.findings if f.severity == "error"] == [("bad_value", "L0011")]


@pytest.mark.parametrize(
    ("total", "maturity", "frequency"),
    [(12000, "05/02/2026", "monthly"), (12000, "07/07/2025", "weekly"), (12000, "", None), (12500, "05/02/2026", None)],
)
def test_an_instalment_and_a_count_are_found_by_their_product(tmp_path, total, maturity, frequency):
    _, checks, select = mapped(
        tmp_path,
        issued="Loan ID,Cust ID,Loan Type,Loan Date,Loan Amount,Total Amount,Due Amount,No of Due,First Loan Date,"
        f"Maturity Date\nL0011,C1,Term Loan,05/04/2025,10000,{total},1200,10,05/05/2025,{maturity}\n",
        collections="Loan ID,Receipt Date,Total Paid\nL0011,05/05/2025,1200\n",
    )
    assert checks == ([] if frequency else ["not_placed"])
    terms = select("facilities", "instalment, instalment_count, first_due_on, repayment_type, frequency")
    assert not frequency or terms == [(1200, 10, date(2025, 5, 5), "flat", frequency)]


@pytest.mark.parametrize(("last", "are_receipts"), [("20/10/2025", True), ("05/08/2025", False), ("20/10/2026", False)])
def test_principal_and_interest_are_receipts_only_if_no_schedule_would_run_so(tmp_path, last, are_receipts):
    register = "Account No,Date,Principal Amount,Interest Amount,Loan Balance\n" + "".join(
        f"L0011,{day},4000,1000,{116000 - 4000 * n}\n"
        for n, day in enumerate(("05/05/2025", "05/06/2025", "05/07/2025", last))
    )
    _, checks, select = mapped(tmp_path, master=LOANS, register=register)
    assert (select("credits", "amount"), checks == []) == ([(5000,)] * 4 * are_receipts, are_receipts)


@pytest.mark.parametrize(
    ("first", "second", "narration", "stops"),
    [
        ("TRANSFER", "DEBIT INTEREST", "To a supplier TRANSFER", False),
        ("INT", "BRANCH", "To a supplier", False),
        ("INT", "DEBIT INTEREST", "To a supplier INT", True),
    ],
)
def test_another_column_may_name_the_kind_of_a_line(tmp_path, first, second, narration, stops):
    statement = (
        "Account No: 00120500111\nDate,Mode,Particulars,Debit,Credit,Balance\n"
        f"03/04/2025,{first},To a supplier,100,,100\n20/04/2025,CASH,-,,40,60\n30/04/2025,{second},-,5,,65\n"
    )
    _, checks, select = mapped(tmp_path, master=CASH_CREDITS, statement=statement)
    assert (checks, select("entries", "narration")[0]) == (["not_placed"] * stops, (narration,))


@pytest.mark.parametrize(
    ("fee", "later", "kinds"),
    [
        (2000, "Bounce Charges", ["disbursement", "disbursement", "ignore", None, None]),
        (2000, "Processing Fee", None),
        (2500, "Bounce Charges", None),
    ],
)
def test_a_credit_of_the_amount_financed_is_no_repayment(tmp_path, fee, later, kinds):
    statement = (
        "Loan No: L0011\nDate,Particulars,Debit,Credit,Balance\n"
        f"05/04/2025,Processing Fee,{fee},,{fee}\n05/04/2025,Transferred to the dealer,118000,,{118000 + fee}\n"
        f"05/04/2025,Amt Financed,,120000,{fee - 2000}\n05/05/2025,Due for Instalment 1,5649,,{fee + 3649}\n"
        f"06/05/2025,{later},500,,{fee + 4149}\n"
    )
    _, checks, select = mapped(tmp_path, master=LOANS, statement=statement)
    assert checks == ([] if kinds else ["not_placed"])
    assert not kinds or [kind for (kind,) in select("entries", "kind")] == kinds


@pytest.mark.parametrize(
    ("last", "count"),
    [(("05/05/2025", "EMI 1", "40.00", "No funds"), 3), (("05/05/2025", "Cheque", "9.00", "", "74.00"), 4)],
)
def test_a_printed_statement_ends_at_another_header_unless_its_lines_go_on(tmp_path, last, count):
    page = Canvas(str(tmp_path / "statement.pdf"))
    lines = [
        ("Account No: 00120500111",),
        ("Date", "Particulars", "Debit", "Credit", "Balance"),
        ("03/04/2025", "Cheque", "100.00", "", "100.00"),
        ("20/04/2025", "NEFT", "", "40.00", "60.00"),
        ("30/04/2025", "Interest", "5.00", "", "65.00"),
        ("Date of Bounce", "Narration", "Amount", "Reason"),
        last,
    ]
    for row, cells in enumerate(lines):
        for place, cell in enumerate(cells):
            page.drawString(30 + 110 * place, 800 - 15 * row, cell)
    page.save()
    _, checks, _ = mapped(tmp_path, master=CASH_CREDITS)
    # The statement debits neither amount, so a draft cannot pass over the second table.
    assert checks == ["not_placed", "table_not_read"]
    settings = yaml.safe_load((tmp_path / "dayend.yml").read_text())
    as_one_table = [{name: own[name] for name in own if name != "under_header"} for own in settings["mappings"]]
    (tmp_path / "dayend.yml").write_text(yaml.dump({"mappings": as_one_table}))
    loaded, select = load(tmp_path, tmp_path / "_scratch")
    is_reported = "table_not_read" in {finding.check_name for finding in loaded.findings}
    assert (len(select("entries", "debit")), is_reported) == (count, count == 3)


def test_a_merged_row_with_a_name_of_its_own_is_filled_and_its_receipt_is_queried(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Loan No", "Receipt Date", "Amount Received", "Name"])
    book.active.append(["L0011", "05/05/2025", 5649, "Zarvik"])
    book.active.append([None, None, None, "Omlata"])
    for column in "ABC":
        book.active.merge_cells(f"{column}2:{column}3")
    book.save(tmp_path / "collections.xlsx")
    printed, checks, select = mapped(tmp_path, master=LOANS)
    assert select("credits", "day(credit_date), amount") == [(5, 5649)] * 2
    assert ("under another name" in printed, "not_placed" in checks) == (True, True)


@pytest.mark.parametrize(("mode", "checks"), [("Cash", []), ("NACH", ["not_placed"])])
def test_an_unknown_status_is_good_only_if_cash_has_it_too(tmp_path, mode, checks):
    receipts = f"Loan No,Receipt Date,Amount Received,Mode,Status\nL0011,05/05/2025,5649,{mode},Present\n"
    assert mapped(tmp_path, master=LOANS, collections=receipts)[1] == checks
