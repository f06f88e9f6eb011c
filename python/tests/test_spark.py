"""The same models on real local Spark. DAYEND_SPARK_MASTER='local-cluster[2,1,2048]' tries two executors."""

from datetime import date

import pytest

from books import dayend, marts, query, write_book
from random_books import RandomBook

pytestmark = pytest.mark.spark
AS_OF = date(2027, 9, 30)


@pytest.fixture(scope="module")
def on_duckdb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("engines")
    book = RandomBook("commercial_bank", AS_OF, borrowers=200)
    for facility in book.tables["facilities"][::7]:
        book.add(
            "reported", facility_id=facility["facility_id"], reported_on="2025-12-31", status="STANDARD", provision=1
        )
    book.facility("TERMS", "2026-01-31", sanctioned_amount=123_456, interest_rate="11.5", instalment_count=30)
    book.facility("OPENED", "2024-01-31", sanctioned_amount=500_000, interest_rate=9, instalment_count=60)
    book.add(
        "openings", facility_id="OPENED", opening_date="2025-03-31", outstanding=420_000, overdue_amount=21_000, dpd=40
    )
    book.facility("LINES", "2026-01-01", "overdraft", sanctioned_amount=9000)
    for day, debit, credit, narration in [
        (2, 5000, 0, "TO SELF"),
        (3, 0, 70, "CLG"),
        (5, 70, 0, "CHQ RTN"),
        (28, 40, 0, "Int."),
    ]:
        book.add(
            "entries",
            facility_id="LINES",
            entry_date=f"2026-02-{day:02}",
            debit=debit,
            credit=credit,
            narration=narration,
        )
    write_book(book.tables, folder / "book")
    dayend("run", folder / "book", "--as-of", AS_OF, "--set", "day_end_cutoff=18:00", "--out", folder / "out")
    assert query(folder / "out", "select count(distinct npa_reason) as n from fct_facility_daily") == [{"n": 16}]
    return folder


def test_spark_gives_identical_marts_and_returns(on_duckdb, tmp_path):
    options = ("--as-of", AS_OF, "--set", "day_end_cutoff=18:00", "--engine", "spark", "--out", tmp_path)
    dayend("run", on_duckdb / "book", *options)
    ours, expected = marts(tmp_path), marts(on_duckdb / "out")
    assert ours.keys() == expected.keys()
    assert [name for name in expected if ours[name] != expected[name]] == []
    for path in [*(on_duckdb / "out").glob("returns/*.csv"), on_duckdb / "out" / "checks" / "findings.csv"]:
        assert (tmp_path / path.relative_to(on_duckdb / "out")).read_text() == path.read_text()
    columns = "select table_name, column_name, data_type, comment from duckdb_columns() "
    columns += "where schema_name in ('main', 'main_explain_v1') order by all"
    assert query(tmp_path, columns) == query(on_duckdb / "out", columns)
