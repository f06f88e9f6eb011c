"""What `dayend map` proves by arithmetic, and what it refuses to pass over."""

from datetime import date

import pytest
import yaml

from books import CASES, load
from dayend.book.mapping.accounts import Accounts
from dayend.drafting import map_book
from dayend.drafting.columns.vocabulary import fields_named

CASH_CREDITS = "Account No,Customer ID,Name,Scheme,Sanction Date,Limit\n" + "".join(
    f"00120500{n}11,C{n},{name},Cash Credit,15/06/2022,500000\n" for n, name in ((1, "Zarvik Traders"), (2, "Omlata"))
)
LOANS = (
    "Loan No,Customer ID,Product,Disbursal Date,Loan Amount,ROI,EMI,Tenure\n"
    "L0011,C1,Term Loan,05/04/2025,120000,12,5649,24\n"
)
LISTING = "Loan No,Customer ID,Product,Disbursal Date,Loan Amount,Outstanding"


def mapped(tmp_path, **files):
    """What map printed, the checks that then fail or warn, and a function for one table's rows."""
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text)
    printed = map_book(tmp_path, "2026-03-31")
    loaded, select = load(tmp_path, tmp_path / "_scratch")
    return printed, sorted({f.check_name for f in loaded.findings if f.severity != "info"}), select


# Each says that 100 was drawn, 40 was paid and 5 was charged as interest, on a balance of 1,000.
STATEMENTS = {
    "a passbook's signs, newest first": (
        "Account: XXXX0111\nDate,Details,Amount,Running Bal\n"
        "30/04/2025,Interest,-5,-1065\n20/04/2025,NEFT,40,-1060\n03/04/2025,Cheque,-100,-1100\n"
    ),
    "marks in the amounts": (
        "A/c No 1205 00111\nAccount No: 120500111\nDate,Remarks,Tran Id,Amount,Balance\n"
        "03/04/2025,Cheque,1,100 (Dr),1100 (Dr)\n20/04/2025,NEFT,2,40 (Cr),1060 (Dr)\n"
        "30/04/2025,Interest,3,5 (Dr),1065 (Dr)\n"
    ),
    "two columns of marks with one name": (
        "ACCTNO,TRANDT,NARR,TRANAMT,Dr/Cr,BAL,Dr/Cr\n0012050 0111,2025/04/03,Cheque,1.0E2,D,1100,D\n"
        ",2025/04/20,NEFT,40,C,1060,D\n,2025/04/30,Interest,5,D,1065,D\n"
    ),
    "headers that are not known": (
        "Khate: 00120500111\nDinank,Vivaran,Aavak,Javak,Shillak\n01/04/2025,B/F,,,1000\n"
        "03/04/2025,Cheque,,100,1100\n20/04/2025,NEFT,40,,1060\n30/04/2025,Interest,,5,1065\n"
    ),
    "a printout with the amounts on a narration's last line": (
        "Account No: 00120500111\n"
        "Date        Particulars        Debit    Credit    Balance\n"
        "03/04/2025  Cheque            100.00              1100.00\n"
        "20/04/2025  NEFT from\n"
        "            a buyer                      40.00    1060.00\n"
        "30/04/2025  Interest for\n"
        "            April               5.00              1065.00\n"
    ),
    "a ledger named for its borrower, with a summary": (
        "Sample Finance\nZarvik Traders (Loan)\nDate,Particulars,Debit,Credit,Balance\n"
        "3-Apr-25,Cheque,100,,1100\n20-Apr-25,NEFT,,40,1060\n30-Apr-25,Interest,5,,1065\n"
        "Statement summary\nOpening Balance,,Debits,Credits,Closing Bal\n1000,,105,40,1065\n"
    ),
}


@pytest.mark.parametrize("case", STATEMENTS)
def test_the_reading_whose_balance_ties_is_taken(tmp_path, case):
    printed, checks, select = mapped(tmp_path, master=CASH_CREDITS, statement=STATEMENTS[case])
    assert ("Tied: the running balance" in printed, checks) == (True, [])
    assert sorted(select("entries", "facility_id, day(entry_date), debit, credit, balance"))[-3:] == [
        ("00120500111", 3, 100, None, 1100),
        ("00120500111", 20, None, 40, 1060),
        ("00120500111", 30, 5, None, 1065),
    ]


def test_each_section_of_a_file_goes_to_the_account_in_its_heading(tmp_path):
    section = "Ledger:,{}\nDate,Particulars,Debit,Credit\n,Opening Balance,9,\n03/04/2025,Cheque,1,\n,,10,\n"
    ledgers = "".join(map(section.format, ("00120500111.Zarvik", "Cash", "00120500211.Omlata")))
    _, checks, select = mapped(tmp_path, master=CASH_CREDITS, ledgers=ledgers)
    assert checks == ["account_not_linked"]
    assert select("entries", "facility_id, debit") == [(f"00120500{n}11", sum_) for n in (1, 2) for sum_ in (9, 1)]


def test_interest_that_a_ledgers_balance_leaves_out_is_part_of_each_receipt(tmp_path):
    ledger = "Loan No: L0011\nDate,Particulars,Debit,Credit,Interest,Balance\n05/04/2025,To loan,120000,,,120000\n"
    ledger += "05/05/2025,By cash,,4449,1200,115551\n"
    _, checks, select = mapped(tmp_path, master=LOANS, ledger=ledger)
    assert (checks, select("entries", "debit, credit, balance")) == ([], [(120000, None, None), (None, 5649, None)])


def test_a_header_of_two_rows_and_a_count_of_instalments_date_the_arrears(tmp_path):
    listing = (
        f"{LISTING},Overdue,\n,,,,,,Amount,No. of Inst.\n1,2,3,4,5,6,7,8\nL1,C1,Gold Loan,31/05/2025,900,800,70,2\n"
    )
    _, checks, select = mapped(tmp_path, listing=listing)
    # The instalments of 31 March and 28 February are unpaid.
    assert (checks, select("openings", "overdue_amount, overdue_since")) == (
        ["opening_arrears_estimated"],
        [(70, date(2026, 2, 28))],
    )


def test_a_gold_loan_is_overdue_from_its_due_date_once_that_is_past(tmp_path):
    rows = "G1,C1,Gold,05/04/2025,900,900,05/10/2025\nG2,C2,Gold,05/01/2026,500,500,05/07/2026\n"
    _, checks, select = mapped(tmp_path, listing=f"{LISTING},Due Date\n{rows}")
    assert (checks, select("openings", "overdue_since")) == ([], [(date(2025, 10, 5),), (None,)])


def test_a_flat_rate_is_proved_and_changes_recalls_and_sales_are_recognised(tmp_path):
    # 1,20,000 at 12% flat for two years is 1,48,800, or 6,200 a month.
    master = LOANS.replace("5649", "6200").replace("Tenure", "Tenure,Recall Date").replace(",24", ",24,01/02/2026")
    resets = "Loan No,Reset Date,Revised ROI\nL0011,01/10/2025,13\n"
    receipts = "Loan No,Date,Amount,Receipt Type\nL0011,05/05/2025,6200,EMI\nL0011,05/03/2026,9000,Auction\n"
    _, checks, select = mapped(tmp_path, master=master, resets=resets, receipts=receipts)
    assert (checks, select("facilities", "repayment_type")) == ([], [("flat",)])
    assert select("term_changes", "effective_from, interest_rate") == [(date(2025, 10, 1), 13)]
    assert select("events", "event, event_date") == [("recalled", date(2026, 2, 1))]
    assert select("credits", "kind") == [("payment",), ("security_sale",)]


STATEMENT = "Account No: 00120500111\nDate,Particulars,Debit,Credit,Balance\n"
REFUSALS = {
    "Bkt looks like the age of arrears": {"listing": f"{LISTING},Asset Code,Bkt\nL1,C,TL,01/01/2025,9,8,STD,31-60\n"},
    "Asset Code has 21": {"listing": f"{LISTING},DPD,Asset Code\nL1,C,TL,01/01/2025,9,8,0,21\n"},
    "No file gives repayments or arrears": {"listing": f"{LISTING},Rakam\nL1,C,TL,01/01/2025,9,8,3\n"},
    "no date, days or instalment": {"listing": f"{LISTING},Overdue\nL1,C,TL,01/01/2025,9,8,3\n"},
    "The latest position is of 2025-12-31": {"listing": f"As on 31/12/2025\n{LISTING},DPD\nL1,C,TL,01/01/2025,9,8,0\n"},
    "It holds account numbers of the book": {"master": LOANS, "x": "Kram,Din,Rakam\nL0011,05/05/2025,5649\n"},
    "far above the amounts lent": {"master": LOANS, "receipts": "Loan No,Date,Amount\nL0011,05/05/2025,564900\n"},
    "The receipts start on 2026-01-05": {"master": LOANS, "receipts": "Loan No,Date,Amount\nL0011,05/01/2026,5649\n"},
    "no column says how much was paid": {
        "master": LOANS,
        "emis": "Loan No,Due Date,EMI,Status,Paid Date\nL0011,05/05/2025,5649,Partial,06/05/2025\n",
    },
    "says that some receipts bounced": {
        "master": LOANS,
        "receipts": "Loan No,Date,Amount,Note\nL0011,05/05/2025,5649,Cheque returned\n",
    },
    "whether EMI is what was paid": {"master": LOANS, "x": "Loan No,Payment Date,EMI\nL0011,05/05/2025,5649\n"},
    "a drawing power below their limit": {
        "master": CASH_CREDITS,
        "s": f"Drawing Power:,90\n{STATEMENT}01/04/2025,A,5,,100\n02/04/2025,B,5,,105\n",
    },
    "ties on 0 of 2 lines": {
        "master": CASH_CREDITS,
        "s": f"{STATEMENT}01/04/2025,A,5,,100\n02/04/2025,B,5,,130\n03/04/2025,C,,5,170\n",
    },
    "the borrower's own ledger": {
        "master": CASH_CREDITS,
        "s": f"{STATEMENT}01/04/2025,Drawn,,5,100\n02/04/2025,Interest,,5,105\n03/04/2025,Paid,9,,96\n",
    },
}


@pytest.mark.parametrize("words", REFUSALS)
def test_what_could_decide_a_status_stops_the_run(tmp_path, words):
    printed, checks, _ = mapped(tmp_path, **REFUSALS[words])
    assert [line for line in printed.splitlines() if "NOT PLACED" in line and words in line]
    assert "not_placed" in checks


def test_month_columns_are_named_and_stop_the_run(tmp_path):
    [register] = (CASES / "layouts" / "wide-months" / "book").iterdir()
    (tmp_path / register.name).write_bytes(register.read_bytes())
    printed, checks, _ = mapped(tmp_path)
    assert ("NOT PLACED: The columns May-25, Jun-25" in printed, checks) == (True, ["not_placed"])


def test_an_entry_is_settled_by_mapping_its_column_or_ignoring_its_file(tmp_path):
    files = REFUSALS["Bkt looks like the age of arrears"] | {"x": "Kram,Din,Rakam\nL1,05/05/2025,5\n"}
    mapped(tmp_path, **files)
    text = (tmp_path / "dayend.yml").read_text()
    assert "#     credit_date: Din" in text
    settings = yaml.safe_load(text) | {"ignore": ["x.csv"]}
    [openings] = [mapping for mapping in settings["mappings"] if mapping["table"] == "openings"]
    openings["columns"]["dpd"], openings["codes"]["dpd"] = "Bkt", {"31-60": "60"}
    (tmp_path / "dayend.yml").write_text(yaml.dump(settings))
    assert load(tmp_path, tmp_path / "_scratch")[0].findings == []


def test_no_personal_data_reaches_a_draft_or_a_finding(tmp_path):
    private = ("Ramesh", "Patil", "ABCPE1234F", "9876543210")
    row = "L0011,Ramesh Patil,ABCPE1234F,9876543210,05/05/2025,5649\n"
    own_form = "Ramesh Patil ABCPE1234F\nfacility_id,due_date,amount\nL0011,Ramesh Patil,9876543210 x,ABCPE1234F\n"
    printed, _, _ = mapped(tmp_path, master=LOANS, r=row * 2, dues=own_form, limits=row)
    (tmp_path / "dayend.yml").rename(tmp_path / "_draft")
    findings = load(tmp_path, tmp_path / "_scratch")[0].findings
    assert {"bad_value", "unreadable_file"} <= {finding.check_name for finding in findings}
    written = printed + (tmp_path / "_draft").read_text() + " ".join(map(str, findings))
    assert [word for word in private if word in written] == []


def test_a_settings_file_in_utf16_is_kept(tmp_path):
    (tmp_path / "dayend.yml").write_text("lender_name: सहकारी\n", encoding="utf-16")
    mapped(tmp_path, listing=f"{LISTING},DPD\nL1,C,TL,01/01/2025,9,8,0\n")
    assert yaml.safe_load((tmp_path / "dayend.yml").read_bytes())["lender_name"] == "सहकारी"


@pytest.mark.parametrize(
    ("header", "field"),
    [
        *[("ACCTNO", "account"), ("INSTAMT", "instalment"), ("ddPrincipalDue", "principal"), ("थकबाकी", "overdue")],
        *[("Date Opened/Disbursed", "opened_on"), ("THEO. BALANCE", None), ("Birth Date", None), ("OLD IRAC", None)],
        *[("Remaining Principle Amount", "principal_balance"), ("Remaining Tenure", None), ("Maturity Amount", None)],
        *[("Over Due Days", "dpd"), ("Missed EMIs", "instalments_overdue"), ("Int %", "rate"), ("EMI OD", "overdue")],
        *[("BCC Pending", "overdue_fees"), ("NPA w.e.f.", "npa_date"), ("Next EMI DueDate", "next_due")],
    ],
)
def test_a_header_is_known_through_its_abbreviations_but_not_past_a_word_that_changes_it(header, field):
    assert next((name for _, name in fields_named(header)), None) == field


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("7", "007"),
        ("tl-0011", "TL/11"),
        ("XXXX5678", "0012345678"),
        ("99012345678", None),
        ("CC/11", None),
        ("11", None),
    ],
)
def test_an_account_links_only_where_one_facility_fits(text, number):
    assert Accounts(["007", "TL/11", "GL/11", "0012345678"]).find(text) == number
