"""Columns that `dayend map` finds whatever their headers say, and the inputs on which it must stop instead."""

from datetime import date

import pytest

from test_draft_kinds import TWO_LOANS
from test_drafts import CASH_CREDITS, LOANS, mapped

OVERDRAFT = "Account No,Customer ID,Scheme,Sanction Date,Limit\nOD0011,C1,Overdraft,01/04/2025,5000\n"


def statement(header, cells):
    lines = ("03/04/2025,100,,Cheque", "20/04/2025,,40,NEFT", "30/04/2025,5,,Interest")
    rows = "".join(f"OD0011,{line},{cell}\n" for line, cell in zip(lines, cells, strict=True))
    return f"Account No,Date,Dr Amount,Cr Amount,Particulars,{header}\n{rows}"


@pytest.mark.parametrize(
    ("header", "cells", "balances"),
    [
        ("Total Amount", ("1100.00 DR", "1060.00 DR", "1065.00 DR"), [1100, 1060, 1065]),
        ("Cheque No", ("400123", "", ""), [None] * 3),
        ("Total Amount", ("1100", "1900", "1200"), None),
        ("Position", ("1100.00 owed", "1060.00 owed", "1065.00 owed"), None),
        ("Excess", ("600", "560", "565"), None),
        ("Figure,Total Amount", ("600,1100", "560,1060", "565,1065"), None),
    ],
)
def test_any_column_may_be_the_running_balance(tmp_path, header, cells, balances):
    _, checks, select = mapped(tmp_path, master=OVERDRAFT, ledger=statement(header, cells))
    assert ("not_placed" in checks) == (balances is None)
    assert balances is None or [row[0] for row in select("entries", "balance")] == balances


def test_an_old_account_does_not_start_from_nil(tmp_path):
    master = OVERDRAFT.replace("2025", "2022")
    printed, checks, _ = mapped(tmp_path, master=master, ledger=statement("Cheque No", ("400123", "", "")))
    assert ("start long after the account was opened" in printed, "not_placed" in checks) == (True, True)


def test_an_unread_drawing_power_stops(tmp_path):
    head, one, other = CASH_CREDITS.splitlines()
    printed, _, _ = mapped(tmp_path, master=f"{head},Operative\n{one},500000\n{other},300000\n")
    assert "NOT PLACED: Operative may be a drawing power" in printed


@pytest.mark.parametrize("key", ["client_loan_id", "Loan Tag"])
def test_a_value_that_every_row_has_is_no_account(tmp_path, key):
    head, *rows = TWO_LOANS.replace("Loan No,Customer ID", f"{key},client_customer_id").splitlines()
    master = f"{head},channel\n" + "".join(f"{row},NACH\n" for row in rows)
    receipts = f"{key},paid_date,amount,instrument\nL0011,05/05/2025,5649,NACH\nL0012,05/05/2025,5649,NACH\n"
    _, checks, select = mapped(tmp_path, master=master, payments=receipts)
    assert (checks, select("facilities", "facility_id, customer_id")) == ([], [("L0011", "C1"), ("L0012", "C2")])
    assert select("credits", "facility_id") == [("L0011",), ("L0012",)]


@pytest.mark.parametrize(
    ("word", "amount", "kind"),
    [
        ("Part", 2000, "payment"),
        ("Part Payment", 2000, "payment"),
        ("Part Payment", 50000, "prepayment"),
        ("Part Prepayment", 2000, "prepayment"),
        ("Part", 50000, None),
    ],
)
def test_a_part_payment_is_less_than_an_instalment(tmp_path, word, amount, kind):
    receipts = (
        f"Loan No,Paid Date,Amount,Payment Type\nL0011,05/05/2025,5649,Normal\nL0011,05/06/2025,{amount},{word}\n"
    )
    _, checks, select = mapped(tmp_path, master=LOANS, receipts=receipts)
    assert select("credits", "kind")[-1] == (kind,) if kind else "not_placed" in checks


@pytest.mark.parametrize(("day", "status"), [("\u2014", "Open"), ("\u2014", "Paid"), ("31/06/2025", "Open")])
def test_a_part_payment_with_no_day_is_dated_on_its_due_date(tmp_path, day, status):
    rows = [f"L0011,05/{month:02}/2025,5649,5649,07/{month:02}/2025,Paid\n" for month in range(5, 10)]
    rows += [f"L0011,05/10/2025,5649,2000,{day},{status}\n", "L0011,05/11/2025,5649,0,\u2014,Open\n"]
    schedule = "Loan No,Due Date,EMI,Paid Amount,Paid Date,Status\n" + "".join(rows)
    printed, checks, select = mapped(tmp_path, master=LOANS, schedule=schedule)
    if (day, status) == ("\u2014", "Open"):
        assert checks == ["receipt_dates_assumed"]
        assert select("credits", "credit_date::date, amount")[-2:] == [
            (date(2025, 9, 7), 5649),
            (date(2025, 10, 5), 2000),
        ]
    else:
        assert ("not_placed" in checks, "A run is refused" in printed) == (True, True)


def test_a_list_of_overdue_loans_alone_stops_with_one_message(tmp_path):
    overdue = "Loan No,Earliest Due Date,Pending EMIs,Max Days Overdue,Pending Amount\nL0012,05/02/2026,2,54,11298\n"
    printed, _, _ = mapped(tmp_path, master=TWO_LOANS, pending=overdue)
    [line] = [line for line in printed.splitlines() if "NOT PLACED" in line]
    assert "Add a listing of every loan's balance" in line


@pytest.mark.parametrize(("late", "amounts"), [(5649, [5649, 5649]), (5849, None)])
def test_a_receipt_that_is_the_instalment_has_no_fee_in_it(tmp_path, late, amounts):
    receipts = "Loan No,Paid Date,Amount,Late Fees,Service Charge\n"
    receipts += f"L0011,05/05/2025,5649,0,20\nL0011,15/06/2025,{late},200,20\n"
    _, checks, select = mapped(tmp_path, master=LOANS, receipts=receipts)
    assert checks == ([] if amounts else ["not_placed"])
    assert not amounts or [row[0] for row in select("credits", "amount")] == amounts


@pytest.mark.parametrize(("charge", "amount"), [(0, 5649), (590, 6239), (10, None)])
def test_a_penalty_stays_in_a_receipt_only_if_the_dues_have_it(tmp_path, charge, amount):
    schedule = f"Loan No,Due Date,Principal,Interest,Other Charges\nL0011,05/05/2025,4449,1200,{charge}\n"
    schedule += "L0011,05/06/2025,115551,1156,0\n"
    receipts = "Loan No,Paid Date,Amount,Bounce Charges\nL0011,15/05/2025,6239,590\n"
    _, checks, select = mapped(tmp_path, master=LOANS, schedule=schedule, receipts=receipts)
    assert (checks, select("credits", "amount")) == ([], [(amount,)]) if amount else "not_placed" in checks


SIGNED = """Loan No,Date,Type,Principal,Interest,Charges,Outstanding
L0011,05/04/2025,Disbursement,120000,0,0,120000
L0011,05/05/2025,Applied,0,1200,0,121200
L0011,05/05/2025,Repayment,-4449,-1200,0,115551
L0011,06/06/2025,Bounce fee,0,0,500,116051
L0011,09/06/2025,Repayment,0,0,-500,115551
"""


def test_signed_columns_of_principal_interest_and_charges_are_a_statement(tmp_path):
    printed, checks, select = mapped(tmp_path, master=LOANS, ledger=SIGNED)
    assert checks == [], printed
    assert select("entries", "entry_date, debit, credit, kind, balance") == [
        (date(2025, 4, 5), 120000, None, None, 120000),
        (date(2025, 5, 5), 1200, None, "interest", 120000 + 1200),
        (date(2025, 5, 5), None, 4449 + 1200, None, 121200 - 5649),
        (date(2025, 6, 6), 500, None, "charge", 115551 + 500),
        (date(2025, 6, 9), None, 500, None, 116051 - 500),
    ]


def test_a_closing_line_with_each_columns_balance_is_no_debit(tmp_path):
    ledger = f"{SIGNED.replace('Type', 'Particulars')}L0011,31/03/2026,Closing balance,115051,500,0,115551\n"
    _, checks, select = mapped(tmp_path, master=LOANS, ledger=ledger)
    assert (checks, select("entries", "sum(debit)")) == ([], [(120000 + 1200 + 500,)])


@pytest.mark.parametrize("line", ["Reversal,4449,1200,0,121200", "Reversal,0,0,500,116051"])
def test_a_signed_debit_that_may_undo_a_receipt_stops_the_run(tmp_path, line):
    printed, checks, _ = mapped(tmp_path, master=LOANS, ledger=f"{SIGNED}L0011,10/06/2025,{line}\n")
    assert "not_placed" in checks, printed
