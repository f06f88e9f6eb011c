"""What users stored with earlier releases still opens, and today's code carries on from it.

stored/format-1.tar.xz is the output folder of the first release's `dayend demo` and `dayend close`.
stored/8de12f1.tar.xz is what that commit made of January and February in cases/nbfc: the dayend.yml that `dayend map`
drafted, and the output folder after `run`, `close` and `status` for 28 February 2026.
"""

import csv
import shutil
import tarfile
from pathlib import Path

import pytest

from books import CASES, dayend, query, unmet, values
from dayend.project import SAMPLE_BANK
from test_explain import explain


@pytest.fixture
def out(tmp_path):
    with tarfile.open(Path(__file__).with_name("stored") / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path / "out")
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


@pytest.fixture
def nbfc(tmp_path):
    """The stored mapping and output folder, with March's files added to the book."""
    with tarfile.open(Path(__file__).with_name("stored") / "8de12f1.tar.xz") as archive:
        archive.extractall(tmp_path)
    shutil.copytree(CASES / "nbfc" / "book", tmp_path / "book", dirs_exist_ok=True)
    return tmp_path / "book", tmp_path / "out"


def test_a_warehouse_of_8de12f1_is_explained_with_its_closed_period(nbfc):
    assert "is NPA on 28 February 2026" in explain(nbfc[1], "LN0003")


@pytest.mark.runs
def test_the_mapping_night_and_closed_period_of_8de12f1_are_carried_on(nbfc):
    book, out = nbfc
    dayend("status", book, "--as-of", "2026-03-31", "--out", out)
    with (out / "status" / "changes.csv").open(newline="") as file:
        changes = {row["facility_id"]: (row["previous_status"], row["status"]) for row in csv.DictReader(file)}
    # cases/nbfc/expected.csv has LN0002 turning NPA on 31 March, and LN0010 is opened on 5 March.
    assert (changes["LN0002"], changes["LN0010"]) == (("SMA-2", "NPA"), ("", "STANDARD"))

    dayend("run", book, "--as-of", "2026-03-31", "--out", out)
    assert unmet(out, CASES / "nbfc" / "expected.csv") == []
    assert ("LN0005", "SMA-2", "STANDARD") in values(
        out, "select facility_id, closed_status, status from rpt_restatements"
    )
    dayend("close", "--out", out)
    assert sorted(path.name for path in (out / "closed").iterdir()) == ["2026-02-28", "2026-03-31"]
