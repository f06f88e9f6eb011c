"""The same models on real local Spark."""

import os
from datetime import date

import pytest

from books import dayend, marts, query, write_book
from random_books import RandomBook

pytestmark = pytest.mark.spark
AS_OF = date(2026, 3, 31)


@pytest.fixture(scope="module")
def on_duckdb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("engines")
    book = RandomBook("commercial_bank", AS_OF, borrowers=200)
    for facility in book.tables["facilities"][::7]:
        book.add(
            "reported", facility_id=facility["facility_id"], reported_on="2025-12-31", status="STANDARD", provision=1
        )
    write_book(book.tables, folder / "book")
    dayend("run", folder / "book", "--as-of", AS_OF, "--set", "day_end_cutoff=18:00", "--out", folder / "out")
    assert query(folder / "out", "select count(distinct npa_reason) as n from fct_facility_daily") == [{"n": 14}]
    return folder


@pytest.mark.parametrize("master", ["local[2]", "local-cluster[2,1,2048]"], ids=["one process", "two executors"])
def test_spark_gives_identical_marts_and_returns(on_duckdb, tmp_path, master):
    options = ("--as-of", AS_OF, "--set", "day_end_cutoff=18:00", "--engine", "spark", "--out", tmp_path)
    dayend("run", on_duckdb / "book", *options, env=os.environ | {"DAYEND_SPARK_MASTER": master})
    ours, expected = marts(tmp_path), marts(on_duckdb / "out")
    assert ours.keys() == expected.keys()
    assert [name for name in expected if ours[name] != expected[name]] == []
    for path in [*(on_duckdb / "out").glob("returns/*.csv"), on_duckdb / "out" / "checks" / "findings.csv"]:
        assert (tmp_path / path.relative_to(on_duckdb / "out")).read_text() == path.read_text()
    columns = "select table_name, column_name, data_type, comment from duckdb_columns() "
    columns += "where schema_name = 'main' order by all"
    assert query(tmp_path, columns) == query(on_duckdb / "out", columns)
