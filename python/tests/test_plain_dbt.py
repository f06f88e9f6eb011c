"""The dbt project with no help from Python."""

import json
import re
from datetime import date
from pathlib import Path

import duckdb
import pytest

from books import dbt, dbt_on_own_tables, load_own_tables, marts, query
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


def run_on_own_tables(folder, model, expect=0, **tables):
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        load_own_tables(connection, **tables)
    return dbt_on_own_tables(folder, model, expect=expect)


@pytest.mark.runs
def test_plain_dbt_runs_on_a_lenders_own_tables_with_only_the_required_columns(tmp_path):
    unpaid = "select 'L1' facility_id, date '2021-03-31' due_date, 1000 amount"
    run_on_own_tables(tmp_path, "fct_facility_daily", dues=unpaid)
    # RBI's illustration of 12 November 2021: a due of 31 March 2021 left unpaid makes the loan NPA on 29 June.
    first_npa_day = "select min(calendar_date) as day from fct_facility_daily where status = 'NPA'"
    assert query(tmp_path, first_npa_day) == [{"day": date(2021, 6, 29)}]


@pytest.mark.runs
@pytest.mark.parametrize("stored_as", ["timestamptz", "string"])
def test_a_time_with_a_zone_falls_on_its_indian_day_wherever_dbt_runs(tmp_path, monkeypatch, stored_as):
    monkeypatch.setenv("TZ", "UTC")
    late = f"select 'L1' facility_id, cast('2021-06-29 20:00:00Z' as {stored_as}) {{}}, 1000 amount"
    run_on_own_tables(tmp_path, "int_ledger_days", credits=late.format("credit_date"), dues=late.format("due_date"))
    # 20:00 UTC is 01:30 the next morning in India.
    entered = "select from_date from main_intermediate.int_ledger_days where credited > 0 or due > 0"
    assert query(tmp_path, entered) == [{"from_date": date(2021, 6, 30)}]


@pytest.mark.runs
def test_an_evening_time_is_refused_rather_than_read_as_morning(tmp_path):
    evening = "select 'L1' facility_id, '2021-06-29 08:00:00 PM' credit_date, 1000 amount"
    assert "Unknown TimeZone 'PM'" in run_on_own_tables(tmp_path, "int_ledger_days", expect=1, credits=evening)


@pytest.mark.runs
def test_a_day_first_date_that_sql_takes_for_the_first_century_is_an_error(tmp_path):
    run_on_own_tables(
        tmp_path, "int_check_contract", credits="select 'L1' facility_id, '30-06-21' credit_date, 1 amount"
    )
    findings = query(tmp_path, "select severity, source_file, message from main_intermediate.int_check_contract")
    message = "credit_date is before 1800. Write dates as YYYY-MM-DD"
    assert findings == [{"severity": "error", "source_file": "credits", "message": message}]
