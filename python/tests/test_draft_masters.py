"""Loan masters whose terms are worked out from, or tested against, their receipts and schedules."""

from datetime import timedelta

import pytest

from made_up_lists import FLAT_LOANS, LOANS, RECEIPTS, TERMS, WHO, figures, instalments, table
from test_drafts import mapped

MASTERS = {
    "plain headers": f"{WHO}, Amount=lent, Interest=rate, Tenure=tenure, Date=start",
    "no rate": TERMS,
    "no tenure": f"{WHO}, Loan Date=start, Loan Amount=lent, ROI=rate, First EMI Date=first_due, Maturity Date=end",
    "a loan amount with the interest": (
        f"{WHO}, Loan Date=start, Loan Principal=lent, Loan Interest=all_interest, Loan Amount=repayable, ROI=rate, "
        "Tenure=tenure"
    ),
}


@pytest.mark.parametrize("columns", MASTERS.values(), ids=MASTERS)
def test_the_terms_that_a_master_leaves_out_are_worked_out(tmp_path, columns):
    receipts = table(RECEIPTS, instalments(only="paid_on"))
    printed, checks, select = mapped(tmp_path, loans=table(columns), receipts=receipts)
    assert checks == [], printed
    terms = select("facilities", "sanctioned_amount, interest_rate, instalment_count, opened_on")
    assert terms == figures("lent", "rate", "tenure", "start")


def test_instalments_that_fit_a_round_flat_rate_are_flat(tmp_path):
    receipts = table(RECEIPTS, instalments(FLAT_LOANS, "paid_on"))
    printed, checks, select = mapped(tmp_path, loans=table(TERMS, FLAT_LOANS), receipts=receipts)
    assert (checks, select("facilities", "distinct repayment_type, interest_rate")) == ([], [("flat", None)]), printed


WITHOUT_INSTALMENT = f"{WHO}, Loan Date=start, Loan Amount=lent, ROI=rate, Tenure=tenure"


@pytest.mark.parametrize(
    ("loans", "paid", "months", "method"),
    [(LOANS, "amount", 12, None), (FLAT_LOANS, "amount", 1, "flat"), (FLAT_LOANS, "interest", 1, "interest_only")],
)
def test_the_usual_receipt_says_what_the_rate_means(tmp_path, loans, paid, months, method):
    rows = [own | {"rate": round(own["rate"] / months, 4)} for own in loans]
    receipts = table(RECEIPTS.replace("=amount", f"={paid}"), instalments(loans, "paid_on"))
    printed, checks, select = mapped(tmp_path, loans=table(WITHOUT_INSTALMENT, rows), receipts=receipts)
    assert checks == [], printed
    assert [(round(rate), own) for rate, own in select("facilities", "interest_rate, repayment_type")] == [
        (own["rate"], method) for own in loans
    ]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda own: {"tenure": 2 * own["tenure"]}, "pay a steady sum that is not the instalment"),
        (lambda own: {"start": own["start"] - timedelta(12)}, "they may fall due later than that"),
    ],
)
def test_steady_receipts_that_do_not_fit_the_terms_stop_the_run(tmp_path, change, words):
    loans = table(WITHOUT_INSTALMENT, [own | change(own) for own in LOANS])
    printed, checks, _ = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))
    assert "not_placed" in checks
    assert words in printed


def test_instalments_that_fit_no_round_rate_stop_the_run(tmp_path):
    rows = [own | {"emi": own["emi"] + 7} for own in LOANS]
    receipts = table(RECEIPTS, instalments(only="paid_on"))
    assert "not_placed" in mapped(tmp_path, loans=table(TERMS, rows), receipts=receipts)[1]


def test_an_amount_and_a_date_before_all_the_dues_are_the_lending(tmp_path):
    schedule = "Loan No=id, Installment=number, Scheduled Date=due, Scheduled Principal=principal"
    schedule += ", Scheduled Interest=interest, Actual Date=paid_on, Actual Principal=principal_received"
    printed, checks, select = mapped(
        tmp_path,
        people=table(f"{WHO}, Amount=lent, Date=start"),
        report=table(f"{schedule}, Actual Interest=interest_received", instalments()),
    )
    assert (checks, select("disbursements", "amount, disbursed_on")) == ([], figures("lent", "start")), printed
    assert select("credits", "sum(amount)") == [(sum(own["paid"] for own in LOANS),)]


@pytest.mark.parametrize(("codes", "is_placed"), [("00", True), ("01", False)])
def test_one_number_for_the_kind_of_every_receipt_means_a_payment(tmp_path, codes, is_placed):
    rows = [own | {"kind": codes[own["number"] % 2]} for own in instalments(only="paid_on")]
    receipts = table("Loan No=id, Receipt Date=paid_on, Received Amount=amount, Collection Type=kind", rows)
    printed, checks, _ = mapped(tmp_path, loans=table(f"{TERMS}, ROI=rate"), receipts=receipts)
    assert (checks == []) == is_placed, printed


def test_a_list_of_disbursements_with_each_loans_terms_is_the_master(tmp_path):
    receipts = table(RECEIPTS, instalments(only="paid_on"))
    printed, checks, select = mapped(tmp_path, disbursed=table(f"{TERMS}, ROI=rate"), receipts=receipts)
    assert (checks, select("facilities", "sanctioned_amount")) == ([], figures("lent")), printed


def test_several_fees_that_are_kept_back_are_lent_too(tmp_path):
    rows = [own | {"fee": 500, "cover": 300, "net": own["lent"] - 800} for own in LOANS]
    loans = table(f"{TERMS}, ROI=rate, Processing Fee=fee, Insurance=cover, Net Disbursed=net", rows)
    select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))[2]
    assert select("disbursements", "amount") == figures("lent")


def test_an_empty_list_of_balances_splits_no_instalment(tmp_path):
    printed, checks, _ = mapped(
        tmp_path,
        loans=table(f"{WHO}, Loan Date=start, Loan Amount=lent", [own | {"lent": own["lent"] - 700} for own in LOANS]),
        schedule=table("Loan No=id, Due Date=due, EMI=amount, Paid Date=paid_on", instalments()),
        balances_listed="Loan No,Outstanding\n",
    )
    assert "not_placed" in checks
    assert "each balance would be too low" in printed


def test_a_flat_fee_is_no_flat_rate(tmp_path):
    loans = table(f"{TERMS}, ROI=rate, Penalty Type=how", [own | {"how": "Flat"} for own in LOANS])
    select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))[2]
    assert select("facilities", "distinct repayment_type") == [(None,)]


def test_a_count_of_the_loans_below_them_is_no_loan(tmp_path):
    rows = [own | {"serial": place} for place, own in enumerate(LOANS, 1)]
    loans = table(f"S.No=serial, {TERMS}, ROI=rate", rows) + "Total Loans,6,,,,,,\n"
    printed, checks, select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))
    assert (checks, select("facilities", "sanctioned_amount")) == ([], figures("lent")), printed


def test_with_no_day_of_lending_each_loan_starts_a_month_before_its_first_due(tmp_path):
    printed, checks, select = mapped(
        tmp_path,
        loans=table(f"{WHO}, Loan Amount=lent, ROI=rate, EMI=emi"),
        schedule=table("Loan No=id, Due Date=due, EMI=amount, Paid Date=paid_on", instalments()),
    )
    assert (checks, select("disbursements", "amount, disbursed_on")) == ([], figures("lent", "start")), printed


def test_a_row_of_groups_that_repeats_a_wide_header_is_no_header(tmp_path):
    others = ", ".join(f"Remark {chr(65 + n // 6)}{chr(65 + n % 6)}=nil" for n in range(36))
    loans = table(f"ABC_A/c_Number=id, Scheme=goods, Balance=balance, DPD=dpd, {others}")
    groups = loans.splitlines()[0].replace("ABC_A/c_Number", "Account and Customer Profile")
    printed, checks, select = mapped(tmp_path, loans=f"{groups}\n{loans}")
    assert (checks, select("openings", "facility_id, dpd")) == ([], figures("id", "dpd")), printed


def test_an_equal_principal_beside_interest_on_the_reducing_balance(tmp_path):
    loans = (
        "Loan No,Loan Date,Loan Amount,ROI,Tenure,Interest Type,Principal per Instalment\n"
        "L101,07/04/2025,180000,12,36,Reducing balance,5000\nL102,12/05/2025,96000,12,24,Reducing balance,4000\n"
    )
    select = mapped(tmp_path, loans=loans, receipts="Loan No,Receipt Date,Amount\nL101,07/05/2025,6800\n")[2]
    assert select("facilities", "repayment_type, instalment") == [("equal_principal", 5000), ("equal_principal", 4000)]


def test_no_stand_in_is_published_for_a_balance_under_an_unknown_header(tmp_path):
    columns = f"{WHO}, Loan Date=start, Loan Amount=lent, DPD=dpd, POS Own Share=balance, POS Sold Share=balance"
    assert "not_placed" in mapped(tmp_path, loans=table(columns))[1]
