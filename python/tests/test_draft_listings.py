"""Lenders' own lists of loans, whose headers say too little or mislead until the figures are compared."""

from datetime import date

import pytest

from made_up_lists import LOANS, RECEIPTS, TERMS, WHO, figures, instalments, table
from test_drafts import mapped

# The columns after the terms, the columns of the opening to compare, and what they must hold.
LISTINGS = {
    "a demand less its collection": ("Demand=demand, Collected=paid, POS=balance", "overdue_amount", "arrears"),
    "a balance of the demand": (
        "Total Demand=demand, Collection=paid, Balance=arrears, Loan Outstanding=balance",
        "overdue_amount, outstanding",
        "arrears balance",
    ),
    "a demand of principal and of interest": (
        "Demand Principal=principal_demand, Collection Principal=principal_paid, Balance Principal=principal_arrears, "
        "Balance Interest=interest_arrears, Outstanding=balance",
        "overdue_amount, outstanding",
        "arrears balance",
    ),
    "a count under a word for arrears": ("Missed=missed, POS=balance", "overdue_since", "since"),
    "days below nil until the due date": ("Due Date=next_due, DPD=days_from_next, POS=balance", "dpd", "dpd"),
    "due days": ("Due Date=next_due, Due Days=days_past, POS=balance", "dpd", "dpd"),
    "a total of the whole term": ("Total Receivable=repayable, Overdue=arrears, POS=balance", "outstanding", "balance"),
    "a total of the unpaid instalments": ("Total O/S=left, DPD=dpd, POS=balance", "outstanding", "balance"),
    "a balance in two words": ("Out Standing Balance=balance, Over Due On=since", "outstanding", "balance"),
    "the last instalment paid": ("Paid Upto=paid_upto, POS=balance", "overdue_since", "since"),
    "a date of the overdue loans": ("Overdue=arrears, Due From=since, POS=balance", "overdue_since", "since"),
    "a count that is nil with the arrears": (
        "Overdue=principal_arrears, Due Inst=missed, POS=balance",
        "overdue_since",
        "since",
    ),
    "arrears brought forward": (
        "Previous Due=older_arrears, Current Due=march_demand, Received=march_paid, Net Due=arrears, POS=balance",
        "overdue_amount",
        "arrears",
    ),
    "the month's arrears apart": (
        "Overdue=older_arrears, Current Month OD=march_arrears, DPD=dpd, POS=balance",
        "overdue_amount, dpd",
        "arrears dpd",
    ),
    "the principal repaid": ("Principal Repaid=principal_paid, DPD=dpd", "outstanding", "balance"),
    "the principal not yet due": (
        "Future Principal=not_due, Principal Overdue=principal_arrears, Ageing=dpd",
        "outstanding, dpd",
        "balance dpd",
    ),
    "a category of goods": ("Asset Category=goods, DPD=dpd, POS=balance", "dpd", "dpd"),
    "charges beside the principal": ("Bounce Charges Due=missed, DPD=dpd, POS=balance", "outstanding", "balance"),
    "the period's debits and credits": (
        "Debit=nil, Credit=march_paid, Closing Balance=balance, Overdue Date=since",
        "outstanding, overdue_since",
        "balance since",
    ),
    "an undrawn amount": ("Remaining Amount=nil, Balance=balance, DPD=dpd", "outstanding", "balance"),
    "a next due date beside a count": (
        "Next Due Date=next_due, EMIs Overdue=missed, POS=balance",
        "overdue_since",
        "since",
    ),
    "days within their buckets": ("Days=dpd, PAR Bucket=bucket, POS=balance", "dpd", "dpd"),
    "a current and a total principal": (
        "Current Principal=not_due, OD Principal=principal_arrears, Total Principal=balance, DPD=dpd",
        "outstanding",
        "balance",
    ),
    "a total due from a date": ("Total Due=arrears, Due From=since, POS=balance", "overdue_since", "since"),
    "a state beside the count paid": ("EMIs Paid=count_paid, Status=state, POS=balance", "overdue_since", "since"),
    "days with their unit": ("Max DPD=days_in_words, Aging Bucket=bucket, POS=balance", "dpd", "dpd"),
    "letters turned round": ("Outstadning=balance, DPD=dpd", "outstanding", "balance"),
}


@pytest.mark.parametrize(("columns", "read", "expected"), LISTINGS.values(), ids=LISTINGS)
def test_a_listing_is_read_by_its_figures(tmp_path, columns, read, expected):
    printed, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, {columns}"))
    assert set(checks) <= {"opening_arrears_estimated", *(["asset_code_not_known"] if "Status" in columns else [])}, (
        printed
    )
    assert select("openings", read) == figures(*expected.split())


@pytest.mark.parametrize(
    "columns",
    [
        "Demand=march_demand, Collected=march_paid, POS=balance",
        "Demand=quarter_demand, Collected=quarter_paid, POS=balance",
        "Interest Due=nil, Interest Overdue=interest_arrears, POS=balance",
        "Status=state, POS=balance",
        "Overdue=missed, POS=balance",
    ],
    ids=["the month's demand", "the quarter's demand", "interest alone", "a state alone", "a count or a sum"],
)
def test_a_part_of_the_arrears_is_not_taken_for_them(tmp_path, columns):
    assert "not_placed" in mapped(tmp_path, loans=table(f"{TERMS}, {columns}"))[1]


@pytest.mark.parametrize("arrears", ["Overdue=arrears", "EMIs Overdue=missed"])
def test_arrears_are_dated_by_the_day_of_the_month_and_not_the_day_of_lending(tmp_path, arrears):
    columns = f"{WHO}, Loan Date=lent_earlier, EMI=emi, Cycle Date=due_day, {arrears}, POS=balance"
    assert mapped(tmp_path, loans=table(columns))[2]("openings", "overdue_since") == figures("since")


def test_the_age_of_one_loan_in_another_file_does_not_date_the_rest(tmp_path):
    loans = table(f"{WHO}, Loan Amount=lent, POS=balance, Overdue=arrears")
    printed, checks, _ = mapped(tmp_path, loans=loans, npa=table(f"{WHO}, DPD=dpd", LOANS[4:5]))
    assert "not_placed" in checks
    assert "It gives arrears for LN2410, LN2420, LN2430, but no date" in printed


@pytest.mark.parametrize(
    "unpaid",
    [
        "EMI Amount=amount, Days Overdue=days_late",
        "Amount=amount, Status=late",
        "Principal=principal, Interest=interest, Pending Amount=amount",
    ],
)
def test_overdue_instalments_date_the_arrears_of_a_listing(tmp_path, unpaid):
    printed, _, select = mapped(
        tmp_path,
        loans=table(f"{WHO}, Loan Amount=lent, POS=balance, Overdue=arrears"),
        overdue=table(f"Loan No=id, Due Date=due, {unpaid}", instalments(only="is_unpaid")),
    )
    assert sorted(select("openings", "facility_id, overdue_since")) == figures("id", "since"), printed


def test_days_of_interest_count_from_a_month_after_it_is_paid(tmp_path):
    columns = f"{WHO}, Loan Amount=lent, POS=balance, Interest Due Days=days_past, Interest Paid Upto=paid_upto"
    assert mapped(tmp_path, loans=table(columns))[2]("openings", "dpd") == figures("dpd")


@pytest.mark.parametrize(("since", "is_read"), [(date(2026, 3, 1), False), (date(2020, 1, 1), True)])
def test_one_months_receipts_add_nothing_to_the_position_after_them(tmp_path, since, is_read):
    receipts = table(RECEIPTS, [own for own in instalments(only="paid_on") if own["paid_on"] >= since])
    printed, checks, select = mapped(
        tmp_path, loans=table(f"{TERMS}, ROI=rate, DPD=dpd, POS=balance"), receipts=receipts
    )
    assert (checks, "Not needed" not in printed) == ([], is_read), printed
    assert select("openings", "dpd") == figures("dpd")


def test_a_category_of_classes_is_no_scheme(tmp_path):
    rows = [own | {"class": "Doubtful" if own["dpd"] > 90 else "Standard"} for own in LOANS]
    select = mapped(tmp_path, loans=table(f"{TERMS}, Category=class, DPD=dpd, POS=balance", rows))[2]
    assert select("openings", "is_npa") == [(own["dpd"] > 90,) for own in LOANS]


def test_a_list_of_customers_with_a_due_date_is_no_schedule(tmp_path):
    loans = table("Customer ID=id, EMI=emi, Due Date=upcoming, DPD=dpd, Outstanding=balance")
    assert mapped(tmp_path, loans=loans)[2]("openings", "facility_id, dpd") == figures("id", "dpd")


def test_a_schedules_total_may_have_several_charges_and_be_part_paid(tmp_path):
    rows = [own | {"fee": 50 * own["is_unpaid"], "fine": 200 * own["is_unpaid"]} for own in instalments()]
    for own in rows:
        own |= {"all": own["amount"] + own["fee"] + own["fine"], "got": own["amount"] if own["paid_on"] else own["fee"]}
    columns = "Loan No=id, Due Date=due, Principal=principal, Interest=interest, Delay Charges=fee, Penalty=fine"
    printed, checks, select = mapped(tmp_path, loans=table(TERMS), chart=table(f"{columns}, Total=all, Paid=got", rows))
    assert checks == ["receipt_dates_assumed"], printed
    assert select("dues", "sum(amount)") == [(sum(own["repayable"] for own in LOANS),)]


def test_the_weeks_paid_date_the_arrears_and_a_summary_of_members_adds_nothing(tmp_path):
    # 21 weeks have passed since 3 November, so the 19th instalment of the second loan fell due on 16 March.
    loans = "Member No,Loan No,Disbursement Date,Loan Amount,Weekly Repayment,Weeks Paid,POS\n" + "".join(
        f"M101,L10{n},03/11/2025,30000,750,{paid},15000\n" for n, paid in enumerate((21, 18))
    )
    members = "Member No,Name,No. of Loans,Defaulted,Outstanding\nM101,Asha Rao,2,1,30000\n"
    printed, checks, select = mapped(tmp_path, loans=loans, members=members)
    assert (checks, select("openings", "overdue_since")) == ([], [(None,), (date(2026, 3, 16),)]), printed


def test_the_whole_terms_total_and_what_is_left_of_it_are_no_balance(tmp_path):
    loans = table(f"{TERMS}, ROI=rate, Total Receivable=repayable, Total Paid=paid, Pending=left")
    printed, checks, select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))
    assert (checks, select("openings", "outstanding"), select("balances", "outstanding")) == ([], [], []), printed


def test_a_count_of_the_loans_labels_their_total(tmp_path):
    loans = table(f"{WHO}, EMI=emi, DPD=dpd, POS=balance") + f",6 loans,,,{sum(own['balance'] for own in LOANS)}\n"
    printed, checks, select = mapped(tmp_path, loans=loans)
    assert (checks, select("openings", "outstanding")) == ([], figures("balance")), printed


def test_an_excess_dates_the_arrears_of_a_cash_credit(tmp_path):
    loans = "Account No,Scheme,Limit,Balance,Overdue Date,Limit/DP Overdrawn Date\n"
    loans += "A101,Term Loan,90000,50000,10/03/2026,\nA102,Cash Credit,90000,95000,,18/02/2026\n"
    assert mapped(tmp_path, loans=loans)[2]("openings", "overdue_since") == [(date(2026, 3, 10),), (date(2026, 2, 18),)]


def test_what_is_due_on_overdue_loans_stands_in_for_their_balance(tmp_path):
    rows = [own for own in LOANS if own["dpd"]]
    loans = table(f"{WHO}, Oldest Due Date=since, Overdue Installments=missed, Amount Due=arrears", rows)
    printed, checks, select = mapped(tmp_path, loans=loans)
    assert checks == ["outstanding_not_known"], printed
    assert select("openings", "overdue_amount") == figures("arrears", rows=rows)


@pytest.mark.parametrize(("other", "method"), [("Interest only", "interest_only"), ("See sanction", None)])
def test_words_under_any_header_say_how_loans_are_repaid(tmp_path, other, method):
    rows = [own | {"how": other if own["dpd"] else "Interest only"} for own in LOANS]
    loans = table(f"{WHO}, Loan Date=start, Loan Amount=lent, ROI=rate, Tenure=tenure, Repayment=how", rows)
    printed, checks, select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))
    assert ("not_placed" in checks, select("facilities", "distinct repayment_type")) == (not method, [(method,)]), (
        printed
    )


OVERDUE = [own for own in LOANS if own["dpd"]]
DOUBTFUL = {
    "a period that may be months": {"loans": table(f"{WHO}, Overdue=arrears, Overdue Period=missed, POS=balance")},
    "arrears with charges": {
        "loans": table(
            f"{TERMS}, Due Day=due_day, Overdue=charged, Bounce Charges=fee, POS=balance",
            [own | {"fee": 500 * own["missed"], "charged": own["arrears"] + 500 * own["missed"]} for own in LOANS],
        )
    },
    "a cycle of days": {
        "loans": table(
            f"{TERMS}, Repayment Cycle=days, EMIs Overdue=missed, POS=balance", [own | {"days": 14} for own in LOANS]
        )
    },
    "interest paid on a loan that has matured": {
        "loans": table(
            f"{WHO}, POS=balance, Loan Amount=lent, Interest Due Days=days_past, Interest Paid Upto=paid_upto, "
            "Maturity Date=first_due"
        )
    },
    "only the latest instalment": {
        "loans": table(f"{WHO}, Loan Amount=lent, POS=balance"),
        "dues": table("Loan No=id, Due Date=paid_upto, EMI=emi, Overdue Amount=arrears, Status=late", OVERDUE),
    },
}


@pytest.mark.parametrize("files", DOUBTFUL.values(), ids=DOUBTFUL)
def test_what_may_understate_or_overstate_an_age_stops_the_run(tmp_path, files):
    printed, checks, _ = mapped(tmp_path, **files)
    assert "not_placed" in checks, printed


def test_what_is_pending_of_the_total_payable_is_no_arrears(tmp_path):
    loans = table(f"{WHO}, Loan Amount=lent, Total Payable=repayable, Total Paid=paid, Pending=left, DPD=dpd")
    printed, checks, select = mapped(tmp_path, loans=loans)
    assert checks == ["outstanding_not_known"], printed
    assert select("openings", "outstanding, overdue_amount") == [(own["left"], None) for own in LOANS]


def test_instalments_with_receipt_numbers_were_paid(tmp_path):
    rows = [own | {"slip": f"R{place}"} for place, own in enumerate(instalments(only="paid_on"))]
    book = table("Loan No=id, Date=due, Receipt No=slip, Total Payment=amount", rows)
    printed, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, ROI=rate"), book=book)
    assert (checks, select("credits", "sum(amount)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


def test_a_periods_collection_gives_no_balance(tmp_path):
    loans = table(f"{TERMS}, Principal Collected=principal_paid, DPD=dpd")
    assert mapped(tmp_path, loans=loans)[1] == ["outstanding_not_known"]


def test_days_overdue_that_are_all_below_nil_are_refused(tmp_path):
    rows = [own | {"dpd": -own["dpd"]} for own in LOANS]
    assert "bad_value" in mapped(tmp_path, loans=table(f"{TERMS}, DPD=dpd, Overdue=arrears, POS=balance", rows))[1]


def test_the_next_due_date_shows_that_days_leave_out_the_due_date(tmp_path):
    columns = f"{WHO}, EMI=emi, Next Due Date=upcoming, DPD=days_past, POS=balance"
    assert mapped(tmp_path, loans=table(columns))[2]("openings", "dpd") == figures("dpd")


@pytest.mark.parametrize("header", ["Outstanding", "Pending Amount"])
def test_a_balance_of_all_the_unpaid_instalments_is_marked(tmp_path, header):
    printed, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, Paid Amount=paid, {header}=left"))
    assert checks == ["outstanding_not_known"], printed
    assert select("openings", "outstanding, overdue_since") == figures("left", "since")


def test_counts_are_told_from_amounts_by_their_size(tmp_path):
    columns = f"{WHO}, Finance Amt=lent, File Date=start, EMI Date=first_due, EMI=emi, Total EMI=tenure"
    columns += ", Received EMI=count_paid, Due EMI=missed, Due Amt=arrears, POS=balance"
    printed, _, select = mapped(tmp_path, loans=table(columns))
    assert select("facilities", "instalment_count, first_due_on") == figures("tenure", "first_due"), printed
    assert select("openings", "overdue_since") == figures("since")


def test_a_list_of_overdue_instalments_settles_its_due_date_and_the_masters_balance(tmp_path):
    unpaid = "Loan No=id, EMI Amount=amount, EMI Date=week_before, EMI Due Date=due, Due Days=days_late"
    printed, checks, select = mapped(
        tmp_path,
        loans=table(f"{WHO}, Loan Amount=lent, POS=balance, Total Outstanding=left, Status=state"),
        overdue=table(unpaid, instalments(only="is_unpaid")),
    )
    assert "not_placed" not in checks, printed
    assert sorted(select("openings", "facility_id, outstanding, overdue_since")) == figures("id", "balance", "since")
    assert select("openings", "count(*) filter (is_npa)") == [(1,)]


def test_a_closing_date_on_every_loan_is_its_maturity(tmp_path):
    printed, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, Closing Date=end, DPD=dpd, POS=balance"))
    assert (checks, select("facilities", "count(closed_on)")) == ([], [(0,)]), printed


def test_a_closed_loan_with_arrears_stops_the_run(tmp_path):
    rows = [own | {"closed": own["since"] if own["dpd"] > 90 else ""} for own in LOANS]
    printed, checks, _ = mapped(tmp_path, loans=table(f"{TERMS}, Closing Date=closed, DPD=dpd, POS=balance", rows))
    assert "not_placed" in checks
    assert "would be left out as closed" in printed


def test_a_closing_date_stands_where_the_status_says_closed(tmp_path):
    rows = [own | ({"end": own["since"], "state": "Closed"} if own["dpd"] > 90 else {}) for own in LOANS]
    loans = table(f"{TERMS}, ROI=rate, Closing Date=end, Status=state", rows)
    select = mapped(tmp_path, loans=loans, receipts=table(RECEIPTS, instalments(only="paid_on")))[2]
    assert select("facilities", "closed_on") == figures("end", rows=rows)


def test_a_column_of_sma_bands_is_the_lenders_status_beside_its_class(tmp_path):
    bands = ["STD", "SMA0", "SMA1", "SMA2", "NPA", "STD"]
    rows = [
        own | {"band": band, "class": "Substandard" if band == "NPA" else "Standard"}
        for own, band in zip(LOANS, bands, strict=True)
    ]
    listing = table(f"{TERMS}, Outstanding=balance, Overdue=arrears, DPD=dpd, Asset Class=class, SMA Class=band", rows)
    _, checks, select = mapped(tmp_path, loans=listing)
    assert (checks, select("reported", "status")) == (
        [],
        [(own,) for own in ("STANDARD", "SMA-0", "SMA-1", "SMA-2", "NPA", "STANDARD")],
    )
