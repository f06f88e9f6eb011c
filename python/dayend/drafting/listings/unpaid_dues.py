"""Finds each loan's oldest unpaid instalment in a listing, from its due dates or from what it has paid."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import compress, repeat
from math import ceil, inf

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.loans.periods import fallen_due

_MOST_INSTALMENTS = 2000
STARTS = ("first_due", "disbursed_on", "opened_on")
BALANCES = ("outstanding", "principal_balance", "balance")


def _owing(sample: Sample) -> list[Decimal]:
    """A figure for each row that is nil only if the loan is repaid, or nothing if that cannot be told."""
    return sample.figures(balance) if (balance := sample.first(*BALANCES)) else sample.instalments_left()


def instalments_unpaid(sample: Sample) -> list[int] | None:
    parts = (
        [sample.first("overdue")]
        if sample.first("overdue")
        else list(map(sample.first, ("overdue_principal", "overdue_interest")))
    )
    if not all(parts) or not (instalment := sample.first("instalment")):
        return None
    if not sample.is_monthly:
        return None
    lines = zip(sample.figures(instalment), *(sample.figures(header) for header in parts if header), strict=True)
    return [ceil(abs(sum(arrears)) / each) if each else 0 for each, *arrears in lines]


def name_oldest_due(sample: Sample, day: date) -> None:
    """A due date is that of the oldest unpaid instalment if the days overdue count from it, or if it is the next."""
    if sample.first("overdue_since"):
        return
    dpd, arrears, owing = sample.first("dpd"), sample.first("overdue", "overdue_principal"), _owing(sample)
    for header in sample.spare("date", "due_date", "next_due"):
        late = [(day - due).days if due and due <= day else None for due in sample.days(header)]
        if not any(late):
            continue
        if dpd:
            # A loan that has been repaid keeps its last due date.
            lines = zip(
                (max(own, Decimal(0)) for own in sample.figures(dpd)), late, owing or repeat(True), strict=False
            )
            gaps = {own - days if days is not None else own or None for own, days, owes in lines if owes or own}
            is_oldest = gaps - {None} in ({0}, {1})
            sample.days_start_after_due |= gaps - {None} == {0}
            if is_oldest:
                sample.reasons.append(f"Tied: {dpd} counts from {header}.")
                return
        elif header == sample.first("next_due") and (owing or arrears) and not sample.first("instalments_overdue"):
            owed = sample.figures(arrears) if arrears else owing
            fits = [bool(own) == (days is not None) for own, days in zip(owed, late, strict=True) if arrears or days]
            # If every date is past, the listing itself may be old.
            if all(fits) and (arrears or None in late):
                sample.adopt(f"A loan whose {header} is past is taken as overdue from that day.", oldest_due=header)
                if not arrears:
                    sample.doubts += _unread_arrears(sample, header, [days is not None for days in late])
                    sample.doubts += [*_next_due_against_paid(sample, header), *_part_paid_and_passed(sample, header)]
                # Penalties in the arrears may count as one instalment more.
                elif any(own > since + 1 for own, since in _counts_since(sample, header, day)):
                    sample.doubts.append(f"{arrears} is more than the instalments that have fallen due since {header}")
                return
        elif header in (sample.first("due_date"), sample.first("next_due")):
            counts = _counts_since(sample, header, day)
            if all(own == since for own, since in counts) and any(own > 1 for own, _ in counts):
                sample.adopt(f"Tied: the arrears are the instalments from {header} on.", oldest_due=header)
                sample.doubts += _part_paid_and_passed(sample, header)
                return


def _counts_since(sample: Sample, header: str, day: date) -> list[tuple[int, int]]:
    """For each row, the instalments in its arrears and those that have fallen due from that date on."""
    fallen = (
        (day.year - due.year) * 12 + day.month - due.month + (due.day <= day.day) if due and due <= day else 0
        for due in sample.days(header)
    )
    counts = map(int, sample.figures(own)) if (own := sample.first("instalments_overdue")) and sample.is_monthly else []
    return list(zip(instalments_unpaid(sample) or counts, fallen, strict=False))


def _next_due_against_paid(sample: Sample, next_due: str) -> Iterator[str]:
    """Some systems move the next due date on each month, whether or not the instalment was paid."""
    paid, start = sample.first("instalments_paid"), sample.first(*STARTS)
    if paid and start and sample.is_monthly:
        lines = zip(sample.days(next_due), sample.days(start), sample.figures(paid), strict=True)
        gaps = [(due - first).days / 30.44 - float(count) for due, first, count in lines if due and first]
        # A loan's first instalment may be up to two months after its start.
        if odd := sum(not -1.2 < gap < (0.5 if start == sample.first("first_due") else 2.1) for gap in gaps):
            yield f"On {odd} of the loans, {next_due} is not the day of the instalment that follows those under {paid}"


def _part_paid_and_passed(sample: Sample, next_due: str) -> Iterator[str]:
    """A system may move the next due date past an instalment that is part paid, and is still overdue."""
    paid, instalment, start = sample.first("received"), sample.first("instalment"), sample.first(*STARTS)
    if not (paid and instalment and start and sample.is_monthly):
        return
    gaps: dict[bool, list[float]] = {True: [], False: []}
    for due, first, whole, each in zip(
        *map(sample.days, (next_due, start)), *map(sample.figures, (paid, instalment)), strict=True
    ):
        if due and first and each:
            count, part = divmod(whole + 1, each)
            gaps[part > 2].append((due - first).days / 30.44 - float(count))
    widest = max(gaps[False], default=inf)
    if odd := sum(gap > widest + 0.5 for gap in gaps[True]):
        yield f"On {odd} of the loans, {paid} shows a part paid instalment before {next_due}. Give their dpd"


def _unread_arrears(sample: Sample, next_due: str, is_late: list[bool]) -> Iterator[str]:
    """A system may move the next due date on after a part payment, and keep what is short in another column."""
    for header in sample.spare("amount", "demanded", "overdue_interest"):
        hint = meaning("left_hint", " ".join(spelt_out(header)))
        lines = list(zip(map(bool, sample.figures(header)), is_late, strict=True))
        is_like_arrears = hint == "left" or (not hint and (False, True) not in lines)
        if is_like_arrears and (True, False) in lines and (False, False) in lines:
            yield f"{header} may be arrears, and some loans have it though their {next_due} is not past"


def name_paid(sample: Sample, day: date) -> None:
    """What was paid so far gives the first unpaid instalment, if it is just what has fallen due on some loans."""
    has = sample.first
    paid, start, instalment = has("instalments_paid", "received"), has(*STARTS), has("instalment")
    owing = _owing(sample)
    frequency, *others = {*sample.frequencies()} or {None}
    is_regular = not others and frequency in ("monthly", "weekly", "fortnightly")
    if not (paid and start and instalment and owing and is_regular) or not all(sample.days(start)):
        return
    counts = sample.figures(paid)
    if paid == has("received"):
        counts = [own / each if each else own for own, each in zip(counts, sample.figures(instalment), strict=True)]
    firsts = filter(None, sample.days(start))
    fallen = [fallen_due(first, frequency, _MOST_INSTALMENTS, day) - (start != has("first_due")) for first in firsts]
    tenures = sample.figures(sample.found["tenure"]) if has("tenure") else [Decimal(0)] * len(counts)
    loans = list(compress(zip(counts, fallen, tenures, strict=True), owing))
    if (
        any(count == due > 1 for count, due, _ in loans)
        and mostly(count % 1 == 0 and count <= due for count, due, _ in loans)
        and not any(tenure and count >= tenure for count, _, tenure in loans)
    ):
        reason = f"Tied: {paid} is just what has fallen due on some loans, so the others are overdue by what it lacks."
        sample.adopt(reason, **{"months_paid" if paid == has("instalments_paid") else "paid_so_far": paid})
        # A count of the instalments still to be paid adds nothing to the count of those paid.
        for header in sample.spare("count", "instalments_overdue") if has("tenure") else []:
            if all(
                own + count == tenure
                for own, count, tenure in zip(sample.figures(header), counts, tenures, strict=True)
            ):
                sample.redundant.add(header)
