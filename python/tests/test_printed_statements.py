"""What banks' printed statements have besides their lines."""

from datetime import date

import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from dayend.book.formats.pdf_files import pdf_text
from dayend.book.formats.printouts import printed_rows
from dayend.book.tables.several import Tables
from test_drafts import CASH_CREDITS, mapped

TITLES = ["Account No: 00120500111", "Statement Period: 01 Apr 2025 to 31 Mar 2026"]
SUMMARY = [
    "Account Type       Account No.    Currency   Account Balance   Account Status   Branch Name",
    "Overdraft Account  00120500111    INR               1,065.00   Active           Erode",
]
DAYS = [date(2025, 4, 3), date(2025, 12, 20), date(2026, 1, 30)]


def lines(form):
    first, second, third = (f"{day:{form}}".ljust(12) for day in DAYS)
    return [
        "Date        Particulars        Debit    Credit    Balance",
        f"{first}Cheque            100.00              1100.00",
        f"{second}NEFT                         40.00    1060.00",
        f"{third}Interest            5.00              1065.00",
    ]


def draw(path, texts, shifts=(0,)):
    page = Canvas(str(path))
    page.setFont("Courier", 8)
    for place, text in enumerate(texts):
        for shift in shifts:
            page.drawString(30 + shift, 800 - 12 * place, text)
    page.save()


STATEMENTS = {
    "letters drawn twice": ([*TITLES, *lines("%d/%m/%Y")], (0, 0.3)),
    "a rupee sign that the font lacks": (
        [*TITLES, *(own.replace(" 1100", "\u00b91100") for own in lines("%d/%m/%Y"))],
        (0,),
    ),
    "a summary above": ([*SUMMARY, *TITLES, *lines("%d/%m/%Y")], (0,)),
    "no year after the month": ([*TITLES, *lines("%d %b")], (0,)),
    "no year after the day": ([*TITLES, *lines("%b %d")], (0,)),
}


@pytest.mark.parametrize(("texts", "shifts"), STATEMENTS.values(), ids=STATEMENTS)
def test_the_lines_are_read(tmp_path, texts, shifts):
    draw(tmp_path / "statement.pdf", texts, shifts)
    printed, checks, select = mapped(tmp_path, master=CASH_CREDITS)
    assert checks == [], printed
    assert select("entries", "entry_date, balance") == list(zip(DAYS, (1100, 1060, 1065), strict=True))


def test_a_day_that_the_period_has_twice_gets_no_year(tmp_path):
    draw(tmp_path / "statement.pdf", [TITLES[0], TITLES[1].replace("2025", "2024"), *lines("%d %b")])
    assert "not_placed" in mapped(tmp_path, master=CASH_CREDITS)[1]


def test_a_month_and_its_year_are_no_day(tmp_path):
    draw(tmp_path / "statement.pdf", [*TITLES, *lines("%b %y")])
    assert "not_placed" in mapped(tmp_path, master=CASH_CREDITS)[1]


@pytest.mark.parametrize("colon", [" ", ":"])
def test_labels_above_their_values_and_a_schedule_after_the_lines(tmp_path, colon):
    draw(
        tmp_path / "statement.pdf",
        [
            f"CUSTOMER{colon}                    ACCOUNT NUMBER{colon}",
            "Asha Rao                     LN-00012",
            "MBR-00031                    Personal Loan",
            "Date        Ref    Particulars       Debit    Credit",
            "10/01/2026  T101   Loan Disbursed  3000.00",
            "10/02/2026  T102   EMI Payment               1030.00",
            "Repayment Schedule",
            "Inst. No  Due Date    EMI Amount  Principal  Interest",
            *(f"#0{n}       10/0{n + 1}/2026     1030.00    1000.00     30.00" for n in (1, 2, 3)),
        ],
    )
    printed, checks, select = mapped(tmp_path)
    assert checks == [], printed
    assert select("dues", "facility_id, sum(amount) over ()")[0] == ("LN-00012", 3 * 1030)
    assert select("entries", "sum(debit), sum(credit)") == [(3000, 1030)]


def unsigned(credit):
    """Nine drawals of 100 and then a credit of 40, with nothing but the balance to give their sides."""
    drawals = "".join(f"0{n}/04/2025,UPI to a seller,100,-{1000 + 100 * n}\n" for n in range(1, 10))
    return f"Account No: 00120500111\nDate,Details,Amount,Balance\n{drawals}20/04/2025,{credit},40,-1860\n"


def test_a_word_of_the_narration_gives_the_side(tmp_path):
    printed, _, select = mapped(tmp_path, master=CASH_CREDITS, statement=unsigned("UPI Credit from a buyer"))
    assert select("entries", "sum(debit), sum(credit)") == [(900, 40)], printed


def test_a_payout_that_is_called_a_credit_is_no_repayment(tmp_path):
    statement = "Account No: 00120500111\nDate,Details,Amount,Balance\n01/04/2025,Loan credited to SB,1000,1000\n"
    statement += "30/04/2025,Interest,10,1010\n05/05/2025,NACH Credit,110,900\n"
    assert "not_placed" in mapped(tmp_path, master=CASH_CREDITS, statement=statement)[1]


@pytest.mark.parametrize("receipts", [["05/02/2026,Cash,1030"], ["05/02/2026,Cash,1030", "05/03/2026,Chq 4451,1030"]])
def test_a_short_and_narrow_table_is_no_heading(receipts):
    dues = [f"{n},10/0{n + 1}/2026,1000,30,1030" for n in (1, 2, 3)]
    text = ["Loan No: L101", "Date,Particulars,Amount", *receipts, "", "No,Due Date,Principal,Interest,EMI", *dues]
    tables = Tables(enumerate(line.split(",") for line in text))
    assert list(tables.records("Date, Particulars, Amount")) == [line.split(",") for line in receipts]


@pytest.mark.parametrize(("amount", "is_named"), [("Amount", False), ("Amount Disbursed", True)])
def test_a_lone_payout_or_a_table_that_a_mapping_names_is_no_heading(amount, is_named):
    header = f"Disbursement Date, {amount}"
    text = [header, "10/01/2026,3000", "No,Due Date,Principal,Interest,EMI", "1,10/02/2026,9,1,10"]
    rows = list(enumerate(line.split(",") for line in text))
    assert Tables(rows, header if is_named else None).named(header)


def test_a_pages_last_row_is_a_record_whatever_its_narration(tmp_path):
    rows = [["Date", "Particulars", "Debit", "Credit", "Balance"]]
    for day, words, debit, credit, owed in zip(
        DAYS,
        ("Cheque", "Interest", "UTR No: 888129"),
        ("100.00", "5.00", ""),
        ("", "", "40.00"),
        (1100, 1105, 1065),
        strict=True,
    ):
        rows.append([f"{day:%d/%m/%Y}", words, debit, credit, f"{owed}.00"])
    table = Table(rows, style=[("GRID", (0, 0), (-1, -2), 0.5, "black")])
    SimpleDocTemplate(str(tmp_path / "statement.pdf")).build([Paragraph(TITLES[0]), table])
    assert mapped(tmp_path, master=CASH_CREDITS)[2]("entries", "sum(credit)") == [(40,)]


def test_a_few_lines_on_the_wrong_side_stop_the_run(tmp_path):
    printed, checks, _ = mapped(tmp_path, master=CASH_CREDITS, statement=unsigned("UPI from a buyer"))
    assert "not_placed" in checks
    assert "move the balance the other way" in printed


def test_a_header_that_has_the_label_does_not_give_the_account(tmp_path):
    summary = ["Account Type  Account Number  CCY", "Overdraft     00120500111     INR"]
    draw(tmp_path / "statement.pdf", [*summary, "OVERDRAFT  Account Number  00120500111", *lines("%d/%m/%Y")])
    printed, _, select = mapped(tmp_path, master=CASH_CREDITS)
    assert select("entries", "facility_id, count(*) over ()")[0] == ("00120500111", 3), printed


def test_the_balances_of_principal_and_of_interest_are_added(tmp_path):
    statement = "Account No: 00120500111\nDate,Particulars,Debit,Credit,Prin Balance,Int.Bal.\n"
    statement += "03/04/2025,Loan,1000,,1000,0\n30/04/2025,Interest,10,,1000,10\n05/05/2025,Cash,,110,900,0\n"
    printed, checks, select = mapped(tmp_path, master=CASH_CREDITS, statement=statement)
    assert (checks, select("entries", "balance")) == ([], [(1000,), (1010,), (900,)]), printed


def test_labels_that_stand_before_their_values_are_no_values():
    rows = [["Loan type", "Personal loan", "Product code", "PL"], ["Loan amount", "45,000", "Tenure", "36"]]
    rows += [["No", "Due Date", "Principal", "Interest", "EMI"], ["1", "10/02/2026", "9", "1", "10"]]
    assert (1, ["Loan amount: 45,000", "Tenure: 36"]) in list(Tables(enumerate(rows)).rows())


def test_two_words_of_a_heading_in_a_proportional_font_stay_together(tmp_path):
    page = Canvas(str(tmp_path / "receipts.pdf"))
    page.setFont("Helvetica", 9)
    header = [(30, "Loan No"), (120, "Payment Date"), (240, "Amount Paid"), (340, "Remaining Balance")]
    records = [
        [(30, "L101"), (120, f"0{n}/02/2026"), (240, "100.00"), (340 + 50 * (n % 2), "900.00")] for n in (1, 2, 3)
    ]
    for place, cells in enumerate([header, *records]):
        for left, text in cells:
            page.drawString(left, 800 - 14 * place, text)
    page.save()
    [(_, names), *_] = printed_rows(pdf_text(tmp_path / "receipts.pdf").lines)
    assert names == [text for _, text in header]


def test_a_value_that_just_reaches_the_second_word_of_a_heading_does_not_part_it(tmp_path):
    page = Canvas(str(tmp_path / "receipts.pdf"))
    rows = [("PAYMENT DATE", "REMARKS", "AMOUNT PAID"), *((f"2025-06-1{n}", "Cash", "5600.00") for n in range(3))]
    for place, row in enumerate(rows):
        page.setFont("Helvetica" if place else "Helvetica-Bold", 9)
        for left, text in zip((60, 160, 280), row, strict=True):
            page.drawString(left, 800 - 14 * place, text)
    page.save()
    assert [cells for _, cells in printed_rows(pdf_text(tmp_path / "receipts.pdf").lines)] == [*map(list, rows)]


def test_the_labels_of_a_summary_head_nothing_and_a_note_under_a_date_is_no_record(tmp_path):
    draw(
        tmp_path / "arrears.pdf",
        [
            "47,336.35                  2                  8",
            "Total Arrears Amount       Loans in Arrears   Overdue Instalments",
            "Overdue loans (2 loans)",
            "",
            "Loan No   Member   Arrears      Outstanding    Oldest Due    EMI",
            "LN-0042   Gopal    33,214.30    161,530.80     10 Nov 2025   6,642.86",
            "          M0113                                141d overdue",
            "LN-0057   Shobha   14,122.05     73,256.90     20 Jan 2026   4,707.35",
            "          M0207                                70d overdue",
        ],
    )
    printed, checks, select = mapped(tmp_path)
    assert checks == [], printed
    assert select("openings", "overdue_since") == [(date(2025, 11, 10),), (date(2026, 1, 20),)]


def test_a_web_page_with_a_line_for_each_label_and_colons_in_its_header(tmp_path):
    cards = {"Loan Amount": "12,000", "Interest Rate": "12", "Tenure": "12", "Loan Date": "05/12/2025"}
    page = "<div>Loan No: LN101</div>" + "".join(f"<p>{label}</p><p>{own}</p>" for label, own in cards.items())
    rows = [
        ("Date", "Particulars", "Debit(Rs):", "Credit(Rs):", "Balance(Rs):"),
        ("05/12/2025", "Disbursement", "12000", "", "12000"),
        ("05/01/2026", "Receipt", "", "1066", "10934"),
    ]
    table = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    (tmp_path / "statement.html").write_text(f"<html>{page}<table>{table}</table></html>")
    printed, checks, select = mapped(tmp_path)
    assert checks == [], printed
    assert select("facilities", "sanctioned_amount, opened_on") == [(12000, date(2025, 12, 5))]


def test_a_rupee_sign_that_a_standard_font_draws_as_a_square(tmp_path):
    page = Canvas(str(tmp_path / "amount.pdf"))
    page.drawString(50, 800, "Balance ₹ 1,100.00")
    page.save()
    assert [line.text for line in pdf_text(tmp_path / "amount.pdf").lines] == ["Balance ₹ 1,100.00"]


def test_a_grand_total_that_counts_the_accounts_is_no_account(tmp_path):
    (tmp_path / "npa.txt").write_text(
        "SR_NO  BR_NO  SYS       ACCT_NO  SCHEME          OUTSTANDING   DPD\n"
        "    1  00027  LON  602027001455  VEHICLE LOAN    3,38,459.00   172\n"
        "    2  00027  LON  602027001519  PERSONAL LOAN     81,671.00   299\n"
        "GRAND TOTAL ====>   NO OF ACCOUNTS : 2           4,20,130.00\n"
    )
    printed, checks, select = mapped(tmp_path)
    assert (checks, select("openings", "outstanding")) == ([], [(338459,), (81671,)]), printed


def test_a_row_called_opening_with_no_date_is_no_entry_and_a_month_may_end_in_a_point(tmp_path):
    statement = (
        "Date,Type,Account No,Debit,Credit,Balance\n,Opening,,0,0,0\n"
        '"Sept. 3, 2025",Cheque,00120500111,100,0,100\n"Dec. 20, 2025",NEFT,00120500111,0,40,60\n'
    )
    printed, checks, select = mapped(tmp_path, master=CASH_CREDITS, statement=statement)
    assert (checks, select("entries", "entry_date")) == ([], [(date(2025, 9, 3),), (date(2025, 12, 20),)]), printed
