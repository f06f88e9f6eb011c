import shutil
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
import yaml
from click.testing import CliRunner

from books import CASES, EXAMPLES, build, load, unmet
from dayend.book.contract import TABLES
from dayend.book.discover import Book
from dayend.cli import main
from dayend.errors import CallError
from dayend.settings import resolve


@pytest.mark.parametrize(
    ("system", "loan"), [("finacle", "0012000000451"), ("frappe", "ACC-LOAN-2025-00031"), ("fineract", "31")]
)
def test_each_example_gives_the_same_loan(system, loan, tmp_path):
    loaded, select = load(EXAMPLES / system, tmp_path)

    def of_the_loan(table, columns):
        return sorted(row[1:] for row in select(table, f"facility_id, {columns}") if row[0] == loan)

    assert [finding for finding in loaded.findings if finding.severity == "error"] == []
    assert of_the_loan("facilities", "facility_type, opened_on, closed_on") == [("term_loan", date(2025, 12, 5), None)]
    lent, paid = (date(2025, 12, 5), 120_000), (date(2026, 1, 5), 11_200)
    lines = of_the_loan("entries", "entry_date::date, coalesce(debit, credit)")
    drawn, credited = (
        of_the_loan("disbursements", "disbursed_on, amount"),
        of_the_loan("credits", "credit_date::date, amount"),
    )
    assert (lines, drawn, credited) in (([lent, paid], [], []), ([], [lent], [paid]))
    assert of_the_loan("dues", "month(due_date), component, amount") == [
        (month, component, amount)
        for month, interest in ((1, 1200), (2, 1100), (3, 1200))
        for component, amount in (("interest", interest), ("principal", 10_000))
    ]


@pytest.mark.runs
def test_the_frappe_and_fineract_mappings_give_the_expected_values(tmp_path):
    cases, mappings = ("frappe-codes", "frappe-prepayment", "fineract-codes"), []
    for case in cases:
        shutil.copytree(CASES / case / "book", tmp_path / "book" / case)
        example = yaml.safe_load((EXAMPLES / case.partition("-")[0] / "dayend.yml").read_text())
        for mapping in example["mappings"]:
            # The books become one, so their receipt numbers may repeat.
            columns = {name: header for name, header in mapping["columns"].items() if name != "credit_id"}
            mappings.append(mapping | {"file": f"{case}/{mapping['file']}", "columns": columns})
    (tmp_path / "book" / "dayend.yml").write_text(yaml.safe_dump({"mappings": mappings}))
    out = build({}, tmp_path, date(2025, 9, 30), lender_type="nbfc_middle")
    assert [row for case in cases for row in unmet(out, CASES / case / "expected.csv")] == []


def test_a_code_that_no_mapping_takes_is_named_with_its_count_and_amount(tmp_path):
    book = shutil.copytree(EXAMPLES / "fineract", tmp_path / "book")
    with (book / "m_loan_transaction.csv").open("a") as file:
        file.write("700,31,99,2026-02-06,1000.5,0\n701,31,10,2026-02-06,7,0\n702,31,99,2026-02-07,200,0\n")
    [finding] = [finding for finding in load(book, tmp_path / "scratch")[0].findings if finding.severity != "info"]
    assert (finding.check_name, finding.source_row) == ("rows_in_no_table", 5)
    assert "2 rows with transaction_type_enum 99, for Rs 1,200.50 in all" in finding.message


def test_rounding_leaves_no_paisa_behind_and_a_reversal_equal_to_its_entry(tmp_path):
    amounts = [("A", "120.005"), ("A", "21.605"), ("B", "0.004"), ("B", "0.004"), ("B", "7.005"), ("B", "-7.005")]
    book = tmp_path / "book"
    book.mkdir()
    (book / "facilities.csv").write_text("facility_id,customer_id,facility_type,opened_on\n")
    lines = [f"{facility},2025-02-{day + 10},{amount}" for day, (facility, amount) in enumerate(amounts)]
    (book / "dues.csv").write_text("\n".join(["facility_id,due_date,amount", *lines]))
    (book / "dayend.yml").write_text("mappings: [{table: dues, round_to_paise: true}]")
    rounded = sorted(load(book, tmp_path / "scratch")[1]("dues", "due_date, amount"))
    assert [str(amount) for _, amount in rounded] == ["120.01", "21.60", "0.00", "0.01", "7.01", "-7.01"]


def test_a_spool_is_split_by_side_and_its_balances_negated(tmp_path):
    _, select = load(EXAMPLES / "finacle", tmp_path)
    assert sorted(select("balances", "outstanding")) == [(112_300,), (254_100,)]
    assert [debit for words, debit in select("entries", "narration, debit") if words.startswith("INT")] == [1900, 2200]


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


def test_the_blank_workbook_offers_every_code_however_long_the_list(tmp_path):
    CliRunner().invoke(main, ["init", str(tmp_path), "--xlsx"])
    workbook = openpyxl.load_workbook(tmp_path / "book.xlsx")
    offered = {}
    for table in TABLES:
        for rule in workbook[table].data_validations.dataValidation:
            heading = workbook[table].cell(1, next(iter(rule.sqref)).min_col).value
            sheet, _, cells = rule.formula1.partition("!")
            codes = [cell.value for (cell,) in workbook[sheet][cells]] if cells else sheet.strip('"').split(",")
            offered[table, heading] = tuple(codes)
    columns = {(table, name): column for table in TABLES for name, column in TABLES[table].items()}
    assert offered == {key: column.codes for key, column in columns.items() if column.codes}
