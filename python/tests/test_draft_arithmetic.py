"""What the figures of a book prove where its words say nothing."""

from decimal import Decimal

import pytest

from made_up_lists import FLAT_LOANS, LOANS, RECEIPTS, TERMS, figures, instalments, table
from test_drafts import mapped

MASTER = f"{TERMS}, ROI=rate, First EMI Date=first_due"
PAID = [(sum(own["paid"] for own in LOANS),)]


def ledger(interest_words, payout_words="Tfr to SB"):
    lines = []
    for loan in LOANS:
        owed, nil = loan["lent"], {"id": loan["id"], "debit": "", "credit": ""}
        lines.append(nil | {"day": loan["start"], "words": payout_words, "debit": owed, "owed": owed})
        for own in instalments([loan], "paid_on"):
            owed += own["interest"]
            lines.append(
                nil | {"day": own["due"], "words": interest_words.format(**own), "debit": own["interest"], "owed": owed}
            )
            owed -= own["amount"]
            lines.append(nil | {"day": own["paid_on"], "words": "Cash", "credit": own["amount"], "owed": owed})
    return table("Loan No=id, Date=day, Narration=words, Debit=debit, Credit=credit, Balance=owed", lines)


@pytest.mark.parametrize("words", ["{id}:I nt.Coll:{due}", "Vaddi {number}", "Tfr to Byaj"])
def test_debits_that_fit_the_rate_are_interest_whatever_their_words(tmp_path, words):
    printed, checks, select = mapped(tmp_path, loans=table(MASTER), ledger=ledger(words))
    interest = sum(own["interest_paid"] for own in LOANS)
    assert (checks, select("entries", "sum(debit) filter (kind = 'interest')")) == ([], [(interest,)]), printed


def test_interest_with_unknown_words_is_found_with_no_balance_too(tmp_path):
    lines = "".join(f"{line.rpartition(',')[0]}\n" for line in ledger("Vaddi {number}").splitlines())
    select = mapped(tmp_path, loans=table(MASTER), ledger=lines)[2]
    interest = sum(own["interest_paid"] for own in LOANS)
    assert select("entries", "sum(debit) filter (kind = 'interest')") == [(interest,)]


def test_interest_that_is_worded_as_the_payout_is_stops_the_run(tmp_path):
    printed, checks, _ = mapped(tmp_path, loans=table(MASTER), ledger=ledger("Tfr", "Tfr"))
    assert (checks, "their narration does not say so" in printed) == (["not_placed"], True)


@pytest.mark.parametrize(("by_days", "day_count"), [(True, "actual_365"), (False, None)])
def test_the_interest_in_the_first_receipts_shows_how_days_are_counted(tmp_path, by_days, day_count):
    receipts = instalments(only="paid_on")
    for own in (own for own in receipts if by_days and own["number"] == 1):
        own["interest"] = round(own["lent"] * own["rate"] * (own["due"] - own["start"]).days / 36500)
    columns = "Loan No=id, Receipt Date=paid_on, Coll. Int=interest, Total Collected=amount"
    select = mapped(tmp_path, loans=table(MASTER), receipts=table(columns, receipts))[2]
    assert select("facilities", "distinct day_count") == [(day_count,)]


def test_paid_rows_with_a_date_and_a_due_date_are_receipts(tmp_path):
    columns = "Loan No=id, Date=paid_on, Due Date=due, Principal=principal, Interest=interest, Total Paid=amount"
    _, checks, select = mapped(tmp_path, loans=table(MASTER), history=table(columns, instalments(only="paid_on")))
    assert (checks, select("credits", "sum(amount)"), select("dues", "count(*)")) == ([], PAID, [(0,)])


def test_a_count_of_instalments_overdue_is_read_where_the_terms_give_the_instalment(tmp_path):
    columns = (
        "Loan No=id, Loan Date=start, Loan Amount=lent, Tenure=tenure, ROI=rate, Outstanding=balance, Arrears=arrears"
    )
    _, checks, select = mapped(tmp_path, loans=table(f"{columns}, Installments Arrear=missed"))
    assert (checks, select("openings", "instalments_overdue")) == (["opening_arrears_estimated"], figures("missed"))


def test_a_header_may_have_a_date_between_underscores(tmp_path):
    _, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, POS=balance, DPD_AS_ON_31ST_MAR_2026=dpd"))
    assert (checks, select("openings", "dpd")) == ([], figures("dpd"))


def test_points_that_may_part_the_thousands_stop_the_run(tmp_path):
    rows = [own | {"balance": f"{own['balance'] // 10 * 10:,}".replace(",", ".")} for own in LOANS]
    printed, checks, _ = mapped(tmp_path, loans=table("Loan No=id, Product=goods, POS=balance, DPD=dpd", rows))
    assert ("not_placed" in checks, "three digits after its point" in printed) == (True, True)


def test_columns_of_nils_do_not_prove_a_running_balance(tmp_path):
    lines = "".join(f"LN2400,0{day}/01/2026,Due,0,0,0\n" for day in range(1, 10))
    statement = f"Loan No,Date,Narration,Debit,Credit,Balance\n{lines}LN2400,10/01/2026,Due,500,0,111\n"
    printed, checks, _ = mapped(tmp_path, loans=table(MASTER, LOANS[:1]), ledger=statement)
    assert (checks, "the best ties on 0 of 1 lines" in printed) == (["not_placed"], True)


def test_a_time_may_have_a_point_before_its_minutes(tmp_path):
    receipts = "Loan No,Receipt Date,Amount\nLN2400,10/4/2025 6.10 PM,4801\n"
    select = mapped(tmp_path, loans=table(MASTER, LOANS[:1]), receipts=receipts)[2]
    assert select("credits", "day(credit_date), amount") == [(10, Decimal(4801))]


@pytest.mark.parametrize(
    ("days", "at_month_end"), [(["2025-04-30", "2025-05-31"], True), (["2025-04-30", "2025-02-28"], None)]
)
def test_first_dues_that_all_end_their_months_put_later_dues_there(tmp_path, days, at_month_end):
    loans = [own | {"first_due": day} for own, day in zip(LOANS, days, strict=False)]
    select = mapped(tmp_path, loans=table(MASTER, loans), receipts=table(RECEIPTS, instalments(loans, "paid_on")))[2]
    assert select("facilities", "distinct dues_at_month_end") == [(at_month_end,)]


@pytest.mark.parametrize(("column", "checks"), [("arrears", ["not_placed"]), ("balance", [])])
def test_a_balance_far_below_what_the_receipts_leave_stops_the_run(tmp_path, column, checks):
    files = {
        "listing": table(f"Loan No=id, Outstanding={column}"),
        "receipts": table(RECEIPTS, instalments(only="paid_on")),
    }
    assert mapped(tmp_path, loans=table(MASTER), **files)[1] == checks


def test_a_penalty_on_an_unpaid_instalment_is_no_refund(tmp_path):
    rows = [own | {"penalty": 500 * (own["is_unpaid"] or own["number"] == 2)} for own in instalments()]
    rows = [own | {"received": own["amount"] + own["penalty"] if own["paid_on"] else 0} for own in rows]
    columns = "Loan No=id, Due Date=due, Principal=principal, Interest=interest, Penalty=penalty, Paid Amount=received"
    select = mapped(tmp_path, loans=table(MASTER), chart=table(columns, rows))[2]
    assert select("credits", "sum(amount)") == PAID


def test_a_date_may_be_printed_with_minus_signs(tmp_path):
    receipts = "Loan No,Receipt Date,Amount\nLN2400,10\u221204\u22122025,4801\n"
    select = mapped(tmp_path, loans=table(MASTER, LOANS[:1]), receipts=receipts)[2]
    assert select("credits", "day(credit_date), month(credit_date)") == [(10, 4)]


def test_an_account_with_several_customers_is_no_loans_number(tmp_path):
    rows = [
        own | {"ledger": 1, "member": own["lent"], "received": own["amount"] * bool(own["paid_on"])}
        for own in instalments()
    ]
    columns = "AccountId=ledger, CustomerInfoId=member, Due Date=due, EMI=amount, Paid Amount=received"
    printed, checks, _ = mapped(tmp_path, schedule=table(columns, rows))
    assert ("not_placed" in checks, "AccountId may not be the loan's number" in printed) == (True, True)


@pytest.mark.parametrize(("header", "borrowers", "checks"), [("URN", 5, []), ("Group No", 6, ["not_placed"])])
def test_a_number_that_goes_with_each_name_shows_one_borrower(tmp_path, header, borrowers, checks):
    rows = [own | {"name": f"Borrower {'AABCDE'[n]}", "number": 7000 + max(n, 1)} for n, own in enumerate(LOANS)]
    _, found, select = mapped(tmp_path, loans=table(f"{TERMS}, {header}=number, POS=balance, DPD=dpd", rows))
    assert (found, select("facilities", "count(distinct customer_id)")) == (checks, [(borrowers,)])


def test_one_customer_number_on_every_loan_with_no_name_stops_the_run(tmp_path):
    printed, checks, _ = mapped(
        tmp_path, loans=table("Loan No=id, Member Id=nil, Loan Type=goods, POS=balance, DPD=dpd")
    )
    assert (checks, "may be the lender's own number" in printed) == (["not_placed"], True)


def test_an_empty_column_is_not_the_account(tmp_path):
    rows = [own | {"null": "NULL"} for own in LOANS]
    select = mapped(
        tmp_path, loans=table("Account Code=null, Ref=id, Loan Date=start, EMI=emi, POS=balance, DPD=dpd", rows)
    )[2]
    assert select("facilities", "facility_id") == figures("id")


def test_a_date_on_which_each_loan_was_classified_as_npa_is_its_npa_date(tmp_path):
    columns = "Loan No=id, Loan Type=goods, Outstanding=balance, Date on which Account was Classified as NPA=first_due"
    _, checks, select = mapped(tmp_path, loans=table(columns))
    assert (checks, select("openings", "npa_date")) == ([], figures("first_due"))


@pytest.mark.parametrize("header", ["Date Previously Classified as NPA", "Date to be Classified as NPA"])
def test_an_earlier_or_a_coming_npa_date_is_not_read(tmp_path, header):
    select = mapped(tmp_path, loans=table(f"{TERMS}, Outstanding=balance, DPD=dpd, {header}=first_due"))[2]
    assert select("openings", "count(npa_date)") == [(0,)]


def test_a_balance_in_lakh_is_not_too_low(tmp_path):
    rows = [own | {"lakh": f"{own['balance'] / 100_000:.2f}"} for own in LOANS]
    files = {
        "listing": table("Loan No=id, Outstanding (Rs Lakh)=lakh", rows),
        "receipts": table(RECEIPTS, instalments(only="paid_on")),
    }
    assert mapped(tmp_path, loans=table(MASTER), **files)[1] == []


def test_a_principal_that_is_nil_with_the_days_overdue_is_part_of_the_whole(tmp_path):
    columns = "Ledger=balance, Current Principal=not_due, Uncollected Principal=principal_arrears, DPD=dpd"
    assert mapped(tmp_path, loans=table(f"{TERMS}, {columns}"))[2]("openings", "outstanding") == figures("balance")


def test_loans_that_a_column_calls_flat_need_no_rate(tmp_path):
    loans = [own | {"method": "Flat"} for own in FLAT_LOANS]
    receipts = table(RECEIPTS, instalments(loans, "paid_on"))
    assert mapped(tmp_path, loans=table(f"{TERMS}, Interest Type=method", loans), receipts=receipts)[1] == []


def test_a_weight_is_no_amount_lent(tmp_path):
    select = mapped(
        tmp_path, loans=table("Loan No=id, Disbursed Amount=lent, Gross Wt.=rate, POS=balance, DPD=dpd, EMI=emi")
    )[2]
    assert select("facilities", "sanctioned_amount") == figures("lent")


def test_a_term_loans_drawing_power_is_no_limit_to_be_dated(tmp_path):
    header, *lines = ledger("Interest").splitlines()
    statement = "\n".join(["Drawing Power:,50000", header, *(own for own in lines if own.startswith("LN2400"))])
    assert mapped(tmp_path, loans=table(MASTER, LOANS[:1]), statement=statement + "\n")[1] == []
