"""Lists of discounted bills, in which each invoice is a facility."""

import pytest

from test_drafts import mapped

BILLS = """Dealer Name,Payer,Invoice No,Invoice Amount,Discounting Date,Collection,Balance OS,Collection Date,Due Date
SHREE AGENCIES,110230,91204400,425000,02-Mar-26,,425000,,01-May-26
SHREE AGENCIES,110230,91204453,310000,15-Dec-25,110000,200000,13-Feb-26,13-Feb-26
KAVERI TRADERS,110237,91204506,268500,17-Jan-26,,268500,,18-Mar-26
PATEL SALES,110251,91204612,187200,21-Nov-25,,187200,,20-Jan-26
MODERN STORES,110244,91204559,540000,19-Dec-25,,540000,,17-Feb-26
BALAJI AND SONS,110258,91204665,612000,18-Aug-25,,612000,,17-Oct-25
"""


def test_a_discounted_bill_is_overdue_from_its_due_date(tmp_path):
    _, checks, select = mapped(tmp_path, mis=BILLS)
    assert select("facilities", "count(distinct customer_id), min(facility_type)") == [(5, "bill")]
    ours = select("openings", "cast(overdue_since as varchar), outstanding")[:2]
    assert (checks, ours) == ([], [(None, 425000), ("2026-02-13", 200000)])


def test_a_bill_that_is_closed_and_has_a_balance_stops_the_run(tmp_path):
    assert "1 of the bills are closed" in mapped(tmp_path, mis=BILLS.replace("Collection Date", "Closure Date"))[0]


@pytest.mark.parametrize("other", ["Buyer Name", "Drawee", "Anchor"])
def test_a_bill_with_two_parties_does_not_say_who_borrowed(tmp_path, other):
    printed, checks, _ = mapped(tmp_path, mis=BILLS.replace("Payer", other))
    assert (checks, "which party to each bill is the borrower" in printed) == (["not_placed"], True)


def test_a_bill_that_is_realised_and_has_a_balance_stops_the_run(tmp_path):
    header, first, *rest = BILLS.splitlines()
    lines = [f"{header},Status", f"{first},Realised", *(f"{line},Active" for line in rest)]
    assert "1 of the bills are closed" in mapped(tmp_path, mis="\n".join(lines) + "\n")[0]
