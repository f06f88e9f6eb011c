"""Drafts for the standing facts of accounts: the loan master, its limits and securities."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import partial

from dayend.book.contract import TABLES, bare
from dayend.drafting import borrowers
from dayend.drafting.asset_codes import status_of
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.implied_rates import instalment_of
from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import meaning, spelt_out

REVOLVING = ("cash_credit", "overdraft")
# An export may be taken this long after as_of, and have the closures of those days.
_DAYS_TO_EXPORT = 92
# A day in this year or later stands for no day.
_NEVER = 2099
_UNDRAWN = (*REVOLVING, "letter_of_credit", "guarantee", "credit_card")


def settle_scheme(sample: Sample) -> None:
    """Of the columns that could name the scheme, takes the one whose values are best understood."""

    def understood(header: str) -> float:
        values = set(sample.values(header))
        return sum(meaning("facility_type", value) is not None for value in values) / max(len(values), 1)

    for header in [own for own in sample.candidates["scheme"] if _holds_classes(sample, own)]:
        sample.candidates["scheme"].remove(header)
        sample.choose("asset_code", sample.first("asset_code") or header)
    sample.choose("scheme", max(sample.candidates["scheme"], key=understood, default=None))
    sample.add_heading_column("scheme", ("Scheme Name", "Scheme", "Product", "Loan Type", "Account Type", "GL Head"))
    sample.add_heading_column("branch", ("Branch Code", "Branch"))


def _holds_classes(sample: Sample, header: str) -> bool:
    """A plain `Category` may be the asset class. `Regular` and `Standard` name schemes too."""
    statuses = {status_of(sample, value) if len(value) > 2 else None for value in set(sample.values(header))}
    return None not in statuses and bool(statuses - {"STANDARD"})


def settle_start(sample: Sample, as_of: date | None) -> None:
    """One day on every row, after as_of, is a day of the report and not the start of each loan."""
    for name in ("opened_on", "disbursed_on"):
        days = set(sample.days(header)) if (header := sample.first(name)) else set()
        if as_of and len(days) == 1 < len(sample.rows) and (days.pop() or as_of) > as_of:
            sample.choose(name, None)


def facility_types(sample: Sample, scheduled: frozenset[str] = frozenset()) -> dict[str, str | None]:
    """By the scheme's name, or else a term loan if its accounts have an instalment, a first due date or a schedule."""
    if "scheme" not in sample.found:
        return {}
    schemes = sample.cells(sample.found["scheme"])
    repaid = {scheme for scheme, account in zip(schemes, sample.accounts, strict=False) if account in scheduled}
    for name in ("instalment", "instalments_due", "instalments_overdue", "first_due", "disbursed_on"):
        if header := sample.first(name):
            signs = sample.days(header) if name in ("first_due", "disbursed_on") else sample.amounts(header)
            repaid |= {scheme for scheme, sign in zip(schemes, signs, strict=True) if sign}
    if _lists_only_loans(sample):
        repaid = {*schemes}
    has_own_codes = sample.profile and sample.profile.facility_types
    return {
        scheme: _named_type(sample, scheme) or ("term_loan" if scheme in repaid and not has_own_codes else None)
        for scheme in sample.distinct("scheme")
    }


def _lists_only_loans(sample: Sample) -> bool:
    """Each account has a loan's number, and a loan's amount or principal, and no column speaks of a limit."""
    has = sample.first
    is_numbered = {"loan", "lan", "agreement", "contract"} & {*spelt_out(has("account") or "")}
    is_lent = "loan" in spelt_out(has("sanctioned", "disbursed") or "") or has("principal_balance", "overdue_principal")
    has_limits = any({"limit", "drawing", "dp"} & {*spelt_out(header)} for header in sample.header)
    is_split = is_lent and has("overdue_principal")
    is_dated = all("loan" in spelt_out(has(*own) or "") for own in (["sanctioned"], ["opened_on", "disbursed_on"]))
    return bool((is_numbered and is_lent) or is_split or is_dated) and not has_limits


def _named_type(sample: Sample, scheme: str) -> str | None:
    codes = sample.profile.facility_types if sample.profile else {}
    return next((kind for kind in codes if scheme.lstrip("0") in codes[kind]), None) or meaning("facility_type", scheme)


def type_in_title(sample: Sample) -> str | None:
    """The kind of facility that a report with no scheme column says it lists."""
    words = [*(" ".join(row) for row in sample.titles), sample.files[0], *sample.sheets, sample.first("account") or ""]
    kinds = {meaning("facility_type", text) for text in words} - {None}
    return kinds.pop() if len(kinds) == 1 else None


def types_by_row(sample: Sample) -> list[str | None]:
    if types := facility_types(sample):
        return [types.get(scheme) for scheme in sample.cells(sample.found["scheme"])]
    has_instalments = sample.first("instalment", "tenure", "first_due")
    return ["term_loan" if has_instalments else type_in_title(sample)] * len(sample.rows)


def _method(draft: Draft) -> str:
    if headers := draft.headers("repayment_type"):
        return f"with interest as {listed(headers)} says"
    constants = draft.fields.get("constants", {})
    if constants.get("frequency") == "bullet":
        return "with simple interest"
    return "at a flat rate" if constants.get("repayment_type") == "flat" else "with interest on the reducing balance"


def facilities(sample: Sample, account: Value, as_on: Value | None, scheduled: frozenset[str]) -> Draft:
    """`scheduled` has the accounts for which the book gives a schedule."""
    has = sample.first
    draft = Draft("facilities", sample).take(
        facility_id=account,
        customer_id=borrowers.customer_id(sample, account),
        opened_on=has("opened_on", "disbursed_on") or as_on,
        closed_on=has("closed_on"),
        sanctioned_amount=has("sanctioned", "disbursed"),
        branch=has("branch"),
        product=has("scheme"),
        interest_rate=has("rate") if has("instalment", "tenure", "first_due") or scheduled else None,
        instalment=has("instalment"),
        instalment_count=_count_of_instalments(sample),
        first_due_on=has("first_due"),
    )
    borrowers.explain(draft)
    if has("status"):
        never_lent = [value for value in sample.distinct("status") if meaning("loan_status", value) == "never_lent"]
        draft.drop(sample.found["status"], never_lent)
    if not has("opened_on", "disbursed_on"):
        draft.guess("It has no date of sanction, so each account starts on the first day that the book knows.")
    for name in ("frequency", "repayment_type", "day_count", "interest_before_first_due", "holiday_rule"):
        if has(name) and has("instalment", "tenure"):
            draft.translate(name, name, partial(meaning, name))
    draft.put("constants", **{name: own for name, own in sample.constants.items() if not draft.headers(name)})
    if has("instalment") in sample.derived:
        # A rate for the whole term would otherwise be read, if its header is dayend's own name for a yearly one.
        draft.fields["constants"]["interest_rate"] = ""
    in_header = {meaning("repayment_type", word) for word in spelt_out(has("rate") or "")}
    if not has("repayment_type") and in_header - {None} == {"flat"}:
        draft.put("constants", repayment_type="flat")
    if is_tenure_in_months(sample) and not sample.is_monthly and not has("instalment"):
        draft.unplaced.append(f"{has('tenure')} is in months, and not all instalments are monthly. Give their count")
    if not has("repayment_type") and sample.is_monthly and _is_flat(sample):
        draft.put("constants", repayment_type="flat").guess("Tied: every instalment is that of a flat rate.")
    if has("rate", "instalment") and {*types_by_row(sample)} - {*REVOLVING}:
        draft.guess(f"If no file gives a term loan's schedule, it is worked out from these terms, {_method(draft)}.")
    if types := facility_types(sample, scheduled):
        codes = draft.translate("facility_type", "scheme", types.get)
        if "term_loan" in codes.values():
            codes["* loan"] = "term_loan"
        taken = "; ".join(
            f"{listed([scheme for scheme in types if types[scheme] == kind])} as {kind}"
            for kind in sorted({*filter(None, types.values())})
        )
        if taken:
            draft.guess(f"Schemes were taken so: {taken}. Correct any that is wrong under `codes` in dayend.yml.")
        if unknown := [scheme for scheme in codes if not _named_type(sample, scheme)]:
            draft.guess(
                f"{listed([sample.found['scheme']])} is taken as the scheme. The accounts under {listed(unknown)} "
                "have instalments, a date of disbursement or a loan amount, so they are taken as term loans."
            )
        if "crop_loan" in codes.values():
            draft.unplaced.append("A crop loan is aged by its seasons. Give crop_season_months under `constants`")
        if sectors := {scheme: sector for scheme in types if (sector := meaning("sector", scheme))}:
            draft.take(sector=has("scheme")).put("codes", sector=sectors).put("otherwise", sector="other")
        draft.guesses += [f"{scheme} {caution}." for scheme in types if (caution := meaning("caution", scheme))]
    elif scheduled or has("instalment", "tenure", "instalments_overdue", "disbursed_on", "first_due", "oldest_due"):
        draft.put("constants", facility_type="term_loan").guess("No column names a scheme, so all are term loans.")
    elif kind := type_in_title(sample) or ("term_loan" if _lists_only_loans(sample) else None):
        draft.put("constants", facility_type=kind).guess(
            f"No column names a scheme. Its title, name or headers suggest {kind}."
        )
    else:
        draft.unplaced.append("No column names a scheme. Give facility_type under `columns` or `constants`")
    if header := next((header for header in sample.header if spelt_out(header) == ("sector",)), None):
        own = {value: _sector(value) for value in sorted(set(sample.values(header)))}
        draft.take(sector=header).put("codes", sector=own).put("otherwise", sector="other")
    return draft


def _sector(text: str) -> str:
    codes = {bare(code): code for code in TABLES["facilities"]["sector"].codes}
    return codes.get(bare(text)) or meaning("sector", text) or "other"


def _is_flat(sample: Sample) -> bool:
    """Whether each monthly instalment is an equal share of the amount lent and of simple interest on all of it."""
    headers = [sample.first("disbursed", "sanctioned"), *map(sample.first, ("rate", "tenure", "instalment"))]
    if not all(headers):
        return False
    fits = [
        abs(instalment_of(float(lent), float(rate), float(months), "flat") - float(instalment)) <= 1
        for lent, rate, months, instalment in zip(*(sample.amounts(h) for h in headers if h), strict=True)
        if lent and rate and months and instalment and months > 1
    ]
    return bool(fits) and all(fits)


def events(sample: Sample, account: Value) -> Iterator[Draft]:
    for event, start, end in (("recalled", "recalled_on", None), ("moratorium", "moratorium_from", "moratorium_to")):
        if (day := sample.first(start)) and sample.values(day) and (end is None or sample.first(end)):
            draft = Draft("events", sample).take(facility_id=account, event_date=day, event={"constant": event})
            yield draft.take(related_date=end and sample.first(end)).drop(day, sample.blanks(day))


def term_changes(sample: Sample, account: Value) -> Draft:
    has = sample.first
    return Draft("term_changes", sample).take(
        facility_id=account,
        effective_from=has("changed_on", "value_date", "date"),
        interest_rate=has("new_rate", "rate"),
        instalment=has("new_instalment", "instalment"),
    )


def is_tenure_in_months(sample: Sample) -> bool:
    header = sample.first("tenure")
    texts = [header, *sample.values(header)[:1]] if header else []
    return "months" in spelt_out(header or "") or any(re.search(r"(?i)\d ?m", text) for text in texts[1:])


def _count_of_instalments(sample: Sample) -> str | None:
    """A tenure in months counts the instalments only where they are monthly."""
    return None if is_tenure_in_months(sample) and not sample.is_monthly else sample.first("tenure")


def lent_at_once(sample: Sample, account: Value, start: Value | None) -> Iterator[Draft]:
    """`start` serves where the master has no date."""
    lent, day = sample.first("disbursed", "sanctioned"), sample.first("disbursed_on", "opened_on")
    if lent and (day or start):
        draft = Draft("disbursements", sample).take(facility_id=account, disbursed_on=day or start, amount=lent)
        draft.fields["skip_nil_amounts"] = True
        if schemes := [scheme for scheme, kind in facility_types(sample).items() if kind in _UNDRAWN]:
            draft.drop(sample.found["scheme"], schemes)
        yield draft.guess(f"Each loan was lent in one sum: {lent}, on {day or 'the day before the book starts'}.")


def limits(sample: Sample, account: Value, as_on: Value | None) -> Iterator[Draft]:
    has = sample.first
    if as_on and has("sanctioned") and has("drawing_power", "stock_date", "review_due"):
        draft = Draft("limits", sample).take(
            facility_id=account,
            effective_from=as_on,
            sanctioned_limit=has("sanctioned"),
            drawing_power=has("drawing_power"),
            stock_statement_date=has("stock_date"),
            review_due_on=has("review_due"),
        )
        if schemes := [scheme for scheme, kind in facility_types(sample).items() if kind not in REVOLVING]:
            draft.drop(sample.found["scheme"], schemes)
        yield draft.guess(
            "The drawing power is applied only from the date of this file, as nothing says when it was fixed. For "
            "earlier days, the balance is compared with the sanctioned limit."
        )


def securities(sample: Sample, account: Value, as_on: Value | None) -> Iterator[Draft]:
    has = sample.first
    if (value := has("security_value")) and (day := has("valued_on") or as_on or has("opened_on", "disbursed_on")):
        draft = Draft("securities", sample).take(
            facility_id=account, valued_on=day, realisable_value=value, security_id=has("security_id")
        )
        if blanks := sorted(set(sample.cells(value)) - set(sample.values(value))):
            draft.fields["drop"] = {value: blanks}
        yield draft.guess(f"{value} is what the security would realise.")


def settle_closure(sample: Sample, as_of: date | None) -> None:
    """A `Closing Date` may be the day on which a loan should end. Read as its closure, it would hide the arrears."""
    if not (header := sample.first("closed_on")) or not any(days := sample.days(header)):
        return
    owed = sample.first("overdue", "dpd", "instalments_overdue", "outstanding", "principal_balance", "balance")
    figures = sample.figures(owed) if owed else [Decimal(0)] * len(days)
    is_ahead = as_of and any(day and (day - as_of).days > _DAYS_TO_EXPORT and day.year < _NEVER for day in days)
    states = sample.cells(own) if (own := sample.first("status")) else [""] * len(days)
    are_closed = [meaning("loan_status", state) == "closed" for state in states]
    are_past = [bool(day and day <= (as_of or day)) for day in days]
    if any(are_closed) and are_closed == are_past:
        return
    owing = sum(bool(is_past and figure) for is_past, figure in zip(are_past, figures, strict=True))
    if all(days) and (is_ahead or owing > len(days) / 2) and any(are_closed):
        sample.doubts.append(f"{header} is a closure on some loans and a maturity on others. Give closed_on alone")
    elif all(days) and (is_ahead or owing > len(days) / 2):
        sample.choose("closed_on", None)
        sample.found.setdefault("matures_on", header)
        sample.reasons.append(f"{header} is filled for running loans too, so it is their maturity and no closure.")
    elif owing:
        sample.doubts.append(
            f"{owing} loans have a past {header} and a figure under {owed}, and would be left out as closed. If they "
            "are still owed, remove closed_on from the mapping"
        )
