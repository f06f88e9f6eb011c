"""Drafts what a list of accounts gives besides its facilities: payouts, limits, securities, events and new terms."""

from collections.abc import Iterator

from dayend.drafting.columns.samples import Sample
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.loans.facility_types import REVOLVING, facility_types

_UNDRAWN = (*REVOLVING, "letter_of_credit", "guarantee", "credit_card")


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
