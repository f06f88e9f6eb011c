"""Columns whose headers say nothing, or the wrong thing, and whose values say what they are."""

import openpyxl
import pytest

from made_up_lists import LOANS, RECEIPTS, TERMS, WHO, figures, instalments, table
from test_drafts import mapped

MASTER = f"{TERMS}, Rate=rate, First EMI Date=first_due"


def test_a_mandates_flag_is_no_npa_flag(tmp_path):
    loans = [own | {"yes": "Y"} for own in LOANS]
    _, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, POS=balance, DPD=dpd, NACH Status=yes", loans))
    assert (checks, select("openings", "count(is_npa)")) == ([], [(0,)])


@pytest.mark.parametrize("column", ["not_due", "balance"])
def test_a_principal_that_ignores_the_missed_instalments_gains_their_principal(tmp_path, column):
    columns = f"{TERMS}, POS={column}, Principal Overdue=principal_arrears, DPD=dpd"
    _, checks, select = mapped(tmp_path, loans=table(columns))
    assert (checks, select("openings", "outstanding")) == ([], figures("balance"))


def test_a_principal_that_ignores_the_missed_instalments_gains_the_arrears(tmp_path):
    select = mapped(tmp_path, loans=table(f"{TERMS}, POS=not_due, Overdue=arrears, DPD=dpd"))[2]
    assert select("openings", "outstanding") == [(own["not_due"] + own["arrears"],) for own in LOANS]


def test_an_unknown_date_that_the_npas_and_some_others_have_stops_the_run(tmp_path):
    loans = [own | {"class": "NPA" if own["dpd"] > 90 else "STD"} for own in LOANS]
    columns = f"{WHO}, Loan Type=goods, Outstanding=balance, Asset Class=class, XYZ_DT=since"
    printed, checks, _ = mapped(tmp_path, loans=table(columns, loans))
    assert (checks, "XYZ_DT may date the arrears" in printed) == (["not_placed"], True)


def test_last_months_bucket_is_not_needed_where_the_arrears_give_the_age(tmp_path):
    loans = [own | {"before": max(own["missed"] - 1, 0)} for own in LOANS]
    assert mapped(tmp_path, loans=table(f"{MASTER}, POS=balance, Overdue=arrears, BOM Bucket=before", loans))[1] == []


def test_a_number_after_each_name_tells_the_borrowers_apart(tmp_path):
    loans = [own | {"name": f"Asha Rao CUST-000{place // 2}"} for place, own in enumerate(LOANS)]
    _, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, Principal Out.=balance, DPD=dpd", loans))
    assert (checks, select("facilities", "count(distinct customer_id)")) == ([], [(3,)])
    assert select("openings", "outstanding") == figures("balance")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(path / "book.xlsx")


def test_an_empty_sheet_of_a_template_is_no_second_loan_master(tmp_path):
    empty = "Account No,Position Date,Outstanding,Sanction Limit,Drawing Power"
    workbook(tmp_path, Loans=table(f"{WHO}, Loan Type=goods, Outstanding=balance, DPD=dpd"), Daily=empty)
    _, checks, select = mapped(tmp_path)
    assert ("not_placed" in checks, select("facilities", "facility_id")) == (False, figures("id"))


@pytest.mark.parametrize(("in_list", "is_stopped"), [("2026-01-06", False), ("2025-12-01", True)])
def test_a_list_of_npas_is_needless_only_if_the_master_has_its_dates(tmp_path, in_list, is_stopped):
    loans = [own | {"npa": "Yes" if own["dpd"] > 90 else "No", "on": "2026-01-06" * (own["dpd"] > 90)} for own in LOANS]
    sheets = {
        "Loans": table(f"{MASTER}, NPA=npa, NPA Date=on", loans),
        "Receipts": table(RECEIPTS, instalments(only="paid_on")),
        "History": f"Loan No,NPA Date\nLN2440,{in_list}",
    }
    workbook(tmp_path, **sheets)
    assert ("not_placed" in mapped(tmp_path)[1]) == is_stopped


EQUAL = "Loan No,Loan Date,Loan Amount,Rate,Instalment{}\nL0011,15/10/2025,120000,12,5000{}\n"
SPLIT = "Loan No,Receipt Date,Principal Paid,Interest Paid\nL0011,15/11/2025,{},1200\nL0011,15/12/2025,{},1150\n"


@pytest.mark.parametrize(
    ("master", "receipts", "method"),
    [
        (EQUAL.format(",Maturity Date", ",15/10/2027"), SPLIT.format(4000, 4000), "equal_principal"),
        (EQUAL.format("", ""), SPLIT.format(5000, 5000), "equal_principal"),
        (EQUAL.format("", ""), SPLIT.format(3800, 3850), None),
    ],
)
def test_the_maturity_or_the_receipts_show_an_instalment_of_principal_alone(tmp_path, master, receipts, method):
    assert mapped(tmp_path, loans=master, receipts=receipts)[2]("facilities", "repayment_type") == [(method,)]


def test_the_principal_demanded_is_no_rival_to_the_principal_collected(tmp_path):
    demanded = "Cur Dmd Pri=principal, Cur Dmd Int=interest, Tot Dmd Pri=principal, Tot Dmd Int=interest"
    columns = f"Trans Date=paid_on, Loan No=id, {demanded}, Tot Pri Coll=principal, Tot Int Coll=interest"
    _, checks, select = mapped(tmp_path, loans=table(MASTER), collections=table(columns, instalments(only="paid_on")))
    assert (checks, select("credits", "sum(amount)")) == ([], [(sum(own["paid"] for own in LOANS),)])


def test_a_footer_whose_total_stands_beside_the_table_is_no_receipt(tmp_path):
    receipts = "Sr,Loan No,Receipt Date,Amount\n1,LN2400,10/04/2025,4801\n2,LN2400,10/05/2025,4801\n"
    footer = "Special Notes and Instructions,,,,,Total Repayment,9602\n"
    _, checks, select = mapped(tmp_path, loans=table(MASTER, LOANS[:1]), receipts=receipts + footer)
    assert (checks, select("credits", "sum(amount)")) == ([], [(9602,)])


def test_overdue_is_no_npa_in_a_column_that_names_the_npas(tmp_path):
    _, checks, select = mapped(tmp_path, loans=table(f"{TERMS}, Outstanding=balance, DPD=dpd, Status=state"))
    assert (checks, select("openings", "is_npa")) == ([], [(own["dpd"] > 90,) for own in LOANS])


def test_a_balance_of_principal_alone_passes_over_the_interest_debited(tmp_path):
    lines = []
    for loan in LOANS:
        owed, nil = loan["lent"], {"id": loan["id"], "debit": 0, "amount": 0, "principal": 0, "interest": 0}
        lines.append(nil | {"day": loan["start"], "words": "Disbursement", "debit": owed, "owed": owed})
        for own in (own for own in loan["schedule"] if own["paid_on"] or own["is_unpaid"]):
            lines.append(nil | {"day": own["due"], "words": "Interest", "debit": own["interest"], "owed": owed})
            if own["paid_on"]:
                owed -= own["principal"]
                lines.append(nil | own | {"day": own["paid_on"], "words": "Cash", "owed": owed})
    columns = "Loan No=id, Date=day, Narration=words, Debit=debit, Credit=amount, Prn Recov=principal"
    ledger = table(f"{columns}, Intt Recov=interest, Curr Prn=owed", lines[::-1])
    printed, checks, select = mapped(tmp_path, loans=table(MASTER), ledger=ledger)
    assert (checks, select("entries", "sum(credit)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


@pytest.mark.parametrize(("months", "checks"), [(6, []), (12, ["not_placed"])])
def test_a_bullet_loans_tenure_is_the_months_until_it_is_due(tmp_path, months, checks):
    loans = "Loan No,Loan Date,Loan Amount,Interest Rate,Tenure (Months),Repayment,Due Date\n"
    loans += f"KM1022,19/09/2025,85000,18,{months},Bullet,19/03/2026\nKM1009,17/08/2025,40000,20,6,Bullet,17/02/2026\n"
    receipts = "Loan No,Receipt Date,Amount\nKM1022,22/12/2025,3940\n"
    assert mapped(tmp_path, loans=loans, receipts=receipts)[1] == checks


@pytest.mark.parametrize("more", [0, 60])
def test_the_most_days_overdue_are_todays_only_if_they_fit_the_count(tmp_path, more):
    loans = [own | {"most": f"{own['dpd'] + more} DPD"} for own in LOANS]
    columns = f"{WHO}, Loan Type=goods, Outstanding=balance, Overdue EMIs=missed, Total Overdue=arrears, Max DPD=most"
    days = mapped(tmp_path, loans=table(columns, loans))[2]("openings", "dpd")
    assert days == ([(None,)] * len(LOANS) if more else figures("dpd"))


def test_a_principal_that_is_an_equal_share_of_the_loan_is_its_instalment(tmp_path):
    loans = "Loan No,Loan Date,Loan Amount,Rate,Tenure,Principal Repayment\nL0011,15/10/2025,120000,12,24,5000\n"
    select = mapped(tmp_path, loans=loans, receipts=SPLIT.format(5000, 5000))[2]
    assert select("facilities", "instalment, repayment_type") == [(5000, "equal_principal")]


def test_a_strip_of_totals_above_a_statement_is_not_its_table(tmp_path):
    statement = """A/c No: LN2400
Opening balance,Total credits,Interest earned,Total debits,Closing balance
0.00,4801.00,0.00,101167.00,-96366.00
DATE,DETAILS,REF NO.,AMOUNT,BALANCE
10/03/2025,Loan disbursal,8042001,-100000.00,-100000.00
10/04/2025,Interest,8042002,-1167.00,-101167.00
10/04/2025,UPI Credit,8042003,4801.00,-96366.00
"""
    printed, checks, select = mapped(tmp_path, loans=table(MASTER, LOANS[:1]), statement=statement)
    assert ("not_placed" in checks, select("entries", "sum(debit), sum(credit)")) == (False, [(101167, 4801)]), printed


@pytest.mark.parametrize(
    ("other", "codes"), [("NPA Flag", ["N", "N", "Y"]), ("Classification", ["STD", "SMA-1", "SS"])]
)
def test_the_most_detailed_class_is_the_one_compared(tmp_path, other, codes):
    loans = f"Loan No,Loan Type,Outstanding,DPD,Asset Category,{other}\n"
    loans += "L1,TL,900,0,,{}\nL2,TL,800,40,,{}\nL3,TL,700,120,Substandard,{}\n".format(*codes)
    reported = mapped(tmp_path, loans=loans)[2]("reported", "facility_id, status, asset_class")
    assert ("L3", "NPA", "SUBSTANDARD") in reported
    assert (("L2", "SMA-1", None) in reported) == (other == "Classification")


@pytest.mark.parametrize("columns", ["SMA Status=band, NPA Flag=flag", "NPA Flag=flag, SMA Status=band"])
def test_a_column_of_sma_bands_alone_does_not_hide_an_npa_flag(tmp_path, columns):
    marks = [("", "N"), ("SMA-0", "N"), ("", "Y"), ("SMA-2", "N"), ("", "Y"), ("", "N")]
    loans = [own | {"band": band, "flag": flag} for own, (band, flag) in zip(LOANS, marks, strict=True)]
    select = mapped(tmp_path, loans=table(f"{TERMS}, Outstanding=balance, DPD=dpd, {columns}", loans))[2]
    assert select("openings", "is_npa") == [(flag == "Y",) for _, flag in marks]
