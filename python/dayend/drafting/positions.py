"""Drafts for an account's position on a day: its balance, its arrears and the lender's own classification."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from dayend.drafting.accounts import REVOLVING, types_by_row
from dayend.drafting.asset_codes import (
    class_words,
    codes_by_age,
    codes_passed_over,
    read_codes,
    says_overdue,
    status_of,
)
from dayend.drafting.balances import outstanding, overdue_income
from dayend.drafting.day_counts import is_negative_until_due
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.periods import DAYS_IN_A_PERIOD
from dayend.drafting.report_dates import AsOn
from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import is_of_another_matter, meaning, spelt_out

BALANCES = ("outstanding", "principal_balance", "balance")
AGES = (
    "overdue_since",
    "oldest_due",
    "last_due_paid",
    "months_paid",
    "paid_so_far",
    "paid_of_terms",
    "dpd",
    "instalments_overdue",
)
AMOUNTS_OVERDUE = ("overdue", "overdue_principal", "overdue_interest", "excess")
ARREARS = (*AGES, *AMOUNTS_OVERDUE, "npa_date", "asset_code")
_DECIDING = ("outstanding", "overdue_amount", "overdue_since", "dpd", "npa_date")
# A cash credit with no credit for this many days is out of order.
_DAYS_WITHOUT_CREDIT = 90


def position(sample: Sample, account: Value, as_on: AsOn, is_balance_alone: bool, is_undated: bool) -> Iterator[Draft]:
    """`is_undated` says that nothing in the book gives the day on which instalments fall due."""
    has = sample.first
    if is_balance_alone:
        draft = Draft("balances", sample).take(facility_id=account, balance_date=as_on.value)
        draft.take(outstanding=outstanding(draft))
    else:
        draft = Draft("openings", sample).take(facility_id=account, opening_date=as_on.value)
        day = max(as_on.days, default=date.max)
        draft.take(
            outstanding=outstanding(draft),
            overdue_amount=_overdue(sample),
            overdue_interest=has("overdue_interest"),
            overdue_since=has("overdue_since") or _since_by_count(draft, day) or _since_by_due_date(draft, day),
            dpd=_dpd(sample),
            instalments_overdue=_instalments_overdue(sample),
            npa_date=has("npa_date"),
            advance_paid=has("advance"),
        )
        if is_undated and not draft.headers("overdue_since") and not has("dpd"):
            draft.take(overdue_since=_since_by_months(draft))
        _read_days_to_come_as_nil(draft, as_on)
        days = listed(sorted(map(str, as_on.days)), 3)
        draft.guess(f"It is the position on {days}, and starts the history of an account with no earlier credit.")
        if read := [f"{name} from {listed(own)}" for name in _DECIDING if (own := draft.headers(name))]:
            draft.guess(f"It takes {'; '.join(read)}.")
        if has("asset_code"):
            read_codes(draft)
    # A later delivery, which the same mapping would read, may have blanks for another reason.
    if "opening_date" in draft.fields.get("constants", {}) and _is_blank_only_when_closed(draft):
        draft.put("codes", outstanding={"": "0"}).guess("A closed account with no balance is taken to owe nothing.")
    for column in ("outstanding", "overdue_amount", "overdue_interest"):
        if (headers := draft.headers(column)) and "sided" not in draft.fields["columns"][column]:
            figures = sample.reader.amounts(cell for cell in sample.values(headers[0]) if "r" not in cell.lower())
            if sum((figure < 0) - (figure > 0) for figure in figures if figure) > 0:
                draft.fields.setdefault("negate", []).append(column)
                draft.guess(f"Most of {headers[0]} is negative, so a minus is taken to mean owed.")
    yield draft
    yield from reported(sample, account, as_on)


def _is_blank_only_when_closed(draft: Draft) -> bool:
    sample, headers = draft.sample, draft.headers("outstanding")
    closures = sample.days(header) if (header := sample.first("closed_on")) else [None] * len(sample.rows)
    states = sample.cells(header) if (header := sample.first("status")) else [""] * len(sample.rows)
    is_own = not header or set(spelt_out(header)) <= {"loan", "account", "status", "current"}
    lines = zip(states, closures, *map(sample.cells, headers), strict=True)
    marks = [
        day or (is_own and meaning("loan_status", state) == "closed") for state, day, *own in lines if not any(own)
    ]
    return bool(headers and marks) and all(marks)


def _overdue(sample: Sample) -> Value | None:
    has = sample.first
    parts = [has("overdue")] if has("overdue") else [has("overdue_principal"), *overdue_income(sample)]
    # Charges are a part of the arrears, and never the whole.
    headers = [header for header in parts if header and has("overdue", "overdue_principal", "overdue_interest")]
    # An excess over the limit has a column of its own where the arrears are the term loans' alone.
    if (excess := has("excess")) and not any(
        over and owed for h in headers for over, owed in zip(sample.amounts(excess), sample.amounts(h), strict=True)
    ):
        headers.append(excess)
    return {"plus": headers} if len(headers) > 1 else headers[0] if headers else None


def _instalments_overdue(sample: Sample) -> Value | None:
    if paid := sample.first("paid_of_terms"):
        return {"due_less_paid": [paid]}
    return sample.first("instalments_overdue") if sample.first("instalment") else None


def _dpd(sample: Sample) -> Value | None:
    header = sample.first("dpd")
    return {"days_after_due": [header]} if header and sample.days_start_after_due else header


def _read_days_to_come_as_nil(draft: Draft, as_on: AsOn) -> None:
    if len(as_on.days) == 1 and is_negative_until_due(draft.sample, max(as_on.days)):
        draft.put("codes", dpd={"-*": "0"})
        draft.guess(f"Tied: {draft.sample.first('dpd')} is below nil only on loans that are not yet due.")


def _since_by_count(draft: Draft, day: date) -> Value | None:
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


def _since_by_months(draft: Draft) -> Value | None:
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


def _since_by_due_date(draft: Draft, day: date) -> Value | None:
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


def reported(sample: Sample, account: Value, as_on: AsOn) -> Iterator[Draft]:
    has = sample.first
    if not has("asset_code") or codes_by_age(sample):
        return
    passed_over = codes_passed_over(sample)
    if passed_over and passed_over == sample.distinct("asset_code"):
        return
    draft = Draft("reported", sample).take(
        facility_id=account, reported_on=as_on.value, dpd=_dpd(sample), npa_date=has("npa_date")
    )
    _read_days_to_come_as_nil(draft, as_on)
    draft.take(provision=has("provision")).translate(
        "status", "asset_code", lambda code: "" if code in passed_over else status_of(sample, code)
    )
    draft.translate("asset_class", "asset_code", lambda code: meaning("asset_class", class_words(sample, code)) or "")
    header = sample.found["asset_code"]
    draft.drop(header, [*sorted(set(sample.cells(header)) - set(sample.values(header))), *passed_over])
    yield draft.guess("The lender's own classification, to be compared with dayend's.")


def doubts_without_history(sample: Sample, day: date, drafts: list[Draft]) -> Iterator[str]:
    """What leaves a status unknown when positions are all there is. `drafts` has the book's openings and facilities."""
    has = sample.first
    aged, in_arrears = (
        {n for own in drafts if own.headers("overdue_since") or own.sample.first(*fields) for n in own.sample.accounts}
        for fields in ((*AGES, "instalment"), (*AGES, *AMOUNTS_OVERDUE))
    )
    # An NPA date fixes the status and the class, whatever the age of the arrears.
    since = sample.days(header) if (header := has("npa_date")) else [None] * len(sample.rows)
    columns = (sample.amounts(sample.found[name]) for name in AMOUNTS_OVERDUE if has(name))
    lines = zip(sample.accounts, since, *columns, strict=False)
    if unaged := [account for account, npa_date, *owed in lines if any(owed) and not npa_date and account not in aged]:
        yield f"It gives arrears for {listed(unaged, 3)}, but no date, days or instalment to tell their age by"
    codes = sample.cells(sample.found["asset_code"]) if has("asset_code") else [""] * len(sample.rows)
    watched = {n for n, code in zip(sample.accounts, codes, strict=False) if says_overdue(sample, code)}
    if watched - in_arrears:
        yield "It marks accounts as SMA or overdue, but gives no arrears from which that could be checked"
    if header := has("last_credit_on"):
        balances = sample.amounts(balance) if (balance := has(*BALANCES)) else [None] * len(sample.rows)
        silent = sum(
            kind in REVOLVING and (day - last).days >= _DAYS_WITHOUT_CREDIT and status_of(sample, code) != "NPA"
            for kind, last, code, owed in zip(types_by_row(sample), sample.days(header), codes, balances, strict=True)
            if last and owed
        )
        if silent:
            yield f"By {header}, {silent} cash credits have had no credit for 90 days. Add their statements"
