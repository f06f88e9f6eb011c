"""Files with the loan's terms above its lines, or with several tables."""

from datetime import date

import openpyxl
import pytest

from books import load
from dayend.drafting import map_book
from dayend.errors import DataError
from made_up_statements import RECEIPTS, SCHEDULE, STATEMENT, WRITERS, as_text, heading, mapped_blocks
from test_drafts import mapped

TERMS = "facility_id, customer_id, opened_on, sanctioned_amount, interest_rate, instalment, instalment_count"


@pytest.mark.parametrize("suffix", WRITERS)
def test_each_loans_terms_schedule_and_receipts_are_read_from_one_file(tmp_path, suffix):
    blocks = [heading(1), [["Schedule"]], SCHEDULE, [["Receipts"]], RECEIPTS, heading(2), SCHEDULE]
    printed, checks, select = mapped_blocks(tmp_path, blocks, suffix)
    assert checks == [], printed
    assert sorted(select("facilities", TERMS)) == [
        (f"PL00{n}1", f"C{n}", date(2026, 1, 5), 2000, 12, 1015, 2) for n in (1, 2)
    ]
    assert sorted(select("dues", "facility_id, sum(amount) over (partition by facility_id)"))[::4] == [
        ("PL0011", 2030),
        ("PL0021", 2030),
    ]
    assert select("credits", "facility_id, cast(credit_date as date), amount") == [("PL0011", date(2026, 2, 6), 1015)]


@pytest.mark.parametrize("suffix", ["csv", "prt"])
def test_terms_that_are_set_out_as_one_row_head_the_statement(tmp_path, suffix):
    terms = [[row[n] for row in heading(1) for n in (place, place + 2)] for place in (0, 1)]
    printed, checks, select = mapped_blocks(tmp_path, [terms, STATEMENT], suffix)
    assert checks == [], printed
    assert select("facilities", "facility_id, instalment") == [("PL0011", 1015)]
    assert select("entries", "facility_id") == [("PL0011",)] * 4


def test_a_schedule_and_receipts_that_the_statement_repeats_are_not_counted_twice(tmp_path):
    printed, checks, select = mapped_blocks(tmp_path, [heading(1), STATEMENT, SCHEDULE, RECEIPTS])
    assert (printed.count("Not needed"), checks) == (2, ["table_not_read"]), printed
    assert (select("dues", "amount"), select("credits", "amount")) == ([], [])


def test_with_no_rate_the_schedule_is_read_and_not_the_statements_instalments(tmp_path):
    printed, checks, select = mapped_blocks(tmp_path, [heading(1)[:2], STATEMENT, SCHEDULE])
    assert checks == [], printed
    assert sorted(select("entries", "debit, kind"), key=str).count((1015, "ignore")) == 2
    assert select("dues", "sum(amount)") == [(2030,)]


def test_a_title_gives_the_account_of_a_heading(tmp_path):
    blocks = [[["Statement of Loan Account PL0011 from 01/04/2025"], *heading(1)[1:]], STATEMENT]
    printed, checks, select = mapped_blocks(tmp_path, blocks)
    assert (checks, select("facilities", "facility_id")) == ([], [("PL0011",)]), printed


def test_a_key_facts_statement_with_numbered_lines_gives_the_loan(tmp_path):
    facts = [["1", "Loan Account No", "PL0011", "Type of Loan", "JLG"], ["2", "Sanctioned Loan Amount", "", "2000"]]
    receipts = "Loan No,Receipt Date,Amount\nPL0011,06/02/2026,1015\n"
    printed, checks, select = mapped_blocks(tmp_path, [facts, SCHEDULE], receipts=receipts)
    assert (checks, select("disbursements", "disbursed_on, amount")) == ([], [(date(2026, 2, 4), 2000)]), printed


def test_a_list_of_payouts_beside_the_statement_is_not_counted_twice(tmp_path):
    payouts = "Loan No,Disbursal Date,Disbursal Amount\nPL0011,05/01/2026,2000\n"
    master = "Loan No,Customer ID,Loan Date,Loan Amount,ROI,EMI\nPL0011,C7,05/01/2026,2000,12,1015\n"
    printed, checks, select = mapped_blocks(tmp_path, [heading(1), STATEMENT], payouts=payouts, master=master)
    assert (checks, select("disbursements", "amount")) == ([], []), printed


def test_a_schedule_beside_a_statement_that_lacks_an_instalment_stops_the_run(tmp_path):
    printed, checks, _ = mapped_blocks(tmp_path, [heading(1), STATEMENT[:-1], SCHEDULE])
    assert "would fall due twice" in printed
    assert "not_placed" in checks


def test_a_table_that_is_not_understood_stops_the_run_though_the_others_are_read(tmp_path):
    other = [["Entry Date", "Ref No", "Type Code"], ["07/02/2026", "500.00", "X"]]
    _, checks, _ = mapped_blocks(tmp_path, [heading(1), SCHEDULE, RECEIPTS, other])
    assert "not_placed" in checks


def test_a_sheet_that_is_not_understood_stops_the_run_though_another_is_read(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Loan No", "Customer ID", "Product", "Disbursal Date", "Outstanding", "DPD"])
    book.active.append(["L0011", "C1", "Term Loan", "05/04/2025", 5000, 0])
    other = book.create_sheet("Other")
    for row in (["Loan No", "Dinank", "Rakkam"], ["L0011", "05/04/2025", 100], ["L0011", "05/05/2025", 100]):
        other.append(row)
    book.save(tmp_path / "loans.xlsx")
    assert mapped(tmp_path)[1] == ["not_placed"]


def test_a_later_file_whose_header_has_changed_is_refused(tmp_path):
    (tmp_path / "soa.csv").write_bytes(as_text([heading(1), SCHEDULE, RECEIPTS]))
    map_book(tmp_path, "2026-03-31")
    (tmp_path / "soa.csv").write_bytes(as_text([heading(1), SCHEDULE, [["Paid Date", "Mode", "Amount"], RECEIPTS[1]]]))
    loaded, _ = load(tmp_path, tmp_path / "_scratch")
    assert [(f.check_name, f.source_row) for f in loaded.findings if f.severity == "error"] == [("unreadable_file", 10)]


def test_headings_give_the_terms_that_the_loan_master_lacks(tmp_path):
    master = "Loan No,Customer ID,Product,Disbursal Date,Loan Amount\nPL0011,C7,Term Loan,05/01/2026,2000\n"
    printed, checks, select = mapped_blocks(tmp_path, [heading(1), STATEMENT[:2] + STATEMENT[3:4]], master=master)
    assert checks == [], printed
    assert select("facilities", TERMS) == [("PL0011", "C7", date(2026, 1, 5), 2000, 12, 1015, 2)]


def test_two_values_under_one_label_are_not_read(tmp_path):
    with pytest.raises(DataError, match="no loan master"):
        mapped_blocks(tmp_path, [[*heading(1), ["Loan Amount", "9,000.00"]], SCHEDULE, RECEIPTS])


SECOND_HEADINGS = {
    "ends with an address": [*heading(2), ["Pune", "Maharashtra"]],
    "is indented": [["", *row] for row in heading(2)],
}


@pytest.mark.parametrize("case", SECOND_HEADINGS)
def test_every_table_sees_the_next_loans_heading(tmp_path, case):
    blocks = [heading(1), SCHEDULE, RECEIPTS, SECOND_HEADINGS[case], SCHEDULE, RECEIPTS]
    printed, checks, select = mapped_blocks(tmp_path, blocks)
    assert (checks, sorted(select("credits", "facility_id"))) == ([], [("PL0011",), ("PL0021",)]), printed
    assert sorted(select("dues", "facility_id")) == [("PL0011",)] * 4 + [("PL0021",)] * 4


@pytest.mark.parametrize("first", ["R2", "Cheque"])
@pytest.mark.parametrize("mode", ["Cheque", "UTR: AB12"])
def test_a_receipt_that_looks_like_labels_and_values_is_kept(tmp_path, first, mode):
    receipts = [["Receipt Ref", *RECEIPTS[0]], ["R1", *RECEIPTS[1]], [first, "06/03/2026", mode, "1,015.00"]]
    printed, checks, select = mapped_blocks(tmp_path, [heading(1), receipts, SCHEDULE])
    assert (checks, select("credits", "sum(amount)")) == ([], [(2030,)]), printed


def test_one_receipt_above_the_schedule_is_no_table_of_terms(tmp_path):
    receipt = [["Date", "Branch", "Amount Received"], ["06/02/2026", "Pune", "1,015.00"]]
    assert mapped_blocks(tmp_path, [heading(1), receipt, SCHEDULE])[2]("credits", "amount") == [(1015,)]


def test_a_label_that_only_a_later_heading_has_is_read(tmp_path):
    blocks = [heading(1), SCHEDULE, RECEIPTS, [*heading(2), ["Branch", "Pune"]], SCHEDULE]
    assert sorted(mapped_blocks(tmp_path, blocks)[2]("facilities", "facility_id, branch"))[1] == ("PL0021", "Pune")


def test_two_headings_of_one_loan_that_differ_stop_the_run(tmp_path):
    again = [[cell.replace("1,015.00", "900.00") for cell in row] for row in heading(1)]
    printed, checks, _ = mapped_blocks(tmp_path, [heading(1), SCHEDULE, again, RECEIPTS])
    assert ("two values for EMI" in printed, "not_placed" in checks) == (True, True)


def test_the_class_in_a_heading_is_kept_as_the_lenders_own(tmp_path):
    blocks = [[*heading(1), ["Asset Class", "Doubtful", "NPA Date", "01/03/2026"]], STATEMENT]
    assert mapped_blocks(tmp_path, blocks)[2]("reported", "status, npa_date") == [("NPA", date(2026, 3, 1))]


SAYS_MORE = {
    "a bounce": "Loan No,Receipt Date,Amount,Status\nPL0011,06/02/2026,1015,Cleared\nPL0011,06/03/2026,1015,Bounced\n",
    "a larger payout": "Loan No,Disbursal Date,Disbursal Amount\nPL0011,05/02/2026,40000\n",
    "a larger due": "Loan No,Due Date,EMI\nPL0011,05/02/2026,1015\nPL0011,05/03/2026,9000\n",
}


@pytest.mark.parametrize("case", SAYS_MORE)
def test_a_file_that_says_more_than_the_statement_is_not_passed_over(tmp_path, case):
    master = "Loan No,Customer ID,Loan Date,Loan Amount,ROI,EMI\nPL0011,C7,05/01/2026,2000,12,1015\n"
    printed, _, _ = mapped_blocks(tmp_path, [heading(1), STATEMENT], master=master, other=SAYS_MORE[case])
    assert "Not needed" not in printed


def test_returned_cheques_under_the_receipts_header_stop_the_run(tmp_path):
    blocks = [heading(1), SCHEDULE, [["Receipts"], *RECEIPTS], [["Cheques Returned"], *RECEIPTS]]
    assert "not_placed" in mapped_blocks(tmp_path, blocks)[1]


def test_two_customers_in_a_heading_are_not_made_one(tmp_path):
    printed, checks, _ = mapped_blocks(tmp_path, [[*heading(1), ["Customer ID", "C9"]], STATEMENT])
    assert ("two values for Customer ID" in printed, "not_placed" in checks) == (True, True)


def test_a_table_with_amounts_of_its_own_beside_a_statement_stops_the_run(tmp_path):
    balances = ["Balance", "2,000.00", "2,020.00", "1,005.00"]
    lines = [*STATEMENT[:2], ["05/02/2026", "Interest", "20.00", ""], STATEMENT[3]]
    statement = [[*row, balance] for row, balance in zip(lines, balances, strict=True)]
    stock = [["Stock Date", "Type Code", "Stock Value"], ["07/02/2026", "X", "500.00"]]
    assert "not_placed" in mapped_blocks(tmp_path, [heading(1), statement, stock])[1]
