"""Which account and which table each row of a file with several belongs to."""

import pytest

from made_up_statements import RECEIPTS, SCHEDULE, STATEMENT, heading, mapped_blocks
from test_drafts import mapped


@pytest.mark.parametrize("none", [[], [RECEIPTS[:1]]])
def test_a_first_loan_with_no_receipts_does_not_take_the_next_loans(tmp_path, none):
    printed, _, select = mapped_blocks(tmp_path, [heading(1), SCHEDULE, *none, heading(2), SCHEDULE, RECEIPTS])
    assert select("credits", "facility_id") == [("PL0021",)], printed


@pytest.mark.parametrize(
    "caption",
    [
        ["Cheques Returned: 2"],
        ["Cheques Returned", "(In rupees)"],
        ["Return Details"],
        ["Refunds:"],
        ["In Hand"],
    ],
)
def test_a_second_table_under_the_receipts_header_stops_the_run(tmp_path, caption):
    blocks = [heading(1), SCHEDULE, [["Receipts"], *RECEIPTS], [*([line] for line in caption), *RECEIPTS]]
    assert "not_placed" in mapped_blocks(tmp_path, blocks)[1]


@pytest.mark.parametrize("narration", ["Loan Account No: PL0021", "Loan Account No PL0021"])
def test_a_narration_that_names_another_loan_moves_no_line_to_it(tmp_path, narration):
    wrapped = [*STATEMENT[:3], ["", narration, "", ""], *STATEMENT[3:]]
    printed, _, select = mapped_blocks(tmp_path, [heading(1), wrapped, heading(2), STATEMENT])
    assert sorted(select("entries", "facility_id")) == [("PL0011",)] * 4 + [("PL0021",)] * 4, printed


def test_a_receipt_split_into_principal_and_interest_is_one_credit(tmp_path):
    lines = [
        ["Date", "Description", "Debit", "Principal", "Interest", "Total Credit", "Opening", "Closing"],
        ["05/02/2026", "EMI Due", "1015", "0", "0", "0", "2000", "2000"],
        ["05/02/2026", "Allocation - Interest", "0", "0", "20", "20", "2000", "2000"],
        ["05/02/2026", "Allocation - Principal", "0", "995", "0", "995", "2000", "1005"],
        ["05/03/2026", "EMI Due", "1015", "0", "0", "0", "1005", "1005"],
    ]
    printed, checks, select = mapped_blocks(tmp_path, [heading(1), lines])
    assert (checks, select("entries", "sum(credit)")) == ([], [(1015,)]), printed


MASTER = "Loan No,Customer ID,Loan Date,Loan Amount,ROI,EMI\n" + "".join(
    f"PL00{n}1,C{n},05/01/2026,2000,12,1015\n" for n in (1, 2)
)
HEADER, RECEIPT = "Receipt Date,Mode,Amount\n", "06/02/2026,Cash,1015\n"


@pytest.mark.parametrize(
    ("text", "accounts"),
    [
        (f"Loan No: PL0011\nLinked facility,Loan No: PL0021\n{HEADER}{RECEIPT}", ["PL0011"]),
        (f"Loan No: PL0011\n{HEADER}Loan No: PL0021\n{HEADER}{RECEIPT}", ["PL0021"]),
        (f"Branch: Pune,Loan No: PL0011\n{HEADER}{RECEIPT},Loan No: PL0021,\n{RECEIPT}", ["PL0011", "PL0021"]),
        (f"Loan No: PL0011\n{HEADER}{RECEIPT},Loan No: PL0021,\n{HEADER}{RECEIPT}", ["PL0011", "PL0021"]),
    ],
)
def test_each_receipt_goes_to_the_account_of_its_own_heading(tmp_path, text, accounts):
    printed, _, select = mapped(tmp_path, master=MASTER, receipts=text)
    assert sorted(account for (account,) in select("credits", "facility_id")) == accounts, printed
