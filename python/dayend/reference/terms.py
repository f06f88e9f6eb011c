"""A schedule from a loan's terms, worked one instalment after another in decimal arithmetic."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import count

from dayend.reference.moratoria import moratoria
from dayend.reference.rules import DAY, ZERO, Record, Tables, add_months, to_paisa

_PERIODS_A_YEAR = {
    "daily": 365,
    "weekly": 52,
    "fortnightly": 26,
    "monthly": 12,
    "quarterly": 4,
    "half_yearly": 2,
    "yearly": 1,
    "bullet": 1,
}
_DAYS = {"daily": 1, "weekly": 7, "fortnightly": 14}


@dataclass
class Instalment:
    day: date
    principal: Decimal = ZERO
    interest: Decimal = ZERO
    # Interest that is added to the loan, and is not due.
    added: Decimal = ZERO
    is_estimate: bool = False
    is_last: bool = False
    # The end of its period, if that is before it falls due.
    accrued_on: date | None = None


class Loan:
    def __init__(self, facility: Record, rows: Tables, holidays: set[date], as_of: date) -> None:
        self._facility, self._holidays = facility, holidays if facility.get("holiday_rule") else set()
        self._frequency = facility.get("frequency") or "monthly"
        self._is_bullet = self._frequency == "bullet"
        self._shape = "interest_only" if self._is_bullet else facility.get("repayment_type") or "emi"
        early = facility.get("interest_before_first_due")
        self._early = None if self._is_bullet or early == "collected_apart" else early
        if self._early == "compounded" and self._shape == "flat":
            self._early = "capitalised"
        day_count = facility.get("day_count") or "periodic"
        self._counts_days = self._is_bullet or (day_count in ("actual_365", "actual_360") and self._shape != "flat")
        self._has_months_of_30_days = day_count == "thirty_360"
        self._days_a_year = 360 if day_count in ("actual_360", "thirty_360") else 365
        self._moratoria = moratoria(rows["events"], as_of)
        self._changes = sorted(
            (row for row in rows["term_changes"] if row["effective_from"] <= as_of), key=lambda r: r["effective_from"]
        )
        lendings = [(r["disbursed_on"], r["amount"]) for r in rows["disbursements"] if r["disbursed_on"] <= as_of]
        self.is_lending_assumed = not lendings
        self._lendings = sorted(lendings) or [(facility["opened_on"], facility["sanctioned_amount"])]
        self._lent_on, self._lent = self._lendings[0][0], sum(amount for _, amount in self._lendings)
        self._first_due: date = facility.get("first_due_on") or self._after(facility["opened_on"], 1)
        self._start = self._due_on(0)
        half_way = self._first_due - ((self._first_due - self._start).days + 1) // 2 * DAY
        if self._is_bullet or (self._start <= self._lent_on <= half_way and not self._has_months_of_30_days):
            self._start = self._lent_on
        self._movements = self._lendings + [
            (row["credit_date"], -row["amount"])
            for row in rows["credits"]
            if row.get("kind") == "prepayment" and row["credit_date"] <= as_of < row.get("reversed_on", date.max)
        ]

    def _after(self, day: date, periods: int) -> date:
        if self._frequency in _DAYS:
            return day + periods * _DAYS[self._frequency] * DAY
        return add_months(day, periods * 12 // _PERIODS_A_YEAR[self._frequency])

    def _due_on(self, number: int) -> date:
        """If no first due is given, dues return after a short month to the day on which the loan opened."""
        day = self._after(self._first_due, number - 1)
        is_at_month_end = self._facility.get("dues_at_month_end")
        is_fixed = self._facility.get("first_due_on") and not is_at_month_end
        if self._frequency in _DAYS or is_fixed or (self._first_due + DAY).day != 1:
            return day
        while (is_at_month_end or day.day < self._facility["opened_on"].day) and (day + DAY).day != 1:
            day += DAY
        return day

    def _in_force(self, term: str, day: date) -> Decimal | None:
        given = [self._facility, *(row for row in self._changes if row["effective_from"] < day)]
        return next((Decimal(row[term]) for row in reversed(given) if row.get(term) is not None), None)

    def _periods(self) -> Iterator[tuple[int, date, date, date]]:
        """Each period's number, the day before it starts, its last day, and that day before any move for a holiday."""
        first = 1
        while self._early and (self._start if first == 1 else self._due_on(first - 1)) > self._lent_on:
            first -= 1
        start = self._start if first == 1 else self._due_on(first - 1)
        for number in count(first):
            end = self._start if number == 0 else self._due_on(number)
            if self._is_bullet:
                end += sum(relief.days for relief in self._moratoria if relief.first_day <= self._first_due) * DAY
            if end in self._holidays and self._facility["holiday_rule"] == "skip" and not self._is_bullet:
                continue
            scheduled = end
            while end in self._holidays:
                end += DAY
            yield number, start, end, scheduled
            start = end

    def _years_by_days(self, start: date, end: date) -> Decimal:
        days = (end - start).days
        if self._has_months_of_30_days:
            months = (end.year - start.year) * 12 + end.month - start.month
            days = months * 30 + min(end.day, 30) - min(start.day, 30)
        return Decimal(days) / self._days_a_year

    def _years(self, start: date, end: date) -> Decimal:
        if self._counts_days:
            return self._years_by_days(start, end)
        return Decimal(1) / _PERIODS_A_YEAR[self._frequency]

    def _average_rate(self, start: date, end: date) -> Decimal:
        """The mean of the yearly rates in force on each day after start, up to end."""
        is_changed = any(start < row["effective_from"] < end for row in self._changes)
        days = [end - back * DAY for back in range((end - start).days if is_changed else 1)]
        return sum((self._in_force("interest_rate", day) or ZERO for day in days), ZERO) / len(days) / 100

    def _interest_on(
        self, movements: list[tuple[date, Decimal]], start: date, end: date, fixed_rate: Decimal | None = None
    ) -> Decimal:
        """A whole period's interest on what moved before it began, and interest by the day on the rest."""
        interest = ZERO
        for day, amount in movements:
            years = self._years(start, end) if day <= start else self._years_by_days(day, end)
            rate = self._average_rate(max(day, start), end) if fixed_rate is None else fixed_rate
            interest += amount * rate * years
        return interest

    def _level_instalment(self, number: int) -> Decimal:
        """The instalment that repays the loan in that number of periods, unrounded."""
        yearly = Decimal(self._facility["interest_rate"]) / 100
        rate = yearly / _PERIODS_A_YEAR[self._frequency]
        owed: Decimal = self._lent
        start, period = self._start, 0
        while self._early == "capitalised" and start > self._lent_on:
            start, end, period = self._due_on(period - 1), start, period - 1
            owed += self._interest_on([row for row in self._lendings if row[0] <= end], start, end, yearly)
        for day, amount in self._lendings if self._early == "compounded" else []:
            if day < self._start:
                whole_periods = next(back for back in count() if self._due_on(-back - 1) < day)
                part_year = self._years_by_days(day, self._due_on(-whole_periods))
                owed += amount * ((1 + yearly * part_year) * (1 + rate) ** whole_periods - 1)
        if self._shape == "equal_principal":
            return owed / number
        if self._shape == "flat" or not rate:
            return owed / number + Decimal(self._lent) * rate
        return owed * rate / (1 - (1 + rate) ** -number) / (1 + rate if self._first_due <= self._lent_on else 1)

    def _regular_instalment(self, number: int) -> Decimal:
        """To the rupee, but an equal share of the principal is to the paisa."""
        exact = self._level_instalment(number)
        if self._shape == "equal_principal":
            return to_paisa(exact)
        return exact.quantize(Decimal("0.000001")).quantize(Decimal(1), ROUND_HALF_UP)

    def schedule(self, until: date = date.max) -> list[Instalment]:
        number_of_last = 1 if self._is_bullet else int(self._facility["instalment_count"])
        regular = self._regular_instalment(number_of_last)
        has_balloon = (self._facility.get("instalment") or Decimal("Infinity")) < self._level_instalment(
            number_of_last + 1
        )
        has_longer_periods = self._counts_days and self._facility.get("holiday_rule") == "skip"
        is_changed = bool(self._changes or self._moratoria or has_longer_periods)
        runs_on = is_changed and self._shape != "interest_only" and not has_balloon
        rows: list[Instalment] = []
        balance, simple_interest, instalments, moved_by = ZERO, ZERO, 0, date.min
        for number, start, end, scheduled in self._periods():
            if end > until:
                break
            relief = next((m for m in self._moratoria if m.covers(scheduled) and not self._is_bullet), None)
            moved = [(day, amount) for day, amount in self._movements if moved_by < day <= end]
            if number <= 0 and self._early != "compounded":
                interest = self._interest_on([row for row in self._movements if row[0] <= end], start, end)
            elif self._shape == "flat":
                interest = self._interest_on([(start, self._lent)], start, end)
            else:
                bearing = balance - (simple_interest if relief and relief.has_simple_interest else ZERO)
                interest = self._interest_on([(start, bearing), *moved], start, end)
            simple_interest = simple_interest + interest if relief and number > 0 else ZERO
            moved_by, balance = end, balance + sum(amount for _, amount in moved)
            before = to_paisa(balance)
            if relief or (number <= 0 and self._early in ("capitalised", "compounded")):
                balance += interest
                rows.append(Instalment(end, added=max(to_paisa(balance) - before, ZERO)))
                continue
            if number <= 0:
                day = self._first_due if self._early == "with_first" else end
                rows.append(Instalment(day, interest=to_paisa(interest), is_estimate=True, accrued_on=end))
                continue
            instalments += 1
            given = self._in_force("instalment", end)
            amount = ZERO if self._shape == "interest_only" else given or regular
            if self._shape in ("emi", "flat"):
                balance += interest - amount
                interest = max(to_paisa(balance) - before + amount, ZERO)
                row = Instalment(end, max(amount - interest, ZERO), min(interest, amount), max(interest - amount, ZERO))
                row.is_estimate = not given
            else:
                balance -= amount
                interest = max(to_paisa(interest), ZERO)
                row = Instalment(end, amount, interest, is_estimate=True)
            is_repaid = to_paisa(balance) <= 0 and end >= self._lendings[-1][0]
            if is_repaid or (instalments == number_of_last and (not runs_on or to_paisa(balance) * 2 < amount)):
                return [*rows, Instalment(end, max(before, ZERO), interest, is_estimate=True, is_last=True)]
            row.principal = min(row.principal, max(before, ZERO))
            rows.append(row)
        return rows
