"""A listing's age, count and amount of arrears must fit each other, or the run stops."""

import pytest

from test_drafts import mapped

# On 31 March both loans are 360 days old. L2 has owed since 5 February: 23 + 31 + 1 = 55 days, two instalments.
LOANS = (
    "Loan No,Name,Disbursal Date,Outstanding,EMI,{}\n"
    "L1,Asha,05/04/2025,70000,5000,{}\nL2,Binu,05/04/2025,80000,5000,{}\n"
)
NPAS = "Account No,Name,NPA Date,Outstanding,Overdue Charges,EMI Amount,No Of EMI Outstanding\n"


def test_the_age_of_the_loan_gives_way_to_days_that_fit_the_arrears(tmp_path):
    loans = LOANS.format("Overdue Amount,Ageing (days),Max DPD", "0,360,0", "10000,360,55")
    printed, _, select = mapped(tmp_path, loans=loans)
    assert "NOT PLACED" not in printed
    assert select("openings", "dpd") == [(0,), (23 + 31 + 1,)]


STOPS = {
    "counts from the day each loan was given": ("Overdue Amount,Ageing (days)", "0,360", "10000,360"),
    "is above nil where nothing is overdue": ("Overdue Amount,Ageing (days)", "0,26", "10000,55"),
    "does not fit the number of times": ("Overdue Amount,Ageing (days)", "0,0", "10000,200"),
    "If it is the days overdue after all": ("Overdue Amount,DPD,Principal DPD", "0,0,0", "10000,147,55"),
    "does not agree with": ("Overdue Amount,DPD,Days Overdue", "0,0,0", "10000,55,120"),
    "shows arrears and": ("Overdue Amount,Principal Overdue,DPD", "0,4000,0", "10000,8000,55"),
    "is not the number of instalments in the arrears": ("Overdue Amount,Missed EMIs", "0,0", "5000,6"),
    "is only charges": ("Overdue Charges", "0", "590"),
}


@pytest.mark.parametrize("why", STOPS)
def test_figures_that_contradict_each_other_stop_the_run(tmp_path, why):
    printed, _, _ = mapped(tmp_path, loans=LOANS.format(*STOPS[why]))
    assert any("NOT PLACED" in line and why in line for line in printed.splitlines()), printed


@pytest.mark.parametrize("header", ["Max DPD", "Worst DPD", "Borrower DPD"])
def test_the_most_a_loan_or_its_borrower_was_overdue_contradicts_nothing(tmp_path, header):
    printed, _, _ = mapped(tmp_path, loans=LOANS.format(f"Overdue Amount,DPD,{header}", "0,0,40", "10000,55,70"))
    assert "NOT PLACED" not in printed


def test_one_odd_row_does_not_disprove_the_days_overdue(tmp_path):
    others = "".join(f"L{n},Name {n},05/04/2025,80000,5000,10000,55\n" for n in range(3, 12))
    printed, _, _ = mapped(tmp_path, loans=LOANS.format("Overdue Amount,DPD", "0,27", "10000,55") + others)
    assert "is above nil" not in printed


def test_a_count_that_leads_to_the_npa_date_gives_the_arrears(tmp_path):
    # 90 days before 3 February is 5 November, and from then to 5 March is five instalments.
    printed, _, select = mapped(tmp_path, cases=f"{NPAS}L1,Asha,03/02/2026,80000,590,5000,5\n")
    assert "NOT PLACED" not in printed
    assert select("openings", "overdue_amount, instalments_overdue") == [(None, 5)]


def test_a_count_that_does_not_lead_to_the_npa_date_stops_the_run(tmp_path):
    printed, _, _ = mapped(tmp_path, cases=f"{NPAS}L1,Asha,03/02/2026,80000,0,5000,19\n")
    assert "NOT PLACED: No Of EMI Outstanding may count the instalments overdue" in printed


def test_an_amount_overdue_on_every_loan_contradicts_days_of_nil(tmp_path):
    printed, _, _ = mapped(tmp_path, loans=LOANS.format("Overdue Amount,DPD", "5000,0", "10000,55"))
    assert "NOT PLACED: On 1 of the loans, DPD is 0 and Overdue Amount is not" in printed


@pytest.mark.parametrize(("dpd", "is_settled"), [(147, True), (120, False), (55, False)])
def test_a_date_of_closure_or_npa_is_never_read_as_either(tmp_path, dpd, is_settled):
    loans = LOANS.format("DPD,Loan Status,Closure/NPA Date", "0,CLOSED,05/02/2026", f"{dpd},NPA,03/02/2026")
    printed, _, select = mapped(tmp_path, loans=loans)
    assert ("NOT PLACED" not in printed) == is_settled
    assert select("openings", "distinct npa_date") == [(None,)]


def test_days_may_be_written_with_their_unit(tmp_path):
    # 5 February is 54 days before 31 March, and dpd counts the due date too.
    loans = LOANS.format("Days Overdue,Next EMI", "0d,05/04/2026", "54 days,05/02/2026")
    assert mapped(tmp_path, loans=loans)[2]("openings", "dpd") == [(0,), (54 + 1,)]


def test_a_column_is_not_read_under_its_own_name_as_well(tmp_path):
    printed, _, select = mapped(tmp_path, loans=LOANS.format("DPD,Repayment Type", "0,Monthly", "55,Monthly"))
    assert "NOT PLACED" not in printed
    assert select("facilities", "distinct frequency, repayment_type") == [("monthly", None)]


def test_a_register_in_marathi_is_read(tmp_path):
    register = (
        "खाते नं,सभासदाचे नाव,कर्ज प्रकार,उचल दिनांक,एकूण येणे,थकबाकी दिनांक,वर्गवारी\n"
        "01-101,आशा,वैयक्तिक कर्ज,05/04/2025,70000,-,नियमित\n"
        "01-102,रवी,वैयक्तिक कर्ज,05/04/2025,80000,05/11/2025,सब-स्टँडर्ड\n"
        ",पोट-एकूण,,,150000,,\n"
    )
    printed, _, select = mapped(tmp_path, register=register)
    assert "NOT PLACED" not in printed
    assert select("openings", "outstanding, is_npa") == [(70000, False), (80000, True)]


def test_a_total_below_the_principal_is_not_the_balance(tmp_path):
    loans = LOANS.replace("Outstanding", "POS").format("DPD,TOS", "0,0", "55,10590")
    assert mapped(tmp_path, loans=loans)[2]("openings", "outstanding") == [(70000,), (80000,)]


def test_days_overdue_show_that_the_instalments_are_weekly(tmp_path):
    # Six instalments of 5,000 are 36 to 42 days old, and eleven are 71 to 77.
    printed, _, select = mapped(tmp_path, loans=LOANS.format("Overdue Amount,DPD", "30000,37", "55000,75"))
    assert "NOT PLACED" not in printed
    assert select("facilities", "distinct frequency") == [("weekly",)]


def test_yes_under_a_header_that_says_non_performing_is_npa(tmp_path):
    loans = LOANS.format("DPD,Non Performing", "0,No", "55,Yes")
    assert mapped(tmp_path, loans=loans)[2]("openings", "is_npa") == [(False,), (True,)]


def test_an_opening_principal_does_not_replace_the_balance(tmp_path):
    loans = LOANS.format("DPD,Opening Principal", "0,100000", "55,100000")
    assert mapped(tmp_path, loans=loans)[2]("openings", "outstanding") == [(70000,), (80000,)]


def test_a_next_due_date_that_has_passed_over_a_part_paid_instalment_stops_the_run(tmp_path):
    loans = "Loan No,Loan Date,EMI,Total Paid,Balance,Next Due Date\n" + "".join(
        f"L10{n},20/06/2025,1000,{paid},9000,{due}\n"
        for n, (paid, due) in enumerate([(9000, "20/04/2026"), (6000, "20/01/2026"), (7400, "20/03/2026")])
    )
    assert "On 1 of the loans, Total Paid shows a part paid instalment" in mapped(tmp_path, loans=loans)[0]
