"""A borrower's further provisions: for a late or failed plan, and after a calamity."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from dayend.reference.account import Account
from dayend.reference.rules import CALAMITY_RULES_FROM, CRORE, DAY, ZERO, Rules, add_months

_DELAYS_COUNT_FROM = date(2020, 1, 1)


@dataclass
class Review:
    """A default that costs more if nothing resolves it. `account` is set where a restructuring failed."""

    since: date
    account: Account | None = None
    needs_fresh_plan: bool = False
    follows_another: bool = False
    percent: Decimal = ZERO
    is_halved: bool = False


@dataclass
class Resolutions:
    accounts: list[Account]
    rules: Rules
    _reviews: list[Review] = field(default_factory=list)
    _default_since: date | None = None
    _last_default_began: date = date.min
    _clean_since: date = date.max

    def close_day(self, day: date) -> None:
        if not self.rules.monitors_strictly:
            return
        live = [account for account in self.accounts if account.is_live(day)]
        if not any(account.ledger.is_in_default for account in live):
            self._default_since, self._clean_since = None, min(self._clean_since, day)
        elif not self._default_since or day == _DELAYS_COUNT_FROM:
            exposure = max(sum(account.exposure() for account in live), live[0].system_exposure)
            if exposure >= 1500 * CRORE and day >= _DELAYS_COUNT_FROM:
                self._reviews.append(Review(day, follows_another=(day - self._last_default_began).days <= 210))
            self._default_since = self._last_default_began = day
            self._clean_since = date.max
        self._reviews += [
            Review(day, account, in_period) for account in self.accounts for in_period in account.plans.failures
        ]
        self._reviews = [review for review in self._reviews if self._goes_on(review, day)]

    def _goes_on(self, review: Review, day: date) -> bool:
        def happens(*events: str) -> bool:
            return any(day in account.dates_of(*events) for account in self.accounts)

        age = (day - review.since).days
        review.is_halved |= happens("insolvency_filed")
        if review.account:
            review.percent = Decimal(15 if age >= 30 else 0)
        elif age == 210:
            if not self._default_since or (review.follows_another and self._default_since > review.since):
                return False
            review.percent = Decimal(20)
        elif age == 365 and self._default_since:
            review.percent = Decimal(35)
        has_rested = self._clean_since <= day and day >= add_months(self._clean_since, 6)
        return not (
            happens("ownership_changed", "insolvency_admitted")
            or any(account.plans.is_restructured_today for account in self.accounts)
            or (has_rested and bool(review.percent) and not review.needs_fresh_plan)
        )

    def percent(self, account: Account) -> Decimal:
        return sum(
            (
                max((r.percent / (2 if r.is_halved else 1) for r in self._reviews if r.account is owner), default=ZERO)
                for owner in (None, account)
            ),
            ZERO,
        )


@dataclass
class Calamities:
    account: Account
    dates: list[date] = field(default_factory=list)
    _to_repay: Decimal = ZERO
    _has_slipped: bool = False
    _clean_since: date = date.max

    def close_day(self, day: date, is_npa: bool) -> None:
        ledger = self.account.ledger
        if day in self.account.dates_of("calamity_restructured"):
            self.dates.append(day)
            self._to_repay, self._has_slipped, self._clean_since = ledger.outstanding / 5, False, day
        elif self.dates:
            self._to_repay -= ledger.today["payment"] + ledger.today["prepayment"]
        if not self.dates or self.dates[-1] < CALAMITY_RULES_FROM:
            return
        self._has_slipped |= is_npa
        if ledger.dpd > 30:
            self._clean_since = day + DAY
        if ledger.is_revolving or self.account.type in ("letter_of_credit", "guarantee"):
            is_earned = day >= add_months(self._clean_since, 12)
        else:
            is_earned = self._to_repay <= 0 and day > self.dates[-1] and not self._has_slipped
        if is_earned:
            self.dates = []

    def percent(self, is_standard: bool) -> Decimal:
        return Decimal(5 * sum(is_standard or on >= CALAMITY_RULES_FROM for on in self.dates))
