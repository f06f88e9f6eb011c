"""Takes the kind of each line of a statement from its column, where interest and charges have columns of their own."""

import re

from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, listed

_REVERSAL = re.compile(r"(?i)\b(revers|refund|(bounce|return|dishono)\w*\b(?!.*\b(fee|charge|chg|penal)))")
_CLOSING = re.compile(r"(?i)closing\W*bal(ance|\.)?")


def settle_kinds(draft: Draft) -> None:
    """An amount in a column for interest or charges is of that kind, whatever the narration says."""
    sample, debits, credits = draft.sample, draft.headers("debit"), draft.headers("credit")
    if draft.fields["columns"]["debit"] == {"net": debits}:
        _settle_signed_kinds(draft, debits)
    if debits == credits or len(debits + credits) < 3:
        return
    kinds = {h: kind for h in debits + credits if (kind := meaning("column_kind", " ".join(spelt_out(h))))}
    kinds = {h: "payment" if h in credits and kind != "waiver" else kind for h, kind in kinds.items()}
    if kinds:
        draft.take(kind={"first_filled": list(kinds)}).put("codes", kind=kinds)
        draft.guess(f"A line's kind is that of its column, if it is under {listed(list(kinds))}.")
        lines = zip(*map(sample.figures, debits + credits), strict=True)
        usual = {h: kinds.get(h, "payment" if h in credits else "other") for h in debits + credits}
        if mixed := sum(len({k for k, own in zip(usual.values(), line, strict=True) if own}) > 1 for line in lines):
            draft.unplaced.append(f"{mixed} lines have amounts of more than one kind. Map each column on its own")


def _settle_signed_kinds(draft: Draft, headers: list[str]) -> None:
    """A receipt may be spread over the columns, but a debit is of one kind, which is that of its column."""
    sample = draft.sample
    kinds = {h: kind for h in headers if (kind := meaning("column_kind", " ".join(spelt_out(h))))}
    mixed = undone = 0
    # A closing line has each column's balance, which would be read as a debit of that column's kind.
    texts = sample.cells(text) if (text := sample.first("narration")) else [""] * len(sample.rows)
    closing = sorted({words for words in texts if _CLOSING.fullmatch(words)})
    draft.drop(text or "", closing)
    for words, row, *line in zip(texts, sample.rows, *map(sample.figures, headers), strict=True):
        if words in closing:
            continue
        debited = {kinds.get(header) for header, own in zip(headers, line, strict=True) if own > 0}
        mixed += len(debited) > 1 or bool(debited and min(line) < 0)
        undone += bool(debited - {None}) and any(map(_REVERSAL.search, row))
    if kinds:
        draft.take(kind={"first_debited": list(kinds)}).put("codes", kind=kinds)
        draft.guess(f"A debit's kind is that of its column, if it is under {listed(list(kinds))}.")
    if mixed:
        draft.unplaced.append(f"{mixed} lines have debits of more than one kind, or both a debit and a credit")
    elif undone:
        draft.unplaced.append(f"{undone} debits of interest or charges may only undo a receipt. Check `kind`")
