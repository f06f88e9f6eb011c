"""Lists that give each loan's arrears and no balance, and asset codes that are the lender's own."""

from datetime import date

import pytest

from books import load
from test_drafts import LOANS, mapped

UNKNOWN, ESTIMATED = "outstanding_not_known", "opening_arrears_estimated"
# Each has arrears of 5,000 and 25,000, which stand in for the balances.
DEFAULTERS = {
    "a date": (
        "Overdue Amount,Overdue Since\nL1,Asha,5000,05/03/2026\nL2,Binu,25000,05/11/2025",
        [date(2026, 3, 5), date(2025, 11, 5)],
    ),
    # 31 March less 15 days is 16 March, and the oldest of five instalments is four months before that.
    "a count": (
        "Overdue Amount,EMIs Overdue\nL1,Asha,5000,1\nL2,Binu,25000,5",
        [date(2026, 3, 16), date(2025, 11, 16)],
    ),
    "an instalment": (
        "Overdue Amount,EMI\nL1,Asha,5000,5000\nL2,Binu,25000,5000",
        [date(2026, 3, 16), date(2025, 11, 16)],
    ),
    # From 5 November to 5 March is five instalments.
    "a due date": (
        "Overdue Amount,EMI,Due Date\nL1,Asha,5000,5000,05/03/2026\nL2,Binu,25000,5000,05/11/2025",
        [date(2026, 3, 5), date(2025, 11, 5)],
    ),
    # 27 days hold one instalment and 147 hold five, so these balances are the arrears.
    "a balance that is the arrears": ("Balance,EMI,DPD\nL1,Asha,5000,5000,27\nL2,Binu,25000,5000,147", [None, None]),
}


@pytest.mark.parametrize(("rows", "since"), DEFAULTERS.values(), ids=DEFAULTERS)
def test_a_list_of_defaulters_is_read_and_its_balances_are_marked(tmp_path, rows, since):
    printed, checks, select = mapped(tmp_path, defaulters=f"Loan No,Name,{rows}\n")
    assert set(checks) - {ESTIMATED} == {UNKNOWN}, printed
    expected = [(5000, 5000, since[0]), (25000, 25000, since[1])]
    assert select("openings", "outstanding, overdue_amount, overdue_since") == expected


@pytest.mark.parametrize("next_due", [True, False])
def test_instalments_paid_out_of_the_term_give_the_arrears_and_the_principal_left(tmp_path, next_due):
    lines = [
        "Loan No,Loan Date,Loan Amount,EMI,Paid EMIs,Next Due Date",
        "L1,05/04/2025,120000,5649,11/24,05/04/2026",
        "L2,05/04/2025,120000,5649,6/24,05/11/2025",
        "L3,05/01/2025,60000,5331,12/12,",
    ]
    text = "".join(f"{line if next_due else line.rpartition(',')[0]}\n" for line in lines)
    printed, checks, select = mapped(tmp_path, loans=text)
    assert checks == [UNKNOWN], printed
    # The instalment is that of 1% a month, and the principal in n of them is 5649 * (1 - 1.01 ** -n) / 0.01.
    left = [pytest.approx(5649 * (1 - 1.01**-n) / 0.01, abs=3) for n in (13, 18, 0)]
    rows = select("openings", "facility_id, cast(outstanding as double), overdue_since")
    assert rows == [("L1", left[0], None), ("L2", left[1], date(2025, 11, 5)), ("L3", 0, None)]


STOPS = {
    "a cash credit": {"a": "Account No,Scheme,Overdue Amount,DPD\nA1,Cash Credit,5000,40\nA2,Term Loan,900,10\n"},
    "a nil that would stand for the balance": {"a": "Loan No,Overdue Amount,DPD\nL1,0,0\nL2,900,10\n"},
    "instalments that may be weekly": {"a": "Loan No,Overdue Amount,Instalment\nL1,500,500\nL2,2500,500\n"},
    "five instalments since 5 March": {"a": "Loan No,EMI,Overdue Amount,Next Due Date\nL1,500,2500,05/03/2026\n"},
    "one instalment since November": {"a": "Loan No,EMI,Overdue Amount,Due Date\nL1,500,500,05/11/2025\n"},
    "three instalments and a penalty, or four": {"a": "Loan No,EMI,Overdue Amount,Penalty\nL1,500,1590,90\n"},
    "a count of fourteen and an amount of one": {"a": "Loan No,EMI,Pending EMIs,Overdue Amount\nL1,500,14,500\n"},
    "what may be all that is left": {"a": "Loan No,EMI,Pending Amount\nL1,500,7000\n"},
    "a loan that may have matured": {
        "a": "Loan No,Loan Date,Loan Amount,EMI,Overdue Amount\nL1,05/04/2023,60000,6000,12000\n"
    },
    "loans left out": {
        "master": LOANS + "L0012,C2,Term Loan,05/04/2025,120000,12,5649,24\n",
        "a": "Loan No,Overdue Amount,DPD\nL0011,5649,27\n",
    },
    # After six instalments the next is due in November, and not in April.
    "a next due date that moved on unpaid": {
        "a": "Loan No,Loan Date,Loan Amount,EMI,Paid EMIs,Next Due Date\n"
        "L1,05/04/2025,120000,5649,6/24,05/04/2026\nL2,05/04/2025,120000,5649,10/24,05/03/2026\n"
    },
}


@pytest.mark.parametrize("files", STOPS.values(), ids=STOPS)
def test_a_list_with_no_balances_stops_if_a_status_is_left_open(tmp_path, files):
    printed, checks, _ = mapped(tmp_path, **files)
    assert "not_placed" in checks, printed


CODED = "Loan No,Loan Date,Loan Amount,EMI,Outstanding,DPD,Asset Class,NPA Date\n"


@pytest.mark.parametrize(
    ("rows", "marked"),
    [
        # The one loan of over 90 days is dated, so the others are not NPA whatever their codes are.
        (("0,A1,", "55,B2,", "147,C7,03/02/2026"), []),
        (("0,Standard,", "55,B2,", "147,C7,03/02/2026"), []),
        # With no dates, B2 may yet be an NPA that has paid part of its arrears.
        (("0,A1,", "55,B2,", "147,C7,"), ["L1"]),
        # C7 is on a loan of 147 days, so the loan of 55 days may be NPA too.
        (("0,A1,", "55,C7,", "147,C7,"), None),
        # Nothing shows that B2 is not the code for an NPA.
        (("0,A1,", "55,B2,", "0,A1,"), None),
    ],
)
def test_an_unknown_code_is_a_warning_if_the_figures_decide(tmp_path, rows, marked):
    text = CODED + "".join(f"L{n},05/04/2025,120000,5649,90000,{row}\n" for n, row in enumerate(rows))
    printed, checks, _ = mapped(tmp_path, loans=text)
    if marked is None:
        assert "not_placed" in checks, printed
    else:
        assert checks == ["asset_code_not_known"], printed
        findings = load(tmp_path, tmp_path / "_again")[0].findings
        assert [finding.facility_id for finding in findings if finding.facility_id] == marked


ACTIVE = "Loan No,Name,Mobile,Scheme,Loan Date,Loan Amount,Maturity,Balance\n" + "".join(
    f"GL10{n},{name},900000000{n},Gold Loan,02/07/2025,50000,02/07/2026,50000\n"
    for n, name in ((1, "Asha"), (2, "Binu"))
)
LATE = (
    "Loan No,Name,Mobile,Scheme,Maturity,Days Overdue,Balance\n"
    "GL103,Asha,{},Gold Loan,06/11/2025,-145,85000\nGL104,Chitra,9000000004,Gold Loan,20/03/2026,-11,27000\n"
)


def test_overdue_loans_that_are_listed_apart_with_their_days_below_nil(tmp_path):
    printed, checks, select = mapped(tmp_path, active=ACTIVE, late=LATE.format(9000000001))
    assert checks == [], printed
    assert ("GL103", date(2025, 11, 6)) in select("openings", "facility_id, overdue_since")
    assert sorted(own for own, name in select("facilities", "facility_id, customer_id") if name == "Asha") == [
        "GL101",
        "GL103",
    ]


def test_a_name_in_two_lists_of_loans_stops_the_run_if_nothing_shows_that_it_is_one_borrower(tmp_path):
    assert "has some of the same names" in mapped(tmp_path, active=ACTIVE, late=LATE.format(9000000003))[0]


def test_days_that_lead_back_to_the_date_in_a_remark_leave_that_day_out(tmp_path):
    loans = (
        "Loan No,Scheme,Balance,DPD,Remark\n"
        "L101,Car Loan,5000,84,3 EMIs (Since 06/01/2026)\nL102,Car Loan,6000,21,1 EMI (Since 10/03/2026)\n"
    )
    assert mapped(tmp_path, loans=loans)[2]("openings", "dpd") == [(26 + 28 + 31,), (22,)]


def test_a_loan_for_medical_bills_is_no_bill(tmp_path):
    loans = "Loan No,Purpose,Disbursed On,Balance,DPD\nL101,Medical bills,05/01/2025,5000,0\n"
    assert mapped(tmp_path, loans=loans)[2]("facilities", "facility_type") == [("term_loan",)]


@pytest.mark.parametrize(("name", "text"), [("late_2025-03-31", LATE), ("late", LATE.replace("GL10", "GL/10/"))])
def test_a_list_of_another_day_or_with_other_numbers_adds_no_loans(tmp_path, name, text):
    select = mapped(tmp_path, active=ACTIVE, **{name: text.format(9000000001)})[2]
    assert select("facilities", "count(*)") == [(2,)]


def test_a_forecast_of_the_npa_date_is_not_the_npa_date(tmp_path):
    loans = "Loan No,Scheme,Balance,DPD,Class,Probable NPA Date\nL101,Car Loan,5000,17,SMA-0,13/06/2026\n"
    printed, checks, select = mapped(tmp_path, loans=f"{loans}L102,Car Loan,6000,0,Standard,\n")
    assert (checks, select("openings", "distinct npa_date")) == ([], [(None,)]), printed
