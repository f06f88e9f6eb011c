"""Every input column and code, on every facility type, has its effect or gets a finding.

Each case is a pair of borrowers who are alike but for one input, set in circumstances where it could matter.
"""

from collections import defaultdict
from datetime import date, datetime

import pytest

from books import BookBuilder, build, query
from dayend.book.contract import TABLES

pytestmark = pytest.mark.runs
AS_OF = date(2026, 3, 31)
TYPES = TABLES["facilities"]["facility_type"].codes
# Rs 6 crore, so that every borrower is in the large-borrower return.
SIZE = 60_000_000


def terms(**columns):
    return ("facilities", columns)


def event(code, on="2025-03-01", **columns):
    return ("events", {"event_date": on, "event": code, **columns})


def credit(**columns):
    return ("credits", {"credit_date": "2025-03-01", "amount": 700, **columns})


def due(**columns):
    return ("dues", {"due_date": "2025-02-01", "amount": 700, **columns})


def limit(**columns):
    return ("limits", {"effective_from": "2025-01-01", "sanctioned_limit": 2 * SIZE, **columns})


def security(**columns):
    return ("securities", {"valued_on": "2025-01-01", "realisable_value": SIZE // 2, **columns})


def override(status):
    dates = {"from_date": "2025-03-01", "to_date": "2026-12-31"}
    return ("overrides", {**dates, "status": status, "reason": "r", "maker": "m", "checker": "c"})


def repaid_on_time():
    """Keeps every type standard, so that only the input under test can move it."""
    months = [date(2025 + month // 12, month % 12 + 1, 1) for month in range(1, 15)]
    rows = [due(due_date=on, amount=10, component="interest") for on in months]
    rows += [due(due_date=on, amount=SIZE // 20) for on in months]
    return [*rows, *(credit(credit_date=on, amount=SIZE // 20 + 10) for on in months)]


ARREARS = [due(component="interest"), due(due_date="2025-01-15", amount=900, component="charge")]
SOUND = [("no_drawing", {}), *repaid_on_time(), ("balances", {"balance_date": "2025-01-01", "outstanding": SIZE})]
NPA = [*ARREARS, event("npa_brought_forward", "2026-03-01", related_date="2025-01-10")]
LATE_NPA = [event("npa_brought_forward", "2026-03-15", related_date="2026-01-10")]
DCCO = terms(original_dcco="2025-06-30")

# Events that do nothing by themselves. The random books show the effect of each in its place.
ELSEWHERE = (
    *("ownership_changed", "insolvency_filed", "insolvency_admitted", "partner_standard", "director_wilful_default"),
    *("credit_impaired", "sicr", "sicr_cleared", "sicr_rebutted"),
)

# The input: (what both borrowers have, what the first has, what the second has in its place).
CASES = {
    "facilities.closed_on": ([], [], [terms(closed_on="2025-06-01")]),
    "facilities.sanctioned_amount": ([], [], [terms(sanctioned_amount=3 * SIZE)]),
    "facilities.branch": ([], [], [terms(branch="Pune")]),
    "facilities.product": ([], [], [terms(product="Gold")]),
    **{f"facilities.sector.{code}": (SOUND, [], [terms(sector=code)]) for code in TABLES["facilities"]["sector"].codes},
    "facilities.sector.other": (SOUND, [terms(sector="cre")], [terms(sector="other")]),
    "facilities.crop_season_months": (ARREARS, [], [terms(crop_season_months=13)]),
    "facilities.exemption.deposit_backed": (
        [*NPA, security(realisable_value=2 * SIZE)],
        [],
        [terms(exemption="deposit_backed")],
    ),
    "facilities.exemption.central_guarantee": (NPA, [], [terms(exemption="central_guarantee")]),
    "facilities.exemption.bill_under_lc": ([*SOUND, *LATE_NPA], [], [terms(exemption="bill_under_lc")]),
    "facilities.exemption.pacs_on_lending": ([*NPA, ("sister", {})], [], [terms(exemption="pacs_on_lending")]),
    "facilities.is_unsecured": ([*NPA, security(realisable_value=1), *ARREARS], [], [terms(is_unsecured=True)]),
    "facilities.is_infrastructure": (
        [*SOUND, DCCO, event("dcco_revised", related_date="2028-01-01")],
        [],
        [terms(is_infrastructure=True)],
    ),
    "facilities.has_escrow": (
        [*SOUND, *LATE_NPA, terms(is_unsecured=True, is_infrastructure=True)],
        [],
        [terms(has_escrow=True)],
    ),
    "facilities.has_escrow.alone": (NPA, [], [terms(has_escrow=True)]),
    "facilities.original_dcco": (SOUND, [], [DCCO]),
    **{
        f"facilities.cover_scheme.{code}": (NPA, [], [terms(cover_scheme=code, cover_percent=50)])
        for code in ("ecgc", "cgtmse", "crgftlih")
    },
    "facilities.cover_percent": (NPA, [], [terms(cover_percent=50)]),
    "facilities.cover_cap": ([*NPA, terms(cover_scheme="ecgc", cover_percent=50)], [], [terms(cover_cap=5)]),
    "facilities.cover_cap.alone": (NPA, [], [terms(cover_cap=5)]),
    "co_borrowers.customer_id": (NPA, [], [("co_borrowers", {})]),
    "dues.amount": ([], [], [due()]),
    "dues.component.interest": ([], [], [due(component="interest")]),
    "dues.component.charge": ([], [], [due(component="charge")]),
    "dues.component.principal": ([], [], [due(component="principal")]),
    "dues.debited_on": ([], [due(component="interest")], [due(component="interest", debited_on="2025-01-10")]),
    "dues.debited_on.late": ([], [due(component="interest")], [due(component="interest", debited_on="2025-03-10")]),
    "dues.debited_on.blank_component": ([], [due()], [due(debited_on="2025-01-10")]),
    "disbursements.amount": ([], [], [("disbursements", {"disbursed_on": "2025-03-01", "amount": 700})]),
    **{f"credits.kind.{code}": (ARREARS, [], [credit(kind=code)]) for code in TABLES["credits"]["kind"].codes},
    "credits.amount": ([credit(credit_date="2025-01-20"), *ARREARS], [], [credit(amount=-5)]),
    "credits.reversed_on": (ARREARS, [credit()], [credit(reversed_on="2025-03-05")]),
    **{
        f"credits.component.{code}.{kind}": (
            [*ARREARS, due(due_date="2025-01-05", amount=1, component="interest")],
            [credit(kind=kind, amount=2 * SIZE)],
            [credit(kind=kind, amount=2 * SIZE, component=code)],
        )
        for code in TABLES["credits"]["component"].codes
        for kind in TABLES["credits"]["kind"].codes
        # A prepayment or refund is principal whether or not it says so, and a charge waiver is never a restructuring.
        if (code, kind) not in (("principal", "prepayment"), ("principal", "refund"), ("charge", "waiver"))
    },
    "balances.outstanding": ([], [], [("balances", {"balance_date": "2025-03-01", "outstanding": 5})]),
    "limits.sanctioned_limit": ([], [], [limit(sanctioned_limit=5)]),
    "limits.drawing_power": ([], [limit()], [limit(drawing_power=5)]),
    "limits.stock_statement_date": ([], [limit()], [limit(stock_statement_date="2025-01-01")]),
    "limits.review_due_on": (SOUND, [limit()], [limit(review_due_on="2025-01-01")]),
    "limits.review_due_on.crop": ([terms(crop_season_months=6)], [limit()], [limit(review_due_on="2025-01-01")]),
    "securities.realisable_value": (NPA, [], [security()]),
    "securities.assessed_value": (NPA, [security()], [security(assessed_value=2 * SIZE)]),
    "securities.security_id": (
        [*NPA, security(valued_on="2024-12-01")],
        [security()],
        [security(security_id="second")],
    ),
    **{
        f"events.event.{code}": (SOUND, [], [event(code)])
        for code in TABLES["events"]["event"].codes
        if code not in ("npa_brought_forward", "dcco_revised", "moratorium", *ELSEWHERE)
    },
    "events.event.moratorium": (ARREARS, [], [event("moratorium", "2025-03-01", related_date="2025-05-31")]),
    "events.event.npa_brought_forward": (SOUND, [], LATE_NPA),
    "events.event.dcco_revised": (SOUND, [], [event("dcco_revised", related_date="2025-06-30")]),
    "events.event.operations_commenced.project": ([*SOUND, DCCO], [], [event("operations_commenced")]),
    "events.event.cleared.fraud": ([*SOUND, event("fraud")], [], [event("cleared", "2025-06-01")]),
    "events.event.guarantee_repudiated.guaranteed": (
        [*NPA, terms(exemption="central_guarantee")],
        [],
        [event("guarantee_repudiated")],
    ),
    "events.related_date": ([], [event("fraud")], [event("fraud", related_date="2025-01-05")]),
    "overrides.status.NPA": (SOUND, [], [override("NPA")]),
    "overrides.status.STANDARD": (NPA, [], [override("STANDARD")]),
}
# These say whose a row is, when it is, or who made it. `reported` is only compared, and the rest are not a facility's.
NOT_TESTED = {
    *("facility_id", "facilities.customer_id", "facilities.facility_type", "facilities.opened_on", "credit_id"),
    *("due_date", "credit_date", "disbursed_on", "balance_date", "effective_from", "valued_on", "event_date"),
    *("from_date", "to_date", "reason", "maker", "checker", "reported", "customers", "current_accounts", "holidays"),
    # test_records.py, test_lenders.py, test_statements.py and test_ecl.py have these.
    *("openings", "entries", "interest_rate", "instalment", "instalment_count", "first_due_on", "frequency"),
    *("repayment_type", "day_count", "interest_before_first_due", "holiday_rule", "term_changes", "accepted_findings"),
    "dues_at_month_end",
    *("asset_cost", "financial_closure_on", "adjustments", "is_priority_sector", "economic_sector"),
    *("ecl_parameters", "ecl_category", "ccf_percent", "effective_rate"),
    # These change no result, and have tests of their own below.
    *("crilc_product", "approved_at", "maker_name", "maker_designation", "checker_name", "checker_designation"),
}
# test_checks.py shows that this one is an error.
REFUSED = {("dues.component.principal", "cash_credit"), ("dues.component.principal", "overdraft")}


def add_borrower(book, name, facility_type, rows):
    columns = {"sanctioned_amount": 2 * SIZE, "crop_season_months": 3 if facility_type == "crop_loan" else None}
    is_drawn = facility_type not in ("letter_of_credit", "guarantee")
    for table, row in rows:
        if table == "facilities":
            columns |= row
        elif table == "no_drawing":
            is_drawn = False
        elif table == "sister":
            book.facility(f"{name} sister", "2025-01-01", customer_id=f"C-{name}", drawn=1000)
        elif table == "co_borrowers":
            book.add(table, facility_id=name, customer_id=f"C-{name} partner")
        else:
            book.add(table, facility_id=name, **row)
    book.facility(name, "2025-01-01", facility_type, drawn=is_drawn and SIZE, **columns)


def pairs():
    return [(case, kind) for case in CASES for kind in TYPES if (case, kind) not in REFUSED]


def test_the_cases_cover_the_contract():
    inputs = {
        f"{table}.{column.name}{'.' + code if code else ''}"
        for table, columns in TABLES.items()
        for column in columns.values()
        for code in column.codes or [""]
        if not {table, column.name, f"{table}.{column.name}"} & NOT_TESTED and code not in ELSEWHERE
    }
    assert [name for name in sorted(inputs) if not any(f"{case}.".startswith(f"{name}.") for case in CASES)] == []


# Each product of the CRILC form, with a type of facility on its side of the form.
PRODUCTS = {
    **dict.fromkeys(("cash_credit", "demand_loan", "inland_bills", "packing_credit", "export_bills"), "term_loan"),
    **dict.fromkeys(("term_loan", "deferred_payment_bills"), "overdraft"),
    **dict.fromkeys(("letter_of_credit", "acceptance", "forex_contract", "interest_rate_derivative"), "guarantee"),
    "guarantee": "letter_of_credit",
    "other": "term_loan",
}
APPROVAL = {"maker_name": "M", "maker_designation": "Officer", "checker_name": "C", "checker_designation": "Manager"}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    book = BookBuilder()
    for product, kind in PRODUCTS.items():
        book.facility(product, "2025-01-01", kind, sanctioned_amount=SIZE, crilc_product=product)
        book.add("balances", facility_id=product, balance_date="2025-01-01", outstanding=SIZE)
    book.facility("approved", "2025-01-01", drawn=1000)
    book.add("overrides", facility_id="approved", **override("NPA")[1], **APPROVAL, approved_at="2025-03-01 10:30:00")
    for number, (case, kind) in enumerate(pairs()):
        common, *sides = CASES[case]
        for side, own in zip("AB", sides, strict=True):
            add_borrower(book, f"{side}{number:04d}", kind, [*common, *own])
            if case.startswith("co_borrowers"):
                book.facility(f"{side}{number:04d} partner", "2025-01-01", drawn=1000)
    return build(book.tables, tmp_path_factory.mktemp("effects"), AS_OF)


def test_each_crilc_product_has_its_own_column(out):
    assert set(PRODUCTS) == set(TABLES["facilities"]["crilc_product"].codes)
    for product in PRODUCTS:
        [row] = query(out, "from rpt_crilc_main where borrower_id = ?", f"C-{product}")
        columns = {name: f"{name}_outstanding".replace("other", "other_funded") for name in PRODUCTS}
        assert {name: row[column] for name, column in columns.items() if row[column]} == {product: SIZE}


def test_an_overrides_approval_is_kept(out):
    kept = query(out, f"select approved_at, {', '.join(APPROVAL)} from rpt_overrides where facility_id = 'approved'")
    assert kept == [{"approved_at": datetime(2025, 3, 1, 10, 30), **APPROVAL}]


def test_each_input_has_its_effect_or_gets_a_finding(out):
    outcomes = defaultdict(list)
    for table, key, columns in (
        ("fct_facility_daily", "facility_id", "calendar_date, dpd, overdue_amount, outstanding, status, asset_class"),
        ("fct_facility_position", "facility_id", "provision, unrealised_interest, secured_amount, amount_to_cure"),
        ("dim_facility", "facility_id", "branch, product, sector, sanctioned_amount, is_unsecured"),
        ("fct_provisions", "facility_id", "realisable_value"),
        ("rpt_crilc_main", "borrower_id[3:]", "aggregate_exposure, wilful_default_on, red_flagged_on"),
    ):
        for row in query(out, f"select left({key}, 5) as name, sum(hash({columns})) as digest from {table} group by 1"):
            outcomes[row["name"]].append(row["digest"])
    named = r"select regexp_extract(message, '\b[AB]\d{4}\b') as name, check_name from rpt_data_quality order by all"
    for row in query(out, named):
        outcomes[row["name"]].append(row["check_name"])

    def is_passed_over(number):
        without, given = outcomes[f"A{number:04d}"], outcomes[f"B{number:04d}"]
        # A column of a row that itself has no effect needs no finding of its own.
        return without == given and not {"no_effect", "limit_not_used"} & set(given)

    assert [pair for number, pair in enumerate(pairs()) if is_passed_over(number)] == []
