"""Statements that are set out as labels and values, and not as tables."""

import pytest
from openpyxl import Workbook
from reportlab.platypus import SimpleDocTemplate, Table

from dayend.errors import DataError
from made_up_lists import FLAT_LOANS, LOANS, TERMS, figures, instalments, table
from test_drafts import mapped

PAID = [(sum(own["paid"] for own in LOANS),)]


def heading(loan):
    names = {"Loan No": "id", "Loan Amount": "lent", "Loan Date": "start", "Interest Rate": "rate", "Tenure": "tenure"}
    return [(label, str(loan[name])) for label, name in names.items()]


@pytest.mark.parametrize(("amount", "status"), [("Amount: ", "Status: "), ("", "")])
def test_lines_that_repeat_their_labels(tmp_path, amount, status):
    for loan in LOANS:
        lines = [f"{label}: {value}" for label, value in heading(loan)]
        for own in loan["schedule"]:
            mark = "PAID" if own["paid_on"] else f"OVERDUE | DPD: {own['days_late']}" if own["is_unpaid"] else "PENDING"
            lines.append(f"EMI #{own['number']} | Due: {own['due']} | {amount}{own['amount']:,} | {status}{mark}")
        (tmp_path / f"{loan['id']}.txt").write_text("\n".join(lines))
    printed, checks, select = mapped(tmp_path)
    assert (checks, select("credits", "sum(amount)")) == (["receipt_dates_assumed"], PAID), printed
    assert select("dues", "sum(amount)") == [(sum(own["repayable"] for own in LOANS),)]


def receipts(loan):
    rows = [[str(own["paid_on"]), "Cash", f"{own['amount']}.00"] for own in instalments([loan], only="paid_on")]
    return [["Payment Date", "Mode", "Amount"], *rows]


def test_a_sheet_of_labels_and_values_heads_the_other_sheets(tmp_path):
    for loan in LOANS:
        book = Workbook()
        for name, rows in (("Overview", [("Field", "Value"), *heading(loan)]), ("Receipts", receipts(loan))):
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        del book["Sheet"]
        book.save(tmp_path / f"Ledger_{loan['id']}.xlsx")
    printed, checks, select = mapped(tmp_path)
    assert (checks, select("credits", "sum(amount)")) == ([], PAID), printed


def test_ruled_boxes_with_a_fact_on_each_line(tmp_path):
    for loan in LOANS:
        boxes = [[f"Name: {loan['name']}\nBranch: Pune", "\n".join(f"{a}: {b}" for a, b in heading(loan))]]
        tables = [
            Table(rows, style=[("GRID", (0, 0), (-1, -1), 1, "black")], spaceAfter=20)
            for rows in (boxes, receipts(loan))
        ]
        SimpleDocTemplate(str(tmp_path / f"{loan['id']}.pdf")).build(tables)
    printed, checks, select = mapped(tmp_path)
    assert (checks, select("facilities", "sanctioned_amount")) == ([], figures("lent")), printed


LINES = "Loan No: L101\n" + "".join(f"EMI #{n} | Due: 05/0{n}/2026 | Amount: 1,000 | Status: PAID\n" for n in (1, 2, 3))


@pytest.mark.parametrize(
    "line",
    [
        "EMI #4 (bounced) | Due: 05/04/2026 | Amount: 1,000 | Status: DUE",
        "EMI #4 | Due: 5 April | Amount: 1,000 | Status: DUE",
        "Due: 05/04/2026, Amount: 1,000, Status: DUE",
    ],
)
def test_a_line_that_is_labelled_in_another_way_is_not_lost(tmp_path, line):
    (tmp_path / "loan.txt").write_text(f"{LINES}{line}\n")
    with pytest.raises(DataError, match="is not labelled as the others are"):
        mapped(tmp_path)


def test_labelled_headings_above_plain_records_are_headings(tmp_path):
    sections = (
        f"Loan No: {own['id']} | Loan Date: {own['start']} | Loan Amount: {own['lent']}\n"
        + "".join(f"{','.join(row)}\n" for row in receipts(own))
        for own in LOANS
    )
    select = mapped(tmp_path, loans=table(f"{TERMS}, ROI=rate"), receipts="".join(sections))[2]
    assert select("credits", "sum(amount)") == PAID


def hire_purchase_pages(folder, names):
    """Each label is in a box above its value, and the balance starts from all the instalments."""
    for loan, name in zip(FLAT_LOANS, names, strict=True):
        owed = loan["repayable"]
        lines = [
            ("Date", "Particulars", "Debit", "Credit", "Balance"),
            (loan["start"], "Loan Disbursed", loan["lent"], "", owed),
        ]
        for own in instalments([loan], "paid_on"):
            lines.append((own["paid_on"], "EMI Payment", "", own["amount"], owed := owed - own["amount"]))
        dues = [
            ("Due Date", "EMI Amount", "Principal", "Interest"),
            *figures("due", "amount", "principal", "interest", rows=loan["schedule"]),
        ]
        boxes = "".join(f"<div>{text}</div>" for text in ("Customer", name, "Account Number", loan["id"]))
        tables = ("".join(f"<tr>{''.join(f'<td>{cell}' for cell in row)}" for row in rows) for rows in (lines, dues))
        (folder / f"{name[-1]}{loan['lent']}.html").write_text(
            boxes + "".join(f"<table>{own}</table>" for own in tables)
        )


def test_a_label_in_a_box_above_its_value_gives_the_account(tmp_path):
    hire_purchase_pages(tmp_path, [own["name"] for own in FLAT_LOANS])
    printed, checks, select = mapped(tmp_path)
    assert (checks, "its balance starts from all the instalments" in printed) == ([], True), printed
    assert select("entries", "sum(credit), count(balance)") == [(sum(own["paid"] for own in FLAT_LOANS), 0)]
    assert sorted(select("facilities", "facility_id")) == figures("id")


def test_one_name_in_the_boxes_of_two_loans_stops_the_run(tmp_path):
    hire_purchase_pages(tmp_path, [*(own["name"] for own in FLAT_LOANS[:-1]), FLAT_LOANS[0]["name"]])
    assert "By Customer, a borrower has several loans" in mapped(tmp_path)[0]
