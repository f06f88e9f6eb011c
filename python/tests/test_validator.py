"""Great Expectations' process outlives a killed run, so it must not write where the next run builds."""

import pytest

from dayend.checks.suites import Validator

pytestmark = pytest.mark.runs

NOT_NULL = {"type": "expect_column_values_to_not_be_null", "kwargs": {"column": "amount"}, "origin": "dues.yml"}


def test_a_worker_whose_run_has_died_leaves_nothing(tmp_path, monkeypatch):
    temporary, staged = tmp_path / "temporary", tmp_path / "staged"
    temporary.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    with Validator(tmp_path, staged / "data_docs") as validator:
        validator.submit("dues", "select 1 as amount", [NOT_NULL])
        # All that the worker sees of its run's death is that both pipes close.
        worker = validator._process
        worker.stdout.close()
        worker.stdin.close()
        worker.stdin = worker.stdout = None
        worker.wait()
        assert not staged.exists()
        assert [path for path in temporary.rglob("*") if path.is_file()] == []


def test_the_data_docs_arrive_with_the_findings(tmp_path):
    with Validator(tmp_path, tmp_path / "staged" / "data_docs") as validator:
        validator.submit("dues", "select 1 as amount", [NOT_NULL])
        assert validator.findings() == []
    assert "dues" in (tmp_path / "staged" / "data_docs" / "index.html").read_text(encoding="utf-8")
