"""The dbt project with no help from Python."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from books import marts, query
from dayend.project import DBT_PROJECT


def dbt(folder, *arguments):
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *arguments, "--profiles-dir", "profiles"]
    command += ["--target-path", folder / "target", "--log-path", folder / "logs"]
    environment = os.environ | {"DAYEND_DATABASE": str(folder / "warehouse.duckdb")}
    done = subprocess.run(command, cwd=DBT_PROJECT, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-5000:]
    return done.stdout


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
