"""Drafts the credits from what a schedule says was paid."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.repayments.dues import TOTALS
from dayend.drafting.repayments.paid_marks import (
    disagreements,
    doubt_of_days,
    is_one_day_per_loan,
    part_payments,
    state_by_row,
    states,
)

# A system may wait this long before it marks an instalment as overdue.
_DAYS_OF_GRACE = 10


def _whole(due: Draft) -> list[str]:
    """The columns that add up to each instalment."""
    sample = due.sample
    parts = [header for name in ("principal", "interest", "charge") if (header := sample.first(name))]
    total = sample.first(*TOTALS)
    return parts if not total or (sample.first("principal") and sample.first("interest")) else [total]


def _sum(headers: list[str]) -> Value:
    return {"plus": headers} if headers[1:] else headers[0]


def _amount_paid(due: Draft, as_of: date | None) -> Value | None:
    """What a column says was paid, or else the instalment less what a column says is left of it."""
    sample, has = due.sample, due.sample.first
    if has("received"):
        return has("received")
    if has("principal_paid") and has("interest_paid"):
        return {"plus": [has("principal_paid"), has("interest_paid")]}
    total, marks = has(*TOTALS), state_by_row(sample)
    if not total or ("part_paid" not in marks and "paid" in marks):
        return None
    days = sample.days(due.headers("due_date")[0])
    for header in sample.spare("amount", "overdue", "balance", "outstanding"):
        lines = list(zip(marks, days, sample.figures(total), sample.figures(header), strict=True))
        if "part_paid" in marks:
            is_left = all(
                0 < left < own if m == "part_paid" else left == own * (m != "paid") for m, _, own, left in lines
            )
        else:
            is_left = all(0 <= left <= own for *_, own, left in lines) and any(not left for *_, left in lines)
            is_left &= mostly(left == own for _, day, own, left in lines if day and as_of and day > as_of)
        if is_left:
            due.guess(f"Tied: {header} is what is left of each instalment.")
            return {"less": [total, header]}
    return None


def _day_of_payment(sample: Sample, as_of: date | None) -> str | None:
    header = sample.first("received_on", "value_date", "last_credit_on", "date")
    # A date that is the loan's own, or that the unpaid instalments have too, dates no single payment.
    if header and header != sample.first("received_on"):
        days = sample.days(header)
        if is_one_day_per_loan(sample, header) or (all(days) and states(sample)):
            if header == sample.first("last_credit_on") and as_of and any(day and day > as_of for day in days):
                sample.doubts.append(f"By {header}, some payments came after {as_of}, and nothing says which")
            return None
    if header and (doubt := doubt_of_days(sample, header, as_of)):
        sample.doubts.append(doubt)
    return header


def payments(due: Draft, account: Value, as_of: date | None) -> Iterator[Draft]:
    """The credits that a schedule gives, for a book that has no other."""
    sample, has = due.sample, due.sample.first
    [due_on] = due.headers("due_date")
    paid_on = _day_of_payment(sample, as_of) if has("due_date") else None
    amount, (status, meanings) = _amount_paid(due, as_of), states(sample) or ("", {})
    marked = {state: [value for value in meanings if meanings[value] == state] for state in {*meanings.values()}}
    paid = Draft("credits", sample).take(facility_id=account, credit_date=paid_on or due_on)
    if amount:
        paid.take(amount=amount).fields["skip_nil_amounts"] = True
        bounces = [value for value in marked.get("overdue", []) if meaning("receipt_status", value) == "bounced"]
        paid.drop(status, bounces)
        if paid_on:
            paid.guess("What was paid towards each instalment is taken as received on that one day.")
            _date_the_undated(paid, paid_on, due_on)
    elif not _whole(due):
        return
    elif paid_on and paid_on == has("received_on"):
        paid.take(amount=has(*TOTALS) or _sum(_whole(due))).drop(paid_on, sample.blanks(paid_on))
        unpaid = [*marked.get("overdue", []), *marked.get("unpaid", [])]
        paid.drop(status, unpaid)
        dated = {mark for mark, day in zip(sample.cells(status or paid_on), sample.days(paid_on), strict=True) if day}
        doubtful = [mark for mark in unpaid if mark in dated and meaning("receipt_status", mark) != "bounced"]
        doubtful = [mark for mark in doubtful if not all(sample.days(paid_on))]
        if doubtful := [*doubtful, *(mark for mark in marked.get(None, []) if mark in dated)]:
            paid.unplaced.append(f"Some instalments have a {paid_on}, though their {status} is {listed(doubtful)}")
        paid.guess(f"An instalment with a day under {paid_on} is taken as paid in full on that day.")
    elif "paid" in marked:
        paid.take(amount=_sum(_whole(due))).fields["keep"] = {status: marked["paid"]}
        paid.drop(status, [*marked.get("overdue", []), *marked.get("unpaid", []), *sample.blanks(status)])
        paid.guess(f"An instalment whose {status} is {listed(marked['paid'])} is taken as paid in full.")
        if unknown := marked.get(None):
            paid.unplaced.append(f"{status} has {listed(unknown)}. `keep` each that means paid, and `drop` the others")
    else:
        return
    if not amount and "part_paid" in marked:
        paid.unplaced.append(f"{status} has {listed(marked['part_paid'])}, and no column says how much was paid")
    if not amount:
        days = sample.days(paid_on) if paid_on else [None] * len(sample.rows)
        is_paid = [mark == "paid" if mark else bool(day) for mark, day in zip(state_by_row(sample), days, strict=True)]
        paid.unplaced += part_payments(sample, _whole(due), is_paid)
    if not paid_on:
        paid.guess(f"No column says when an instalment was paid, so each payment is dated on its {due_on}.")
    paid.unplaced += _contradictions(paid, status, paid_on)
    paid.unplaced += _other_day(sample, status, due_on, as_of, is_dated=bool(paid_on)) if as_of else []
    yield paid


def _date_the_undated(paid: Draft, paid_on: str, due_on: str) -> None:
    """A system may give the day of payment only once an instalment is paid in full."""
    sample = paid.sample
    lines = zip(sample.days(paid_on), *map(sample.figures, paid.headers("amount")), strict=True)
    is_net = "less" in paid.fields["columns"]["amount"] and len(paid.headers("amount")) == 2
    if any(not day and (parts[0] != parts[1] if is_net else any(parts)) for day, *parts in lines):
        paid.take(credit_date={"first_of": [paid_on, due_on]})
        paid.guess(f"An amount paid that has no {paid_on} is dated on its {due_on}.")


def _contradictions(paid: Draft, status: str, paid_on: str | None) -> Iterator[str]:
    sample, marks = paid.sample, state_by_row(paid.sample)
    yield from disagreements(sample)
    if (header := sample.first("received")) and not any(sample.figures(header)) and len({*sample.accounts}) > 1:
        yield (
            f"{header} is nil on every row, so no loan would ever have been paid. If each row is a receipt, map its "
            "amounts to credits and not to dues. Otherwise add the receipts"
        )
    for header in filter(None, (paid_on, sample.first("received"))):
        given = sample.days(header) if header == paid_on else sample.amounts(header)
        if count := sum(mark == "paid" and not own for mark, own in zip(marks, given, strict=True)):
            yield f"{status} says that {count} instalments were paid, but they have nothing under {header}"
    if (received := sample.first("received")) and status:
        with_money = {mark for mark, own in zip(sample.cells(status), sample.figures(received), strict=True) if own}
        denied = sorted(
            mark for mark in with_money if meaning("no_money", mark) and meaning("receipt_status", mark) != "bounced"
        )
        if denied:
            yield f"Some instalments have an amount under {received}, though their {status} is {listed(denied)}"
    if (received := sample.first("received")) and (total := sample.first(*TOTALS)) and not paid_on:
        lines = zip(marks, sample.figures(received), sample.figures(total), strict=True)
        if count := sum(mark == "unpaid" and 0 < whole <= own for mark, own, whole in lines):
            yield f"{status} says that {count} instalments are unpaid, but {received} has their whole amount"


def _other_day(sample: Sample, status: str, due_on: str, as_of: date, is_dated: bool) -> Iterator[str]:
    """The marks show when the report was taken: after its last overdue instalment, and before the next unpaid one."""
    lines = [(mark, day) for mark, day in zip(state_by_row(sample), sample.days(due_on), strict=True) if day]
    last_overdue = max((day for mark, day in lines if mark == "overdue"), default=None)
    if not last_overdue:
        return
    following = min((day for mark, day in lines if mark == "unpaid" and day > last_overdue), default=as_of)
    if last_overdue > as_of and not is_dated:
        yield f"By {status}, it was taken after {last_overdue}, and nothing says which payments came after {as_of}"
    elif (as_of - following).days > _DAYS_OF_GRACE:
        yield f"By {status}, it was taken about {following} or earlier, so it lacks the payments up to {as_of}"


def paid_without_receipts(due: Draft, receipts: list[Draft], as_of: date | None) -> Iterator[str]:
    """Where the book has receipts, a schedule's marks are not read. They must then say no more than the receipts."""
    sample, found = due.sample, states(due.sample)
    if not found or not receipts or not _whole(due) or any(receipt.sample.is_partial for receipt in receipts):
        return
    short: dict[str, Decimal] = defaultdict(Decimal)
    largest: dict[str, Decimal] = defaultdict(Decimal)
    days = sample.days(due.headers("due_date")[0])
    lines = zip(sample.accounts, state_by_row(sample), days, *map(sample.figures, _whole(due)), strict=True)
    for account, mark, day, *parts in lines:
        if mark == "paid" and day and day <= (as_of or day):
            short[account] += sum(parts)
            largest[account] = max(largest[account], sum(parts))
    for receipt in receipts:
        for account, _, amount in receipt.lines("credit_date"):
            short[account] -= amount
    if count := sum(short[account] > instalment / 2 for account, instalment in largest.items()):
        yield f"{found[0]} marks more instalments as paid on {count} loans than their receipts cover. Add the rest"
