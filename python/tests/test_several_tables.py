"""How a file's rows are parted into headings, captions and tables."""

import pytest

from dayend.book.mapping.titles import after_label
from dayend.book.tables.facts import facts_in, facts_table
from dayend.book.tables.several import Tables
from made_up_statements import RECEIPTS, SCHEDULE, STATEMENT, heading


@pytest.mark.parametrize(
    ("cells", "facts"),
    [
        (["Loan No : L1    Name : Omlata"], [("Loan No", "L1"), ("Name", "Omlata")]),
        (["Loan No: L1 Loan Amount: 5,000"], [("Loan No", "L1"), ("Loan Amount", "5,000")]),
        (["Name: Omlata, Branch: Pune"], [("Name", "Omlata"), ("Branch", "Pune")]),
        (["Closed On", ":", "", "EMI", ":", "500"], [("Closed On", ""), ("EMI", "500")]),
        (["Run Date :- 31/03/2026 10:15:00"], [("Run Date", "31/03/2026 10:15:00")]),
        (["Name: Omlata", "Loan Amount", "5,000", "Pune"], [("Name", "Omlata"), ("Loan Amount", "5,000")]),
        (["05/02/2026", "EMI: 500", "500"], []),
        (["Date", "Particulars", "Debit", "Credit"], []),
        (["Total", "500"], []),
    ],
)
def test_a_line_gives_its_labels_and_values(cells, facts):
    assert facts_in(cells) == facts


@pytest.mark.parametrize(
    "line",
    [
        ["Loan No", "PL0021", "Disbursed", "05/01/2026"],
        ["Loan No:", "PL0021", "Period:", "05/01/2026", "31/03/2026"],
        ["Loan No: PL0021", "05/01/2026"],
        ["", "Loan No: PL0021"],
        ["Opening Balance: 0", "Loan No: PL0021"],
        ["2", "Loan No: PL0021"],
    ],
)
def test_no_table_keeps_the_last_account_past_a_heading_of_any_shape(line):
    first = [cell.replace("PL0021", "PL0011") for cell in line]
    tables = Tables(enumerate([first, *SCHEDULE, *RECEIPTS, line, *SCHEDULE, *RECEIPTS], 1))
    for name in tables.names:
        accounts = [after_label([cells], "Loan No") for _, cells in tables.rows(name)]
        assert list(filter(None, accounts)) == ["PL0011", "PL0021"]


@pytest.mark.parametrize("row", [["Mandate", "06/03/2026", "515.00"], ["Cheque", "", "515.00"]])
def test_a_receipt_that_starts_with_its_mode_is_no_heading(row):
    receipts = [["Mode", "Receipt Date", "Amount Received"], ["Cash", "06/02/2026", "500.00"], row]
    tables = Tables(enumerate([*heading(1), *receipts, *SCHEDULE], 1))
    assert list(tables.records(tables.names[0])) == receipts[1:]


@pytest.mark.parametrize(("caption", "kind"), [("Cheques Returned", "returned"), ("Disbursements", "disbursed")])
def test_a_caption_parts_two_tables_with_one_header(caption, kind):
    header, row = ["Date", "Mode", "Amount"], RECEIPTS[1]
    tables = Tables(enumerate([["Receipts"], header, row, [caption], header, row, header, row], 1))
    assert [(name, len(list(tables.records(name)))) for name in tables.names] == [
        ("Date, Mode, Amount", 1),
        (f"Date, Mode, Amount ({kind})", 2),
    ]


@pytest.mark.parametrize(
    ("between", "classes"),
    [
        ([["Class: Loss"], []], ["Loss", ""]),
        ([[], ["Class: Loss"]], ["", "Loss"]),
        ([["Class: Loss"]], ["Loss | ?", "Loss | ?"]),
    ],
)
def test_a_fact_between_two_accounts_goes_to_the_one_that_it_adjoins(between, classes):
    rows = [["Loan No: L1"], *STATEMENT, *between, ["Loan No: L2"], *STATEMENT, ["Branch: Pune"]]
    grid, records = facts_table(enumerate(rows, 1), lambda label: True, "Loan No")
    found = [dict(zip(grid.header, cells, strict=True)) for _, cells in records]
    assert [(own["Class"], own["Branch"]) for own in found] == list(zip(classes, ["", "Pune"], strict=True))


def test_a_borrowers_name_is_not_taken_for_a_header():
    rows = [["Borrower", "Zarvik Omlata", "Loan Type", "Term Loan"], ["05/01/2026", "2,000.00"], *SCHEDULE]
    assert Tables(enumerate(rows, 1)).names == [", ".join(SCHEDULE[0])]
