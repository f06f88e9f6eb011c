"""Each loan's payments in a file of its own, with a balance and no column of debits."""

import pytest

from made_up_lists import LOANS, TERMS, instalments, table
from test_drafts import mapped

MASTER = table(f"{TERMS}, ROI=rate")


def payments(loan):
    owed, rows = loan["lent"], []
    for own in instalments([loan], only="paid_on"):
        owed -= own["principal"]
        rows.append(own | {"owed": owed, "mode": ("Cash", "UPI")[own["number"] % 2], "words": "Deposit"})
    return rows


def histories(columns, rows_of=payments):
    return {f"statement-{own['id']}": f"Loan No: {own['id']}\n" + table(columns, rows_of(own)) for own in LOANS}


def test_an_amount_by_part_of_which_the_balance_falls_is_a_receipt(tmp_path):
    files = histories("Date=paid_on, Method=mode, Amount=amount, Balance=owed")
    printed, checks, select = mapped(tmp_path, loans=MASTER, **files)
    assert (checks, select("credits", "sum(amount)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


def test_a_schedule_that_stops_at_today_is_no_list_of_receipts(tmp_path):
    def fallen_due(loan):
        return [
            own | {"owed": loan["lent"] - 1000 * own["number"]} for own in loan["schedule"] if own["days_late"] >= 0
        ]

    files = histories("Date=due, Amount=amount, Balance=owed", fallen_due)
    assert "not_placed" in mapped(tmp_path, loans=MASTER, **files)[1]


def test_the_payout_in_the_column_of_principal_is_no_receipt(tmp_path):
    def with_payout(loan):
        payout = {"paid_on": loan["start"], "principal": loan["lent"], "interest": 0, "owed": loan["lent"]}
        return [payout | {"mode": "Cash", "words": "Loan disbursement"}, *payments(loan)]

    columns = "Date=paid_on, Details=words, Mode=mode, Principal=principal, Interest=interest, Balance=owed"
    printed, checks, select = mapped(tmp_path, loans=MASTER, **histories(columns, with_payout))
    assert (checks, select("credits", "sum(amount)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


@pytest.mark.parametrize(("last_balance", "is_read"), [(80000, True), (60000, False)])
def test_interest_paid_is_all_that_was_received_if_the_balance_never_changes(tmp_path, last_balance, is_read):
    loans = (
        "Loan No,Loan Date,Loan Amount,ROI,Tenure,Repayment\n"
        'GL101,15/09/2025,80000,24,12,"Interest monthly, principal at maturity"\n'
    )
    slip = "Loan No: GL101\nDate,Interest Paid,Balance\n" + "".join(f"15/{n}/2025,1600,80000\n" for n in (10, 11, 12))
    printed, checks, select = mapped(tmp_path, loans=loans, slip=f"{slip}15/01/2026,1600,{last_balance}\n")
    assert (checks == []) == is_read, printed
    assert select("facilities", "repayment_type") == [("interest_only",)]


def test_a_file_may_be_named_for_its_borrower(tmp_path):
    files = {f"{own['name']}_passbook": table("Paid On=paid_on, Amount Paid=amount", payments(own)) for own in LOANS}
    printed, checks, select = mapped(tmp_path, loans=MASTER, **files)
    assert (checks, select("credits", "count(distinct facility_id)")) == ([], [(len(LOANS),)]), printed


def test_an_amount_in_a_heading_is_not_cut_at_its_commas(tmp_path):
    heading = "Loan No: GL101\nLoan Amount: 1,20,000\nLoan Date: 15/09/2025\nInterest Rate: 12\nTenure: 12\n"
    select = mapped(tmp_path, statement=f"{heading}Paid On,Mode,Amount Paid\n15/10/2025,Cash,10662\n")[2]
    assert select("facilities", "sanctioned_amount") == [(120000,)]


def test_columns_that_split_each_credit_are_no_debits(tmp_path):
    def ledger(loan):
        payout = {"paid_on": loan["start"], "words": "Disbursed", "out": loan["lent"], "owed": loan["lent"]}
        return [
            payout | dict.fromkeys(("amount", "principal", "interest"), ""),
            *(own | {"out": ""} for own in payments(loan)),
        ]

    columns = (
        "Date=paid_on, Details=words, Debit=out, Credit=amount, Principal=principal, Interest=interest, Balance=owed"
    )
    printed, checks, select = mapped(tmp_path, loans=MASTER, **histories(columns, ledger))
    assert (checks, select("entries", "sum(debit)")) == ([], [(sum(own["lent"] for own in LOANS),)]), printed


def test_the_balance_before_each_line_is_not_the_running_balance(tmp_path):
    def ledger(loan):
        owed, rows = loan["lent"], []
        for own in payments(loan):
            rows.append(own | {"words": "Interest", "before": owed, "amount": "", "owed": owed + own["interest"]})
            rows.append(own | {"words": "Payment", "before": owed + own["interest"], "interest": ""})
            owed = own["owed"]
        return rows

    columns = "Date=paid_on, Type=words, Balance B/D=before, Payment=amount, Interest=interest, Balance=owed"
    printed, checks, select = mapped(tmp_path, loans=MASTER, **histories(columns, ledger))
    assert (checks, select("entries", "sum(credit)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


def test_a_collection_card_with_nil_on_the_days_to_come_is_no_schedule(tmp_path):
    def card(loan):
        return [own | {"amount": own["amount"] * bool(own["paid_on"])} for own in loan["schedule"]]

    printed, checks, select = mapped(
        tmp_path, loans=MASTER, **histories("Collection Date=due, Collection=amount", card)
    )
    assert (checks, select("credits", "sum(amount)")) == ([], [(sum(own["paid"] for own in LOANS),)]), printed


def test_rows_that_run_to_a_nil_balance_and_end_unpaid_are_a_schedule(tmp_path):
    def schedule(loan):
        rows = loan["schedule"]
        left = [sum(own["principal"] for own in rows[place:]) for place in range(1, len(rows) + 1)]
        return [own | {"owed": left.pop(0), "mark": "Paid" if own["paid_on"] else "Pending"} for own in rows]

    columns = "Date=due, Amount=amount, Principal=principal, Interest=interest, Balance=owed, Status=mark"
    printed, checks, select = mapped(tmp_path, loans=MASTER, **histories(columns, schedule))
    assert checks == ["receipt_dates_assumed"], printed
    assert select("credits", "sum(amount)") == [(sum(own["paid"] for own in LOANS),)]
