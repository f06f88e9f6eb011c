"""Drafts for an account's position on a day: its balance, its arrears and the lender's own classification."""

from collections.abc import Iterator
from datetime import date

from dayend.drafting.columns.class_words import class_words, says_overdue, status_of
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, AMOUNTS_OVERDUE, BALANCES, is_of_earlier_day, meaning, spelt_out
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.listings.asset_codes import codes_by_age, codes_passed_over, read_codes
from dayend.drafting.listings.balances import outstanding, overdue_income
from dayend.drafting.listings.day_counts import is_negative_until_due
from dayend.drafting.listings.overdue_since import since_by_count, since_by_due_date, since_by_months
from dayend.drafting.listings.report_dates import AsOn
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row

_DECIDING = ("outstanding", "overdue_amount", "overdue_since", "dpd", "npa_date")
# A cash credit with no credit for this many days is out of order.
_DAYS_WITHOUT_CREDIT = 90


def position(sample: Sample, account: Value, as_on: AsOn, is_balance_alone: bool, is_undated: bool) -> Iterator[Draft]:
    """`is_undated` says that nothing in the book gives the day on which instalments fall due."""
    has = sample.first
    if is_balance_alone:
        draft = Draft("balances", sample).take(facility_id=account, balance_date=as_on.value)
        draft.take(outstanding=outstanding(draft))
        draft.say_sources("outstanding")
    else:
        draft = Draft("openings", sample).take(facility_id=account, opening_date=as_on.value)
        day = max(as_on.days, default=date.max)
        draft.take(
            outstanding=outstanding(draft),
            overdue_amount=_overdue(sample),
            overdue_interest=has("overdue_interest"),
            overdue_since=has("overdue_since") or since_by_count(draft, day) or since_by_due_date(draft, day),
            dpd=_dpd(sample),
            instalments_overdue=_instalments_overdue(sample),
            npa_date=has("npa_date"),
            advance_paid=has("advance"),
        )
        if is_undated and not draft.headers("overdue_since") and not has("dpd"):
            draft.take(overdue_since=since_by_months(draft))
        _read_days_to_come_as_nil(draft, as_on)
        days = listed(sorted(map(str, as_on.days)), 3)
        draft.guess(f"It is the position on {days}, and starts the history of an account with no earlier credit.")
        draft.say_sources(*_DECIDING)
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
    # Nor is interest, on a loan with instalments. Their age then gives an estimate, which is marked for review.
    is_whole = has("overdue", "overdue_principal") or (
        has("overdue_interest") and not (has("instalment") and has("dpd"))
    )
    headers = [header for header in parts if header and is_whole]
    # An excess over the limit has a column of its own where the arrears are the term loans' alone.
    if (excess := has("excess")) and not any(
        over and owed for h in headers for over, owed in zip(sample.amounts(excess), sample.amounts(h), strict=True)
    ):
        headers.append(excess)
    return {"plus": headers} if len(headers) > 1 else headers[0] if headers else None


def _instalments_overdue(sample: Sample) -> Value | None:
    if paid := sample.first("paid_of_terms"):
        return {"due_less_paid": [paid]}
    has_instalments = sample.first("instalment") or (sample.first("rate") and sample.first("tenure"))
    return sample.first("instalments_overdue") if has_instalments else None


def _dpd(sample: Sample) -> Value | None:
    header = sample.first("dpd")
    return {"days_after_due": [header]} if header and sample.days_start_after_due else header


def _read_days_to_come_as_nil(draft: Draft, as_on: AsOn) -> None:
    if len(as_on.days) == 1 and is_negative_until_due(draft.sample, max(as_on.days)):
        draft.put("codes", dpd={"-*": "0"})
        draft.guess(f"Tied: {draft.sample.first('dpd')} is below nil only on loans that are not yet due.")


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
    draft.take(provision=has("provision"))
    if bands := _sma_column(sample):
        codes = {code: status_of(sample, code) for code in sorted({*sample.cells(bands)})}
        draft.take(status=bands).put("codes", status=codes)
    else:
        draft.translate("status", "asset_code", lambda code: "" if code in passed_over else status_of(sample, code))
    draft.translate("asset_class", "asset_code", lambda code: meaning("asset_class", class_words(sample, code)) or "")
    header = sample.found["asset_code"]
    draft.drop(header, [*sorted(set(sample.cells(header)) - set(sample.values(header))), *passed_over])
    read = listed([*dict.fromkeys([header, bands or header])])
    yield draft.guess(f"The lender's own classification is read from {read}, to be compared with dayend's.")


def _sma_column(sample: Sample) -> str | None:
    """An SMA is a standard asset, so a listing may give the band beside the class. The two must have the same NPAs."""

    def statuses(header: str) -> list[str | None]:
        return [status_of(sample, code) for code in sample.cells(header)]

    classes = statuses(sample.found["asset_code"])
    named = (own for own in sample.unnamed if "sma" in spelt_out(own) and not is_of_earlier_day(own))
    for header in named if {*classes} <= {"STANDARD", "NPA"} else []:
        pairs = set(zip(classes, statuses(header), strict=True))
        if pairs - {("STANDARD", "STANDARD"), ("NPA", "NPA")} and all(
            own and (own == "NPA") == (of == "NPA") for of, own in pairs
        ):
            return header
    return None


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
