"""Loans as lenders make them, and the findings that say when a loan was given wrongly. One book holds them all."""

import csv
from datetime import date
from decimal import Decimal

import pytest
from click.testing import CliRunner

from books import CASES, BookBuilder, build, day, days, findings, query, values
from dayend.cli import main
from dayend.reference.rules import add_months

AS_OF = date(2026, 3, 31)
# Rs 1,00,000 at 12% over 24 months is 4,707 on the reducing balance, 4,661 in advance and 5,167 at a flat rate.
USUAL = {"sanctioned_amount": 100_000, "interest_rate": 12, "instalment_count": 24}
APART = {"interest_before_first_due": "collected_apart"}
# The facility, the check that must name it, and words that give the real cause.
DOUBTS = [
    ("BULLET-AMOUNT", "terms_disagree", "but its rate gives"),
    ("FLAT-PAID", "receipts_differ_from_schedule", "flat rate"),
    ("ADVANCE-PAID", "receipts_before_first_due", "in advance"),
    ("RESET", "receipts_differ_from_schedule", "term_changes"),
    ("FALLING", "receipts_differ_from_schedule", "equal_principal"),
    ("INTEREST-PAID", "receipts_differ_from_schedule", "interest_only"),
    ("PRE-EMI-PAID", "receipts_before_first_due", "pre-EMI"),
    ("HOLIDAYS", "receipts_skip_holidays", "holiday_rule"),
    ("LARGER-LAST", "last_instalment_differs", "all its instalments"),
    ("SMALLER-LAST", "last_instalment_differs", "all its instalments"),
    ("STEPPED-SHORT", "last_instalment_differs", "all its instalments"),
    ("BROKEN-PERIOD", "receipts_differ_from_schedule", "with_first"),
    ("RAISED", "receipts_differ_from_schedule", "Rs 5,500"),
    ("CLOSED-EARLY", "payment_like_a_prepayment", "prepayment"),
    ("GOLD", "payment_like_a_prepayment", "prepayment"),
    ("ADVANCE-TERMS", "terms_disagree", "in advance"),
    ("ADDED-TERMS", "terms_disagree", "capitalised"),
    ("FLAT-TERMS", "terms_disagree", "flat rate"),
    ("FLAT-DUES", "terms_disagree", "flat rate"),
    ("NET-OF-FEES", "terms_disagree", "net of fees"),
    ("LOWER-BALANCE", "balance_differs_from_schedule", "prepayment"),
    ("PART-SCHEDULE", "principal_without_dues", "Rs 70,000"),
    ("NO-INTEREST-LINES", "balance_differs_from_statement", "read as interest"),
    ("NO-BALANCE", "opening_arrears_unknown", "start from nil"),
    ("UNDATED", "opening_arrears_undated", "instalments_overdue"),
    ("AGE-ALONE", "opening_age_without_arrears", "overdue_amount is nil"),
    ("COUNT-ALONE", "opening_age_without_arrears", "overdue_amount is nil"),
    ("IN-ADVANCE-TOO", "opening_advance_beside_arrears", "Check advance_paid"),
    ("COUNTED", "opening_arrears_estimated", "since 2025-11-05"),
    ("NOT-LISTED", "opening_behind_schedule", "instalment of 2026-03-05"),
    ("INTEREST-ADDED", "opening_behind_schedule", "instalment of 2026-03-05"),
    ("NO-AMOUNT", "opening_arrears_estimated", "has no overdue_amount, so"),
    ("ENDLESS", "too_many_instalments", "limit of 20000"),
    ("LATE-HOLIDAY", "relief_outside_window", "restructuring"),
    ("DUE-IN-HOLIDAY", "dues_in_moratorium", "Rs 5,000"),
    ("ONE-PER-CENT-OFF", "terms_disagree", "reset or rounded"),
    ("EMI-BY-DAYS", "terms_disagree", "Give day_count"),
    ("COMPOUND-TERMS", "terms_disagree", "compounded"),
    ("ODD-BALLOON", "terms_disagree", "balloon"),
    ("BALLOON", "terms_disagree", "balloon"),
    ("HALF-THE-COUNT", "terms_disagree", "Rs 50,000 at the end"),
    ("FEBRUARY-END", "due_day_assumed", "end of each month"),
    ("DUE-BEFORE-LENDING", "terms_disagree", "before it was lent"),
    ("BOTH-DAYS-PAID", "day_count_assumed", "first and the last day"),
    ("BOTH-DAYS-BALANCE", "balance_differs_from_schedule", "count days otherwise"),
    ("WHOLE-AS-PRINCIPAL", "terms_disagree", "only the principal"),
    ("DUES-BY-DAYS", "terms_disagree", "Give day_count"),
    ("FLAT-PAID-ONCE", "receipts_differ_from_schedule", "flat rate"),
    ("SHORT-BLANK", "day_count_assumed", "3 days short, which is Rs 99"),
    ("PAID-BY-DAYS", "day_count_assumed", "actual_365"),
    ("HALF-YEAR-BULLET", "day_count_assumed", "Rs 6,000 by its months"),
    ("BALANCE-BY-DAYS", "balance_differs_from_schedule", "Give day_count"),
    ("LONG-BLANK", "early_interest_assumed", "up to Rs 329"),
    ("PREPAID-STOPS", "instalment_assumed", "after its prepayment"),
    ("PAID-ON-THE-TENTH", "due_day_assumed", "day 10"),
    ("THIRTIETH", "due_day_assumed", "end of each month"),
]
TIDY = ["ROUND-SUMS", "HALVES", "TWO-PARTS", "ROUNDED-DOWN", "NEAR-BALANCE", "MONTH-END", "QUARTERLY-INTEREST"]
TIDY += ["UP-TO-DATE", "MONTH-ENDS"]
TIDY += ["LISTED", "WITH-GST", "ROUND-EMI", "STEP-UP", "COLLECTED-APART", "CONFIRMED", "LATE-BULLET", "COMPOUNDED"]
TIDY += ["THIRTY-FIRST", "FLAT-STEPS-DOWN", "FLAT-STEPS-UP", "FLAT-STEPS-LATER", "TWENTY-EIGHTH", "PAISE-OFF"]


def pays(book, name, amounts, opened="2025-01-05", first=1, **terms):
    book.facility(name, opened, **USUAL | terms)
    for month, amount in enumerate(amounts, first):
        book.credit(name, add_months(day(opened), month), amount)


def statement(book, name, lines):
    book.facility(name, "2025-01-05", **USUAL, instalment=4707)
    balance = 0
    instalments = [(add_months(date(2025, 1, 5), month), -4707, "NACH") for month in range(1, 15)]
    for on, amount, narration in sorted([(date(2025, 1, 5), 100_000, "Disbursal"), *instalments, *lines]):
        balance += amount
        sides = {"debit": max(amount, 0), "credit": max(-amount, 0), "balance": balance}
        book.add("entries", facility_id=name, entry_date=on, narration=narration, **sides)


def add_doubts(book):
    pays(book, "FLAT-PAID", [5167] * 14)
    pays(book, "ADVANCE-PAID", [4661] * 15, first=0)
    pays(book, "RESET", [4707] * 6 + [4772] * 8, instalment=4707)
    pays(book, "FALLING", [5167 - 42 * month for month in range(14)])
    pays(book, "INTEREST-PAID", [1000] * 14)
    pays(book, "PRE-EMI-PAID", [1000] * 3, first_due_on="2026-02-05")
    pays(book, "LARGER-LAST", [4697] * 24, "2023-06-05", instalment=4697)
    pays(book, "SMALLER-LAST", [4707] * 23 + [4211], "2023-06-05")
    # Ten days' interest on 1,00,000 at 12% is 329, and the instalment on 1,00,329 is 4,723.
    book.facility("BROKEN-PERIOD", "2024-12-26", **USUAL, first_due_on="2025-02-05")
    book.credit("BROKEN-PERIOD", "2025-02-05", 4707 + 329)
    pays(book, "ADDED-TERMS", [], "2024-12-26", instalment=4723, first_due_on="2025-02-05")
    pays(book, "ADVANCE-TERMS", [], instalment=4661)
    pays(book, "RAISED", [4707] * 4 + [5500] * 10, instalment=4707)
    pays(book, "CLOSED-EARLY", [4707, 4707, 93_474], "2023-06-05")
    pays(book, "GOLD", [0, 0, 103_000], instalment_count=None, frequency="bullet", first_due_on="2026-01-05")
    pays(book, "FLAT-TERMS", [], instalment=5167)
    pays(book, "NET-OF-FEES", [], instalment=4707, drawn=97_640)
    pays(book, "FLAT-DUES", [], instalment_count=None)
    for month in range(1, 25):
        book.due("FLAT-DUES", add_months(date(2025, 1, 5), month), 5167)
    pays(book, "LOWER-BALANCE", [4707] * 14)
    book.add("balances", facility_id="LOWER-BALANCE", balance_date=AS_OF, outstanding=24_000)
    book.facility("HOLIDAYS", "2025-07-03", **USUAL | {"instalment_count": 52}, instalment=2043, frequency="weekly")
    holidays = {row["holiday_date"] for row in book.tables["holidays"]}
    for week in range(1, 39):
        if (on := date(2025, 7, 3) + days(7 * week)) not in holidays:
            book.credit("HOLIDAYS", on, 2043)
    book.facility("PART-SCHEDULE", "2025-01-05", drawn=100_000)
    for on in ("2025-02-05", "2025-03-05", "2025-04-05"):
        book.due("PART-SCHEDULE", on, 10_000, "principal")
        book.credit("PART-SCHEDULE", on, 10_000)
    statement(book, "NO-INTEREST-LINES", [])
    book.facility("NO-BALANCE", "2024-03-01", "cash_credit", sanctioned_amount=500_000)
    book.add("entries", facility_id="NO-BALANCE", entry_date="2026-03-02", narration="TO SELF", debit=5000)
    book.facility("UNDATED", "2025-01-05")
    pays(book, "COUNTED", [])
    for name in ("AGE-ALONE", "COUNT-ALONE", "IN-ADVANCE-TOO", "LISTED"):
        book.facility(name, "2025-01-05", instalment=4707)
    for name, arrears in (
        ("UNDATED", {"overdue_amount": 20_000}),
        ("COUNTED", {"instalments_overdue": 5}),
        ("AGE-ALONE", {"overdue_amount": 0, "dpd": 115}),
        ("COUNT-ALONE", {"overdue_amount": 0, "instalments_overdue": 4}),
        ("IN-ADVANCE-TOO", {"overdue_amount": 4707, "overdue_since": "2026-03-05", "advance_paid": 9000}),
        ("LISTED", {"overdue_amount": 4707, "overdue_since": "2026-03-05"}),
    ):
        book.add("openings", facility_id=name, opening_date=AS_OF, outstanding=70_000, **arrears)
    # Thirteen instalments of 4,707 leave 48,809, and the fourteenth, of 5 March, leaves 44,590.
    for name, balance, since in (
        ("NOT-LISTED", 48_809, ""),
        ("INTEREST-ADDED", 48_809 + 488, ""),
        ("NO-AMOUNT", 48_809, "2026-03-05"),
        ("UP-TO-DATE", 44_590, ""),
    ):
        pays(book, name, [])
        book.add("openings", facility_id=name, opening_date=AS_OF, outstanding=balance, overdue_since=since)
    pays(book, "ENDLESS", [], instalment_count=20_001, interest_rate=0, instalment=1, frequency="daily")
    pays(book, "LATE-HOLIDAY", [4707] * 4)
    book.event("LATE-HOLIDAY", "2025-06-01", "moratorium", "2025-08-31")
    book.facility("DUE-IN-HOLIDAY", "2025-01-05", drawn=5000)
    book.due("DUE-IN-HOLIDAY", "2025-10-05", 5000)
    book.event("DUE-IN-HOLIDAY", "2025-09-01", "moratorium", "2025-12-31")


def add_tidy_loans(book):
    pays(book, "ROUND-SUMS", [3000] * 14)
    pays(book, "HALVES", ["2353.50"] * 14)
    pays(book, "TWO-PARTS", [2000] * 14)
    for month in range(1, 15):
        book.credit("TWO-PARTS", add_months(date(2025, 1, 8), month), 2707)
    pays(book, "ROUNDED-DOWN", [4705] * 14)
    # After 14 instalments the balance is 44,590. This one also has 26 days' accrued interest.
    pays(book, "NEAR-BALANCE", [4707] * 14)
    book.add("balances", facility_id="NEAR-BALANCE", balance_date=AS_OF, outstanding=44_971)
    month_ends = [add_months(date(2025, 1, 31), month) for month in range(15)]
    statement(book, "MONTH-END", [(on, 800, "Interest") for on in month_ends])
    statement(book, "QUARTERLY-INTEREST", [(on, 6000, "Interest") for on in month_ends[2::3]])


def add_assumptions(book):
    pays(book, "ONE-PER-CENT-OFF", [], interest_rate="31.2", instalment_count=12, instalment=9897)
    pays(book, "EMI-BY-DAYS", [], instalment=4711)
    pays(book, "ODD-BALLOON", [], instalment=4123)
    pays(book, "WHOLE-AS-PRINCIPAL", [], instalment=5167, repayment_type="equal_principal")
    pays(book, "FLAT-PAID-ONCE", [5167])
    pays(book, "SHORT-BLANK", [], "2025-01-08", first_due_on="2025-02-05")
    pays(book, "LONG-BLANK", [], "2024-12-26", first_due_on="2025-02-05")
    pays(book, "COLLECTED-APART", [], "2024-12-26", first_due_on="2025-02-05", **APART)
    # A whole month's interest of 1,000 leaves 96,293, and 31 days' interest of 1,019 leaves 96,312.
    for name, opened, balance in (("CONFIRMED", "2025-01-08", 96_293), ("BALANCE-BY-DAYS", "2025-01-05", 96_312)):
        book.facility(name, opened, **USUAL, first_due_on="2025-02-05")
        book.credit(name, "2025-02-05", 4707)
        book.add("balances", facility_id=name, balance_date="2025-02-05", outstanding=balance)
    pays(book, "PAID-BY-DAYS", [1019], repayment_type="interest_only")
    # 31 and 28 days' interest is 1,019 and 463, where equal months give 1,000 and 503.
    pays(book, "DUES-BY-DAYS", [], instalment_count=None)
    book.due("DUES-BY-DAYS", "2025-02-05", 50_751)
    book.due("DUES-BY-DAYS", "2025-03-05", 50_731)
    bullet = {"instalment_count": None, "frequency": "bullet"}
    pays(book, "HALF-YEAR-BULLET", [], first_due_on="2025-07-05", **bullet)
    # Ten days' interest on 1,12,000 is 368.
    pays(book, "LATE-BULLET", [], first_due_on="2026-01-05", **bullet)
    book.credit("LATE-BULLET", "2026-01-15", 112_368)
    pays(book, "PREPAID-STOPS", [4707] * 3)
    book.credit("PREPAID-STOPS", "2025-04-05", 30_000, kind="prepayment")
    pays(book, "PAID-ON-THE-TENTH", [])
    for month in (2, 3, 4):
        book.credit("PAID-ON-THE-TENTH", date(2025, month, 10), 4707)
    pays(book, "THIRTIETH", [], "2025-03-15", first_due_on="2025-04-30", **APART)
    pays(book, "MONTH-ENDS", [], "2025-03-31", first_due_on="2025-04-30", dues_at_month_end=True, day_count="periodic")
    pays(book, "HALF-THE-COUNT", [5000] * 14, interest_rate=0, instalment=5000, instalment_count=10)
    for name in ("FEBRUARY-END", "TWENTY-EIGHTH"):
        pays(book, name, [], "2025-01-30", first_due_on="2025-02-28", day_count="periodic")
    for month in range(2, 12):
        book.credit("TWENTY-EIGHTH", date(2025, month, 28), 4707)
    pays(book, "DUE-BEFORE-LENDING", [4707] * 5, first_due_on="2024-12-15")
    # 31 days' interest is 1,019 and 32 days' is 1,052, which leaves 96,345 after an instalment.
    pays(book, "BOTH-DAYS-PAID", [1052], repayment_type="interest_only", day_count="actual_365")
    pays(book, "BOTH-DAYS-BALANCE", [4707], day_count="actual_365")
    book.add("balances", facility_id="BOTH-DAYS-BALANCE", balance_date="2025-02-05", outstanding=96_345)
    # The exact instalment is 50,751.24.
    pays(book, "PAISE-OFF", [], instalment_count=2, instalment="50751.17")
    pays(book, "THIRTY-FIRST", [4707] * 14, "2025-01-31")
    pays(book, "ROUND-EMI", [4850] * 14, instalment=4850)
    pays(book, "WITH-GST", [4707 + 180 - 7 * month for month in range(14)], instalment=4707)
    for month in range(14):
        book.due("WITH-GST", add_months(date(2025, 2, 5), month), 180 - 7 * month, "charge")
    # Twelve instalments of 3,000 leave 74,635, which twelve of 6,631 repay.
    pays(book, "STEP-UP", [3000] * 12 + [6631] * 2, instalment=3000)
    book.add("term_changes", facility_id="STEP-UP", effective_from="2026-01-05", instalment=6631)
    # The instalments leave 40,000 at the end. The rate is given again, which must not make the loan run on.
    pays(book, "BALLOON", [3224] * 24, "2023-06-05", instalment=3224)
    book.add("term_changes", facility_id="BALLOON", effective_from="2024-06-05", interest_rate=12)
    # A year's compound interest makes the loan 1,12,682.50, on which the instalment is 5,304.
    study = {"opened": "2024-01-05", "first": 13, "first_due_on": "2025-02-05"}
    pays(book, "COMPOUNDED", [5304] * 14, interest_before_first_due="compounded", **study)
    pays(book, "COMPOUND-TERMS", [], instalment=5304, interest_before_first_due="capitalised", **study)


def add_steps(book):
    """Each loan's twelve instalments come to 1,20,000, which is 20,000 of interest on 1,00,000."""
    flat = {"repayment_type": "flat", "interest_rate": None, "instalment_count": 12}
    for name, opened, first, later, paid in (
        ("FLAT-STEPS-DOWN", "2024-06-05", 11_000, 7000, 12),
        ("FLAT-STEPS-UP", "2024-06-05", 9000, 13_000, 12),
        ("FLAT-STEPS-LATER", "2025-12-05", 11_000, 7000, 3),
    ):
        pays(book, name, ([first] * 9 + [later] * 3)[:paid], opened, instalment=first, **flat)
        book.add("term_changes", facility_id=name, effective_from=add_months(day(opened), 9), instalment=later)
    # At 21% the interest is 21,000, so the same instalments leave 1,000.
    pays(
        book,
        "STEPPED-SHORT",
        [11_000] * 9 + [7000] * 3,
        "2024-06-05",
        instalment=11_000,
        **flat | {"interest_rate": 21},
    )
    book.add("term_changes", facility_id="STEPPED-SHORT", effective_from="2025-03-05", instalment=7000)


def add_interest_cases(book):
    terms = {"instalment_count": None, "frequency": "bullet", "first_due_on": "2026-01-05"}
    pays(book, "BULLET-AMOUNT", [], instalment=124_000, **terms)
    pays(book, "YEAR-OF-360", [4707], day_count="actual_360")
    pays(book, "SHORT-FIRST", [], "2025-01-08", first_due_on="2025-02-05", day_count="thirty_360")
    pays(book, "CUT-MID-MONTH", [4707, 4707])
    book.add("term_changes", facility_id="CUT-MID-MONTH", effective_from="2025-02-12", interest_rate=6)
    pays(book, "BULLET-RAISED", [], instalment_count=None, frequency="bullet", first_due_on="2026-01-05")
    book.add("term_changes", facility_id="BULLET-RAISED", effective_from="2025-10-24", interest_rate=17)
    book.credit("BULLET-RAISED", "2025-08-12", 50_000, kind="prepayment")
    pays(book, "PREPAID-IN-RELIEF", [], "2025-08-05")
    book.event("PREPAID-IN-RELIEF", "2025-09-01", "moratorium", "2025-12-31")
    book.credit("PREPAID-IN-RELIEF", "2025-10-05", 50_000, kind="prepayment")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    book, folder = BookBuilder(), tmp_path_factory.mktemp("shapes")
    book.read(CASES / "loan-shapes" / "book")
    add_doubts(book)
    add_tidy_loans(book)
    add_assumptions(book)
    add_steps(book)
    add_interest_cases(book)
    # So many instalments that the book's schedules are built only a year ahead.
    for number in range(30):
        pays(book, f"DAILY-{number}", [], AS_OF, instalment_count=20_000, interest_rate=0, frequency="daily")
    return build(book.tables, folder, AS_OF)


def test_every_expected_value(out):
    def ours(facility_id, calendar_date, column):
        table = "fct_facility_position" if column in ("provision", "needs_review") else "fct_facility_daily"
        sql = f"select {column} from {table} where facility_id = ? and calendar_date = ?"
        return query(out, sql, facility_id, calendar_date)[0][column]

    with (CASES / "loan-shapes" / "expected.csv").open(newline="") as file:
        compared = [(row, ours(*row[:3])) for row in list(csv.reader(file))[1:]]
    assert len(compared) > 100
    assert [
        (row, value)
        for row, value in compared
        if (abs(value - Decimal(row[3])) > 2 if isinstance(value, Decimal) else str(value) != row[3])
    ] == []


@pytest.mark.parametrize(("name", "check", "cause"), DOUBTS)
def test_a_loan_that_was_given_wrongly_is_named_with_its_cause(out, name, check, cause):
    [found] = query(out, "from rpt_data_quality where facility_id = ? and check_name = ?", name, check)
    assert (found["severity"], cause in found["message"]) == ("warning", True), found["message"]


def test_a_tidy_loan_or_a_part_payer_has_no_finding(out):
    assert query(out, "select message from rpt_data_quality where list_contains(?, facility_id)", TIDY) == []


def test_a_statements_interest_waits_for_the_next_instalment(out):
    """1,00,000 less 14 instalments of 4,707, with 15 lines of 800 or 5 of 6,000."""
    sql = "select max(dpd), arg_max(outstanding, calendar_date) from fct_facility_daily where facility_id = '{}'"
    assert values(out, sql.format("MONTH-END")) == [(0, 46_102)]
    assert values(out, sql.format("QUARTERLY-INTEREST")) == [(0, 64_102)]


@pytest.mark.parametrize(
    ("name", "on", "outstanding"),
    [
        # 31 days at 12% over 360 is 1,033.33, and 4,707 was paid.
        ("YEAR-OF-360", "2025-02-05", "96326.33"),
        # From 8 January to 5 February is 27 days in months of 30, which bear 900.
        ("SHORT-FIRST", "2025-02-05", "100900"),
        # 96,293 bears 12% for 7 of the month's 28 days and 6% for the rest, which is 601.83.
        ("CUT-MID-MONTH", "2025-03-05", "92187.83"),
        # 1,00,000 at 12% for 219 days is 7,200. Then 50,000 bears 1,200 and 1,700, for 73 days at each rate.
        ("BULLET-RAISED", "2026-01-05", "60100"),
        # Simple interest is 1,000 for each of two months, and 500 for each of the next two.
        ("PREPAID-IN-RELIEF", "2025-12-31", "53000"),
        # Nothing is left of a stepped loan that was paid. Three months bear 5,000 of the 20,000, and 33,000 was paid.
        ("FLAT-STEPS-DOWN", "2025-06-05", "0"),
        ("FLAT-STEPS-UP", "2025-06-05", "0"),
        ("FLAT-STEPS-LATER", "2026-03-05", "72000"),
        # 1,00,000 grows by 1% a month for a year.
        ("COMPOUNDED", "2025-01-05", "112682.50"),
    ],
)
def test_interest_follows_the_day_count_the_rate_and_the_principal(out, name, on, outstanding):
    sql = "select outstanding from fct_facility_daily where facility_id = ? and calendar_date = ?"
    assert query(out, sql, name, day(on)) == [{"outstanding": Decimal(outstanding)}]


def test_a_balloon_falls_due_though_the_terms_changed(out):
    """It was due with the 24th instalment on 5 June 2025, and 3 September is the 91st day."""
    sql = "select npa_date, round(overdue_amount, -2) from fct_facility_position where facility_id = 'BALLOON'"
    assert values(out, sql) == [(date(2025, 9, 3), 40_000)]


def test_dues_return_to_the_opening_day_after_a_short_month(out):
    sql = "select distinct due_date from fct_dues where facility_id = 'THIRTY-FIRST' order by 1 limit 3"
    assert values(out, sql) == [(date(2025, 2, 28),), (date(2025, 3, 31),), (date(2025, 4, 30),)]


def test_dues_keep_to_the_end_of_each_month_if_the_terms_say_so(out):
    sql = "select distinct due_date from fct_dues where facility_id = 'MONTH-ENDS' order by 1 limit 3"
    assert values(out, sql) == [(date(2025, 4, 30),), (date(2025, 5, 31),), (date(2025, 6, 30),)]


def test_a_given_first_due_sets_the_day_of_every_due(out):
    """28 December is the first that was not paid, and 28 March is its 91st day."""
    sql = "select npa_date from fct_facility_position where facility_id = 'TWENTY-EIGHTH'"
    assert values(out, sql) == [(date(2026, 3, 28),)]


def test_a_large_book_is_built_only_a_year_ahead(out):
    assert values(out, "select max(due_date) from fct_dues where facility_id = 'DAILY-0'") == [(date(2027, 4, 1),)]


def test_reliefs_have_their_least_provisions(out):
    """EXPORTER had slipped by as_of, and 15% of its 10,00,000 is more than the relief's 5%."""
    assert values(out, "select provision from fct_provisions where facility_id = 'EXPORTER'") == [(150_000,)]
    assert ["CC-UNCHARGED" in message for message in findings(out, "npa_interest_uncharged")] == [True]


def test_a_guarantee_claim_is_a_claim_received(out):
    assert values(out, "select amount from rpt_annex_1 where item = 'claims_received'") == [(194_540,)]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["SOLD"], "its security was sold, on 10 September 2025"),
        (["GUARANTEED"], "A guarantor paid a claim on 10 August 2025"),
        (["CC-UNCHARGED"], "stopped debiting interest"),
        (["STANDSTILL", "--on", "2020-08-31"], "that of 31 January 2020, with Rs 1,00,000.00 unpaid, so it is 30 days"),
        (["STANDSTILL"], "It had a moratorium from 1 March 2020"),
        (["COVID-PLAN"], "A COVID-19 resolution plan"),
    ],
)
def test_explain_tells_of_recoveries_and_reliefs(out, arguments, words):
    result = CliRunner().invoke(main, ["explain", *arguments, "--out", str(out)], catch_exceptions=False)
    assert words in " ".join(result.output.split())


def test_a_running_balance_that_keeps_breaking_stops_the_run(tmp_path):
    book = BookBuilder()
    book.facility("SWAPPED", "2026-01-01", "overdraft", sanctioned_amount=9000)
    for number in range(1, 9):
        book.add("entries", facility_id="SWAPPED", entry_date=f"2026-01-0{number}", credit=100, balance=100 * number)
    out = build(book.tables, tmp_path, date(2026, 1, 31))
    [(message,)] = values(out, "select message from rpt_data_quality where severity = 'error'")
    assert "does not follow from its debits and credits on 7 of 8 days" in message
