"""Each run is compared with what was last published. These tests need no dbt run."""

import json
import tarfile
from datetime import date
from pathlib import Path

import pytest
from click.testing import CliRunner

from books import BookBuilder, load, write_book
from dayend.cli import main
from dayend.continuity import findings_for_a_month_end, findings_for_a_night
from dayend.output.folder import OutputFolder
from dayend.output.nightly import night_record
from dayend.settings import Settings
from dayend.sql import connect, literal

LAST_NIGHT = [("SOUND", "STANDARD", 100), ("NPA", "NPA", 200), ("REPAID", "STANDARD", 0), ("WRITTEN-OFF", "NPA", 0)]


def publish_night(out, day, positions=LAST_NIGHT, before=None, **record):
    with OutputFolder(out).held() as folder, connect() as connection:
        (folder.staged / "status").mkdir()
        files = {"facility_status": (day, positions)} | ({"last_night": before} if before else {})
        for name, (its_day, its_rows) in files.items():
            connection.execute(
                f"""copy (
                    select date '{its_day}' calendar_date, facility_id, status, outstanding::decimal(18, 2) outstanding
                    from (values {", ".join(map(str, its_rows))}) as positions (facility_id, status, outstanding)
                ) to {literal(folder.staged / "status" / f"{name}.parquet")}"""
            )
        (folder.staged / "status" / "status.json").write_text(json.dumps({"as_of": day, **record}))
        folder.publish(only="status/")


def found(
    folder, as_of, facilities=tuple(row[0] for row in LAST_NIGHT), paid_on="2026-03-05", compare=None, **settings
):
    book = BookBuilder()
    for name in facilities:
        book.facility(name, "2024-01-01")
    if paid_on:
        book.credit(facilities[0], paid_on, 1)
    place = folder / f"book-{len(list(folder.iterdir()))}"
    loaded, _ = load(write_book(book.tables, place), place / ".scratch")
    compare = compare or findings_for_a_night
    findings = compare(connect(), loaded, Settings(as_of=as_of, **settings), OutputFolder(folder / "out"))
    return [(finding.severity, finding.check_name, finding.subject) for finding in findings]


def test_a_facility_that_left_with_a_balance_is_a_warning_and_an_npa_is_an_error(tmp_path):
    publish_night(tmp_path / "out", "2026-03-30")
    assert found(tmp_path, "2026-03-31") == []
    assert found(tmp_path, "2026-03-31", ["NEW"]) == [
        ("error", "npa_left_book", "NPA"),
        ("warning", "facility_left_book", "SOUND"),
        ("warning", "facility_left_book", "WRITTEN-OFF"),
    ]


def test_a_night_that_is_run_again_finds_what_its_first_run_found(tmp_path):
    publish_night(tmp_path / "out", "2026-03-31", [("A", "NPA", 1)], ("2026-03-30", [("B", "SMA-1", 1)]))
    assert found(tmp_path, "2026-03-31", ["A"]) == [("warning", "facility_left_book", "B")]
    assert found(tmp_path, "2026-04-01", ["A"]) == []


@pytest.mark.parametrize(
    ("before", "now", "expected"),
    [
        ({"lender_type": "ucb"}, {}, [("lender_type_changed", "lender_type=commercial_bank")]),
        ({}, {"excess_npa_day": 90}, [("setting_changed", "excess_npa_day=90")]),
        ({}, {"glide_path": False}, [("setting_changed", "glide_path=false")]),
        ({"provision_rates": {"substandard": "20"}}, {}, [("setting_changed", "provision_rates=not set")]),
        ({"asset_size_crore": "499"}, {"asset_size_crore": 501}, [("setting_changed", "asset_size_crore=501")]),
        ({"asset_size_crore": "350"}, {"asset_size_crore": 420}, []),
        ({}, {"lender_type": "commercial_bank", "excess_npa_day": 91, "merge_by_pan": True}, []),
        ({"day_end_cutoff": "9:30"}, {"day_end_cutoff": "09:30:00"}, []),
        ({"provision_rates": {"substandard": "20.0"}}, {"provision_rates": {"substandard": 20}}, []),
        ({"lender_name": "A", "memory_limit": "1GB"}, {"ecl": True, "period_start": "2026-01-01"}, []),
    ],
)
def test_only_a_setting_that_changes_a_rule_is_an_error(tmp_path, before, now, expected):
    publish_night(tmp_path / "out", "2026-03-30", settings=before)
    assert found(tmp_path, "2026-03-31", **now) == [("error", *finding) for finding in expected]


@pytest.mark.parametrize(
    ("last_night", "as_of", "paid_on", "is_refused"),
    [
        ("2026-03-30", "2027-03-31", "2026-03-05", True),
        ("2026-03-30", "2027-03-31", None, True),
        ("2026-03-30", "2027-03-31", "2062-03-05", True),
        ("2026-03-30", "2026-05-01", "2026-03-30", True),
        ("2026-03-30", "2026-04-30", "2026-03-05", False),
        ("2026-03-30", "2026-09-30", "2026-09-28", False),
        (None, "2027-03-31", "2026-03-31", True),
        (None, "2026-09-30", "2026-03-05", False),
        (None, "2026-09-30", None, False),
    ],
)
def test_an_as_of_long_after_the_last_night_and_receipt_is_an_error(tmp_path, last_night, as_of, paid_on, is_refused):
    if last_night:
        publish_night(tmp_path / "out", last_night)
    assert found(tmp_path, as_of, paid_on=paid_on) == [("error", "as_of_too_late", as_of)] * is_refused


def test_the_night_and_closed_period_of_8de12f1_are_compared_as_far_as_they_recorded(tmp_path):
    with tarfile.open(Path(__file__).with_name("stored") / "8de12f1.tar.xz") as archive:
        archive.extractall(tmp_path)
    # cases/nbfc/expected.csv has LN0003 NPA from 3 January. The period was closed as nbfc_base.
    others = [f"LN{number:04d}" for number in range(1, 11) if number != 3]
    left = ("error", "npa_left_book", "LN0003")
    assert found(tmp_path, "2026-03-31", others) == [left]
    assert found(tmp_path, "2026-03-31", others, compare=findings_for_a_month_end) == [
        left,
        ("error", "lender_type_changed", "lender_type=commercial_bank"),
    ]
    assert found(tmp_path, "2026-01-31", others, compare=findings_for_a_month_end) == []


@pytest.mark.parametrize("record", [{}, {"night_before": {"as_of": "2026-03-30", "settings": {"lender_type": "ucb"}}}])
def test_taking_back_a_night_restores_the_one_before_and_then_none(tmp_path, record):
    def take_back():
        return CliRunner().invoke(main, ["take-back", "--out", str(tmp_path)])

    publish_night(tmp_path, "2027-03-31", [("A", "NPA", 1)], ("2026-03-30", [("A", "STANDARD", 1)]), **record)
    assert "is back at 2026-03-30" in take_back().output
    assert night_record(OutputFolder(tmp_path)) == record.get("night_before", {"as_of": str(date(2026, 3, 30))})
    assert "2026-03-30,A,STANDARD,1.00" in (tmp_path / "status" / "facility_status.csv").read_text()
    assert "held no earlier night" in take_back().output
    assert not (tmp_path / "status").exists()
    assert take_back().exit_code == 2
