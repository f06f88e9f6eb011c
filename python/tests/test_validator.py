"""Users' expectations give the true answer or are refused, and their page is safe to open."""

import re

import pytest

from dayend.checks.suites import BATCH_ROWS, MOST_ROWS_HELD, Validator, read_suites

pytestmark = pytest.mark.runs

# More rows than one batch holds. Branch 007 throughout but for the last row, whose id repeats the first.
ROWS = BATCH_ROWS + 1
TABLES = {
    "dues": f"""select n % {ROWS - 1} as id, if(n = {ROWS - 1}, '<script>', '007') as branch,
        date '2025-01-01' + cast(n % 2 as int) as day, n % 11 as count from range({ROWS}) as numbers (n)""",
    "credits": "select 1 as amount where false",
    "limits": f"select 1 as amount from range({MOST_ROWS_HELD + 1})",
}
# Each is (table, type, arguments, the words of its one finding).
SUITE = [
    ("dues", "column_values_to_be_in_set", "column: branch, value_set: [007, 010]", "'<script>' (one of 1 such"),
    ("dues", "column_values_to_be_between", "column: count, max_value: 010", None),
    ("dues", "column_values_to_be_between", "column: day, min_value: 2025-01-01, max_value: 2025-01-02", None),
    ("dues", "column_max_to_be_between", "column: day, max_value: 2025-01-01", "Found 2025-01-02"),
    ("dues", "table_row_count_to_equal", f"value: {ROWS}", None),
    ("dues", "column_unique_value_count_to_be_between", f"column: id, min_value: {ROWS}", f"Found {ROWS - 1}"),
    ("dues", "column_values_to_be_in_set", "column: branch, value_set: [007], mostly: 0.99", None),
    ("dues", "column_value_lengths_to_be_between", "column: branch, min_value: 3", None),
    ("dues", "table_columns_to_match_set", "column_set: [id, branch, day, count]", None),
    ("dues", "column_values_to_not_be_null", "column: brnch", "could not be tested"),
    ("credits", "table_row_count_to_be_between", "min_value: 1", "Found 0"),
    ("credits", "column_values_to_not_be_null", "column: amount", None),
    ("limits", "column_values_to_be_unique", "column: amount", "so it was not tested"),
]


def test_each_expectation_is_judged_on_the_whole_table_and_shown_as_text(tmp_path):
    (tmp_path / "expectations").mkdir()
    for table in TABLES:
        entries = [f"- {{type: expect_{kind}, kwargs: {{{terms}}}}}" for name, kind, terms, _ in SUITE if name == table]
        (tmp_path / "expectations" / f"{table}.yml").write_text("\n".join(["expectations:", *entries]))
    with Validator(tmp_path, tmp_path / "data_docs") as validator:
        for table, query in TABLES.items():
            validator.submit(table, query, read_suites(tmp_path)[table])
        found = [finding.message for finding in validator.findings()]
    expected = [words for *_, words in SUITE if words]
    assert len(found) == len(expected), found
    assert all(words in message for words, message in zip(expected, found, strict=True)), found

    [page] = (path.read_text() for path in (tmp_path / "data_docs").rglob("*"))
    assert "&lt;script&gt;" in page
    assert not re.search(r"<script|(src|href)=\"(?!data:)", page)
