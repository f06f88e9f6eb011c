"""Drafts for files with a row for each movement: schedules, receipts, disbursements and statements."""

from collections.abc import Iterator
from itertools import pairwise

from dayend.drafting.drafts import Draft, Value
from dayend.drafting.samples import Sample, amount
from dayend.drafting.vocabulary import meaning

# So that a later delivery's first bounce or prepayment needs no new mapping.
_USUAL_BOUNCES = ["bounce*", "return*", "dishono*", "reversed", "failed", "rejected"]
_USUAL_KINDS = {
    "emi": "payment",
    "part*payment": "prepayment",
    "pre*payment": "prepayment",
    "fore*closure": "prepayment",
}


def schedule(sample: Sample, account: Value, takes_payments: bool) -> Iterator[Draft]:
    has = sample.first
    draft = Draft("dues", sample).take(facility_id=account, due_date=has("due_date", "received_on", "date"))
    total = has("demanded", "instalment", "amount")
    if has("principal") and has("interest"):
        draft.put("components", principal=has("principal"), interest=has("interest"), charge=has("charge"))
    elif total and has("interest"):
        draft.put("components", principal={"less": [total, has("interest")]}, interest=has("interest"))
    elif total and has("principal"):
        draft.put("components", principal=has("principal"), interest={"less": [total, has("principal")]})
    else:
        draft.take(amount=total or has("principal", "interest")).fields["skip_nil_amounts"] = True
        if has("kind") and all(meaning("component", value) for value in sample.distinct("kind")):
            draft.translate("component", "kind", lambda text: meaning("component", text))
    yield draft
    if takes_payments and has("due_date") and has("received_on") and has("received"):
        paid = Draft("credits", sample).take(
            facility_id=account, credit_date=has("received_on"), amount=has("received")
        )
        paid.fields["skip_nil_amounts"] = True
        yield paid.guess("What was paid towards each instalment is taken as received on that one day.")


def receipts(sample: Sample, account: Value) -> Iterator[Draft]:
    draft = _receipt(sample, account)
    yield draft
    if not (status := sample.first("status")):
        return
    meanings = {value: meaning("receipt_status", value) for value in sample.distinct("status")}
    bounces = [*(value for value, means in meanings.items() if means == "bounced"), *_USUAL_BOUNCES]
    voids = [value for value, means in meanings.items() if means == "void"]
    draft.fields["drop"] = {status: [*voids, *bounces]}
    if voids:
        draft.guess(f"No money came for a receipt marked {', '.join(voids)}.")
    if unknown := [value for value, means in meanings.items() if not means]:
        draft.unplaced.append(f"{status} has {', '.join(unknown[:20])}, taken as received. `drop` any that was not")
    bounced = _receipt(sample, account)
    days = [day for day in (sample.first("bounced_on"), *bounced.headers("credit_date")) if day]
    bounced.take(reversed_on={"first_of": days}).fields["keep"] = {status: bounces}
    bounced.guesses, bounced.unplaced = ["Receipts that bounced, which pay nothing."], []
    yield bounced


def _receipt(sample: Sample, account: Value) -> Draft:
    has = sample.first
    day = has("value_date", "received_on", "date")
    parts = [header for name in ("principal", "interest", "charge") if (header := has(name))]
    draft = Draft("credits", sample).take(
        facility_id=account,
        credit_date=day,
        amount=has("received", "amount", "credit", "instalment") or {"plus": parts},
        reversed_on=has("bounced_on"),
    )
    if number := has("receipt_no"):
        # Across deliveries a receipt comes again under its number; within one, a number must be one receipt.
        numbers = sample.values(number)
        if len(set(numbers)) > 0.7 * len(numbers) if len(sample.files) > 1 else len(set(numbers)) == len(numbers):
            draft.take(credit_id=number)
    if has("value_date") and has("received_on", "date"):
        draft.guess(f"A receipt counts from its {day}.")
    if has("kind"):
        codes = draft.translate("kind", "kind", lambda text: meaning("credit_kind", text))
        draft.put("codes", kind=codes | _USUAL_KINDS)
    return draft


def disbursements(sample: Sample, account: Value) -> Draft:
    day, lent = sample.first("disbursed_on", "value_date", "date"), sample.first("disbursed", "amount", "debit")
    return Draft("disbursements", sample).take(facility_id=account, disbursed_on=day, amount=lent)


def statement(sample: Sample, account: Value) -> Iterator[Draft]:
    has = sample.first

    def entries(**sides: str | None) -> Draft:
        draft = Draft("entries", sample).take(
            facility_id=account,
            entry_date=has("date", "value_date"),
            **sides,
            balance=has("balance", "outstanding"),
            narration=has("narration", "kind"),
        )
        if _falls_with_debits(sample):
            draft.guess("The balance falls with each debit, so a minus means owed.").fields["negate"] = "balance"
        return draft

    advice = "Each line's kind is read from its narration. Check returns/entry_kinds.csv after the run."
    if has("debit") and has("credit"):
        yield entries(debit=has("debit"), credit=has("credit")).guess(advice)
    elif side := has("side"):
        marks = [value for value in sample.distinct("side") if meaning("side", value) == "credit"] or ["C", "Cr"]
        debits, credits = entries(debit=has("amount")), entries(credit=has("amount"))
        debits.fields["drop"] = credits.fields["keep"] = {side: marks}
        yield from (debits.guess(advice), credits)
    else:
        yield entries(debit=has("amount")).guess("An amount marked Cr, or negative, is a credit.").guess(advice)


def _falls_with_debits(sample: Sample) -> bool:
    """Whether the balance is written as a customer's passbook would have it."""
    balance = sample.first("balance", "outstanding")
    if not balance or any("r" in cell.lower() for cell in sample.values(balance)[:50]):
        return False
    figures = [figure for cell in sample.values(balance) if (figure := amount(cell))]
    if not (debit := sample.first("debit")):
        return sum(figure < 0 for figure in figures) > len(figures) / 2
    lines = zip(map(amount, sample.cells(balance)), map(amount, sample.cells(debit)), strict=True)
    votes = 0
    for pair in pairwise(lines):
        for (before, _), (after, debited) in (pair, pair[::-1]):
            if before is not None and after is not None and debited:
                votes += (before - after == debited) - (after - before == debited)
    return votes > 0 or (votes == 0 and sum(figure < 0 for figure in figures) > len(figures) / 2)
