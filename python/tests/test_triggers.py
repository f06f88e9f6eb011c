import pytest

from books import day, days, query
from scenarios import OPENED, TRIGGERS


@pytest.mark.parametrize("facility", TRIGGERS)
def test_the_day_before_the_day_of_and_the_day_of_cure(scenario, facility):
    reason, first, cure = TRIGGERS[facility]
    first, cure = day(first), day(cure)
    rows = query(scenario, "from fct_facility_daily where facility_id = ?", facility)
    state = {row["calendar_date"]: (row["status"] == "NPA", row["npa_date"], row["npa_reason"]) for row in rows}
    assert state[first - days(1)] == (False, None, None)
    assert state[first] == state[cure - days(1)] == (True, first, reason)
    assert state[cure] == (False, None, None)


def test_capitalising_arrears_older_than_the_facility_is_a_restructuring(scenario):
    sql = "select npa_date, npa_reason from fct_facility_position where facility_id = 'CARRIED-IN'"
    assert query(scenario, sql) == [{"npa_date": OPENED, "npa_reason": "restructured"}]
