"""Lists of loans that lack a customer, a known scheme or instalments, and ledgers with a column for each recovery."""

from datetime import date

import pytest

from test_drafts import LOANS, mapped

PLEDGES = (
    "Pledge No,Customer ID,Loan Date,Loan Amount,Net Weight,ROI,Maturity Date,{last}\n"
    "G0011,C1,05/12/2024,50000,12.5,12,05/12/2025,{0}\nG0012,C2,05/06/2025,40000,10.0,12,05/06/2026,{1}\n"
)


def test_a_pledge_is_overdue_from_its_maturity(tmp_path):
    _, checks, select = mapped(tmp_path, register=PLEDGES.format(50000, 40000, last="Outstanding"))
    assert checks == []
    assert sorted(select("openings", "facility_id, overdue_since")) == [("G0011", date(2025, 12, 5)), ("G0012", None)]


@pytest.mark.parametrize(
    "register",
    [
        PLEDGES.format("Closed", "Open", last="Status"),
        PLEDGES.format("05/11/2025", "", last="Returned"),
        PLEDGES.format("05/11/2025", "05/08/2025", last="Interest Paid Upto"),
    ],
)
def test_pledges_that_may_be_redeemed_or_owe_interest_earlier_stop_the_run(tmp_path, register):
    assert "not_placed" in mapped(tmp_path, register=register)[1]


def test_with_receipts_a_pledge_is_a_bullet_loan(tmp_path):
    receipts = "Pledge No,Receipt Date,Amount\nG0011,05/01/2025,6000\n"
    printed, checks, select = mapped(tmp_path, register=PLEDGES.format("A", "B", last="Locker"), receipts=receipts)
    assert checks == [], printed
    assert min(select("facilities", "first_due_on, frequency, interest_rate")) == (date(2025, 12, 5), "bullet", 12)


@pytest.mark.parametrize(("phone", "borrowers"), [("9000000001", 2), ("9000000003", None)])
def test_a_name_is_a_borrower_if_its_accounts_share_a_phone(tmp_path, phone, borrowers):
    listing = "Loan No,Name,Mobile,Scheme,Loan Date,Loan Amount,Outstanding,DPD\n" + "".join(
        f"L001{n},{who},Plan A,05/04/2025,9000,5000,0\n"
        for n, who in enumerate(["Omlata,9000000001", "Zarvik,9000000002", f"Omlata,{phone}"])
    )
    _, checks, select = mapped(tmp_path, listing=listing)
    assert checks == ([] if borrowers else ["not_placed"])
    assert len(set(select("facilities", "customer_id"))) == (borrowers or 3)
    assert set(select("facilities", "facility_type")) == {("term_loan",)}


def test_interest_that_every_loan_owes_is_not_arrears(tmp_path):
    start = "Loan No,Customer ID,Loan Date,Loan Amount,Principal Outstanding,Interest Outstanding,Outstanding\n"
    loans = start + "L0011,C1,05/04/2025,9000,5000,600,5600\nL0012,C2,05/04/2025,9000,4000,500,4500\n"
    _, _, select = mapped(tmp_path, loans=loans, overdue="Loan No,Overdue,DPD\nL0012,900,40\n")
    assert sorted(select("openings", "outstanding, overdue_amount, overdue_interest")) == [
        (4000, 900, None),
        (5000, None, None),
    ]


@pytest.mark.parametrize(("days", "stops"), [(0, False), (120, True)])
def test_days_for_another_reason_stop_the_run_only_if_they_are_more(tmp_path, days, stops):
    listing = (
        "Loan No,Customer ID,Product,Loan Date,Outstanding,Overdue Since,DPD,DPD Stock\n"
        f"L0011,C1,Term Loan,05/04/2025,5000,01/03/2026,31,{days}\n"
    )
    assert ("not_placed" in mapped(tmp_path, listing=listing)[1]) == stops


def test_a_ledgers_recoveries_are_added_up_and_equal_principal_is_found(tmp_path):
    # 12 x 1,000 is the 12,000 lent, so the instalment has no interest in it.
    master = (
        "Loan ID,Member No,Loan Type,Sanction Amount,Disbursement Date,ROI,No of Instalments,Principal Instalment\n"
        "L0011,M1,Non Farm Term Loan,12000,10/01/2026,12,12,1000\n"
    )
    ledger = (
        "trans_dt,loan_id,trans_type,curr_prn_recov,ovd_prn_recov,curr_intt_recov,ovd_intt_recov\n"
        "10/02/2026,L0011,I,0,0,0,0\n10/03/2026,L0011,R,1000,1000,110,120\n"
    )
    printed, checks, select = mapped(tmp_path, master=master, passbook=ledger)
    assert checks == [], printed
    assert select("credits", "amount") == [(1000 + 1000 + 110 + 120,)]
    assert select("facilities", "repayment_type, instalment, sector") == [("equal_principal", 1000, None)]


LISTING = "Loan No,Customer ID,Product,Loan Date,Outstanding,{}\nL0011,C1,Term Loan,05/04/2025,5000,{}\n"


def test_a_column_called_advance_that_is_the_loan_pays_no_arrears(tmp_path):
    _, _, select = mapped(tmp_path, listing=LISTING.format("Overdue,DPD,Advance", "900,40,5000"))
    assert select("openings", "overdue_amount, advance_paid") == [(900, None)]


def test_days_since_the_npa_date_are_not_an_age_of_arrears(tmp_path):
    # 1 to 31 March is 30 days.
    _, checks, select = mapped(tmp_path, listing=LISTING.format("CIF NPA Date,Days", "01/03/2026,30"))
    assert (checks, select("openings", "npa_date, dpd")) == ([], [(date(2026, 3, 1), None)])


def test_an_unread_npa_date_stops_the_run(tmp_path):
    listing = LISTING.format("Asset Class,Old NPA Dt Last Year", "Doubtful 1,01/03/2024")
    assert "looks like the NPA date" in mapped(tmp_path, listing=listing)[0]


def test_the_first_day_of_year_one_is_no_date(tmp_path):
    _, checks, select = mapped(tmp_path, listing=LISTING.format("DPD,NPA Date", "0,01/01/0001"))
    assert (checks, select("openings", "npa_date")) == ([], [(None,)])


LOAN = "Loan No,Customer ID,Loan Date,Loan Amount,ROI,EMI,Tenure\nL0011,C1,05/01/2026,12000,12,1120,12\n"


def test_a_list_of_fees_is_no_list_of_receipts(tmp_path):
    fees = "Date,Loan No,Type,Amount\n05/01/2026,L0011,Service Fee,200\n"
    _, checks, select = mapped(tmp_path, loans=LOAN, other=fees)
    assert ("not_placed" in checks, select("credits", "amount")) == (True, [])


def test_a_ledger_that_debits_the_whole_terms_interest_gives_only_its_receipts(tmp_path):
    # 12 x 1,120 = 13,440.
    ledger = (
        "Loan No,Date,Particulars,Debit,Credit,Balance\nL0011,05/01/2026,Loan with interest,13440,,13440\n"
        "L0011,05/02/2026,Cash,,1120,12320\n"
    )
    _, checks, select = mapped(tmp_path, loans=LOAN, ledger=ledger)
    assert (checks, sorted(select("entries", "entry_date, kind, balance"))) == (
        [],
        [(date(2026, 1, 5), "ignore", None), (date(2026, 2, 5), None, None)],
    )


def test_the_numbers_of_instalments_are_no_accounts_and_an_unreadable_payment_stops_the_run(tmp_path):
    rows = "No,EMI Date,Amount,Payment,Payment Date\n1,05/02/2026,1120,500(CS),05/02/2026\n2,05/06/2026,1120,,\n"
    printed, checks, select = mapped(tmp_path, SF1701=rows, SF1702=rows.replace("500", "600"))
    assert ("Payment may say how much was paid" in printed, "not_placed" in checks) == (True, True)
    assert set(select("dues", "facility_id")) == {("1701",), ("1702",)}


def two_loans(header, sound, overdue):
    start = "Term Loan,05/04/2025,5000"
    rows = [f"Loan No,Customer ID,Product,Loan Date,POS,{header}", f"L0011,C1,{start},{sound}"]
    return "\n".join([*rows, f"L0012,C2,{start},{overdue}\n"])


LISTINGS = {
    "words for the class beside codes": (
        two_loans("DPD,Asset Class,Asset Classification", "0,11,Standard", "20,21,Substandard"),
        "is_npa",
        True,
    ),
    "a word that only says overdue": (two_loans("DPD,Classification", "0,Standard", "20,Delinquent"), "dpd", 20),
    "arrears with an NPA date": (
        two_loans("Overdue,NPA Date", "0,", "900,01/03/2026"),
        "overdue_amount",
        900,
    ),
    "a count that is nil with the arrears": (
        two_loans("Overdue,Outstanding EMIs", "0,0", "900,2"),
        "overdue_since",
        date(2026, 2, 5),
    ),
    "the arrears that are nil with the days": (
        two_loans("DPD,Overdue Amount,Current Overdue Amount", "0,400,0", "9,900,700"),
        "overdue_amount",
        700,
    ),
    "a header that is cut short": (two_loans("DPD,IRREGULARI", "0,0", "9,700"), "overdue_amount", 700),
    # 5,000 of principal, 300 of interest that is due and 50 of charges.
    "a total with the interest of the whole term": (
        two_loans(
            "DPD,Interest Outstanding,Total Outstanding,Overdue,Overdue Principal,Overdue Interest,Charges Due",
            "0,800,5800,0,0,0,0",
            "9,900,5950,950,600,300,50",
        ),
        "outstanding",
        5350,
    ),
    # 5,000 of principal and 300 of interest.
    "the parts that add up to the arrears": (
        two_loans("DPD,Overdue,Overdue Interest,End Principal Arr,End Interest Arr", "0,0,0,0,0", "9,900,0,600,300"),
        "outstanding",
        5300,
    ),
}


@pytest.mark.parametrize("case", LISTINGS)
def test_a_listing_is_read_by_its_figures(tmp_path, case):
    listing, column, value = LISTINGS[case]
    printed, checks, select = mapped(tmp_path, listing=listing)
    assert "not_placed" not in checks, printed
    assert max(select("openings", f"facility_id, {column}")) == ("L0012", value)


def test_a_tenure_in_days_does_not_count_monthly_instalments(tmp_path):
    _, _, select = mapped(tmp_path, loans=LOAN.replace("1120,12", "1120,365"))
    assert select("facilities", "instalment, instalment_count") == [(1120, None)]


def test_a_closed_loan_with_no_balance_owes_nothing_and_a_masked_pan_joins_no_borrowers(tmp_path):
    listing = (
        "Loan No,Customer ID,Name,PAN,Product,Loan Date,Status,Due Date,DPD,Outstanding\n"
        "L0011,C1,Omlata,XXXXX1204F,Term Loan,05/02/2026,Active,15/03/2026,16,5000\n"
        "L0012,C2,Zarvik,XXXXX1204F,Term Loan,05/02/2026,Closed,06/03/2026,0,\n"
    )
    printed, checks, select = mapped(tmp_path, listing=listing)
    # 15 to 31 March is 17 days, counting both.
    assert (checks, sorted(select("openings", "outstanding, dpd"))) == ([], [(0, 0), (5000, 17)]), printed
    assert select("customers", "pan") == [(None,)] * 2


def test_a_ledger_with_both_sides_of_each_voucher_leaves_out_the_other_accounts(tmp_path):
    ledger = "Account Code,Date,Narration,Debit,Credit\n" + "".join(
        f"L0011,{day},Voucher,{debit},{credit}\nB001,{day},Voucher,{credit},{debit}\n"
        for day, debit, credit in (("05/01/2026", 12000, 0), ("05/02/2026", 0, 1120))
    )
    _, checks, select = mapped(tmp_path, loans=LOAN, ledger=ledger)
    assert (checks, select("entries", "facility_id")) == (["account_not_linked"], [("L0011",)] * 2)


def test_undated_listings_that_share_no_account_stand_on_as_of(tmp_path):
    header, one, other = two_loans("DPD", "0", "9").splitlines()
    _, checks, select = mapped(tmp_path, north=f"{header}\n{one}\n", south=f"{header}\n{other}\n")
    assert (checks, select("openings", "opening_date")) == ([], [(date(2026, 3, 31),)] * 2)


@pytest.mark.parametrize(
    ("scheme", "weight"), [("Personal Loan", "0"), ("Personal Loan", "NA"), ("Gold Loan EMI", "12.5")]
)
def test_a_loan_with_instalments_is_not_taken_for_a_pledge(tmp_path, scheme, weight):
    master = "Loan No,Customer ID,Product,Loan Date,Loan Amount,ROI,Maturity Date,Gold Weight\n"
    master += f"L0011,C1,{scheme},05/01/2025,12000,12,05/01/2027,{weight}\n"
    _, checks, select = mapped(tmp_path, master=master, receipts=RECEIPT)
    assert ("not_placed" in checks, select("facilities", "frequency")) == (True, [(None,)])


RECEIPT = "Loan No,Receipt Date,Amount\nL0011,05/02/2026,1120\n"


def test_a_flat_rate_is_not_worked_out_on_the_reducing_balance(tmp_path):
    loans = "Loan No,Customer ID,Loan Date,Loan Amount,Flat Rate,Tenure\nL0011,C1,05/01/2026,12000,12,12\n"
    assert mapped(tmp_path, loans=loans, receipts=RECEIPT)[2]("facilities", "repayment_type") == [("flat",)]


def test_months_are_no_count_of_quarterly_instalments(tmp_path):
    loans = "Loan No,Loan Date,Loan Amount,ROI,Tenure,Frequency\nL0011,05/01/2026,12000,12,24 Months,Quarterly\n"
    assert "Tenure is in months" in mapped(tmp_path, loans=loans, receipts=RECEIPT)[0]


def test_a_minus_beside_dr_is_read_only_in_a_balance(tmp_path):
    ledger = "Loan No,Date,Narration,Debit,Credit,Balance\nL0011,05/01/2026,Paid out,12000,,-12000 Dr\n"
    _, checks, select = mapped(tmp_path, loans=LOAN, ledger=ledger + "L0011,05/02/2026,Cash,,1120,-10880 Dr\n")
    assert (checks, sorted(select("entries", "balance"))) == ([], [(10880,), (12000,)])


PLAIN = "Loan No,Product,Disbursal Date,Loan Amount,Outstanding,DPD,{}\n" + "".join(
    f"L00{n}1,Term Loan,05/04/2025,9000,{balance},0,{{}}\n" for n, balance in ((1, 5000), (2, 5000), (3, "{}"))
)


@pytest.mark.parametrize(
    "cells",
    [
        ("PAN", "ABCPZ1234K", "ABCPZ1234K", 5000, "XXXXX9999K"),
        ("Asset Class,Asset Category", "Standard,Standard", "Doubtful,Standard", 5000, "Q7,Standard"),
        ("Insurance Status", "Live", "Live", "", "Closed"),
    ],
)
def test_a_shared_pan_a_class_or_a_blank_balance_is_not_explained_away(tmp_path, cells):
    assert "not_placed" in mapped(tmp_path, loans=PLAIN.format(*cells))[1]


def test_a_rate_that_is_headed_flat_or_reducing_is_not_taken_for_flat(tmp_path):
    loans = LOANS.replace("ROI", "Flat/Reducing Rate")
    receipts = "Loan No,Receipt Date,Amount\nL0011,05/05/2025,5649\n"
    assert mapped(tmp_path, loans=loans, receipts=receipts)[2]("facilities", "repayment_type") == [(None,)]
