"""Figures that look right under their headers, and that the rest of the book puts in doubt."""

import openpyxl
import pytest
from reportlab.pdfgen.canvas import Canvas

from made_up_lists import AS_OF, LOANS, TERMS, figures, instalments, table
from test_draft_arithmetic import MASTER, ledger
from test_drafts import mapped


def test_a_balance_that_is_nil_on_every_loan_in_order_stops_the_run(tmp_path):
    columns = "Loan No=id, Loan Type=goods, Loan Date=start, Maturity Date=end, Principal OS=principal_arrears, DPD=dpd"
    printed, checks, _ = mapped(tmp_path, loans=table(columns))
    assert (checks, "nil on every running loan that is not overdue" in printed) == (["not_placed"], True)


def test_a_credit_that_leaves_the_balance_as_it_was_stops_the_run(tmp_path):
    header, first, *rest = ledger("Interest").splitlines()
    lines = [header, first, "LN2400,2025-03-10,Processing fee,,450,100000", *rest]
    printed, checks, _ = mapped(tmp_path, loans=table(MASTER), ledger="\n".join(lines) + "\n")
    assert (checks, "stays as it was after 1 of the credits" in printed) == (["not_placed"], True)


def test_the_id_of_a_case_is_no_count_of_days(tmp_path):
    assert mapped(tmp_path, loans=table(f"{TERMS}, dpd_case_id=tenure, POS=balance, DPD=dpd"))[1] == []


def test_capitals_before_the_number_in_a_files_name_are_part_of_the_account(tmp_path):
    columns = "Due Date=due, Principal=principal, Interest=interest, Paid Date=paid_on"
    files = {
        f"Loan_Statement_{own['id']}": f"Statement {own['id']} of Omlata\n{table(columns, instalments([own]))}"
        for own in LOANS
    }
    assert sorted(mapped(tmp_path, **files)[2]("facilities", "facility_id")) == figures("id")


def test_a_sheet_that_only_sums_up_the_book_is_passed_over(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Loan No", "Loan Date", "EMI", "POS", "DPD"), *figures("id", "start", "emi", "balance", "dpd")]:
        book.active.append(row)
    summary = book.create_sheet("Analytics Summary")
    for row in [("Type", "Total", "Active"), ("Monthly", 45000, 41000), ("Weekly", 52000, 43000)]:
        summary.append(row)
    book.save(tmp_path / "report.xlsx")
    printed, checks, _ = mapped(tmp_path)
    assert ("not_placed" in checks, "Not needed: report.xlsx, sheet Analytics Summary" in printed) == (False, True)


def test_a_title_that_looks_like_a_header_is_no_table(tmp_path):
    title = ["From 21    To Branch 21    Product TL    From Acct No 311    To Acct No 311", "Account : LN2400"]
    rows = [line.split(",")[1:] for line in ledger("Interest").splitlines() if line.startswith(("Loan No", "LN2400"))]
    page = Canvas(str(tmp_path / "statement.pdf"))
    page.setFont("Courier", 8)
    for place, line in enumerate([*title, *("".join(f"{cell:<16}" for cell in row) for row in rows)]):
        page.drawString(30, 800 - 12 * place, line)
    page.save()
    _, checks, select = mapped(tmp_path, loans=table(MASTER, LOANS[:1]))
    assert (checks, select("entries", "sum(credit)")) == ([], figures("paid", rows=LOANS[:1]))


def test_the_interest_alone_is_not_the_arrears_of_a_loan_with_instalments(tmp_path):
    select = mapped(tmp_path, loans=table(f"{TERMS}, POS=balance, Overdue Interest=interest_arrears, DPD=dpd"))[2]
    assert select("openings", "count(overdue_amount), count(overdue_interest)") == [(0, len(LOANS))]


@pytest.mark.parametrize(("paid", "bounced"), [("OK", "Funds"), ("", "2026-03-30"), ("", "590")])
def test_presentations_with_the_banks_answers_are_not_all_payments(tmp_path, paid, bounced):
    rows = [own for own in instalments() if own["paid_on"] or own["is_unpaid"]]
    rows = [own | {"on": own["paid_on"] or own["due"], "answer": paid if own["paid_on"] else bounced} for own in rows]
    rows += [own | {"on": "", "answer": ""} for own in instalments() if own["due"] > AS_OF]
    rows = [own | {"presented": own["amount"] if own["on"] else ""} for own in rows]
    schedule = table("Loan No=id, Due Date=due, Due Amount=amount, Ref Date=on, Ref Amt=presented, Answer=answer", rows)
    assert "not_placed" in mapped(tmp_path, loans=table(MASTER), schedule=schedule)[1]


@pytest.mark.parametrize("header", ["Uncollected Principal", "Irr Amt"])
def test_an_amount_that_may_be_arrears_stops_a_listing_that_has_only_a_class(tmp_path, header):
    loans = [own | {"class": "NPA" if own["dpd"] > 90 else "Standard"} for own in LOANS]
    columns = f"{TERMS}, Outstanding=balance, {header}=principal_arrears, Asset Class=class"
    assert f"{header} looks like an amount in arrears" in mapped(tmp_path, loans=table(columns, loans))[0]


def test_a_principal_that_leaves_out_the_arrears_of_only_some_loans_stops_the_run(tmp_path):
    loans = [*LOANS, LOANS[4] | {"id": "LN2490", "name": "G", "emi": 0, "not_due": 80000, "arrears": 80000}]
    printed = mapped(tmp_path, loans=table(f"{TERMS}, POS=not_due, Overdue=arrears, DPD=dpd", loans))[0]
    assert "On most loans in arrears, but not on all, POS" in printed


def test_loans_that_are_all_one_instalment_behind_keep_their_balance(tmp_path):
    loans = [own | {"arrears": own["emi"], "dpd": 20} for own in LOANS]
    select = mapped(tmp_path, loans=table(f"{TERMS}, POS=not_due, Overdue=arrears, DPD=dpd", loans))[2]
    assert select("openings", "outstanding") == figures("not_due")


def test_whole_instalments_that_are_booked_as_principal_are_no_equal_principal(tmp_path):
    receipts = table("Loan No=id, Receipt Date=paid_on, Principal=amount, Amount=amount", instalments(only="paid_on"))
    assert mapped(tmp_path, loans=table(MASTER), receipts=receipts)[2]("facilities", "count(repayment_type)") == [(0,)]


def test_nils_with_three_decimals_have_no_thousands(tmp_path):
    loans = [own | {"nil": "0.000"} for own in LOANS]
    assert mapped(tmp_path, loans=table(f"{TERMS}, Outstanding=balance, DPD=dpd, Advance Amount=nil", loans))[1] == []


def test_two_credits_may_both_show_the_days_closing_balance(tmp_path):
    header, payout, interest, _, *rest = ledger("Interest").splitlines()
    receipts = [f"LN2400,2025-04-11,Cash,,{part},96366" for part in (2000, 2801)]
    lines = "\n".join([header, payout, interest, *receipts, *rest]) + "\n"
    assert "not_placed" not in mapped(tmp_path, loans=table(MASTER), ledger=lines)[1]
