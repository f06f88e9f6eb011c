from datetime import date
from decimal import Decimal

from books import build, query
from dayend.synthetic import generate_book


def test_every_planted_wrong_tag_is_found_and_no_other(scenario):
    found = {
        row["facility_id"]: (row["differs_in"], row["likely_cause"].partition(":")[0])
        for row in query(scenario, "from rpt_divergence")
    }
    assert found == {
        "term_loan": ("status", "NPA not recognised"),
        "SISTER": ("status, provision", "Not classified borrower-wise"),
        "bill": ("npa_date", "The NPA date is late or was reset, which slows ageing"),
        "lease": ("dpd", "Days are counted one apart"),
        "fraud": ("asset_class", "Ageing from the NPA date, fraud or erosion of security gives another class"),
        "OLD-NPA": ("provision", "The provision is short"),
        "GONE": ("status", "The facility was not live on this date"),
    }


def test_the_summary_and_memorandum_use_the_reported_date(scenario):
    # On 1 May SISTER owes 5,000 and needs 15% of it; term_loan owes 100, all of it unrealised interest.
    [summary] = query(scenario, "from rpt_divergence_summary where reported_on = '2025-05-01'")
    assert (summary["gross_npa_difference"], summary["provision_difference"]) == (5000, 750 - 20)
    changes = query(scenario, "from rpt_memorandum_of_changes where reported_on = '2025-05-01' order by facility_id")
    assert [(row["gross_npa_change"], row["provision_change"], row["interest_to_reverse"]) for row in changes] == [
        (5000, 730, 0),
        (0, None, 100),
    ]


def test_every_planted_red_flag_is_found_and_no_other(scenario):
    flags = query(scenario, "select facility_id, flag, flag_date, amount from rpt_red_flags")
    assert sorted(tuple(row.values()) for row in flags) == [
        ("FLAG-BRIEF", "excess_briefly_cleared", date(2025, 3, 20), Decimal(100)),
        ("FLAG-EVERGREEN", "fresh_loan_cleared_arrears", date(2025, 7, 21), Decimal(300)),
        ("FLAG-RAISED", "limit_raised_before_npa", date(2025, 3, 28), Decimal(100)),
        ("FLAG-REDRAWN", "period_end_credit_redrawn", date(2025, 9, 26), Decimal(300)),
        ("FLAG-REVERSED", "period_end_credit_reversed", date(2025, 9, 26), Decimal(300)),
        ("FLAG-SILENT", "no_credits_while_in_excess", date(2025, 3, 31), Decimal(100)),
        ("FLAG-TRANSFER", "same_day_transfer", date(2025, 5, 20), Decimal(77)),
        ("FLAG-WAIVED", "upgraded_by_waiver", date(2025, 5, 20), Decimal(300)),
    ]


def test_a_clean_book_raises_nothing(tmp_path):
    generate_book(tmp_path / "book", 1000, 1, date(2026, 3, 31), "parquet")
    build({}, tmp_path, date(2026, 3, 31))
    assert query(tmp_path, "select count(*) as n from fct_facility_position") == [{"n": 1000}]
    for table in ("rpt_red_flags", "rpt_divergence", "rpt_data_quality"):
        assert query(tmp_path, f"from {table}") == []
