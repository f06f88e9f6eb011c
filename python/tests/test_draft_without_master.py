"""A book with no list of loans takes them from its schedule or statements, but only if those are complete."""

from datetime import date

import pytest

from dayend.errors import DataError
from test_drafts import mapped

SCHEDULE = "LAN,Due Date,EMI,Interest,Principal\n" + "".join(
    f"BL00{n},05/0{month}/2026,1100,100,1000\n" for n in (1, 2) for month in range(1, 7)
)
RECEIPTS = "LAN,Payment Date,UTR,Transfer Amount\nBL001,03/01/2026,U1,1100\nBL002,05/01/2026,U2,1100\n"
STATEMENT = [
    "Date,Particulars,Debit,Credit",
    "05/12/2025,Loan Payable,,12000",
    "05/12/2025,Amount Paid,12000,",
    "05/01/2026,Instalment Due,1120,",
    "05/01/2026,Amount Received,,1120",
    "05/02/2026,Instalment Due,1120,",
    "05/03/2026,Instalment Due,1120,",
]


def test_a_schedule_gives_the_loans_and_their_balances_are_marked(tmp_path):
    printed, failed, select = mapped(tmp_path, schedule=SCHEDULE, repayments=RECEIPTS)
    assert "NOT PLACED" not in printed
    assert failed == ["outstanding_not_known"]
    assert sorted(select("facilities", "facility_id, customer_id, opened_on")) == [
        ("BL001", "BL001", date(2026, 1, 3)),
        ("BL002", "BL002", date(2026, 1, 5)),
    ]
    assert select("disbursements", "amount") == [(6 * 1000,)] * 2


STOPS = {
    "Add the earlier receipts": {"repayments": RECEIPTS.replace("/01/", "/03/")},
    "No file gives repayments": {"repayments": None},
    "lack its first instalments": {"repayments": RECEIPTS + "BL001,05/12/2025,U3,1100\n"},
    "a borrower has several loans": {"schedule": "Name," + SCHEDULE.replace("BL00", "Asha,BL00")},
}


@pytest.mark.parametrize("why", STOPS)
def test_a_schedule_and_receipts_that_leave_a_status_open_stop_the_run(tmp_path, why):
    files = {"schedule": SCHEDULE, "repayments": RECEIPTS} | STOPS[why]
    printed, _, _ = mapped(tmp_path, **{name: text for name, text in files.items() if text})
    assert any("NOT PLACED" in line and why in line for line in printed.splitlines()), printed


def test_a_schedule_that_may_be_cut_short_gives_no_loans(tmp_path):
    printed, _, _ = mapped(tmp_path, schedule=SCHEDULE.replace("2026", "2025"), repayments=RECEIPTS)
    assert "NOT PLACED: The book has no loan master" in printed


def test_statements_that_debit_each_instalment_give_the_loans(tmp_path):
    text = "\n".join(STATEMENT)
    printed, _, select = mapped(tmp_path, SOA_24310=text, SOA_24347=text.replace("1120", "1130"))
    assert "NOT PLACED" not in printed
    assert sorted(select("facilities", "facility_id, facility_type")) == [(n, "term_loan") for n in ("24310", "24347")]


INCOMPLETE = {
    "cut short": STATEMENT[:-2],
    "a month is missing": STATEMENT[:-2] + STATEMENT[-1:],
    "no payout": STATEMENT[:1] + STATEMENT[3:],
    "an opening balance": [STATEMENT[0], "05/12/2025,Opening Balance,6720,", *STATEMENT[3:]],
    "no dues": [line.replace("Instalment Due", "EMI Bounce") for line in STATEMENT],
}


@pytest.mark.parametrize("case", INCOMPLETE)
def test_a_statement_that_may_lack_dues_gives_no_loan(tmp_path, case):
    with pytest.raises(DataError, match="That is not so for 24310"):
        mapped(tmp_path, SOA_24310="\n".join(INCOMPLETE[case]))


def test_a_schedules_rows_give_each_loans_customer(tmp_path):
    schedule = "Customer ID," + SCHEDULE.replace("BL00", "C1,BL00")
    _, failed, select = mapped(tmp_path, schedule=schedule, repayments=RECEIPTS)
    assert failed == ["outstanding_not_known"]
    assert sorted(select("facilities", "facility_id, customer_id")) == [("BL001", "C1"), ("BL002", "C1")]


UNPAID = (
    "Loan No,Due Date,EMI,Days Unpaid,Loan Date\n"
    "L101,05/02/2026,5000,54,05/06/2025\nL101,05/03/2026,5000,26,05/06/2025\nL102,09/04/2026,3000,0,09/07/2025\n"
)


def test_a_list_of_unpaid_instalments_needs_no_receipts(tmp_path):
    _, failed, select = mapped(tmp_path, pending=UNPAID)
    assert failed == ["outstanding_not_known"]
    assert sorted(select("facilities", "opened_on")) == [(date(2025, 6, 5),), (date(2025, 7, 9),)]
    assert select("dues", "min(due_date), count(*)") == [(date(2026, 2, 5), 3)]


def test_a_loan_with_only_instalments_to_come_and_no_start_is_not_left_out_in_silence(tmp_path):
    undated = "".join(f"{line.rpartition(',')[0]}\n" for line in UNPAID.splitlines())
    assert "Nothing says whether L102 was lent" in mapped(tmp_path, pending=undated)[0]


def test_each_schedules_file_name_gives_its_loan(tmp_path):
    rows = "".join(f"05/0{month}/2026,1000,100,{'Paid' if month < 3 else 'Pending'}\n" for month in range(1, 7))
    names = ("ledger_BL25009_2026-03-31", "ledger_GL25022_2026-03-31")
    printed, _, select = mapped(tmp_path, **dict.fromkeys(names, f"Due Date,Principal,Interest,Status\n{rows}"))
    assert "NOT PLACED" not in printed
    assert sorted(select("facilities", "facility_id")) == [("BL25009",), ("GL25022",)]


def test_unpaid_instalments_that_are_less_than_the_arrears_beside_them_stop_the_run(tmp_path):
    header, *rows = UNPAID.splitlines()
    text = "\n".join([f"{header},Total Overdue", *(f"{row},30000" for row in rows)])
    assert "NOT PLACED" in mapped(tmp_path, pending=text)[0]
