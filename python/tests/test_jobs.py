"""The files that an auditor, an NBFC and a co-operative bank really have, with none of them edited."""

import json
import shutil
from datetime import date

import pytest
import yaml

from books import CASES, EXAMPLES, build, dayend, load, unmet, values
from dayend.drafting import map_book
from dayend.errors import CallError


@pytest.mark.runs
@pytest.mark.parametrize(("job", "lender_type"), [("auditor", "commercial_bank"), ("coop", "ucb")])
def test_a_mapped_folder_gives_every_expected_value(tmp_path, job, lender_type):
    map_book(shutil.copytree(CASES / job / "book", tmp_path / "book"), None)
    out = build({}, tmp_path, date(2026, 3, 31), lender_type=lender_type)
    assert unmet(out, CASES / job / "expected.csv") == []
    if job == "auditor":
        assert values(out, "from rpt_memorandum_of_changes where reported_status = 'NPA' and status != 'NPA'") == []
        assert values(out, "select facility_id from rpt_red_flags where flag = 'balance_above_schedule'") == [
            ("041206000010",)
        ]


@pytest.mark.runs
@pytest.mark.xdist_group("months")
def test_an_nbfc_closes_month_after_month_and_can_answer_a_complaint(tmp_path):
    book, out = tmp_path / "book", tmp_path / "out"
    for month, last_day in (("2026-01", "31/01/2026"), ("2026-02", "28-Feb-26"), ("2026-03", "2026-03-31")):
        shutil.copytree(CASES / "nbfc" / "book" / month, book / month)
        if month == "2026-01":
            dayend("map", book)
        dayend("run", book, "--as-of", last_day, "--lender-type", "nbfc_base", "--out", out)
        dayend("close", "--out", out)
    assert unmet(out, CASES / "nbfc" / "expected.csv") == []
    restated = values(out, "select facility_id, calendar_date, closed_status, status from rpt_restatements")
    assert {row[:2] for row in restated} >= {("LN0004", date(2026, 1, 31)), ("LN0005", date(2026, 2, 28))}
    assert ("LN0005", date(2026, 2, 28), "SMA-2", "STANDARD") in restated

    [closed] = json.loads(dayend("explain", "LN0005", "--on", "28/02/2026", "--out", out, "--json").stdout)[
        "closed_periods"
    ]
    assert [(row["entry_date"], row["source_file"]) for row in closed["changed_by"]] == [
        ("2026-02-27", "2026-03/receipts_2026-03.csv")
    ]
    words = " ".join(dayend("explain", "LN0004", "--out", out).stdout.split())
    assert "For 31 January 2026, which is closed, it was reported as" in words
    assert "Bounced or reversed later LN0004 credits 2026-01-30 19,143.00" in words


@pytest.mark.runs
def test_finacle_reversals_give_their_expected_values(tmp_path):
    book = shutil.copytree(CASES / "finacle-reversals" / "book", tmp_path / "book")
    shutil.copyfile(EXAMPLES / "finacle" / "dayend.yml", book / "dayend.yml")
    assert unmet(build({}, tmp_path, date(2026, 3, 31)), CASES / "finacle-reversals" / "expected.csv") == []


def test_mapping_is_repeatable_keeps_settings_and_never_overwrites(tmp_path):
    books = [shutil.copytree(CASES / "nbfc" / "book", tmp_path / name) for name in "ab"]
    for book in books:
        (book / "dayend.yml").write_text("lender_name: Ours  # as registered\n")
        (book / "staff.csv").write_text("Employee,Grade\nA,1\n")
        assert "NOT PLACED: staff.csv" in map_book(book, None)
    first, second = ((book / "dayend.yml").read_text() for book in books)
    assert first == second
    assert first.startswith("lender_name: Ours  # as registered\n")
    with pytest.raises(CallError, match="has mappings already"):
        map_book(books[0], None)


def loaded_with(tmp_path, mappings, **files):
    (tmp_path / "book").mkdir()
    for name, text in files.items():
        (tmp_path / "book" / f"{name}.csv").write_text(text)
    (tmp_path / "book" / "dayend.yml").write_text(yaml.safe_dump({"mappings": mappings}))
    loaded, select = load(tmp_path / "book", tmp_path / "scratch")
    assert [finding for finding in loaded.findings if finding.severity == "error"] == []
    assert all(f.rows_read == f.rows_loaded + f.rows_skipped for f in loaded.files)
    return loaded, select


def test_derived_values_patterns_and_facilities_left_out(tmp_path):
    key = {"join": ["Br", "No"]}
    master = {"facility_id": key, "customer_id": "No", "opened_on": "Opened"}
    loaded, select = loaded_with(
        tmp_path,
        [
            {"table": "facilities", "file": "master.csv", "columns": master, "date_format": "%d%m%y"}
            | {"constants": {"facility_type": "TL"}, "drop": {"Staff": "Y"}},
            {"table": "dues", "file": "emis.csv", "columns": {"facility_id": key, "due_date": "Date"}}
            | {"components": {"principal": {"less": ["EMI", "Int"]}, "interest": "Int"}},
            {"table": "entries", "file": "st_*.csv", "patterns": {"byaj": "interest"}}
            | {"columns": {"facility_id": {"file_name": "st_*"}, "entry_date": "Date"}},
        ],
        master="Br,No,Opened,Staff\n1,7,010225,N\n2,7,010225,Y\n",
        emis='Br,No,Date,EMI,Int\n1,7,01/03/2025,"1,000.50",100\n2,7,01/03/2025,5,1\n',
        **{
            "st_1-7": "Date,Narration,Debit,Credit\n,Opening balance,,\n"
            "1/3/25,BYAJ/03,9,\n1/3/25,Byaj,,9\n2/3/25,BYAJI,9,\n"
        },
    )
    assert select("facilities", "facility_id, opened_on") == [("1-7", date(2025, 2, 1))]
    assert sorted(select("dues", "facility_id, component, amount")) == [
        ("1-7", "interest", 100),
        ("1-7", "principal", 900.5),
    ]
    assert select("entries", "facility_id, kind") == [("1-7", "interest"), ("1-7", None), ("1-7", None)]
    assert "rows_of_facility_left_out" in {finding.check_name for finding in loaded.findings}


def test_a_later_delivery_replaces_rows_and_what_they_gave_to_other_tables(tmp_path):
    head = "facility_id,customer_id,facility_type,opened_on,amount\n"
    schedule = {"components": {"principal": "P", "interest": "I"}, "replaces": True}
    _, select = loaded_with(
        tmp_path,
        [
            {"table": "facilities", "file": "m*.csv", "replaces": True},
            {"table": "disbursements", "file": "m*.csv", "columns": {"disbursed_on": "opened_on"}},
            {"table": "dues", "file": ["jan.csv", "feb.csv"], **schedule},
        ],
        m1=head + "A,C,TL,2025-01-01,100\nB,C,TL,2025-01-01,7\n",
        m2=head + "A,C,TL,2025-01-02,100\n",
        jan="facility_id,due_date,P,I\nA,2025-02-01,50,2\nA,2025-03-01,50,1\n",
        feb="facility_id,due_date,P,I\nA,2025-03-01,0,3\nA,2025-04-01,50,0\n",
    )
    assert sorted(select("disbursements", "facility_id, day(disbursed_on)")) == [("A", 2), ("B", 1)]
    assert sorted(select("dues", "month(due_date), amount")) == [(2, 2), (2, 50), (3, 3), (4, 50)]
