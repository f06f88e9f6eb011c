"""Drafts the facilities from a loan master."""

import re
from functools import partial

from dayend.book.contract import TABLES, bare
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.loans import borrowers
from dayend.drafting.loans.facility_types import (
    REVOLVING,
    facility_types,
    lists_only_loans,
    named_type,
    type_in_title,
    types_by_row,
)
from dayend.drafting.loans.implied_rates import instalment_of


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
    draft.say_sources(
        "facility_id", *(["customer_id"] if draft.headers("customer_id") != draft.headers("facility_id") else [])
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
        if unknown := [scheme for scheme in codes if not named_type(sample, scheme)]:
            draft.guess(
                f"{listed([sample.found['scheme']])} is taken as the scheme. The accounts under {listed(unknown)} "
                "have instalments, a date of disbursement or a loan amount, so they are taken as term loans."
            )
        if "crop_loan" in codes.values():
            draft.unplaced.append("A crop loan is aged by its seasons. Give crop_season_months under `constants`")
        if sectors := {scheme: sector for scheme in types if (sector := meaning("sector", scheme))}:
            draft.take(sector=has("scheme")).put("codes", sector=sectors).put("otherwise", sector="other")
        draft.guesses += [f"{scheme} {caution}." for scheme in types if (caution := meaning("caution", scheme))]
    elif "facility_type" in sample.constants:
        draft.guess(f"Its columns are those of a {sample.constants['facility_type']}.")
    elif scheduled or has("instalment", "tenure", "instalments_overdue", "disbursed_on", "first_due", "oldest_due"):
        draft.put("constants", facility_type="term_loan").guess("No column names a scheme, so all are term loans.")
    elif kind := type_in_title(sample) or ("term_loan" if lists_only_loans(sample) else None):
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


def is_tenure_in_months(sample: Sample) -> bool:
    header = sample.first("tenure")
    texts = [header, *sample.values(header)[:1]] if header else []
    return "months" in spelt_out(header or "") or any(re.search(r"(?i)\d ?m", text) for text in texts[1:])


def _count_of_instalments(sample: Sample) -> str | None:
    """A tenure in months counts the instalments only where they are monthly."""
    return None if is_tenure_in_months(sample) and not sample.is_monthly else sample.first("tenure")
