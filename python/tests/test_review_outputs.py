"""Every output that a person reads says which facilities need review, and a night is checked against the last."""

import csv
import json

import openpyxl
import pytest

from books import BookBuilder, dayend, values, write_book
from dayend.drafting import map_book
from test_explain import explain

pytestmark = pytest.mark.runs
# DOUBTED and SISTER have 30,000 + 20,000 outstanding, of the 2,00,000 that is NPA with BAD's 1,50,000.
HEADLINE = "2 facilities need review, with Rs 50,000.00 outstanding and 25.00% of gross NPA."
MARKS = {"BAD": "false", "DOUBTED": "true", "SISTER": "true", "SOUND": "false"}


def book_without(left_out=None):
    """DOUBTED has more overdue than was ever lent, and SISTER is NPA only through it."""
    book = BookBuilder()
    for name, customer, drawn, due in (
        ("DOUBTED", "C", 30_000, 90_000),
        ("SISTER", "C", 20_000, 100),
        ("BAD", "D", 150_000, 1000),
        ("SOUND", "E", 10_000, 100),
    ):
        if name != left_out:
            book.facility(name, "2025-10-01", customer_id=customer, drawn=drawn)
            book.due(name, "2025-11-01" if due > 100 else "2026-04-30", due)
            book.add("reported", facility_id=name, reported_on="2026-03-31", status="STANDARD")
    book.credit("SOUND", "2026-03-20", 100)
    return book.tables


def marks_in(path):
    with path.open(newline="") as file:
        return {row["facility_id"]: row["needs_review"] for row in csv.DictReader(file)}


def test_the_month_ends_outputs_open_with_the_facilities_that_need_review(tmp_path):
    out = tmp_path / "out"
    done = dayend("run", write_book(book_without(), tmp_path / "book"), "--as-of", "2026-03-31", "--out", out)
    assert done.stdout.strip().startswith(HEADLINE)
    report = (out / "report.html").read_text()
    assert report.index(HEADLINE) < report.index("Gross advances<b>")
    assert marks_in(out / "returns" / "facility_status.csv") == MARKS
    assert marks_in(out / "returns" / "memorandum_of_changes.csv") == {k: v for k, v in MARKS.items() if k != "SOUND"}

    sheets = openpyxl.load_workbook(out / "returns" / "returns.xlsx")
    assert sheets.worksheets[0]["A2"].value == HEADLINE
    for sheet, listed in (("Memorandum of changes", {"BAD"}), ("Memorandum, to review", {"DOUBTED", "SISTER"})):
        assert {cell.value for cell in sheets[sheet]["B"]} & MARKS.keys() == listed

    assert explain(out, "DOUBTED").startswith("Facility DOUBTED needs review")
    assert "(overdue_above_outstanding" in explain(out, "DOUBTED")
    assert "It is NPA only through facility DOUBTED, which needs review" in explain(out, "SISTER")
    assert "needs review" not in explain(out, "BAD")


def test_a_night_stops_on_a_dropped_npa_and_a_mistyped_year_and_then_the_right_night_runs(tmp_path):
    book, out = write_book(book_without(), tmp_path / "book"), tmp_path / "out"
    assert dayend("status", book, "--as-of", "2026-03-30", "--out", out).stdout.strip().startswith(HEADLINE)
    assert (out / "status" / "summary.txt").read_text().startswith(HEADLINE)
    assert marks_in(out / "status" / "facility_status.csv") == MARKS
    dayend("accept", book, "--out", out, "--reason", "Confirmed")
    with (book / "accepted_findings.csv").open("a") as file:
        file.write("no_limit,Old,,2026-03-30\nno_dues,Stale,SOUND,\n")

    write_book(book_without("BAD"), book)
    refused = dayend("status", book, "--as-of", "2027-03-31", "--out", out, expect=1).stderr
    assert "[as_of_too_late]" in refused
    assert "Facility BAD was NPA with Rs 1,50,000.00 outstanding on 2026-03-30" in refused
    dayend("accept", book, "--out", out, "--check", "npa_left_book", "--reason", "Sold to an ARC")

    printed = dayend("status", book, "--as-of", "2026-03-31", "--out", out).stdout
    assert printed.strip().startswith("No facility needs review.")
    assert marks_in(out / "status" / "changes.csv") == {"BAD": "false"}
    with (out / "status" / "checks" / "findings.csv").open(newline="") as file:
        unused = [row["message"] for row in csv.DictReader(file) if row["check_name"] == "acceptance_not_used"]
    assert unused == [
        "This acceptance of no_limit expired on 2026-03-30",
        "This acceptance of no_dues matches no finding of this run",
    ]
    record = json.loads((out / "status" / "status.json").read_text())
    assert (record["lender_type"], record["night_before"]["as_of"]) == ("commercial_bank", "2026-03-30")


def test_a_list_with_no_balances_is_classified_and_its_ratios_are_not_known(tmp_path):
    book, out = tmp_path / "book", tmp_path / "out"
    book.mkdir()
    (book / "defaulters.csv").write_text(
        "Loan No,Name,Overdue Amount,Overdue Since\nL1,Asha,5000,05/03/2026\nL2,Binu,25000,05/11/2025\n"
    )
    map_book(book, "2026-03-31")
    printed = dayend("run", book, "--as-of", "2026-03-31", "--out", out).stdout
    assert printed.strip().startswith("2 facilities need review. The book gives no balance for 2, so its totals")
    assert "Gross and net NPA are not known." in printed
    assert "Gross NPA<b>Not known</b>" in (out / "report.html").read_text()
    # 5 March to 31 March is 27 days, and 5 November to 31 March is 147.
    statuses = values(out, "select status, dpd, needs_review from fct_facility_position order by facility_id")
    assert statuses == [("SMA-0", 27, True), ("NPA", 147, True)]


def test_the_summary_says_when_its_overdue_column_has_estimates(tmp_path):
    book = tmp_path / "book"
    book.mkdir()
    (book / "loans.csv").write_text(
        "Loan No,Loan Type,Outstanding,EMIs Overdue\nL1,Term Loan,5000,0\nL2,Term Loan,25000,2\n"
    )
    map_book(book, "2026-03-31")
    printed = dayend("run", book, "--as-of", "2026-03-31", "--out", tmp_path / "out").stdout
    assert "the arrears is an estimate on 1 of the facilities" in printed
