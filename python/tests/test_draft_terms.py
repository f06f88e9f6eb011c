"""Summary lines, keys and terms that are told by arithmetic, and the inputs on which each guess must stop."""

from datetime import date

import pytest

from test_draft_proofs import OVERDRAFT
from test_drafts import mapped

LINES = ["03/04/2025,Cheque,100,,1100", "20/04/2025,NEFT,,40,1060", "30/04/2025,Interest,5,,1065"]


@pytest.mark.parametrize(
    ("place", "line", "is_summary"),
    [
        (3, "Ending Balance,,,,1065", True),
        (0, "Beginning,,,,1000", True),
        (3, "Period Figures,Dr 2 Cr 1,105,40,", True),
        (2, "Year so far,Turnover,900,700,", True),
        (3, "Ending Balance,,,,1265", False),
        (3, "Period Figures,Dr 2 Cr 1,115,40,", False),
        (3, "unknown,NEFT,,40,1025", False),
        (3, "unknown,NEFT,,1065,", False),
        (2, "unknown,Interest paid,7,7,1060", False),
        (2, "unknown,NEFT,,70,\nunknown,Bounce,70,,", False),
    ],
)
def test_a_line_with_words_for_a_date_is_dropped_only_if_it_is_no_entry(tmp_path, place, line, is_summary):
    lines = ["Account No: OD0011", "Date,Particulars,Debit,Credit,Balance", *LINES[:place], line, *LINES[place:]]
    printed, checks, select = mapped(tmp_path, master=OVERDRAFT, ledger="\n".join(lines) + "\n")
    assert ("not_placed" not in checks) == is_summary, printed
    assert not is_summary or select("entries", "balance") == [(1100,), (1060,), (1065,)]


@pytest.mark.parametrize(("balance", "is_read"), [(2200, True), (3300, False)])
def test_a_serial_is_no_key_and_a_balance_may_be_the_arrears(tmp_path, balance, is_read):
    # Six instalments have fallen due, from October to March.
    head = "No,Reg No,File No,Name,Loan Date,Begins,Ends,Loan Amount,ROI,Duration,EMI,EMIs Received,Bucket,Balance,Rest"
    terms = "05/09/2025,05/10/2025,05/09/2026,12000,10,12,1100"
    master = f"{head}\n1,GJ01A11,KF10,Omlata,{terms},6,0,0,6600\n2,GJ01A12,KF11,Zarvik,{terms},4,2,{balance},8800\n"
    printed, checks, select = mapped(tmp_path, master=master)
    assert ("not_placed" not in checks) == is_read, printed
    if is_read:
        assert select("openings", "facility_id, overdue_amount, outstanding") == [
            # Twelve of 1,100 repay 12,000 at 1.498% a month. Six are worth 6,267 at that rate, and eight 8,235.
            ("KF10", 0, 6267),
            ("KF11", 2200, 8235),
        ]


@pytest.mark.parametrize(("tenure", "is_read"), [("30 Days", True), ("90 Days", False), ("30 Weeks", False)])
def test_a_tenure_written_in_days_may_show_a_single_payment(tmp_path, tenure, is_read):
    master = "Loan No,Name,Disburse Date,Loan Amount,Loan Repay Date,ROI,Tenure,Loan Repay Amount\n"
    master += f"L0011,Omlata,14/01/2026,20000,13/02/2026,1%,{tenure},26000\n"
    _, checks, select = mapped(tmp_path, master=master, receipts="Loan No,Paid Date,Amount\nL0011,13/02/2026,26000\n")
    assert ("not_placed" not in checks) == is_read
    assert not is_read or set(select("dues", "due_date")) == {(date(2026, 2, 13),)}


@pytest.mark.parametrize(
    ("header", "end", "terms"),
    [
        ("Period Mode", "26/03/2026", ("weekly", date(2026, 1, 22))),
        ("Period Mode", "02/04/2026", ("weekly", None)),
        ("Interest Rest", "26/03/2026", None),
    ],
)
def test_a_column_of_frequencies_is_read_or_stops(tmp_path, header, end, terms):
    master = f"Loan No,Name,Disburse Date,Loan Amount,ROI,EMI,Period,{header},Begins,Ends\n"
    master += f"L0011,Omlata,12/01/2026,10000,24,1026,10,Weekly,22/01/2026,{end}\n"
    printed, _, select = mapped(tmp_path, master=master, receipts="Loan No,Paid Date,Amount\nL0011,22/01/2026,1026\n")
    assert ("holds frequencies, and was not read" in printed) == (terms is None)
    assert not terms or select("facilities", "frequency, first_due_on") == [terms]


@pytest.mark.parametrize(("lent", "marks"), [(2000, ",Paid"), (9000, ",Paid"), (2000, "")])
def test_a_schedules_heading_gives_the_loan_if_the_principal_adds_up_to_it(tmp_path, lent, marks):
    rows = [
        "Loan Account No,PL0011,Customer Name,Omlata",
        f"Loan Amount,{lent},Disbursal Date,05/01/2026",
        f"Inst No,Due Date,EMI,Principal,Interest{marks and ',Status'}",
        f"1,05/02/2026,1020,1000,20{marks}",
        f"2,05/03/2026,1010,1000,10{marks and ',Unpaid'}",
    ]
    printed, checks, select = mapped(tmp_path, schedule="\n".join(rows) + "\n")
    # A schedule that does not say what was paid gives no status.
    assert ("not_placed" not in checks) == (bool(marks) and lent == 1000 + 1000), printed
    assert select("disbursements", "facility_id, disbursed_on, amount") == [("PL0011", date(2026, 1, 5), lent)]
