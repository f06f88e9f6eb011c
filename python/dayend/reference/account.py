"""One facility's triggers and shelter on a day."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from dayend.reference.entries import CONTINGENT
from dayend.reference.ledger import Ledger, latest
from dayend.reference.rules import CRORE, DAY, SMALL_AMOUNT, ZERO, Record, Rules, Tables, add_months


@dataclass
class Hold:
    """A restructuring, or a project breach treated like one, that keeps the facility NPA."""

    since: date
    reason: str
    outstanding: Decimal
    needs_rating: bool
    is_small_msme: bool
    has_defaulted: bool = False


class Account:
    def __init__(self, facility: Record, rows: Tables, rules: Rules) -> None:
        self.facility, self.rows, self.rules = facility, rows, rules
        self.id: str = facility["facility_id"]
        self.type: str = facility["facility_type"]
        self.season: int | None = facility.get("crop_season_months") if self.type not in CONTINGENT else None
        self.stands_alone = facility.get("exemption") == "pacs_on_lending"
        # The borrower's facilities, this one among them.
        self.sisters: list[Account] = [self]
        self.ledger = Ledger(facility, rows, rules)
        self.events = [event for event in rows["events"] if event["event_date"] <= rules.as_of]
        self.holds: list[Hold] = []
        self.triggers: set[str] = set()
        self.shelter: str | None = None
        self._impairments: set[str] = set()
        # For each write-off that is still a trigger, what remains to be recovered.
        self._to_recover: list[Decimal] = []
        self._old_npas = [event for event in self.events if event["event"] == "npa_brought_forward"]
        self._had_balance = self._was_overdue = False

    @property
    def is_funded(self) -> bool:
        return self.type not in CONTINGENT or self.ledger.drawn > 0

    def is_live(self, day: date) -> bool:
        return bool(self.facility["opened_on"] <= day < (self.facility.get("closed_on") or date.max))

    def dates_of(self, *events: str) -> list[date]:
        return [event["event_date"] for event in self.events if event["event"] in events]

    def _valuations(self, day: date) -> set[tuple[Any, ...]]:
        """The id, date, realisable value and assessed value of each security."""
        rows = [row for row in self.rows["securities"] if row["valued_on"] <= day]
        names = {row.get("security_id") for row in rows}
        values = [latest([row for row in rows if row.get("security_id") == name], "valued_on", day) for name in names]
        return {
            (
                v.get("security_id"),
                v["valued_on"],
                v["realisable_value"],
                v.get("assessed_value", v["realisable_value"]),
            )
            for v in values
        }

    def security(self, day: date) -> tuple[Decimal, Decimal] | None:
        """Realisable and assessed value, if there has been a valuation. A common asset is shared by what each owes."""
        parts = []
        for asset in self._valuations(day):
            holders = [s for s in self.sisters if asset[0] and s.is_live(day) and asset in s._valuations(day)] or [self]
            owed = sum(holder.ledger.outstanding for holder in holders)
            part, whole = (self.ledger.outstanding, owed) if owed else (1, len(holders))
            parts.append([(value * part / whole).quantize(Decimal("0.01"), ROUND_HALF_UP) for value in asset[2:]])
        return (sum((part[0] for part in parts), ZERO), sum((part[1] for part in parts), ZERO)) if parts else None

    def dcco(self, day: date) -> date | None:
        revisions = [
            (e["event_date"], e["related_date"])
            for e in self.events
            if e["event"] == "dcco_revised" and e["event_date"] <= day
        ]
        dcco: date | None = max(revisions)[1] if revisions else self.facility.get("original_dcco")
        return dcco

    def has_commenced(self, day: date) -> bool:
        return any(commenced <= day for commenced in self.dates_of("operations_commenced"))

    def exposure(self) -> Decimal:
        ledger, sanctioned = self.ledger, self.facility.get("sanctioned_amount") or ZERO
        if ledger.is_revolving:
            return max(ledger.outstanding, ledger.terms["sanctioned_limit"] if ledger.terms else sanctioned)
        is_ever_drawn = any(row["disbursed_on"] <= self.rules.as_of for row in self.rows["disbursements"])
        is_fully_drawn = self.type not in (*CONTINGENT, "credit_card") and (
            ledger.drawn >= sanctioned or not is_ever_drawn
        )
        return (
            ledger.outstanding if is_fully_drawn or self.type == "investment" else max(ledger.outstanding, sanctioned)
        )

    def judge(self, day: date, group: list["Account"], borrower: list["Account"]) -> None:
        """Call once every ledger of the borrower has closed the day."""
        if self.events or self.holds or self.ledger.today["capitalisation"] or self.ledger.today["waiver"]:
            self._update_holds(day, group, borrower)
        self._update_impairments(day)
        self._update_old_npas(day)
        self.triggers = set(self._impairments) if day >= self.facility["opened_on"] else set()
        if self.is_live(day):
            tests = self._recovery_tests(day)
            self.triggers |= {reason for reason, fails in (tests | self._event_tests(day)).items() if fails}
            self.triggers |= {hold.reason for hold in self.holds}
        self.shelter = None if self._impairments or "override" in self.triggers else self._shelter(day)
        self._was_overdue = self.ledger.dpd > 0 and not self.ledger.is_revolving

    def _update_impairments(self, day: date) -> None:
        today = self.ledger.today
        received = today["payment"] + today["prepayment"] - today["disbursement"] - today["refund"]
        self._to_recover = [left - received for left in self._to_recover if left > received]
        if day in self.dates_of("cleared"):
            self._impairments, self._to_recover = set(), []
        if today["write_off"]:
            self._to_recover.append(today["write_off"] + self.ledger.outstanding)
        self._impairments |= {event for event in ("loss_identified", "fraud") if day in self.dates_of(event)}
        self._impairments = self._impairments - {"write_off"} | ({"write_off"} if self._to_recover else set())

    def _update_old_npas(self, day: date) -> None:
        ledger = self.ledger
        self._had_balance |= ledger.balance > 0 or day in ledger.entries.struck

        def has_ended(cut_over: date) -> bool:
            drawn = any(entry.kind == "disbursement" and entry.day <= cut_over for entry in ledger.entries.standing)
            if self.type in CONTINGENT and not drawn:
                return True
            if ledger.is_revolving or ledger.entries.has_dues:
                return bool(ledger.today["payment"])
            return (self._had_balance and ledger.balance <= 0) or day in self.dates_of("cleared")

        self._old_npas = [e for e in self._old_npas if day <= e["event_date"] or not has_ended(e["event_date"])]

    def _recovery_tests(self, day: date) -> dict[str, bool]:
        ledger = self.ledger
        if self.season:
            since = min(ledger.overdue_since or date.max, ledger.unserviced_since or date.max)
            months = self.season * (2 if self.season <= 12 else 1)
            return {"crop_overdue": since <= day and day >= add_months(since, months)}
        if ledger.is_revolving:
            return self._revolving_tests(day)
        return {"overdue": ledger.dpd > self.rules.overdue_threshold(day)}

    def _revolving_tests(self, day: date) -> dict[str, bool]:
        ledger = self.ledger
        is_within = ledger.balance <= ledger.limit
        is_tested = ledger.days_in_debit >= 90 and (is_within or self.rules.window_tests_in_excess)
        credits, interest = (sum(amounts) for amounts in zip(*ledger.window, strict=True))
        review = ledger.terms.get("review_due_on")
        return {
            "excess": ledger.dpd >= self.rules.excess_npa_day and not is_within,
            "stale_stock_statement": ledger.dpd >= self.rules.excess_npa_day and is_within,
            "no_credits": is_tested and credits == 0,
            "interest_not_covered": is_tested and credits < interest,
            "limit_not_reviewed": ledger.balance > 0
            and review is not None
            and (day - review).days >= self.rules.review_days,
        }

    def _event_tests(self, day: date) -> dict[str, bool]:
        dcco = self.dcco(day)
        return {
            "dcco": dcco is not None and (day - dcco).days > self.rules.dcco_grace_days and not self.has_commenced(day),
            "brought_forward": any(event["related_date"] <= day for event in self._old_npas),
            "override": self._is_overridden("NPA", day),
        }

    def _is_overridden(self, status: str, day: date) -> bool:
        return any(
            row["status"] == status and row["from_date"] <= day <= row["to_date"] for row in self.rows["overrides"]
        )

    def _shelter(self, day: date) -> str | None:
        exemption: str | None = self.facility.get("exemption")
        if exemption == "deposit_backed" and (self.security(day) or (ZERO,))[0] >= self.ledger.outstanding:
            return exemption
        if exemption == "central_guarantee" and all(day < on for on in self.dates_of("guarantee_repudiated")):
            return exemption
        if exemption == "bill_under_lc" and self.ledger.dpd == 0:
            return exemption
        return "override" if self._is_overridden("STANDARD", day) else None

    def _update_holds(self, day: date, group: list["Account"], borrower: list["Account"]) -> None:
        for hold in self.holds:
            hold.has_defaulted |= any(
                other.is_live(day) and other.ledger.dpd > (30 if other.ledger.is_revolving or hold.is_small_msme else 0)
                for other in group
            )
        self.holds = [hold for hold in self.holds if hold.has_defaulted or not self._is_served(hold, day)]
        for reason in self._new_holds(day):
            exposure = sum(other.exposure() for other in borrower if other.is_live(day))
            is_small_msme = self.facility.get("sector") in ("micro_small", "medium") and exposure < 25 * CRORE
            if reason == "restructured":
                self.holds.clear()
            self.holds.append(Hold(day, reason, self.ledger.outstanding, exposure >= 100 * CRORE, is_small_msme))

    def _new_holds(self, day: date) -> list[str]:
        today = self.ledger.today
        is_relieved = (today["capitalisation"] and self._was_overdue) or (
            today["waiver"] - today["charges_waived"] > SMALL_AMOUNT and self.triggers & {"overdue", "crop_overdue"}
        )
        is_undeclared = is_relieved and all(
            abs((day - on).days) > 30 for on in self.dates_of("restructured", "calamity_restructured")
        )
        original = self.facility.get("original_dcco")
        last_allowed = (
            add_months(original, 36 if self.facility.get("is_infrastructure") else 24) if original else date.max
        )
        is_breached = day in self.dates_of("project_breach") or any(
            e["event"] == "dcco_revised" and e["event_date"] == day and e["related_date"] > last_allowed
            for e in self.events
        )
        return ["restructured"] * bool(is_undeclared or day in self.dates_of("restructured")) + ["dcco"] * is_breached

    def _is_served(self, hold: Hold, day: date) -> bool:
        later = [entry for entries in self.ledger.by_day.values() for entry in entries if entry.day > hold.since]
        firsts = {
            kind: min(days) for kind in ("interest", "principal") if (days := [e.day for e in later if e.kind == kind])
        }
        if ("interest" if self.ledger.is_revolving else "principal") not in firsts:
            return False
        if "interest" not in firsts and any(due.component == "interest" for due in self.ledger.all_dues):
            return False
        principal = [due for due in self.ledger.all_dues if due.component == "principal" and due.day > hold.since]
        repaid = sum(due.amount for due in principal if not due.unpaid)
        return (
            day >= add_months(max(firsts.values()), 12)
            and (self.ledger.is_revolving or hold.is_small_msme or repaid * 10 >= hold.outstanding)
            and (
                not hold.needs_rating or any(hold.since + DAY <= on <= day for on in self.dates_of("rating_confirmed"))
            )
        )
