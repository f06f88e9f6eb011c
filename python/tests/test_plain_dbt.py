"""The dbt project with no help from Python."""

import json
import re
from datetime import date
from pathlib import Path

import duckdb
import pytest

from books import dbt, marts, query
from dayend.project import DBT_PROJECT


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dbt")
    assert "ERROR=0 SKIP=0" in dbt(folder, "build")
    return folder


def test_plain_dbt_gives_the_same_marts_as_the_demo(built, demo):
    ours, expected = marts(built), marts(demo)
    assert [name for name in expected if ours[name] != expected[name]] == []
    assert len(query(demo, "select distinct status, asset_class from fct_facility_position")) == 4 + 5


def test_docs_generate_and_every_model_is_described_and_every_rule_tested(built, demo):
    dbt(built, "docs", "generate", "--no-compile")
    manifest = json.loads((built / "target" / "manifest.json").read_text())
    models = {node["name"]: node for node in manifest["nodes"].values() if node["resource_type"] == "model"}
    assert [name for name, node in models.items() if not node["description"]] == []
    rules = {name for name in models if name.startswith(("int_trigger_", "int_shelter_"))}
    assert rules <= {test["model"] for test in manifest["unit_tests"].values()}
    assert "model.dayend.fct_facility_daily" in json.loads((built / "target" / "catalog.json").read_text())["nodes"]


def test_the_example_queries_in_the_manual_return_rows(demo):
    queries = re.findall(r"```sql\n(.*?)```", (Path(DBT_PROJECT) / "docs" / "bi.md").read_text(), re.DOTALL)
    assert len(queries) >= 4
    assert [sql for sql in queries if not query(demo, sql)] == []


@pytest.mark.runs
def test_plain_dbt_runs_on_a_lenders_own_tables_with_only_the_required_columns(tmp_path):
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute(
            """create schema raw;
            create table raw.facilities as select
                'L1' as facility_id, 'C1' as customer_id, 'term_loan' as facility_type, date '2021-01-01' as opened_on;
            create table raw.dues as select 'L1' as facility_id, date '2021-03-31' as due_date, 1000 as amount"""
        )
    selection = ["--select", "+fct_facility_daily", "--resource-type", "seed", "model"]
    dbt(tmp_path, "build", *selection, "--vars", "{book_schema: raw, as_of: 2021-07-31}")
    # RBI's illustration of 12 November 2021: a due of 31 March 2021 left unpaid makes the loan NPA on 29 June.
    first_npa_day = "select min(calendar_date) as day from fct_facility_daily where status = 'NPA'"
    assert query(tmp_path, first_npa_day) == [{"day": date(2021, 6, 29)}]
