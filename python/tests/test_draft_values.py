"""What `dayend map` finds by the values in a file, where its headers say too little."""

from datetime import date

import pytest

from dayend.drafting.columns.vocabulary import fields_named, meaning
from test_drafts import CASH_CREDITS, LISTING, LOANS, mapped

# The instalments of L0011 fall due on the 5th. Those up to January are paid, and February's and March's are not.
DAYS = [date(2025 + (month - 1) // 12, (month - 1) % 12 + 1, 5) for month in range(5, 29)]
PAID = [(day, 5649) for day in DAYS[:9]]


def report(header, paid, overdue=None, to_come=None):
    """A row for each instalment, of the form given for its state. {} stands for its due date."""
    forms = [paid] * 9 + [overdue] * 2 + [to_come] * 13
    rows = (f"L0011,{form.format(day)}" for form, day in zip(forms, DAYS, strict=True) if form)
    return "\n".join([header, *rows, ""])


PAYMENTS = {
    "a mark": (
        report("Loan No,Due Date,EMI,State", "{},5649,paid", "{},5649,overdue", "{},5649,pending"),
        ["receipt_dates_assumed"],
    ),
    "what is left": (
        report("Loan No,Due Date,EMI,Remaining", "{},5649,0", "{},5649,5649", "{},5649,5649"),
        ["receipt_dates_assumed"],
    ),
    "a day of payment beside the loan's own status": (
        report("Loan No,Due Date,EMI,Paid On,Status", "{0},5649,{0},Overdue", *["{},5649,,Overdue"] * 2),
        [],
    ),
    "the paid instalments alone": (report("Loan No,Due Date,Paid Date,Amount", "{0},{0},5649"), []),
    "a negated receipt": (
        report("Loan No,Receipt Date,Amount,Status", "{},5649,Credited", "{},5649,Not Credited"),
        ["rows_in_no_table"],
    ),
    "a flag after a penalty's": (
        report("Loan No,Due Date,EMI,Penalty Paid,Paid", "{},5649,N,Y", "{},5649,Y,N", "{},5649,N,N"),
        ["receipt_dates_assumed"],
    ),
    "the loan's last day of payment": (
        report(
            "Loan No,Due Date,EMI,Paid Amount,Last Payment Date",
            "{},5649,5649,2026-01-05",
            *["{},5649,0,2026-01-05"] * 2,
        ),
        ["receipt_dates_assumed"],
    ),
    "unknown headers and an outcome": (report("LD,Din,Rakam,Nateeja", "{},5649,Cleared", "{},5649,Bounced"), []),
}


@pytest.mark.parametrize("case", PAYMENTS)
def test_what_was_paid_is_found_however_a_report_says_it(tmp_path, case):
    text, expected = PAYMENTS[case]
    _, checks, select = mapped(tmp_path, master=LOANS, report=text)
    credits = select("credits", "cast(credit_date as date), amount, reversed_on")
    assert ([(day, amount) for day, amount, bounced in credits if not bounced], checks) == (PAID, expected)
    assert len(select("dues", "amount")) in (0, 24)


def test_a_negation_is_never_read_as_the_word_that_it_denies():
    expected = {
        "receipt_status": {"Not Processed": "void", "Not Realised": "void", "Not Verified": None, "Not Bounced": None},
        "instalment_status": {"Un-Paid": "unpaid", "Not Recovered": "unpaid", "Not Settled": None, "No Dues": None},
        "status": {"Non NPA": None, "Not Performing": "NPA", "No": "STANDARD"},
    }
    assert {name: {text: meaning(name, text) for text in texts} for name, texts in expected.items()} == expected
    headers = ("Amount Not Paid", "UnPaid Amount", "Not Reversed", "Not Overdue")
    assert [{name for _, name in fields_named(header)} for header in headers] == [set(), {"overdue"}, set(), set()]


def test_the_day_on_which_cheques_were_lodged_is_no_day_of_payment(tmp_path):
    schedule = report("Loan No,Due Date,EMI,PDC Received Date", *["{},5649,2025-04-05"] * 3)
    _, checks, select = mapped(tmp_path, master=LOANS, emi=schedule, receipts=RECEIPTS)
    assert (len(select("dues", "amount")), len(select("credits", "amount")), checks) == (24, 9, [])


def test_a_schedule_with_a_payment_date_is_no_list_of_receipts(tmp_path):
    schedule = report("Loan No,Payment Date,Scheduled Payment", *["{},5649"] * 3)
    receipts = report("Loan No,Receipt Date,Amount", "{},5649")
    _, checks, select = mapped(tmp_path, master=LOANS, chart=schedule, receipts=receipts)
    assert (len(select("dues", "amount")), len(select("credits", "amount")), checks) == (24, 9, [])


def test_a_masters_terms_are_found_by_the_formula_for_an_instalment(tmp_path):
    master = "Kram,Avadhi,Dar,Kisht,Rakam,Din,Pahla\nL0011,24,12,5649,120000,05/04/2025,05/05/2025\n"
    _, checks, select = mapped(tmp_path, master=master, receipts=report("Loan No,Receipt Date,Amount", "{},5649"))
    terms = select("facilities", "sanctioned_amount, interest_rate, instalment_count, instalment, first_due_on")
    assert (terms, checks) == ([(120000, 12, 24, 5649, DAYS[0])], [])


def test_loans_due_in_one_sum_need_no_master(tmp_path):
    loans = (
        "Loan_ID,loan_status,Principal,effective_date,due_date,paid_off_time,past_due_days\n"
        "X001,PAIDOFF,1000,1/18/2026,2/16/2026,2/15/2026 19:31,\nX002,COLLECTION,800,1/20/2026,2/18/2026,,41\n"
    )
    _, checks, select = mapped(tmp_path, loans=loans)
    assert (select("disbursements", "day(disbursed_on), amount"), checks) == ([(18, 1000), (20, 800)], [])
    assert (select("dues", "day(due_date)"), select("credits", "facility_id")) == ([(16,), (18,)], [("X001",)])


# Each says that 1,000 was drawn, 5 was debited as interest, 40 was paid and 100 was drawn.
STATEMENTS = {
    "a column for each kind": "Account No: 00120500111\nDate,Particulars,Transfer Dr,Cash Dr,Int Dr,Cash Cr,Balance\n"
    "01/04/2025,A,1000,,,,1000\n02/04/2025,B,,,5,,1005\n03/04/2025,C,,,,40,965\n04/04/2025,D,,100,,,1065\n",
    "kinds in place of sides": "Account No: 00120500111\nDate,Type,Amount,Outstanding\n"
    "01/04/2025,Drawal,1000,1000\n02/04/2025,Interest,5,1005\n03/04/2025,Repayment,40,965\n"
    "04/04/2025,Drawal,100,1065\n",
    "one balance for two accounts": "Date,Account No,Particulars,Debit,Credit,Balance\n"
    "01/04/2025,00120500111,A,1000,,1000\n01/04/2025,00120500211,A,7,,1007\n02/04/2025,00120500111,Interest,5,,1012\n"
    "02/04/2025,00120500211,A,7,,1019\n03/04/2025,00120500111,C,,40,979\n04/04/2025,00120500111,D,100,,1079\n",
    "a day book": "Date,Particulars,Debit,Credit\n01/04/2025,Zarvik CC 00120500111,1000,\n01/04/2025,Omlata,7,\n"
    "02/04/2025,Zarvik CC 00120500111,5,\n03/04/2025,Zarvik CC 00120500111,,40\n"
    "04/04/2025,Zarvik CC 00120500111,100,\n",
}


@pytest.mark.parametrize("case", STATEMENTS)
def test_a_statements_sides_and_accounts_are_found_by_its_figures(tmp_path, case):
    new_accounts = CASH_CREDITS.replace("15/06/2022", "01/04/2025")
    _, checks, select = mapped(tmp_path, master=new_accounts, statement=STATEMENTS[case])
    lines = select("entries", "facility_id, coalesce(debit, 0) - coalesce(credit, 0), kind")
    assert ([move for account, move, _ in lines if account == "00120500111"], checks) == ([1000, 5, -40, 100], [])
    assert [move for _, move, kind in lines if kind == "interest"] == ([5] if "each kind" in case else [])


def listing(header, *ends):
    """Three loans with an instalment of 500 on the 5th, of which 0, 2 and 5 are overdue."""
    rows = (f"L00{n},C{n},Term Loan,05/04/2025,12000,9000,500,{end}" for n, end in enumerate(ends))
    return "\n".join([f"{LISTING},EMI,{header}", *rows, ""])


SINCE = [(None, None), (date(2026, 2, 5), None), (date(2025, 11, 5), None)]
AGES = {
    "the next due date": (listing("Next Due Date", "05/04/2026", "05/02/2026", "05/11/2025"), SINCE),
    "the total paid": (listing("Total Paid", 5500, 4500, 3000), SINCE),
    "days that leave out the due date": (listing("DPD", 0, 54, 146), [(None, 0), (None, 55), (None, 147)]),
    "unknown headers and codes": (
        listing("Due Amt,Late By,Asset Code,Gross NPA", *["0,0,A,0", "1000,55,B,0", "2500,147,C,9000"] * 3),
        [(None, 0), (None, 55), (None, 147)] * 3,
    ),
    "buckets that agree with the arrears": (
        listing("Overdue,1-60,61-90,>90", "0,0,0,0", "1000,1000,0,0", "2500,1000,500,1000"),
        [(None, None)] * 3,
    ),
}


@pytest.mark.parametrize("case", AGES)
def test_the_age_of_arrears_is_found_by_arithmetic(tmp_path, case):
    _, checks, select = mapped(tmp_path, listing=AGES[case][0])
    assert (select("openings", "overdue_since, dpd"), checks) == (AGES[case][1], [])


RECEIPTS = report("Loan No,Receipt Date,Amount", "{},5649")
REFUSALS = {
    "looks like the age of arrears": {"listing": listing("Overdue,1-60,>90", "0,0,0", "1000,0,1000", "2500,0,2500")},
    "looks like an asset classification": {"listing": listing("DPD,Gross NPA", "0,0", "55,9000", "147,9000")},
    "would count twice": {"master": LOANS, "a": RECEIPTS, "b": RECEIPTS.replace("Amount", "Paid Amount")},
    "stop before 2026-03-31": {"master": LOANS, "a": RECEIPTS, "b": report("Loan No,Due Date,EMI", "{},5649")},
    "than their receipts cover": {
        "master": LOANS,
        "a": RECEIPTS,
        "b": report("Loan No,Due Date,EMI,Status", "{},5649,Paid", "{},5649,Paid", "{},5649,Due"),
    },
    "which payments came after": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Status", "{},5649,Paid", "{},5649,Overdue", "{},5649,Overdue"),
    },
    "though their Status is Overdue": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Paid On,Status", "{0},5649,{0},Paid", "{0},5649,{0},Overdue", "{},5649,,Due"),
    },
    "taken as never paid": {
        "master": LOANS + "L0012,C2,Term Loan,05/04/2025,120000,12,5649,24\n",
        "defaulters": "Loan No,Outstanding,DPD\nL0011,90000,55\n",
    },
    "No file gives repayments": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Not Paid", "{},5649,N", "{},5649,Y", "{},5649,N"),
    },
    "no money came": {
        "master": LOANS,
        "b": report("Loan No,Receipt Date,Amount,Fate", "{},5649,Realised", "{},5649,Not Realised"),
    },
    "long after 2026-03-31": {"master": LOANS, "b": report("Loan No,Due Date,EMI,Payment Date", *["{0},5649,{0}"] * 3)},
    "due date on every row": {"master": LOANS, "b": report("Loan No,Due Date,EMI,Payment Date", *["{0},5649,{0}"] * 2)},
    "has other receipts": {
        "master": LOANS,
        "a": RECEIPTS,
        "b": report("Loan No,Due Date,EMI,Paid On", *["{0},5649,{0}"] * 2),
    },
    "by Remaining they may be part paid": {
        "master": LOANS,
        "b": report(
            "Loan No,Due Date,EMI,Paid On,Status,Remaining",
            "{0},5649,{0},Paid,0",
            "{0},5649,{0},Paid,5000",
            "{},5649,,Upcoming,5649",
        ),
    },
    "by Balance Due they may be part paid": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Paid On,Balance Due", "{0},5649,{0},0", "{0},5649,{0},5000"),
    },
    "It was not recognised": {"master": LOANS, "b": report("LD,Din,Rakam,Zariya", "{},5649,NACH", "{},5649,Cash")},
    "repayments or arrears": {"listing": listing("Amount Not Due", 0, 1000, 2500)},
    "no status can be told": {"listing": listing("Next Due Date,Due Amt", "05/04/2026,0", "05/04/2026,1000")},
    "Asset Code has 1, 2, 3": {"listing": listing("DPD,Asset Code", "0,1", "55,2", "147,3")},
    "Short Amt may be arrears": {
        "listing": listing("Next Due Date,Short Amt", "05/04/2026,0", "05/04/2026,2500", "05/03/2026,500")
    },
    "disagree on": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Bill,Paid", "{},5649,Cleared,Y", "{},5649,Cleared,N", "{},5649,Open,N"),
    },
    "gives repayments": {
        "master": LOANS,
        "b": report("Loan No,Due Date,EMI,Month", *["{},5649,Closed"] * 2, "{},5649,Open"),
    },
    "Type has Interest": {
        "master": LOANS,
        "ledger": "Loan No,Date,Type,Amount\nL0011,05/04/2025,Disbursement,120000\nL0011,05/05/2025,Interest,1200\n",
    },
}


@pytest.mark.parametrize("words", REFUSALS)
def test_figures_that_disagree_stop_the_run(tmp_path, words):
    printed, checks, _ = mapped(tmp_path, **REFUSALS[words])
    assert [line for line in printed.splitlines() if "NOT PLACED" in line and words in line]
    assert "not_placed" in checks


def test_a_bureaus_account_types_are_read_and_an_unknown_one_is_not_guessed(tmp_path):
    header = "Account No,Account Type,Date Opened/Disbursed,High Credit/Sanctioned Amt,Current Balance"
    rows = "".join(f"L0{code},{code},05042025,900,800,0,01\n" for code in ("05", "10", "12", "61"))
    printed, _, select = mapped(tmp_path, bureau=f"{header},No of Days Past Due,Asset Classification\n{rows}")
    assert select("facilities", "facility_type") == [("term_loan",), ("credit_card",), ("overdraft",)]
    assert "NOT PLACED: Account Type has 61" in printed
