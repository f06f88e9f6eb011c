"""One facility's money, a day at a time: its balance, a queue of unpaid dues, and its days in excess."""

from collections import defaultdict, deque
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal

from dayend.reference.rules import DAY, ZERO, Record, Rules, Tables, add_months


@dataclass
class Entry:
    day: date
    kind: str
    amount: Decimal
    reversed_on: date | None = None
    timed_at: datetime | None = None

    @property
    def moment(self) -> datetime:
        return self.timed_at or datetime.combine(self.day, time.max if self.amount < 0 else time.min)

    @property
    def movement(self) -> Decimal:
        if self.kind in ("principal", "capitalisation"):
            return ZERO
        return self.amount if self.kind in ("disbursement", "interest", "charge") else -self.amount


@dataclass
class Due:
    day: date
    component: str
    amount: Decimal
    unpaid: Decimal
    # Kept by the income rules.
    origin: str | None = None
    reserved: Decimal = ZERO
    written_off: Decimal = ZERO


def _entries(rows: Tables, is_revolving: bool, rules: Rules) -> list[Entry]:
    usual = "interest" if is_revolving else "principal"
    credits = []
    for row in rows["credits"]:
        day, timed_at = row["credit_date"], None
        if isinstance(day, datetime):
            timed_at = day if day.time() != time.min else None
            day = day.date() + DAY * bool(
                rules.day_end_cutoff and day.time() > time.fromisoformat(rules.day_end_cutoff)
            )
        credits.append(Entry(day, row.get("kind") or "payment", row["amount"], row.get("reversed_on"), timed_at))
    entries = [Entry(row["due_date"], row.get("component") or usual, row["amount"]) for row in rows["dues"]]
    entries += [Entry(row["disbursed_on"], "disbursement", row["amount"]) for row in rows["disbursements"]]
    seen = [entry for entry in entries + credits if entry.moment.date() <= rules.as_of]
    seen.sort(key=lambda entry: (entry.moment, entry.amount < 0, entry.kind))
    for entry in seen:
        if entry.reversed_on and entry.reversed_on > rules.as_of:
            entry.reversed_on = None
    credit_ids = set(map(id, credits))
    for negative in (entry for entry in seen if entry.amount < 0 and entry.day <= rules.as_of):
        earlier = [
            entry
            for entry in seen
            if entry.amount == -negative.amount
            and entry.moment <= negative.moment
            and not entry.reversed_on
            and (id(entry) in credit_ids if id(negative) in credit_ids else entry.kind == negative.kind)
        ]
        of_its_kind = [entry for entry in earlier if entry.kind == negative.kind != "payment"]
        (of_its_kind or earlier)[-1].reversed_on = negative.day
    return [entry for entry in seen if entry.amount > 0 and entry.day <= rules.as_of]


def latest(rows: list[Record], dated_by: str, day: date) -> Record:
    return max((row for row in rows if row[dated_by] <= day), key=lambda row: row[dated_by], default={})


class Ledger:
    def __init__(self, facility: Record, rows: Tables, rules: Rules) -> None:
        self.facility, self.rows, self.rules = facility, rows, rules
        self.is_revolving = facility["facility_type"] in ("cash_credit", "overdraft")
        entries = _entries(rows, self.is_revolving, rules)
        self._reversed = [entry for entry in entries if entry.reversed_on]
        self._nil_bills = {row["due_date"] for row in rows["dues"] if not row["amount"]}
        self.by_day: dict[date, list[Entry]] = defaultdict(list)
        for entry in entries:
            if not entry.reversed_on:
                self.by_day[entry.day].append(entry)
                if entry.kind == "disbursement" and facility["facility_type"] == "securitisation_liquidity":
                    self.by_day[entry.day].append(Entry(entry.day, "principal", entry.amount))
        self.first_day: date = min(
            facility["opened_on"], *self.by_day, *(b["balance_date"] for b in rows["balances"]), date.max
        )

        self.balance = self.unserviced = self.overdue_amount = self.limit = self.drawn = ZERO
        self.unpaid: deque[Due] = deque()
        self.all_dues: list[Due] = []
        self._surplus: deque[Entry] = deque()
        self.overdue_since: date | None = None
        self.dpd = self.days_in_debit = 0
        self.window: deque[tuple[Decimal, Decimal]] = deque(maxlen=90)
        self.terms: Record = {}
        self.today: dict[str, Decimal] = {}
        self.new_dues: list[Due] = []
        self.settled: list[tuple[Due, str, Decimal]] = []

    @property
    def outstanding(self) -> Decimal:
        return max(self.balance, ZERO)

    def close_day(self, day: date) -> None:
        self.today = defaultdict(Decimal)
        for entry in self.by_day.get(day, ()):
            self.today[entry.kind] += entry.amount
            self.balance += entry.movement
        self.drawn += self.today["disbursement"]
        for row in self.rows["balances"]:
            if row["balance_date"] == day:
                carried = [e.movement for e in self._reversed if e.reversed_on and e.day <= day < e.reversed_on]
                self.balance = row["outstanding"] - sum(carried)
        self._settle(day)
        if self.is_revolving:
            self._age_excess(day)
        else:
            self.overdue_since = self.unpaid[0].day if self.unpaid else None
            self.overdue_amount = sum((due.unpaid for due in self.unpaid), ZERO)
        self.dpd = (day - self.overdue_since).days + 1 if self.overdue_since else 0

    def _settle(self, day: date) -> None:
        today = self.today
        self.new_dues = [
            Due(day, part, today[part], today[part]) for part in self.rules.appropriation_order if today[part]
        ]
        self.unpaid += self.new_dues
        self.all_dues += self.new_dues
        cash = today["payment"] + (today["prepayment"] if self.is_revolving else 0)
        for kind, amount in (
            ("capitalisation", today["capitalisation"]),
            ("waiver", today["waiver"]),
            ("payment", cash),
        ):
            if amount:
                self._surplus.append(Entry(day, kind, amount))
        if self.is_revolving and self.balance <= 0:
            kind = "write_off" if today["write_off"] else "credit_balance"
            self._surplus.append(Entry(day, kind, sum((due.unpaid for due in self.unpaid), ZERO)))
        self.settled = []
        while self.unpaid and self._surplus:
            due, credit = self.unpaid[0], self._surplus[0]
            amount = min(due.unpaid, credit.amount)
            due.unpaid -= amount
            credit.amount -= amount
            self.settled.append((due, credit.kind, amount))
            if not due.unpaid:
                self.unpaid.popleft()
            if not credit.amount:
                self._surplus.popleft()
        is_billed = self.new_dues or day in self._nil_bills
        if self.is_revolving or (self.facility["facility_type"] == "credit_card" and is_billed):
            self._surplus.clear()

    def _age_excess(self, day: date) -> None:
        today = self.today
        self.terms = latest(self.rows["limits"], "effective_from", day)
        self.limit = self.terms["sanctioned_limit"] if self.terms else self.facility.get("sanctioned_amount") or ZERO
        if self.terms.get("drawing_power") is not None:
            self.limit = min(self.limit, self.terms["drawing_power"])
        statement = self.terms.get("stock_statement_date")
        usable = ZERO if statement and day > add_months(statement, 3) else self.limit
        self.overdue_amount = max(self.balance - usable, ZERO)
        self.overdue_since = (self.overdue_since or day) if self.overdue_amount else None

        received = today["payment"] + today["prepayment"]
        self.window.append((received, today["interest"]))
        self.days_in_debit = self.days_in_debit + 1 if self.balance > 0 else 0
        unserviced = self.unserviced + today["interest"] - received - today["waiver"] - today["capitalisation"]
        self.unserviced = max(unserviced, ZERO) if self.balance > 0 else ZERO
