import json
import shutil
from datetime import date

import duckdb
import pytest

from books import dayend, query
from dayend.errors import DataError
from dayend.output.closing import close_period, sha256, verify_closed_periods
from dayend.output.folder import OutputFolder
from dayend.project import SAMPLE_BANK, VERSION


@pytest.fixture
def out(demo, tmp_path):
    return shutil.copytree(demo, tmp_path / "out")


@pytest.mark.runs
def test_a_closed_period_is_kept_and_back_dated_rows_are_listed_while_a_reader_holds_the_warehouse(out, tmp_path):
    dayend("close", "--out", out)
    manifest = json.loads((out / "closed" / "2026-03-31" / "manifest.json").read_text())
    assert (manifest["format_version"], manifest["product_version"]) == (1, VERSION)
    assert sha256(SAMPLE_BANK / "dues.csv") in [entry["sha256"] for entry in manifest["inputs"]]
    assert "npa_after_days" in [row["parameter"] for row in manifest["parameters"]]

    # VL-001's instalment of 18 March, 15,000 + 6,250, turns out to have been paid on the day.
    book = shutil.copytree(SAMPLE_BANK, tmp_path / "book")
    with (book / "credits.csv").open("a") as file:
        file.write("VL-001,2026-03-18,21250,\n")
    with duckdb.connect(out / "warehouse.duckdb", read_only=True) as reader:
        assert "now come out differently: 1." in dayend("run", book, "--as-of", "2026-04-30", "--out", out).stdout
        assert reader.execute("select as_of from rpt_run").fetchall() == [(date(2026, 3, 31),)]

    [restated] = query(out, "from rpt_restatements")
    assert (restated["facility_id"], restated["closed_status"], restated["status"]) == ("VL-001", "SMA-0", "STANDARD")
    assert restated["closed_outstanding"] - restated["outstanding"] == 21250
    assert len(verify_closed_periods(OutputFolder(out))) == 1


@pytest.mark.parametrize("name", ["fct_facility_position.parquet", "returns/crilc_main.csv", "manifest.json", ""])
def test_tampering_is_detected(out, name):
    period = close_period(out)
    if name:
        (period / name).write_bytes((period / name).read_bytes() + b" ")
    else:
        shutil.rmtree(period)
    with pytest.raises(DataError, match="tampered with"):
        verify_closed_periods(OutputFolder(out))


def test_a_period_is_closed_once_and_only_as_it_was_run(out):
    workbook = out / "returns" / "returns.xlsx"
    saved = workbook.read_bytes()
    workbook.write_bytes(b"edited")
    with pytest.raises(DataError, match="has changed since the run"):
        close_period(out)
    workbook.write_bytes(saved)
    close_period(out)
    with pytest.raises(DataError, match="already closed"):
        close_period(out)
