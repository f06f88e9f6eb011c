"""Tests a loan master's terms against the amount that each loan usually pays, and the day on which it pays."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import product
from statistics import median

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import spelt_out
from dayend.drafting.columns.worded_rates import HIGHEST_MONTHLY_RATE
from dayend.drafting.loans.implied_rates import METHODS, instalment_of
from dayend.drafting.loans.periods import later

_LEAST_RECEIPTS = 3
# A borrower may round an instalment by this share of it, or be this many days early or late by habit.
_MOST_ROUNDING, _MOST_DAYS_OFF = 0.05, 6
Receipts = dict[str, list[tuple[date, Decimal]]]


def settle(master: Sample, receipts: list[Sample], schedules: list[Sample]) -> None:
    """A schedule's instalments say as much of the rate as the receipts do, and leave no doubt of the day."""
    if not (master.first("account") and master.is_monthly):
        return
    if schedules:
        _settle_rate(master, _by_account(schedules, ("due_date",), ("demanded", "instalment", "amount")))
    else:
        paid = _by_account(receipts, ("received_on", "value_date", "date"), ("received", "amount"))
        _settle_rate(master, paid)
        master.doubts += _doubt_due_day(master, paid)


def settle_principal_alone(master: Sample, statements: list[Sample]) -> None:
    """A society may keep only the principal in a member's ledger, and take the interest first under another head."""
    lent, tenure = master.first("disbursed", "sanctioned"), master.first("tenure")
    if not (lent and tenure and master.first("rate") and master.accounts and statements):
        return
    paid, drawn = (_by_account(statements, ("date", "value_date"), (side,)) for side in ("credit", "debit"))
    loans = list(zip(master.accounts, master.figures(lent), master.figures(tenure), strict=True))
    has_only_payouts = all(sum(amount for _, amount in drawn[number]) == whole for number, whole, _ in loans)
    fits = (abs(own * count - whole) <= count for number, whole, count in loans if (own := _usual(paid[number])))
    has_interest = any("interest" in spelt_out(header) for own in statements for header in own.columns_of("amount"))
    if has_only_payouts and not has_interest and mostly(fits):
        master.reasons.append(
            f"Tied: the statements debit no interest, and the usual credit is {lent} divided by {tenure}. So they are "
            "of principal alone, and its interest is taken as paid with each instalment. Add any that was not, as dues."
        )
        master.choose("rate", None)
        master.constants |= {"repayment_type": "equal_principal", "interest_rate": "0"}


def settle_instalment_of_principal(master: Sample, repayments: list[Sample]) -> None:
    """The principal in an EMI differs each time. Where it is the instalment itself, the interest comes on top."""
    instalment = master.first("instalment")
    if not (instalment and master.first("rate") and master.accounts) or master.first("repayment_type"):
        return
    if "repayment_type" in master.constants:
        return
    each = dict(zip(master.accounts, master.figures(instalment), strict=True))
    for sample in filter(_shows_interest, repayments):
        for header in (own for own in sample.columns_of("amount") if "principal" in spelt_out(own)):
            paid: dict[str, list[Decimal]] = defaultdict(list)
            for account, amount in zip(sample.accounts, sample.figures(header), strict=False):
                paid[account] += [amount] if amount > 0 else []
            if mostly(mostly((one == each[n] for one in own), 0.5) for n, own in paid.items() if own[1:] and n in each):
                master.constants["repayment_type"] = "equal_principal"
                master.reasons.append(f"Tied: {header} is mostly {instalment}, so the interest comes on top of that.")
                return


def _shows_interest(repayments: Sample) -> bool:
    """A system that splits nothing may put the whole of each receipt under the principal."""
    headers = (own for own in repayments.columns_of("amount") if "interest" in spelt_out(own))
    return any(mostly(repayments.figures(own), 0.3) for own in headers if not {"penal", "rate"} & {*spelt_out(own)})


def _by_account(lists: list[Sample], days: tuple[str, ...], amounts: tuple[str, ...]) -> Receipts:
    receipts: Receipts = defaultdict(list)
    for own in lists:
        if (day := own.first(*days)) and (amount := own.first(*amounts)):
            for number, paid_on, paid in zip(own.accounts, own.days(day), own.figures(amount), strict=False):
                receipts[number] += [(paid_on, paid)] if paid_on and paid > 0 else []
    return receipts


def _usual(receipts: list[tuple[date, Decimal]]) -> Decimal:
    """The amount of most receipts, or nil if there is none such."""
    amount, count = next(iter(Counter(amount for _, amount in receipts).most_common(1)), (Decimal(0), 0))
    return amount if count >= max(_LEAST_RECEIPTS, len(receipts) / 2) else Decimal(0)


def _settle_rate(master: Sample, receipts: Receipts) -> None:
    """A plain `Interest Rate` may be flat, or for a month. The instalment, or else the usual receipt, says which."""
    lent, rate, tenure = master.first("disbursed", "sanctioned"), master.first("rate"), master.first("tenure")
    if not (lent and rate and tenure) or "implied_rate" in master.derived.get(rate, {}):
        return
    instalment, is_said = master.first("instalment"), master.first("repayment_type") or master.constants
    paid = [_usual(receipts[number]) for number in master.cells(master.found["account"])]
    columns = (*map(master.figures, (lent, rate, tenure)), master.figures(instalment) if instalment else paid)
    loans = [[*map(float, loan)] for loan in zip(*columns, strict=True) if all(loan) and 1 < loan[2] <= 600]

    def fits(method: str, months: int, share: float) -> bool:
        errors = ((instalment_of(a, r * months, n, method) - own, own) for a, r, n, own in loans)
        return mostly((abs(error) <= max(1, own * share) for error, own in errors), 0.7)

    may_be_monthly = rate not in master.derived and max(master.figures(rate)) <= HIGHEST_MONTHLY_RATE
    readings = product((1, 12) if may_be_monthly else (1,), METHODS)
    months, method = next((own for own in readings if fits(own[1], own[0], 0)), (0, ""))
    proof = f"Tied: {instalment or 'the usual receipt'} is the instalment {METHODS.get(method)}"
    if months == 12:
        master.derive("rate", f"12 times {rate}", {"per_month": [rate]}, [12 * own for own in master.figures(rate)])
        master.reasons.append(f"{proof}, with {rate} for a month.")
    if method not in ("", "emi") and not is_said:
        master.constants["repayment_type"] = method
        master.reasons += [f"{proof}."] if months == 1 else []
    elif not (method or instalment or is_said) and loans[1:] and not fits("emi", 1, _MOST_ROUNDING):
        master.doubts.append(
            f"Most loans pay a steady sum that is not the instalment on {lent} at {rate} over {tenure}. Give their "
            "instalment, or their repayment_type under `constants`"
        )


def _doubt_due_day(master: Sample, receipts: Receipts) -> Iterator[str]:
    """With no first due date, instalments fall due on the day of lending, and most loans should pay near it."""
    start = master.first("disbursed_on", "opened_on")
    if not start or master.first("first_due") or not master.first("instalment", "tenure"):
        return
    are_off = []
    for number, began in zip(master.cells(master.found["account"]), master.days(start), strict=True):
        days = sorted({day for day, _ in receipts[number]})
        if began and len(days) >= _LEAST_RECEIPTS:
            gaps = [(day - later(began, "monthly", place)).days for place, day in enumerate(days, 1)]
            are_off.append(max(gaps) - min(gaps) <= _MOST_DAYS_OFF < median(gaps))
    if are_off[2:] and mostly(are_off):
        yield (
            f"Most loans pay on a steady day, well after the day of the month of their {start}, so they may fall due "
            "later than that. Give first_due_on"
        )
