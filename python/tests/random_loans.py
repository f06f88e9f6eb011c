"""Random loans that are given by their terms, in every shape, and how their borrowers pay."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from books import days
from dayend.reference.rules import add_months
from dayend.reference.terms import Loan

SHAPES = ["emi", "flat", "equal_principal", "interest_only", None]
# Each frequency with the counts that it is tried with, and the days in one period.
FREQUENCIES = {
    "monthly": ((6, 18, 48, 120), 30),
    "weekly": ((26, 52), 7),
    "quarterly": ((4, 12), 91),
    "daily": ((100,), 1),
    "fortnightly": ((26,), 14),
    "half_yearly": ((5,), 182),
    "yearly": ((3,), 365),
    "bullet": ((None,), 365),
}
RELIEF = (date(2025, 9, 1), date(2025, 12, 31))


def own_rows(book, name):
    rows = {table: [row for row in rows if row.get("facility_id") == name] for table, rows in book.tables.items()}
    return defaultdict(list, rows)


def schedule_of(book, name):
    rows = own_rows(book, name)
    holidays = {row["holiday_date"] for row in book.tables["holidays"]}
    return Loan(rows["facilities"][0], rows, holidays, book.as_of).schedule(until=add_months(book.as_of, 1200))


def add_terms(book, name, number):
    """The shapes and frequencies come in turn, and all else by chance. Returns the day that it opened."""
    frequency = list(FREQUENCIES)[number // 2 % 8] if number % 2 else "monthly"
    counts, period = FREQUENCIES[frequency]
    opened = book.between(book.as_of - days(min(period * 40, 1000) + 60), book.as_of - days(50))
    opened += days((4 - opened.weekday()) % 7 if frequency == "weekly" else 0)
    size = Decimal(book.random.randrange(50_000, 3_000_000))
    wait = book.pick(None, None, None, 0, period // 3 + 1, period * 2 // 3 + 1, period + 10, period * 3 + 2)
    first_due = opened + days(book.pick(90, 365)) if frequency == "bullet" else wait is not None and opened + days(wait)
    terms = {
        "interest_rate": book.pick(Decimal(0), *(Decimal(book.random.randrange(600, 2600)) / 100 for _ in range(9))),
        "instalment_count": book.pick(*counts),
        "first_due_on": first_due or None,
        "frequency": frequency,
        "repayment_type": SHAPES[number % 5],
        "day_count": book.pick(None, "periodic", "actual_365", "actual_360", "thirty_360"),
        "interest_before_first_due": book.pick(None, "each_period", "with_first", "capitalised", "compounded"),
        "holiday_rule": book.pick(None, "next_day", "skip"),
    }
    if number % 14 == 4:
        # A first due at the end of a short month, on a loan that opened on a later day of the month.
        opened = date(opened.year - 1, 1, book.pick(29, 30, 31))
        terms["first_due_on"] = book.pick(None, date(opened.year, 4, 30))
        terms["dues_at_month_end"] = number % 28 == 4
    book.facility(name, opened, sanctioned_amount=size, **terms)
    is_deferred = opened < RELIEF[0] - days(1) and book.chance(0.4)
    if is_deferred:
        book.event(name, RELIEF[0], "moratorium", book.pick(RELIEF[1], RELIEF[1], RELIEF[1] - days(40)))
    if book.chance(0.3):
        book.draw(name, opened, size - 20_000)
        book.draw(name, opened + days(book.pick(1, min(period, 45))), 20_000)
    if book.chance(0.3):
        on = opened + days(period * book.pick(1, 2) // 2 + book.pick(1, 9))
        book.credit(name, on, size // book.pick(10, 5), kind="prepayment")
    if book.chance(0.3):
        on, rate = opened + days(period * 2), terms["interest_rate"] + book.pick(Decimal("0.25"), 1)
        book.add("term_changes", facility_id=name, effective_from=on, interest_rate=rate)
        if book.chance(0.5) and terms["instalment_count"]:
            instalment = size // min(terms["instalment_count"] - 2, 30)
            book.add("term_changes", facility_id=name, effective_from=on + days(period), instalment=instalment)
    return opened


def add_loan(book, name, number):
    opened = add_terms(book, name, number)
    conduct = book.pick("prompt", "rounds_down", "rounds_up", "late", "stops", "stops")
    dues = [row for row in schedule_of(book, name) if row.day <= book.as_of and row.principal + row.interest]
    stops_after = book.random.randint(0, len(dues)) if conduct == "stops" else len(dues)
    for row in dues[:stops_after]:
        amount = row.principal + row.interest
        amount = {"rounds_down": amount // 10 * 10, "rounds_up": amount // 1 + 1}.get(conduct, amount)
        book.credit(name, row.day + days(book.pick(0, 0, 5, 31, 95) if conduct == "late" else 0), amount)
    if book.chance(0.2):
        book.due(name, book.between(opened, book.as_of), 590, "charge")
    if conduct == "stops":
        on = book.between(dues[stops_after - 1].day if dues else opened, book.as_of)
        if (ending := book.pick("recalled", "security_sale", "guarantee_claim", "interest_suspended")) == "recalled":
            book.event(name, on, ending)
        else:
            book.credit(name, on, book.pick(5000, 40_000), kind=ending)


def add_relief_cases(book):
    """A moratorium in each state that an account can be in, plans of 2021, and a CC/OD whose interest stopped."""
    for number, unpaid_for in enumerate((-20, 1, 45, 90, 91, 200)):
        since = RELIEF[0] - days(unpaid_for)
        loan, excess, silent = (f"{kind}-{number}" for kind in ("DEFERRED", "DEFERRED-EXCESS", "DEFERRED-SILENT"))
        book.facility(loan, "2024-06-01", drawn=100_000)
        book.due(loan, since, 10_000)
        book.due(loan, "2030-01-01", 90_000)
        for name in (excess, silent):
            book.facility(name, "2024-06-01", "cash_credit", drawn=90_000, sanctioned_amount=100_000)
            for month in range(1, 44):
                on = add_months(date(2024, 6, 1), month)
                book.due(name, on, 900, "interest")
                if name == excess or on < since or (number == 2 and month == 17):
                    book.credit(name, on, 900)
        book.draw(excess, since, 20_000)
        for name in (loan, excess, silent):
            book.event(name, RELIEF[0], "moratorium", RELIEF[1] if number else RELIEF[1] + days(book.pick(0, 0, 1)))
    book.facility("OUTSIDE", "2024-06-01", sanctioned_amount=100_000, interest_rate=10, instalment_count=40)
    book.event("OUTSIDE", "2024-06-20", "moratorium", "2024-09-30")
    for number, principal in enumerate((100, 400, 1000, 1000)):
        name = f"COVID-{number}"
        book.facility(name, "2021-01-01", drawn=100_000)
        book.due(name, "2021-04-01", 5000)
        book.event(name, "2021-08-15", "covid_restructured")
        for month in range(90):
            book.due(name, on := add_months(date(2021, 9, 15), month), principal)
            book.credit(name, on + days(100 * (number == 3 and month < 9)), principal)
    for number, cleared in enumerate((None, "2026-02-10")):
        name = f"UNCHARGED-{number}"
        book.facility(name, "2025-01-01", "cash_credit", drawn=90_000, sanctioned_amount=100_000)
        for month in range(1, 5):
            book.due(name, add_months(date(2025, 1, 1), month), 900, "interest")
        for month in range(8, 36):
            book.credit(name, add_months(date(2025, 1, 1), month), 1000)
        if cleared:
            book.event(name, cleared, "cleared")
