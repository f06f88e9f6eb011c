"""Looks up what the models worked out for one facility or borrower on one day. This is what --json prints."""

from datetime import date, timedelta
from decimal import Decimal

from dayend.errors import CallError, DataError
from dayend.sql import Connection, Row, literal, rows, scalar

# A borrower's other facilities are listed, but not explained one by one.
MOST_FACILITIES_EXPLAINED = 10
_NIL = Decimal("0.00")
# The parameter that carries each trigger's threshold, and so this lender type's paragraph.
_THRESHOLDS = {
    "overdue": "npa_after_days",
    "excess": "excess_npa_day",
    "stale_stock_statement": "excess_npa_day",
    "no_credits": "window_days",
    "interest_not_covered": "window_days",
    "limit_not_reviewed": "review_grace_days",
}


def gather(connection: Connection, identifier: str, day: date | None, as_borrower: bool) -> Row:
    [run] = rows(connection, "from rpt_run")
    day = day or run["as_of"]
    if day > run["as_of"]:
        raise CallError(f"The run ends on {run['as_of']}, so it cannot explain {day}.")
    lookup = _Lookup(connection, day, run["as_of"])
    if not as_borrower and lookup.first("dim_facility", identifier):
        return {
            "kind": "facility",
            "lender_type": run["lender_type"],
            "paragraphs": lookup.paragraphs(),
            **lookup.facility(identifier),
        }
    holders = rows(
        connection, "select borrower_id from dim_facility where ? in (borrower_id, customer_id) limit 1", identifier
    )
    if not holders:
        raise DataError(f"The run to {run['as_of']} has no facility, borrower or customer {identifier}. Check --out.")
    return {
        "kind": "borrower",
        "lender_type": run["lender_type"],
        "paragraphs": lookup.paragraphs(),
        **lookup.borrower(holders[0]["borrower_id"]),
    }


class _Lookup:
    """Values are written into the queries as literals, which DuckDB pushes further down than parameters."""

    def __init__(self, connection: Connection, day: date, as_of: date) -> None:
        self._connection, self._day, self._as_of = connection, day, as_of
        listed = "select table_name from information_schema.tables where table_schema = 'main_intermediate'"
        self._models = {row["table_name"] for row in self._rows(listed)}

    def _rows(self, query: str) -> list[Row]:
        return rows(self._connection, query)

    def first(self, table: str, facility_id: str, where: str = "true") -> Row:
        found = self._rows(f"from {table} where facility_id = {literal(facility_id)} and {where} limit 1")
        return found[0] if found else {}

    def _working(self, model: str, facility_id: str, where: str = "true") -> Row:
        """A warehouse from an earlier release lacks the models of the rules that came later."""
        return self.first(f"main_intermediate.{model}", facility_id, where) if model in self._models else {}

    def _span(self, model: str, facility_id: str, day: date) -> Row:
        return self._working(model, facility_id, _covers(day))

    def paragraphs(self) -> dict[str, str]:
        """This lender's own paragraph for each of the commercial banks'."""
        if "int_paragraphs" not in self._models:
            return {}
        return dict(self._connection.execute("from main_intermediate.int_paragraphs").fetchall())

    def borrower(self, borrower_id: str) -> Row:
        live = self._rows(
            f"""select facility_id, status, overdue_since, overdue_amount from main_intermediate.int_facility_spells
            where borrower_id = {literal(borrower_id)} and {_covers(self._day)}
            order by status != 'NPA', facility_id is distinct from npa_facility_id, overdue_since, facility_id"""
        )
        if not live:
            raise DataError(f"Borrower {borrower_id} had no live facility on {self._day}.")
        [summary] = self._rows(
            f"from fct_borrower_daily where borrower_id = {literal(borrower_id)} and calendar_date = date '{self._day}'"
        )
        name = scalar(self._connection, "select name from dim_borrower where borrower_id = ?", borrower_id)
        return summary | {
            "name": name,
            "facilities": [self.facility(row["facility_id"]) for row in live[:MOST_FACILITIES_EXPLAINED]],
            "other_facilities": live[MOST_FACILITIES_EXPLAINED:],
        }

    def facility(self, facility_id: str) -> Row:
        day, terms = self._day, self.first("main_intermediate.int_facilities", facility_id)
        facts = self.first("fct_facility_daily", facility_id, f"calendar_date = date '{day}'")
        if not facts:
            if day < (terms.get("opening_date") or day):
                raise DataError(
                    f"The book starts later: it has facility {facility_id} from its opening on {terms['opening_date']}."
                )
            closed = f" and closed on {terms['closed_on']}" if terms["closed_on"] else ""
            raise DataError(
                f"Facility {facility_id} was not live on {day}: it was opened on {terms['opened_on']}{closed}. "
                "Give another day with --on."
            )
        dues, settlements = self._dues_and_settlements(facility_id)
        unpaid = [due for due in dues if due["unpaid"]]
        overdue = [due for due in unpaid if terms["is_revolving"] or due["due_date"] == facts["overdue_since"]]
        is_npa = facts["status"] == "NPA"
        spell_group = self._span("int_npa_runs", facility_id, day).get("spell_group") or terms["spell_group"]
        position = self.first("fct_facility_position", facility_id) if day == self._as_of else {}
        return facts | {
            "facility_type": terms["facility_type"],
            "name": self.first("dim_facility join dim_borrower using (borrower_id)", facility_id)["name"],
            "is_revolving": terms["is_revolving"],
            **self._particulars(terms),
            "limit": _without_span(self._span("int_limit_spans", facility_id, day)) or None,
            "oldest_unpaid_due": overdue[0] if overdue else None,
            "unpaid_dues": unpaid,
            "settlements": settlements,
            "bounced": self._rows(
                f"""select entry_date as credit_date, amount, reversed_on from main_intermediate.int_reversals
                where facility_id = {literal(facility_id)} and book_table = 'credits' and entry_date <= date '{day}'
                    and reversed_on <= date '{self._as_of}'
                order by all"""
            ),
            "ecl_workings": self.first("fct_ecl", facility_id) if position.get("stage") else None,
            "shelter": None if is_npa else self._span("int_shelters", facility_id, day).get("reason"),
            "cause": self._cause(facts) if is_npa else None,
            "class_reason": self._class_reason(spell_group) if is_npa else None,
            "to_upgrade": self._to_upgrade(spell_group) if is_npa else None,
            "provision_workings": self.first("fct_provisions", facility_id) if position else None,
            **{key: position.get(key) for key in ("provision", "amount_to_cure", "next_status", "next_status_on")},
        }

    def _particulars(self, terms: Row) -> Row:
        """What sets this facility apart from a plain loan, as far as the day had seen it."""
        facility_id, so_far = terms["facility_id"], f"<= date '{self._day}'"
        devolved_on = terms.get("funded_from") if terms.get("is_contingent") else None
        refunds = []
        if "int_implied_entries" in self._models:
            refunds = self._rows(
                f"""select entry_date as refunded_on, sum(amount) as amount from main_intermediate.int_implied_entries
                where facility_id = {literal(facility_id)} and book_table = 'credits' and entry_type = 'principal'
                    and entry_date {so_far}
                group by 1 having sum(amount) > 0 order by 1"""
            )
        return {
            "crop_season_months": terms["crop_season_months"] if terms.get("is_on_crop_norms") else None,
            "opening_date": terms.get("opening_date"),
            "evidence": self._working("int_evidence", facility_id).get("evidence"),
            "is_aged_as_loan": terms["is_revolving"] and not terms.get("is_tested_for_order", True),
            "partner_status": self._span("int_partner_spans", facility_id, self._day).get("status"),
            "devolved_on": devolved_on if devolved_on and devolved_on <= self._day else None,
            "repaid_on": self._working("int_repaid_loans", facility_id, f"repaid_on {so_far}").get("repaid_on"),
            "refunds": refunds,
            "is_aged_by_component": bool(self._working("int_component_facilities", facility_id)),
            "shares_security": bool(self._span("int_security_shares", facility_id, self._day)),
        }

    def _cause(self, facts: Row) -> Row:
        holder = self.first("dim_facility", facts["npa_facility_id"])["borrower_id"]
        trigger = self._trigger(facts["npa_facility_id"], facts["npa_reason"], facts["npa_date"])
        return trigger | {"first_holder": holder if holder != facts["borrower_id"] else None}

    def _dues_and_settlements(self, facility_id: str) -> tuple[list[Row], list[Row]]:
        mine = f"facility_id = {literal(facility_id)}"
        settlements = self._rows(
            f"""select credit_date, kind, due_date, component, amount from main_intermediate.int_settlements
            where {mine} and settled_on <= date '{self._day}' order by credit_date, due_date, component, kind"""
        )
        dues = {
            row["due_date"]: row
            for row in self._rows(
                f"""select from_date as due_date, due as amount, due as unpaid from main_intermediate.int_ledger_days
                where {mine} and due > 0 and from_date <= date '{self._day}' order by from_date"""
            )
        }
        for settlement in settlements:
            dues[settlement["due_date"]]["unpaid"] -= settlement["amount"]
        return list(dues.values()), settlements

    def _trigger(self, facility_id: str, reason: str, day: date) -> Row:
        """The rule that failed on a facility on a day, with its figures."""
        [rule] = self._rows(
            f"select meaning, paragraph from main_rulebook.npa_triggers where reason = {literal(reason)}"
        )
        facts: Row = {"facility_id": facility_id, "reason": reason, "on": day, **rule}
        own = self.paragraphs()
        facts["paragraph"] = own.get(rule["paragraph"], rule["paragraph"])
        for threshold in self._rows(
            f"from main_intermediate.int_rules where parameter = '{_THRESHOLDS.get(reason)}' and {_covers(day)}"
        ):
            facts["threshold_days"] = int(threshold["value"])
            if not threshold["source"].startswith(("CB", "As for banks", "Ours")):
                facts["paragraph"] = threshold["source"]
        if reason in ("no_credits", "interest_not_covered"):
            facts["window_from"] = day - timedelta(facts["threshold_days"] - 1)
            facts |= _without_span(self._span("int_failed_windows", facility_id, day))
        elif reason in ("restructured", "dcco"):
            hold = self.first(
                "main_intermediate.int_trigger_hold", facility_id, f"reason = '{reason}' and {_covers(day)}"
            )
            facts |= {
                "held_since": hold.get("from_date"),
                "dcco": self._span("int_dcco_spans", facility_id, day).get("dcco"),
            }
            start = self._working("int_hold_starts", facility_id, f"event_date = date '{hold.get('from_date', day)}'")
            facts["implied_by"] = start.get("implied_by") if reason == "restructured" else None
            facts["defaulted_on"] = hold["defaulted_on"] if hold and (hold["defaulted_on"] or date.max) <= day else None
        elif reason == "brought_forward":
            facts["lasts_until"] = self._span("int_trigger_brought_forward", facility_id, day).get("lasts_until")
        elif reason in (*_THRESHOLDS, "crop_overdue"):
            # The day may lie before an opening position, where the daily view has no row.
            overdue, ledger = (
                self._span(model, facility_id, day) for model in ("int_overdue_spans", "int_ledger_days")
            )
            since = overdue.get("overdue_since")
            facts |= {
                "dpd": (day - since).days + 1 if since else 0,
                "overdue_since": since,
                "overdue_amount": overdue.get("overdue_amount", _NIL),
                "outstanding": max(ledger.get("balance", _NIL), _NIL),
            }
            facts |= _without_span(self._span("int_limit_spans", facility_id, day))
            if reason == "crop_overdue" and facts.get("operative_limit") is not None:
                run = self._span("int_trigger_crop_overdue", facility_id, day)
                facts |= {"run_from": run["overdue_since"], "is_for_interest": run["is_for_interest"]}
        return facts

    def _class_reason(self, spell_group: str) -> str:
        query = (
            f"select class_reason from main_intermediate.int_class_spans where spell_group = ? and {_covers(self._day)}"
        )
        return str(scalar(self._connection, query, spell_group))

    def _to_upgrade(self, spell_group: str) -> Row:
        """What is in arrears, and which triggers are live, on every facility that shares the spell."""
        group, covers = f"spell_group = {literal(spell_group)}", _covers(self._day)
        links = "int_spell_links" if "int_spell_links" in self._models else "int_facilities"
        members = self._rows(f"select facility_id from main_intermediate.{links} where {group} and {covers}")
        among = f"facility_id in ({', '.join(literal(row['facility_id']) for row in members)}) and {covers}"
        arrears = self._rows(
            f"""with overdue as (from main_intermediate.int_overdue_spans where {among}),
            unserviced as (from main_intermediate.int_unserviced_interest where {among}),
            windows as (
                select facility_id, greatest(window_interest - window_credits, 0.01) as shortfall
                from main_intermediate.int_failed_windows where {among}
            ),
            balances as (from main_intermediate.int_ledger_days where {among})
            select facility_id, greatest(
                overdue_amount,
                least(coalesce(unserviced_interest, 0), balance),
                least(coalesce(shortfall, 0), balance)
            ) as amount
            from balances
            left join overdue using (facility_id)
            left join unserviced using (facility_id)
            left join windows using (facility_id)
            where amount > 0 order by facility_id"""
        )
        live = self._rows(
            f"""select distinct facility_id, reason, priority from main_intermediate.int_live_triggers
            where {group} and {covers} order by priority desc, facility_id limit {MOST_FACILITIES_EXPLAINED}"""
        )
        return {
            "amount": sum((row["amount"] for row in arrears), _NIL),
            "arrears": arrears,
            "live_triggers": [self._trigger(row["facility_id"], row["reason"], self._day) for row in live],
        }


def _covers(day: date) -> str:
    return f"date '{day}' between from_date and to_date"


def _without_span(row: Row) -> Row:
    return {key: value for key, value in row.items() if key not in ("facility_id", "from_date", "to_date")}
