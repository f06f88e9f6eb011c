"""Openings and account statements give what the full ledger gives."""

import random
from collections import defaultdict
from datetime import date
from decimal import Decimal

import pytest

from books import BookBuilder, build, days, differences, query, values
from dayend.reference import Rules, simulate
from dayend.reference.rules import add_months
from dayend.reference.terms import Loan

AS_OF, CUT = date(2026, 3, 31), date(2025, 3, 31)


def full_loan(book, name, chance):
    """Equal instalments, paid in order but late, in part, or in advance."""
    opened = date(2023, 6, 1) + days(chance.randrange(500))
    terms = {"interest_rate": chance.choice([0, 9, 24]), "instalment_count": 48, "sanctioned_amount": 480_000}
    book.facility(name, opened, drawn=480_000, **terms)
    schedule = Loan(book.tables["facilities"][-1], defaultdict(list), set(), AS_OF).schedule()
    rows = [(row.day, row.principal, row.interest) for row in schedule]
    for n, (_, principal, interest) in enumerate(rows, 1):
        book.due(name, add_months(add_months(opened, 1), n - 1), principal, "principal")
        book.due(name, add_months(add_months(opened, 1), n - 1), interest, "interest")
    lateness = chance.choice([[0], [0, 0, 20, 45], [0, 35, 95, 130], [100, 400]])
    for on, principal, interest in rows:
        paid = (principal + interest) / chance.choice([1] * 9 + [2])
        if (day := on + days(chance.choice(lateness))) <= AS_OF:
            book.credit(name, day, paid)
    return opened, terms


def full_overdraft(book, name, chance):
    opened = date(2023, 6, 1) + days(chance.randrange(300))
    book.facility(name, opened, "overdraft", drawn=80_000, sanctioned_amount=100_000)
    for month in range(1, 34):
        if (on := add_months(opened, month)) <= AS_OF - days(9):
            book.due(name, on, 900, "interest")
            book.draw(name, on + days(2), chance.choice([1, 5000, 30_000]))
            if chance.random() < 0.7:
                book.credit(name, on + days(9), chance.choice([500, 9000, 40_000]))
    return opened, {"facility_type": "overdraft", "sanctioned_amount": 100_000}


def as_statement(book, full, name, opened, terms, chance):
    """With a bounced cheque that the full book never had."""
    book.facility(f"S{name}", opened, **terms)
    own = {table: [row for row in rows if row["facility_id"] == name] for table, rows in full.tables.items()}
    lines = [(row["disbursed_on"], row["amount"], "TO PRINT HOUSE") for row in own["disbursements"]]
    lines += [(row["credit_date"], -row["amount"], "BY CLG") for row in own["credits"]]
    lines += [
        (r["due_date"], r["amount"], "Int.Coll") for r in own["dues"] if r["component"] == "interest" and r["amount"]
    ]
    bounced = opened + days(chance.randrange(30, 400))
    lines += [(bounced, Decimal(-7777), "BY CLG"), (bounced + days(2), Decimal(7777), "CHQ RETURNED")]
    balance = 0
    for day, amount, narration in sorted(line for line in lines if line[0] <= AS_OF):
        balance += amount
        sides = {"debit": max(amount, 0), "credit": max(-amount, 0), "balance": balance}
        book.add("entries", facility_id=f"S{name}", entry_date=day, narration=narration, **sides)


def as_opening(book, full, name, opened, terms, position):
    book.facility(f"O{name}", opened, **terms)
    facts = {key: position[key] for key in ("outstanding", "overdue_amount", "overdue_since", "npa_date")}
    book.add("openings", facility_id=f"O{name}", opening_date=CUT, **facts)
    for row in full.tables["credits"]:
        if row["facility_id"] == name and row["credit_date"] > CUT:
            book.credit(f"O{name}", row["credit_date"], row["amount"])


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    chance, full, book = random.Random(15), BookBuilder(), BookBuilder()
    accounts = {f"L{n}": full_loan(full, f"L{n}", chance) for n in range(40)}
    accounts |= {f"D{n}": full_overdraft(full, f"D{n}", chance) for n in range(15)}
    reference = simulate(full.tables, Rules(AS_OF))
    for name, (opened, terms) in accounts.items():
        as_statement(book, full, name, opened, terms, chance)
        if name[0] == "L":
            as_opening(book, full, name, opened, terms, reference.days[name, CUT])
    for name, overdue_interest in (("LITTLE_INTEREST", 300), ("MUCH_INTEREST", 2500)):
        terms = {"instalment": 1000, "instalment_count": 28, "interest_rate": 12}
        book.facility(name, "2025-01-10", sanctioned_amount=24_000, **terms)
        arrears = {"overdue_interest": overdue_interest, "overdue_since": date(2026, 2, 10)}
        book.add("openings", facility_id=name, opening_date=AS_OF, outstanding=20_000, **arrears)
    for name, age in (("AGED_GOLD", {"dpd": 50}), ("UNAGED_GOLD", {})):
        book.facility(name, "2025-01-10")
        book.add("openings", facility_id=name, opening_date=AS_OF, outstanding=20_000, overdue_interest=600, **age)
    book.facility("UNKNOWN", "2024-01-01", drawn=5000)
    book.add("reported", facility_id="UNKNOWN", reported_on=AS_OF, status="NPA")
    return build(book.tables, tmp_path_factory.mktemp("records"), AS_OF), reference


def days_of(out, prefix, columns):
    rows = query(
        out,
        f"select facility_id[2:] as id, calendar_date, {', '.join(columns)} "
        f"from fct_facility_daily where facility_id ^@ '{prefix}'",
    )
    return {(row.pop("id"), row.pop("calendar_date")): row for row in rows}


def test_statements_give_the_full_books_every_day(run):
    out, reference = run
    columns = ("status", "dpd", "npa_date", "overdue_amount", "outstanding")
    expected = {key: {name: row[name] for name in columns} for key, row in reference.days.items()}
    assert len({row["status"] for row in expected.values()}) == 5
    assert not differences(days_of(out, "S", columns), expected)
    assert values(out, "from rpt_data_quality where check_name = 'statement_balance_breaks'") == []


def test_an_opening_gives_the_full_books_statuses_from_the_cut(run):
    out, reference = run
    columns = ("status", "dpd", "npa_date", "asset_class", "overdue_amount")
    expected = {
        (name, day): {column: row[column] for column in columns}
        for (name, day), row in reference.days.items()
        if name[0] == "L" and day >= CUT
    }
    assert len({row["status"] for (_, day), row in expected.items() if day == CUT}) >= 4
    assert not differences(days_of(out, "O", columns), expected)


def test_a_facility_that_was_not_checked_is_never_proposed_for_upgrade(run):
    out = run[0]
    evidence = dict(values(out, "select facility_id, evidence from fct_facility_position"))
    assert [evidence[name] for name in ("UNKNOWN", "SD1", "SL1")] == ["none", "ledger", "terms"]
    assert values(out, "from rpt_divergence") == []


def test_arrears_estimated_from_their_age_are_at_least_the_interest_overdue(run):
    """The instalments of 10 February and 10 March are unpaid, and 31 March is the 50th day."""
    sql = "select dpd, overdue_amount, outstanding from fct_facility_position where facility_id like '%INTEREST'"
    assert sorted(values(run[0], sql)) == [(50, 2000, 20_000), (50, 2500, 20_000)]


def test_with_no_instalment_the_interest_overdue_stands_for_the_arrears(run):
    sql = "select dpd, overdue_amount, needs_review from fct_facility_position where facility_id like '%GOLD'"
    assert sorted(values(run[0], sql)) == [(1, 600, True), (50, 600, True)]
