"""Drafts the day from which each loan is overdue, where a listing gives only a count or a due date."""

from datetime import date
from decimal import Decimal
from typing import Any

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, BALANCES, is_of_another_matter, meaning, spelt_out
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row
from dayend.drafting.loans.periods import DAYS_IN_A_PERIOD


def since_by_count(draft: Draft, day: date) -> Value | None:
    """Dates the arrears from the count of instalments overdue, where the instalments are monthly and still running."""
    sample, has = draft.sample, draft.sample.first
    count, start = has("instalments_overdue"), has("first_due", "disbursed_on", "opened_on")
    if not count and has("due_day") and has("overdue") and has("instalment"):
        count = has("overdue")
    if not count or not (any_due := has("due_day") or start) or has("dpd", "oldest_due") or not sample.is_monthly:
        return None
    if count == has("overdue") and not _is_count_borne_out(sample):
        draft.unplaced.append(f"{count} is not whole instalments, and may include charges. Give overdue_since or dpd")
        return None
    term = has("tenure", "instalments_due")
    terms = sample.amounts(term) if term else [None] * len(sample.rows)
    ends = sample.days(sample.found["matures_on"]) if has("matures_on") else [None] * len(sample.rows)
    starts = sample.days(start) if start else [None] * len(sample.rows)
    for overdue, started, months, end in zip(sample.amounts(count), starts, terms, ends, strict=True):
        if overdue and end and end < day and not start:
            draft.unplaced.append(f"Some loans are past their {has('matures_on')}. Give overdue_since or dpd")
            return None
        if overdue and started:
            run = (day.year - started.year) * 12 + day.month - started.month - (day.day < started.day)
            if (end < day) if end else (months and run + (start == has("first_due")) > months):
                return None
    draft.guess(f"Arrears are dated by counting {count} back, as monthly instalments on the day of {any_due}.")
    return {"months_overdue": [count, any_due, *([has("instalment")] if count == has("overdue") else [])]}


def since_by_months(draft: Draft) -> Value | None:
    """With no date at all, a count of monthly instalments gives the status, and the dpd to within 15 days."""
    sample, has = draft.sample, draft.sample.first
    count, arrears, instalment = has("instalments_overdue"), has("overdue"), has("instalment")
    headers = [count] if count else [arrears, instalment] if arrears and instalment else []
    if not headers:
        return None
    if has("frequency"):
        is_monthly = {meaning("frequency", text) for text in sample.distinct("frequency")} == {"monthly"}
    else:
        words = {word for header in (count, instalment) for word in spelt_out(header or "")}
        is_monthly = sample.is_monthly and bool(words & {"emi", "emis", "monthly", "months"})
    is_borne_out = _is_count_borne_out(sample)
    if not is_monthly or has("due_date") or not is_borne_out:
        if not (has(*BALANCES) and count and is_borne_out):
            draft.unplaced.append(f"Nothing dates the arrears under {headers[0]}. Give overdue_since or dpd")
        return None
    draft.guess(f"No due date is given, so arrears are dated by counting {headers[0]} back as monthly instalments.")
    return {"months_behind": headers}


def _is_count_borne_out(sample: Sample) -> bool:
    """Arrears may include penalties, which would count as one more instalment."""
    count, arrears, instalment = map(sample.first, ("instalments_overdue", "overdue", "instalment"))
    if count and arrears:
        each = sample.figures(instalment) if instalment else [Decimal(0)] * len(sample.rows)
        lines = zip(sample.figures(count), map(abs, sample.figures(arrears)), each, strict=True)
        return all(bool(own) == bool(owed) and (not one or abs(owed / one - own) <= 1) for own, owed, one in lines)
    if arrears and instalment and any(map(is_of_another_matter, set(sample.header) - {sample.first("rate")})):
        pairs = zip(sample.figures(arrears), sample.figures(instalment), strict=True)
        return all(not owed or (one and owed % one == 0) for owed, one in pairs)
    return True


def since_by_due_date(draft: Draft, day: date) -> Value | None:
    """Where no loan is part repaid, as in a list of gold loans, each is taken to be overdue from its due date."""
    sample, has = draft.sample, draft.sample.first
    if paid := has("months_paid", "paid_so_far"):
        headers = [
            paid,
            has("first_due", "disbursed_on", "opened_on"),
            *([has("instalment")] if has("paid_so_far") else []),
        ]
        days = DAYS_IN_A_PERIOD.get(sample.frequencies()[0] or "")
        how: dict[str, Any] = {"periods_paid": headers, "days_apart": days} if days else {"months_paid": headers}
        return how | ({} if has("first_due") else {"counted_from": "start"})
    if has("last_due_paid"):
        return {"month_after": [has("last_due_paid")]}
    if has("oldest_due"):
        return {"if_past": [has("oldest_due")]}
    due, arrears, lent = has("due_date"), has("overdue", "overdue_principal"), has("disbursed", "sanctioned")
    balance = has(*BALANCES)
    if not (due and lent and balance) or has(*AGES, "instalment") or not all(sample.days(due)):
        return None
    is_past = [own is not None and own <= day for own in sample.days(due)]
    balances = zip(sample.amounts(balance), sample.amounts(lent), strict=True)
    if not all(owed and whole and abs(owed) >= whole for owed, whole in balances) or {*REVOLVING} & {
        *types_by_row(sample)
    }:
        return None
    if arrears and is_past != [bool(figure) for figure in sample.amounts(arrears)]:
        return None
    draft.guess(
        f"No loan is part repaid, so each is taken as due in one sum, and overdue from its {due} if that is past."
    )
    return {"if_past": [due]}
