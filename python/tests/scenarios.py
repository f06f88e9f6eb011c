"""One book of hand-made cases, each with its dates worked out in a comment. All open on 1 January 2025 unless noted."""

from datetime import date

from books import BookBuilder, days
from dayend.reference.rules import add_months
from dayend.verify import PUBLISHED

AS_OF = date(2026, 3, 31)
OPENED = date(2025, 1, 1)

# facility: (reason, first NPA day, day of cure)
TRIGGERS = {
    # 31 January + 90 days.
    **dict.fromkeys(
        [
            "term_loan",
            "bill",
            "lease",
            "credit_card",
            "derivative",
            "investment",
            "guarantee",
            "securitisation_liquidity",
        ],
        ("overdue", "2025-05-01", "2025-06-10"),
    ),
    "SHORT-CROP": ("crop_overdue", "2025-09-30", "2025-11-01"),  # 31 January + 2 x 4 months, clipped.
    "LONG-CROP": ("crop_overdue", "2026-02-28", "2026-03-10"),  # 31 January + 13 months, clipped.
    "EXCESS": ("excess", "2025-04-01", "2025-05-01"),  # 1 January is day 1.
    "STALE": ("stale_stock_statement", "2025-07-01", "2025-08-01"),  # Stale from 2 April, which is day 1.
    "SILENT": ("no_credits", "2025-05-02", "2025-06-01"),  # The last credit, 1 February, + 90 days.
    "THIN": ("interest_not_covered", "2025-03-31", "2025-04-15"),  # The 90th day in debit.
    "UNREVIEWED": ("limit_not_reviewed", "2025-07-30", "2025-09-01"),  # 31 January + 180 days.
    "RESTRUCTURED": ("restructured", "2025-01-15", "2026-02-01"),  # A year from the first dues, 1 February.
    "DCCO": ("dcco", "2025-07-01", "2025-09-01"),
    "BREACH": ("dcco", "2025-01-15", "2026-02-01"),
    "loss_identified": ("loss_identified", "2025-03-01", "2025-09-01"),
    "fraud": ("fraud", "2025-03-01", "2025-09-01"),
    "WRITTEN-OFF": ("write_off", "2025-03-01", "2025-09-01"),
    "OLD-NPA": ("brought_forward", "2025-02-01", "2025-08-15"),
    "OVERRIDDEN": ("override", "2025-03-01", "2025-04-01"),
}


def build_book():
    book = BookBuilder()
    for add in (
        _dues_triggers,
        _revolving_triggers,
        _event_triggers,
        _large_borrowers,
        _red_flags,
        _reported,
        _published,
    ):
        add(book)
    return book.tables


def _turning_over(book, name, drawn=500, limit=1000, **terms):
    """A CC whose monthly credit is drawn again the next day."""
    book.facility(name, OPENED, "cash_credit", drawn=drawn, sanctioned_amount=limit, **terms)
    for month in range(15):
        book.credit(name, add_months(OPENED, month) + days(9), 10)
        book.draw(name, add_months(OPENED, month) + days(10), 10)


def _dues_triggers(book):
    for kind in list(TRIGGERS)[:8]:
        book.facility(kind, OPENED, kind)
        if kind == "securitisation_liquidity":
            book.draw(kind, "2025-01-31", 100)
        else:
            book.due(kind, "2025-01-31", 100, "interest")
        book.credit(kind, "2025-06-09", "99.99")
        book.credit(kind, "2025-06-10", "0.01")
    for name, season in (("SHORT-CROP", 4), ("LONG-CROP", 13)):
        book.facility(name, OPENED, "crop_loan", drawn=100, crop_season_months=season)
        book.due(name, "2025-01-31", 100)
        book.credit(name, TRIGGERS[name][2], 100)
    book.facility("SISTER", OPENED, customer_id="C-term_loan", drawn=5000)


def _revolving_triggers(book):
    _turning_over(book, "EXCESS", drawn=1100)
    book.credit("EXCESS", "2025-05-01", 100)
    _turning_over(book, "STALE")
    book.limit("STALE", OPENED, 1000, stock_statement_date=OPENED)
    book.limit("STALE", "2025-08-01", 1000)
    _turning_over(book, "UNREVIEWED")
    book.limit("UNREVIEWED", OPENED, 1000, review_due_on="2025-01-31")
    book.limit("UNREVIEWED", "2025-09-01", 1000, review_due_on="2026-09-01")
    book.facility("SILENT", OPENED, "overdraft", drawn=500, sanctioned_amount=1000)
    book.credit("SILENT", "2025-02-01", 10)
    book.credit("SILENT", "2025-06-01", 490)
    book.facility("THIN", OPENED, "overdraft", drawn=500, sanctioned_amount=1000)
    book.due("THIN", "2025-01-31", 30)
    book.credit("THIN", "2025-02-10", "29.99")
    book.credit("THIN", "2025-04-15", "500.01")


def _event_triggers(book):
    for name, event in (("RESTRUCTURED", "restructured"), ("BREACH", "project_breach")):
        book.facility(name, OPENED, drawn=10_000)
        book.event(name, "2025-01-15", event)
        for month in range(1, 15):
            book.due(name, add_months(OPENED, month), 100)
            book.due(name, add_months(OPENED, month), 50, "interest")
            book.credit(name, add_months(OPENED, month), 150)
    book.event("BREACH", "2025-01-20", "operations_commenced")
    book.facility("CARRIED-IN", OPENED, drawn=100)
    book.due("CARRIED-IN", "2024-12-01", 10)
    book.credit("CARRIED-IN", OPENED, 10, kind="capitalisation")
    book.facility("DCCO", OPENED, drawn=100, original_dcco="2025-06-30")
    book.event("DCCO", "2025-09-01", "operations_commenced")
    for name in ("loss_identified", "fraud", "WRITTEN-OFF", "OLD-NPA", "OVERRIDDEN"):
        book.facility(name, OPENED, drawn=100)
    for name in ("loss_identified", "fraud"):
        book.event(name, "2025-03-01", name)
    book.draw("WRITTEN-OFF", OPENED, 400)
    book.credit("WRITTEN-OFF", "2025-03-01", 400, kind="write_off")
    for name in ("loss_identified", "fraud", "WRITTEN-OFF"):
        book.event(name, "2025-09-01", "cleared")
    book.event("OLD-NPA", "2025-06-30", "npa_brought_forward", "2025-02-01")
    book.due("OLD-NPA", "2025-08-15", 1)
    book.credit("OLD-NPA", "2025-08-15", 1)
    book.override("OVERRIDDEN", "2025-03-01", "2025-03-31", "NPA")


def _large_borrowers(book):
    for name, pan, second, shown in (
        ("EXACT", "AAACE1111A", "20000000", "=1+1"),
        ("SHORT", "AAACS2222B", "19999999.99", "Short"),
    ):
        for suffix, amount in (("1", "30000000"), ("2", second)):
            book.add("customers", customer_id=name + suffix, pan=pan, name=shown)
            book.facility(f"{name}-{suffix}", OPENED, customer_id=name + suffix, drawn=amount)
    book.add("customers", customer_id="007", name="<b>x</b>")
    book.facility("0070", OPENED, customer_id="007", drawn=600_000_000, branch="<script>alert(1)</script>")
    # In and out of default in the week whose Friday, 15 August, is a holiday; in again on that Friday.
    book.add("holidays", holiday_date="2025-08-15")
    for due_on, paid_on in (("2025-08-11", "2025-08-13"), ("2025-08-15", "2025-08-23")):
        book.due("0070", due_on, 100)
        book.credit("0070", paid_on, 100)
    book.facility("BIG-CROP", OPENED, "crop_loan", drawn=60_000_000, crop_season_months=6)
    book.facility("GONE", OPENED, drawn=50_000_000, closed_on="2025-12-31")
    book.credit("GONE", "2025-12-31", 50_000_000, kind="write_off")
    for customer, balance in (("DEPOSITOR", -10_000_000), ("SMALL", "9999999.99")):
        book.add("current_accounts", customer_id=customer, balance_date=AS_OF, balance=balance)


def _red_flags(book):
    # Due on 30 June, so NPA on 28 September but for the credit of the 26th.
    for name in ("FLAG-REVERSED", "FLAG-REDRAWN"):
        book.facility(name, OPENED, drawn=1000)
        book.due(name, "2025-06-30", 300)
        book.credit(name, "2025-09-26", 300, reversed_on="2025-10-03" if name == "FLAG-REVERSED" else None)
    book.draw("FLAG-REDRAWN", "2025-10-04", 300)
    book.facility("FLAG-EVERGREEN", OPENED, drawn=1000)
    book.due("FLAG-EVERGREEN", "2025-05-01", 300)
    book.credit("FLAG-EVERGREEN", "2025-07-21", 300)
    book.facility("TOP-UP", "2025-07-19", customer_id="C-FLAG-EVERGREEN", drawn=350)
    _turning_over(book, "FLAG-TRANSFER")
    _turning_over(book, "OTHER-POCKET", customer_id="C-FLAG-TRANSFER")
    book.draw("OTHER-POCKET", "2025-05-20", 77)
    book.credit("FLAG-TRANSFER", "2025-05-20", 77)
    # In excess from 1 January, so 28 March is day 87.
    _turning_over(book, "FLAG-RAISED", drawn=1100)
    book.limit("FLAG-RAISED", "2025-03-28", 2000)
    _turning_over(book, "FLAG-BRIEF", drawn=1100)
    book.credit("FLAG-BRIEF", "2025-03-20", 200)
    book.draw("FLAG-BRIEF", "2025-03-23", 200)
    book.credit("FLAG-BRIEF", "2025-04-20", 300)
    # NPA from 1 May. The payment leaves only May's due, which is waived.
    book.facility("FLAG-WAIVED", OPENED, drawn=1000)
    for due_on in ("2025-01-31", "2025-05-01"):
        book.due("FLAG-WAIVED", due_on, 300)
    book.credit("FLAG-WAIVED", "2025-05-10", 300)
    book.credit("FLAG-WAIVED", "2025-05-20", 300, kind="waiver")
    book.facility("FLAG-SILENT", OPENED, "overdraft", drawn=500, sanctioned_amount=1000)
    book.draw("FLAG-SILENT", "2025-03-15", 600)


def _reported(book):
    def report(name, on, status, **more):
        book.add("reported", facility_id=name, reported_on=on, status=status, **more)

    report("term_loan", "2025-04-30", "SMA-2", dpd=90)
    report("term_loan", "2025-05-01", "SMA-2")
    report("SISTER", "2025-05-01", "STANDARD", provision=20)
    report("bill", "2025-05-31", "NPA", npa_date="2025-05-31")
    report("lease", "2025-03-01", "SMA-0", dpd=29)
    report("fraud", "2025-03-31", "NPA", asset_class="SUBSTANDARD")
    report("OLD-NPA", "2025-03-31", "NPA", npa_date="2025-02-01", asset_class="SUBSTANDARD", provision="14.99")
    report("OVERRIDDEN", "2025-03-31", "NPA", provision=15)
    report("GONE", AS_OF, "NPA")


def _published(book):
    book.read(PUBLISHED / "illustrations" / "book")
