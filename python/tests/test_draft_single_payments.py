"""Loans whose principal is due in one sum."""

from datetime import date

from test_drafts import mapped

LOANS = (
    "Loan No,Name,Loan Date,Loan Amount,Interest Rate,Interest Payable,Principal Repayment,Maturity Date\n"
    "GL101,Asha,06/11/2025,100000,18,Monthly,Bullet,06/11/2026\nGL102,Binu,19/12/2025,50000,24,Monthly,Bullet,19/06/2026\n"
)
LEDGER = """Date,Ref,Particulars,Debit,Credit,Principal Balance
06/11/2025,GL101,Loan GL101 disbursed,100000,0,100000
06/12/2025,RC417,Interest received on GL101,0,1500,100000
06/12/2025,RC418,Principal received on GL101,0,20000,80000
06/01/2026,RC431,Interest received on GL101,0,1200,80000
19/12/2025,GL102,Loan GL102 disbursed,50000,0,50000
19/01/2026,RC440,Interest received on GL102,0,1000,50000
"""


def test_monthly_interest_and_a_bullet_principal_in_two_columns(tmp_path):
    printed, checks, select = mapped(tmp_path, loans=LOANS, ledger=LEDGER)
    assert checks == [], printed
    terms = select("facilities", "repayment_type, frequency, instalment_count")
    assert terms == [("interest_only", "monthly", 12), ("interest_only", "monthly", 6)]
    credited = select("entries", "facility_id, credit")
    assert sum(credit for account, credit in credited if account == "GL101") == 1500 + 20000 + 1200


def statement(number, start, end):
    return (
        f"Loan Number: {number}\nCustomer: Asha Rao (CUS-0102)\nScheme: Gold Loan\nInterest Rate: 18\n"
        f"Loan Amount: 60000\nOpened On: {start}\nDue On: {end}\n"
        "Date,Type,Amount,Interest,Principal\n10/12/2025,Interest,900,900,0\n10/01/2026,Part Payment,10900,900,10000\n"
    )


def test_interest_that_is_paid_on_a_pledge_is_not_taken_off_its_principal(tmp_path):
    files = {"a": statement("GL101", "20/08/2025", "20/02/2026"), "b": statement("GL102", "05/11/2025", "05/05/2026")}
    printed, checks, select = mapped(tmp_path, **files)
    assert checks == [], printed
    assert select("facilities", "distinct customer_id") == [("Asha Rao (CUS-0102)",)]
    assert sorted(own for account, *own in select("dues", "facility_id, due_date, amount") if account == "GL101") == [
        [date(2025, 12, 10), 900],
        [date(2026, 1, 10), 900],
        [date(2026, 2, 20), 60000],
    ]
    assert select("credits", "distinct kind") == [("payment",)]


def test_a_pledge_that_repaid_only_its_principal_stops_the_run(tmp_path):
    short = statement("GL101", "20/08/2025", "20/02/2026") + "20/02/2026,Payment,50000,0,50000\n"
    printed, checks, _ = mapped(tmp_path, a=short, b=statement("GL102", "05/11/2025", "05/05/2026"))
    assert "not_placed" in checks
    assert "GL101 repaid the principal, but not all the interest" in printed


def test_a_loan_whose_repayment_is_called_bullet_is_due_on_its_due_date(tmp_path):
    loans = "Loan No,Loan Amount,ROI,Loan Date,Due Date,Repayment\nL101,80000,18,18/08/2025,18/02/2026,Bullet\n"
    _, checks, select = mapped(tmp_path, loans=loans, receipts="Loan No,Receipt Date,Amount\nL101,19/02/2026,5000\n")
    assert (checks, select("facilities", "frequency, first_due_on")) == ([], [("bullet", date(2026, 2, 18))])


def test_a_bullet_loan_whose_scheme_has_monthly_interest_stops_the_run(tmp_path):
    loans = (
        "Loan No,Scheme,Loan Amount,ROI,Loan Date,Due Date,Repayment\n"
        "L101,Gold Loan Monthly Interest,80000,18,18/08/2025,18/08/2026,Bullet\n"
    )
    assert (
        "not_placed" in mapped(tmp_path, loans=loans, receipts="Loan No,Receipt Date,Amount\nL101,19/09/2025,1200\n")[1]
    )
