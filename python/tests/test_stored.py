"""What users stored under each format version still opens.

stored/format-1.tar.xz is the output folder of the first release's `dayend demo` and `dayend close`.
"""

import tarfile
from pathlib import Path

import pytest

from books import dayend, query, values
from dayend.project import SAMPLE_BANK
from test_explain import explain


@pytest.fixture
def out(tmp_path):
    with tarfile.open(Path(__file__).with_name("stored") / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path / "out", filter="data")
    return tmp_path / "out"


def test_every_facility_of_a_first_release_warehouse_is_explained(out):
    positions = values(out, "select facility_id, status from fct_facility_position where status != 'STANDARD'")
    assert len(positions) == 17
    for facility, status in positions:
        assert f"is {status} on 31 March 2026" in explain(out, facility)


@pytest.mark.runs
def test_a_first_release_period_stays_closed_and_its_tables_keep_their_columns(out):
    columns = (
        "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'main' and not internal"
    )
    released = set(values(out, columns))
    dayend("run", SAMPLE_BANK, "--as-of", "2026-04-30", "--out", out)
    assert released <= set(values(out, columns))
    assert query(out, "from rpt_restatements") == []
    dayend("close", "--out", out)
    assert sorted(path.name for path in (out / "closed").iterdir()) == ["2026-03-31", "2026-04-30"]
