from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from click.testing import CliRunner

from books import load
from dayend.book.contract import TABLES
from dayend.book.discover import Book
from dayend.cli import main
from dayend.errors import CallError
from dayend.settings import resolve

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize(
    ("system", "loan"), [("finacle", "0012000000451"), ("frappe", "ACC-LOAN-2025-00031"), ("fineract", "31")]
)
def test_each_example_gives_the_same_loan(system, loan, tmp_path):
    loaded, select = load(EXAMPLES / system, tmp_path)

    def of_the_loan(table, columns):
        return sorted(row[1:] for row in select(table, f"facility_id, {columns}") if row[0] == loan)

    assert [finding for finding in loaded.findings if finding.severity == "error"] == []
    assert of_the_loan("facilities", "facility_type, opened_on, closed_on") == [("term_loan", date(2025, 12, 5), None)]
    assert of_the_loan("disbursements", "disbursed_on, amount") == [(date(2025, 12, 5), 120_000)]
    assert of_the_loan("credits", "credit_date::date, amount") == [(date(2026, 1, 5), 11_200)]
    assert of_the_loan("dues", "month(due_date), component, amount") == [
        (month, component, amount)
        for month, interest in ((1, 1200), (2, 1100), (3, 1200))
        for component, amount in (("interest", interest), ("principal", 10_000))
    ]


def test_a_spool_is_split_three_ways_and_its_balances_negated(tmp_path):
    _, select = load(EXAMPLES / "finacle", tmp_path)
    assert sorted(select("balances", "outstanding")) == [(112_300,), (254_100,)]
    assert [row[1] for row in select("dues", "source_file, amount") if row[0] == "htd.txt"] == [1900, 2200]


def test_a_statement_with_units_and_other_conventions(tmp_path):
    book = tmp_path / "book"
    book.mkdir()
    (book / "facilities.csv").write_text("facility_id,customer_id,facility_type,opened_on\nA,C,OD,2025-01-01\n")
    (book / "statement.csv").write_text(
        "Date;Withdrawal;Deposit\n03/31/2026;1,5;\n04/01/2026;;0,00000123\n04/02/2026;;\n"
    )
    shared = "file: statement.csv, date_order: month_first, decimal_mark: ',', skip_nil_amounts: true"
    shared += ', units: {amount: lakh}, constants: {facility_id: "A\'; --"}, round_to_paise: true'
    (book / "dayend.yml").write_text(
        "mappings:\n"
        f"  - {{table: disbursements, columns: {{disbursed_on: Date, amount: Withdrawal}}, {shared}}}\n"
        f"  - {{table: credits, columns: {{credit_date: Date, amount: Deposit}}, {shared}}}\n"
    )
    loaded, select = load(book, tmp_path / "scratch")
    assert select("disbursements", "facility_id, disbursed_on, amount") == [("A'; --", date(2026, 3, 31), 150_000)]
    assert select("credits", "credit_date::date, amount") == [(date(2026, 4, 1), Decimal("0.12"))]
    assert [(f.check_name, f.source_row) for f in loaded.findings if f.severity != "info"] == [("rows_in_no_table", 4)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mappings: [{table: due}]", "Did you mean dues?"),
        ("mappings: [{table: dues, columns: {amont: X}}]", "Did you mean amount?"),
        ("mappings: [{table: dues, colums: {}}]", "Did you mean columns?"),
        ("lender_type: ucb\nlender_type: hfc", "given twice"),
        ("- a list", "name: value"),
    ],
)
def test_a_wrong_settings_file_is_refused(tmp_path, text, cause):
    (tmp_path / "dayend.yml").write_text(text)
    with pytest.raises(CallError, match=cause):
        Book.open(tmp_path)


@pytest.mark.parametrize("options", [[], ["--xlsx"]])
def test_init_writes_a_book_that_loads_and_overwrites_nothing(tmp_path, options):
    book = tmp_path / "book"
    assert CliRunner().invoke(main, ["init", str(book), *options]).exit_code == 0
    loaded, _ = load(book, tmp_path / "scratch")
    assert (loaded.findings, {file.book_table for file in loaded.files}) == ([], set(TABLES))

    commented = (book / "dayend.yml").read_text().splitlines()
    uncommented = "\n".join(line[2:] for line in commented if not line[2:3].isupper())
    (book / "dayend.yml").write_text(uncommented)
    assert resolve(Book.open(book).settings, {}).day_end_cutoff == "18:00"
    assert "Wrote" not in CliRunner().invoke(main, ["init", str(book)]).output
