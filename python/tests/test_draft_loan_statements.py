"""A lender's own statement of each loan, with its terms in the heading and no loan master."""

import pytest

from made_up_lists import FLAT_LOANS, LOANS, figures, instalments, table
from test_drafts import mapped

HEADING = "Loan No: {id}\nName: Asha {id}\nPrincipal: {lent}\nRate: {rate}%/year\nTenure: {tenure}\nDate: {start}\n\n"


def lines(loan):
    """The payout, and then each receipt with the principal that is left after it."""
    owed = loan["lent"]
    rows = [{"day": loan["start"], "words": "Loan disbursed", "out": owed, "in": "", "both": owed, "owed": owed}]
    for own in instalments([loan], "paid_on"):
        owed -= own["principal"]
        paid = dict.fromkeys(("in", "both"), own["amount"])
        rows.append({"day": own["paid_on"], "words": "EMI received", "out": "", "owed": owed, "by": "Ravi", **paid})
    return rows


def statements(columns, rows_of, heading=HEADING, loans=LOANS):
    return {own["id"]: heading.format(**own) + table(columns, rows_of(own)) for own in loans}


def test_a_balance_of_principal_alone_is_not_read(tmp_path):
    columns = "Date=day, Description=words, Debit=out, Credit=in, Balance=owed"
    printed, checks, select = mapped(tmp_path, **statements(columns, lines))
    assert checks == [], printed
    assert select("entries", "sum(credit), count(balance)") == [(sum(own["paid"] for own in LOANS), 0)]
    assert select("facilities", "sanctioned_amount, interest_rate, opened_on") == figures("lent", "rate", "start")


def test_a_card_of_collections_takes_flat_terms_from_its_heading(tmp_path):
    heading = HEADING.replace("Rate: {rate}%/year", "EMI: {emi}")
    cards = statements("Date=day, Amount=in, Collected By=by", lambda own: lines(own)[1:], heading, FLAT_LOANS)
    printed, checks, select = mapped(tmp_path, **cards)
    assert (checks, select("facilities", "distinct repayment_type")) == ([], [("flat",)]), printed


def test_a_payout_among_the_receipts_stops_the_run(tmp_path):
    printed, checks, _ = mapped(tmp_path, **statements("Receipt Date=day, Amount Paid=both", lines))
    assert "not_placed" in checks
    assert "it may be the payout" in printed


def cards(loans):
    heading = HEADING.replace("Rate: {rate}%/year\n", "")
    return statements(
        "Date=due, Demand=amount, Collection Date=paid_on", lambda own: instalments([own]), heading, loans
    )


@pytest.mark.parametrize(("loans", "method"), [(LOANS, "emi"), (FLAT_LOANS, "flat")])
def test_whole_instalments_give_the_rate_that_splits_them(tmp_path, loans, method):
    printed, checks, select = mapped(tmp_path, **cards(loans))
    assert checks == [], printed
    assert select("facilities", "interest_rate, repayment_type") == [(own["rate"], method) for own in loans]


def test_whole_instalments_at_no_round_rate_stop_the_run(tmp_path):
    printed, checks, _ = mapped(tmp_path, **cards([own | {"lent": own["lent"] - 700} for own in LOANS]))
    assert "not_placed" in checks
    assert "each balance would be too low" in printed


@pytest.mark.parametrize("interest", ["", ", Interest=interest"])
def test_a_ledger_bears_no_interest_only_if_it_shows_none(tmp_path, interest):
    def ledger(loan):
        rows = [{"day": loan["start"], "out": loan["lent"], "in": "", "interest": "", "owed": loan["lent"]}]
        for own in instalments([loan], "paid_on"):
            owed = rows[-1]["owed"] - own["principal"]
            rows.append(own | {"day": own["paid_on"], "out": "", "in": own["principal"], "owed": owed})
        return rows

    files = statements(f"Date=day, Debit=out, Credit=in{interest}, Balance=owed", ledger, loans=FLAT_LOANS)
    printed, checks, select = mapped(tmp_path, **files)
    assert checks == [], printed
    assert select("facilities", "interest_rate") == [(own["rate"] if interest else 0,) for own in FLAT_LOANS]


@pytest.mark.parametrize(
    ("words", "months", "method"),
    [
        ("% p.a. (Flat)", 1, "flat"),
        ("% p.a. reducing, monthly rest", 1, "emi"),
        ("% per month flat", 12, "flat"),
        ("% monthly reducing", 12, "emi"),
    ],
)
def test_the_words_after_a_rate_give_its_period_and_kind(tmp_path, words, months, method):
    loans = [own | {"shown": own["rate"] / months} for own in FLAT_LOANS[1:4]]
    heading = HEADING.replace("{rate}%/year", "{shown:g}" + words)
    printed, _, select = mapped(tmp_path, **statements("Date=day, Debit=out, Credit=in", lines, heading, loans))
    assert select("facilities", "interest_rate, repayment_type") == [(own["rate"], method) for own in loans], printed


def test_terms_with_no_day_of_lending_stop_the_run(tmp_path):
    heading = HEADING.replace("Date: {start}\n", "")
    printed, checks, _ = mapped(tmp_path, **statements("Date=day, Debit=out, Credit=in", lines, heading))
    assert "not_placed" in checks
    assert "so their dues have no dates" in printed


def test_instalments_that_add_up_to_the_total_payable_are_flat(tmp_path):
    loans = [own | {"lent": own["lent"] - 700} for own in FLAT_LOANS]
    heading = HEADING.replace("Rate: {rate}%/year", "EMI: {emi}\nTotal Payable: {repayable}")
    columns = "Due Date=due, Total=amount, Paid Date=paid_on"
    printed, checks, select = mapped(tmp_path, **statements(columns, lambda own: instalments([own]), heading, loans))
    assert (checks, select("facilities", "distinct repayment_type")) == ([], [("flat",)]), printed


def test_a_ledger_beside_its_schedule_lends_once_and_not_the_interest(tmp_path):
    def ledger(loan):
        payout, *paid = lines(loan)
        return [payout | {"out": loan["repayable"]}, *paid]

    heading = "Loan No: {id}\nPrincipal: {lent}\nTotal Repayable: {repayable}\nDate: {start}\n\n"
    files = statements("Date=day, Particulars=words, Debit=out, Credit=in", ledger, heading, FLAT_LOANS)
    schedule = table("Loan No=id, Due Date=due, Principal=principal, Interest=interest", instalments(FLAT_LOANS))
    printed, _, select = mapped(tmp_path, schedule=schedule, **files)
    assert select("entries", "count(*) filter (debit > 0 and kind is distinct from 'ignore')") == [(0,)], printed
    assert select("disbursements", "count(*)") == [(0,)]


def test_a_balance_that_starts_from_all_the_instalments_is_not_read(tmp_path):
    def ledger(loan):
        whole = loan["emi"] * loan["tenure"]
        return [row | {"owed": whole - place * loan["emi"]} for place, row in enumerate(lines(loan))]

    heading = HEADING.replace("Rate: {rate}%/year", "EMI: {emi}")
    files = statements("Date=day, Particulars=words, Debit=out, Credit=in, Balance=owed", ledger, heading, FLAT_LOANS)
    printed, checks, select = mapped(tmp_path, **files)
    assert (checks, select("entries", "count(balance)")) == ([], [(0,)]), printed


def test_a_months_interest_on_the_day_of_lending_stops_the_run(tmp_path):
    def ledger(loan):
        days = (loan["start"], loan["first_due"])
        return [lines(loan)[0], *({"day": day, "words": "Interest", "out": 900, "in": ""} for day in days)]

    printed, checks, _ = mapped(tmp_path, **statements("Date=day, Particulars=words, Debit=out, Credit=in", ledger))
    assert "not_placed" in checks
    assert "seems to be debited at its start" in printed
