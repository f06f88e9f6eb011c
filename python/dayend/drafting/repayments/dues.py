"""Drafts the dues from a schedule, which has a row for each instalment."""

from itertools import permutations, product

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.loans.by_account import adds_up_to, by_account
from dayend.drafting.repayments.receipt_fits import columns_beside

TOTALS = ("demanded", "instalment", "amount")


def dues(sample: Sample, account: Value) -> Draft:
    has = sample.first
    draft = Draft("dues", sample).take(facility_id=account, due_date=has("due_date", "received_on", "date"))
    _settle_parts(draft, TOTALS)
    _leave_out_penalties(sample)
    total = has(*TOTALS)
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
    return draft


def _leave_out_penalties(sample: Sample) -> None:
    """A total that is the instalment and a late fee did not all fall due on the instalment's day."""
    total, instalment = sample.first("demanded"), sample.first("instalment")
    for extra in sample.spare("amount") if total and instalment else []:
        lines = zip(*(sample.figures(header) for header in (total, instalment, extra) if header), strict=True)
        is_penalty = meaning("beside_receipt", " ".join(spelt_out(extra))) == "penalty"
        if is_penalty and all(whole == one + other for whole, one, other in lines):
            sample.choose("demanded", None)
            sample.reasons.append(f"Tied: {total} is {instalment} and {extra}, so {instalment} is what fell due.")
            return


def _settle_parts(draft: Draft, totals: tuple[str, ...]) -> None:
    """Where several columns could be the principal or the interest, takes those that add up to the total."""
    sample = draft.sample
    options = [sample.candidates[name] for name in ("principal", "interest")]
    named = [(name, header) for name in totals for header in sample.candidates[name]]
    beside = [[own] for own in sample.candidates["charge"][:1]] + [columns_beside(sample, "penalty", "fee")]
    extras = [sample.plus(*headers) for headers in beside if headers]
    best, most = None, 0
    for principal, interest, (name, total) in product(options[0], options[1], named):
        lines = zip(*map(sample.figures, (principal, interest, total)), *extras, strict=True)
        tied = sum(any(abs(t - p - i - extra) <= 1 for extra in (0, *more)) for p, i, t, *more in lines)
        if tied > most:
            best, most = (principal, interest, name, total), tied
    if best and most >= 0.9 * len(sample.rows):
        sample.choose("principal", best[0])
        sample.choose("interest", best[1])
        sample.choose(best[2], best[3])
        draft.guess(f"Tied: {best[0]} and {best[1]} add up to {best[3]} on {most} of {len(sample.rows)} rows.")
    elif all(options) and named:
        draft.unplaced.append(f"{options[0][0]} and {options[1][0]} do not add up to {named[0][1]}")


def name_parts(sample: Sample, masters: list[Sample]) -> None:
    """A schedule's principal adds up to the amount lent, and its interest is the rest of each instalment."""
    if sample.first("principal") and sample.first("interest"):
        return
    lent = by_account(masters, "disbursed", "sanctioned")
    spare = sample.spare("amount", "principal", "interest", "charge", "demanded", "instalment", "amount")
    for principal in (header for header in spare if adds_up_to(sample, header, lent)):
        for interest, total in permutations((header for header in spare if header != principal), 2):
            lines = zip(*map(sample.figures, (principal, interest, total)), strict=True)
            if mostly((abs(one + other - whole) <= 1 for one, other, whole in lines), 0.9):
                reason = f"Tied: {principal} adds up to the amount lent."
                sample.adopt(reason, principal=principal, interest=interest, demanded=total)
                return
