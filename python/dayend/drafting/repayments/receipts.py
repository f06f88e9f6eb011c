"""Drafts for files with a row for each movement: receipts and disbursements."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from statistics import median

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, Value, listed

# No borrower repays this many times the amount lent, so a column that adds up to more holds something else.
_MOST_REPAID = 3
# So that a later delivery's first bounce or prepayment needs no new mapping.
_USUAL_BOUNCES = ["bounce*", "return*", "dishono*", "reversed", "failed", "rejected"]
_PART = re.compile(r"(?i)part(ial|ly|ially)?[\W_]*(?P<payment>payment)?(paid)?")
_USUAL_KINDS = {
    "emi": "payment",
    "part*payment": "prepayment",
    "pre*payment": "prepayment",
    "fore*closure": "prepayment",
}


def receipts(sample: Sample, account: Value, lent: dict[str, Decimal]) -> Iterator[Draft]:
    """`lent` has the amount of each term loan."""
    kinds = _kinds(sample)
    proof = _settle_receipts(sample, lent) if "disbursement" not in kinds.values() else None
    draft = _receipt(sample, account)
    if proof:
        (draft.guesses if proof.startswith("Tied") else draft.unplaced).append(proof)
    if "disbursement" not in kinds.values() and _has_payouts(draft, lent) and not _drop_payouts(draft, lent):
        draft.unplaced.append("Most loans' first receipt is the amount lent, so it may be the payout. `drop` it if so")
    if repeats := _repeated_for_other_names(draft):
        draft.unplaced.append(
            f"{repeats} rows repeat the account, day and amount above them under another name, as merged cells do. "
            "Remove any that is not a receipt of its own"
        )
    yield draft
    if paid_out := [value for value, kind in kinds.items() if kind == "disbursement"]:
        lending = Draft("disbursements", sample).take(facility_id=account, disbursed_on=draft.headers("credit_date")[0])
        lending.take(amount=draft.fields["columns"]["amount"]).fields["keep"] = {sample.found["kind"]: paid_out}
        yield lending.drop(sample.found["kind"], [value for value, kind in kinds.items() if kind == "accrual"])
    draft.drop_undone()
    if not (status := sample.first("status")):
        return
    meanings = {value: meaning("receipt_status", value) for value in _statuses_with_money(draft)}
    bounces = [*(value for value, means in meanings.items() if means == "bounced"), *_USUAL_BOUNCES]
    voids = [value for value, means in meanings.items() if means == "void"]
    draft.drop(status, [*voids, *bounces])
    if voids:
        draft.guess(f"No money came for a receipt marked {listed(voids)}.")
    unknown = [value for value, means in meanings.items() if not means]
    if unknown and len(meanings) == 1 and _is_also_of_cash(sample, unknown[0]):
        draft.guess(f"{status} is {listed(unknown)} on every receipt, those in cash too, so all were received.")
    elif unknown:
        draft.unplaced.append(f"{status} has {listed(unknown)}, taken as received. `drop` any that was not")
    bounced = _receipt(sample, account)
    days = [day for day in (sample.first("bounced_on"), *bounced.headers("credit_date")) if day]
    bounced.take(reversed_on={"first_of": days}).fields["keep"] = {status: bounces}
    bounced.guesses, bounced.unplaced = ["Any receipt that is marked as bounced pays nothing."], []
    yield bounced


def _has_payouts(draft: Draft, lent: dict[str, Decimal]) -> bool:
    lines = sorted(draft.lines("credit_date"), reverse=True)
    firsts, counts = {account: amount for account, _, amount in lines}, Counter(account for account, *_ in lines)
    return mostly(own == lent[account] for account, own in firsts.items() if account in lent and counts[account] > 1)


def _drop_payouts(draft: Draft, lent: dict[str, Decimal]) -> bool:
    """Leaves them out by a narration that calls them the lending, and that no other row has."""
    sample, text = draft.sample, draft.sample.first("narration")
    if not text or draft.headers("kind"):
        return False
    lines = zip(sample.accounts, sample.cells(text), *map(sample.figures, draft.headers("amount")), strict=True)
    marked = [(n, words, sum(own)) for n, words, *own in lines if meaning("credit_kind", words) == "disbursement"]
    if sorted((n, own) for n, _, own in marked) != sorted((n, lent.get(n, 0)) for n in {*sample.accounts}):
        return False
    labels = sorted({words for _, words, _ in marked})
    draft.drop(text, labels).guess(f"Tied: each loan's row of {listed(labels, 3)} is the amount lent, and no receipt.")
    return True


def _repeated_for_other_names(draft: Draft) -> int:
    name = draft.sample.first("name")
    place = draft.sample.header.index(name) if name and name not in draft.headers() else None
    return sum(
        [n for n, (one, other) in enumerate(zip(above, row, strict=True)) if one != other] == [place]
        for above, row in (pairwise(draft.sample.rows) if place is not None else ())
    )


def _is_also_of_cash(sample: Sample, status: str) -> bool:
    """Cash neither bounces nor waits to clear, so in a list of receipts its status is that of a good one."""
    has_cash = any(cell.lower() == "cash" for row in sample.rows for cell in row)
    return has_cash and sample.subject == "receipts" and not meaning("negation", status)


def _kinds(sample: Sample) -> dict[str, str | None]:
    """In a ledger that has the lending too, `Interest` or `Charges` alone could as well be a debit."""
    values = sample.distinct("kind") if "kind" in sample.found else []
    kinds = {value: meaning("credit_kind", value) for value in values}
    modes = [header for header in sample.header if "mode" in spelt_out(header) and header != sample.first("kind")]
    for value in values:
        if not kinds[value] and any(sample.cells(own) == sample.cells(sample.found["kind"]) for own in modes):
            kinds[value] = "payment"
        elif part := _PART.fullmatch(value):
            is_short = _are_short(sample, value)
            kinds[value] = "payment" if is_short == {True} else None
            # Lenders also call a prepayment of some of the principal a part payment.
            if part["payment"] and True not in is_short:
                kinds[value] = "prepayment"
        elif meaning("payment_mode", value) and not kinds[value] and len(value.split()) == 1:
            kinds[value] = "payment"
        elif "disbursement" in kinds.values() and kinds[value] == "payment" and meaning("column_kind", value):
            kinds[value] = "payment" if meaning("says_paid", value) else None
    return kinds


def _are_short(sample: Sample, kind: str) -> set[bool]:
    """Whether the receipts of that kind are below their loans' usual receipt, as a part of an instalment is."""
    if not (amount := sample.first("received", "amount", "credit", "instalment")):
        return set()
    lines = list(zip(sample.accounts, sample.cells(sample.found["kind"]), sample.figures(amount), strict=True))
    others: dict[str | None, list[Decimal]] = defaultdict(list)
    for account, own, figure in lines:
        if own != kind and figure:
            others[account].append(figure)
            others[None].append(figure)
    usual = {account: median(figures) for account, figures in others.items()}
    return {figure < usual.get(account, usual[None]) for account, own, figure in lines if own == kind and usual}


def _statuses_with_money(draft: Draft) -> list[str]:
    sample = draft.sample
    lines = zip(sample.cells(sample.found["status"]), *map(sample.amounts, draft.headers("amount")), strict=True)
    return sorted({status for status, *amounts in lines if any(amounts)} & {*sample.distinct("status")})


def _settle_receipts(sample: Sample, lent: dict[str, Decimal]) -> str | None:
    """Takes as the amount received the surest column whose sums fit the loans, and says what was found."""
    headers = [header for name in ("received", "amount", "credit", "instalment") for header in sample.candidates[name]]
    if sample.rows and headers and not any(sample.amounts(headers[0])):
        return f"Nothing was received under {headers[0]}. Map `amount` to the column of receipts"
    for header in headers:
        sums: dict[str, Decimal] = defaultdict(Decimal)
        for account, amount in zip(sample.accounts, sample.amounts(header), strict=True):
            sums[account] += abs(amount or Decimal(0))
        fits = [total <= _MOST_REPAID * lent[account] for account, total in sums.items() if account in lent]
        if not fits or meaning("unit", header):
            return None
        if sum(fits) > len(fits) / 2:
            if header != sample.first("instalment") or header != headers[0]:
                sample.choose("received", header)
            return f"Tied: the sums of {header} fit the amount lent on {sum(fits)} of {len(fits)} loans."
    return f"The sums of {listed(headers)} are far above the amounts lent, so they are no receipts" if headers else None


def _parts_received(sample: Sample) -> list[str]:
    """A ledger may keep current, overdue and advance recoveries apart. Penalties pay no instalment."""
    has = sample.first
    parts = [header for name in ("principal", "interest") if (header := has(f"{name}_paid", name))]
    for header in sample.spare("amount", "overdue_principal", "overdue_interest") if has("principal_paid") else []:
        words = {*spelt_out(header)}
        is_paid = words & {"recovery", "recovered", "received", "paid", "collected", "collection"}
        if is_paid and words & {"overdue", "arrears", "advance"} and words & {"principal", "interest"}:
            parts += [] if words & {"penal", "penalty", "total"} else [header]
    return [*parts, *filter(None, [has("charge")])]


def _is_one_kind_with_money(draft: Draft) -> bool:
    """In a ledger whose columns say what was received, the other codes are those of lines on which nothing was."""
    sample, amounts = draft.sample, draft.headers("amount")
    if not amounts or not all(meaning("says_paid", " ".join(spelt_out(header))) for header in amounts):
        return False
    lines = zip(sample.cells(sample.found["kind"]), *map(sample.figures, amounts), strict=True)
    kinds = {kind for kind, *figures in lines if any(figures)}
    return len(kinds) == 1 < len(sample.distinct("kind")) and not meaning("credit_kind", kinds.pop())


def _is_one_number(draft: Draft) -> bool:
    """A code that is the same on every receipt of several loans is that of an ordinary payment."""
    sample, amounts = draft.sample, draft.headers("amount")
    is_received = all(meaning("says_paid", " ".join(spelt_out(header))) for header in amounts)
    kinds = set(sample.cells(sample.found["kind"]))
    return is_received and len(set(sample.accounts)) > 1 == len(kinds) and kinds.pop().isdecimal()


def _receipt(sample: Sample, account: Value) -> Draft:
    has = sample.first
    day = has("value_date", "received_on", "date")
    parts = _parts_received(sample)
    draft = Draft("credits", sample).take(
        facility_id=account,
        credit_date=day,
        amount=has("received", "amount", "credit", "instalment") or {"plus": parts},
        reversed_on=has("bounced_on"),
    )
    fields = (f"{name}_paid" if has(f"{name}_paid") else name for name in ("principal", "interest"))
    rivals = [header for name in fields for header in sample.candidates[name][1:] if header not in parts]
    if "received" not in sample.found and rivals:
        draft.unplaced.append(f"{listed(rivals)} could be the principal or the interest received, and was not read")
    if "amount" in draft.fields["columns"] and not all(
        map(any, zip(*map(sample.amounts, draft.headers("amount")), strict=True))
    ):
        draft.fields["skip_nil_amounts"] = True
    if number := has("receipt_no"):
        # Across deliveries a receipt comes again under its number; within one, a number must be one receipt.
        numbers = sample.values(number)
        if len(set(numbers)) > 0.7 * len(numbers) if len(sample.files) > 1 else len(set(numbers)) == len(numbers):
            draft.take(credit_id=number)
    if has("value_date") and has("received_on", "date"):
        draft.guess(f"A receipt counts from its {day}.")
    if has("kind") and _is_one_kind_with_money(draft):
        draft.guess(f"Every row with money received has the same {has('kind')}, so each is a payment.")
    elif has("kind") and _is_one_number(draft):
        draft.take(kind=has("kind")).put("codes", kind=dict.fromkeys(sample.distinct("kind"), "payment"))
        draft.guess(f"Every row has the same number under {has('kind')}, which is taken to mean a payment.")
    elif has("kind"):
        kinds = _kinds(sample)
        others = [value for value, kind in kinds.items() if kind in ("disbursement", "accrual")]
        codes = draft.translate("kind", "kind", kinds.get)
        draft.put("codes", kind={value: code for value, code in codes.items() if value not in others} | _USUAL_KINDS)
        draft.drop(sample.found["kind"], others)
    return draft


def disbursements(sample: Sample, account: Value) -> Draft:
    day, lent = sample.first("disbursed_on", "value_date", "date"), sample.first("disbursed", "amount", "debit")
    return Draft("disbursements", sample).take(facility_id=account, disbursed_on=day, amount=lent)


def name_status(sample: Sample) -> None:
    """An unknown column whose values all say that a receipt cleared or bounced is its status."""
    for header in (header for header in sample.header if header not in sample.found.values()):
        values = set(sample.values(header))
        outcomes = {meaning("receipt_status", value) for value in values} if len(values) < 10 else set()
        if not sample.first("status") and outcomes - {"void"} == {"good", "bounced"}:
            sample.choose("status", header)
