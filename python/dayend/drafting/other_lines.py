"""A statement's lines that are no plain debit or credit: a total with a date, and a charge in a column of its own."""

import re
from collections import defaultdict
from decimal import Decimal

from dayend.drafting.drafts import Draft, listed
from dayend.drafting.running_balances import stated_side
from dayend.drafting.sides import Sides
from dayend.drafting.vocabulary import meaning

_TOTAL = re.compile(r"(?i)\btotals?\b|एकूण|कुल योग")


def drop_dated_totals(draft: Draft) -> None:
    """A line that is called a total, and whose debit and credit are the sums of the account's lines above it."""
    sample = draft.sample
    text, debit, credit = map(sample.first, ("narration", "debit", "credit"))
    if not (text and debit and credit):
        return
    sums: dict[str, list[Decimal]] = defaultdict(lambda: [Decimal(0)] * 2)
    # For each narration that has the word, whether each of its lines is such a total.
    proofs: dict[str, list[bool]] = defaultdict(list)
    for account, words, *sides in zip(
        sample.accounts, sample.cells(text), *map(sample.figures, (debit, credit)), strict=False
    ):
        if _TOTAL.search(words):
            proofs[words].append(sides == sums[account] and any(sides))
        else:
            sums[account] = [above + own for above, own in zip(sums[account], sides, strict=True)]
    if labels := [words for words, own in proofs.items() if all(own) and "*" not in words]:
        draft.drop(text, labels).guess(f"Tied: each line of {listed(labels)} adds up those above it, and is left out.")
        places = [sample.header.index(h) for h in sample.columns_of("amount") if h != sample.first("balance")]
        for row in (row for row in sample.rows if row[sample.header.index(text)] in labels):
            row[:] = ["0" if place in places else cell for place, cell in enumerate(row)]


def add_charge_columns(draft: Draft, sides: Sides, unread: list[str]) -> None:
    """Charges may be levied in a column such as `Bounce Due`, on lines of their own that are narrated as charges."""
    sample, text = draft.sample, draft.sample.first("narration")
    if not text or not isinstance(sides.debit, str) or sides.negated:
        return

    def is_of_charges(header: str) -> bool:
        lines = zip(sample.figures(header), sides.moves, sample.cells(text), strict=False)
        return all(
            own > 0 and not move and meaning("column_kind", words) == "charge" for own, move, words in lines if own
        )

    if unread and all(stated_side(header) == "debit" and is_of_charges(header) for header in unread):
        draft.take(debit={"plus": [sides.debit, *unread]})
        draft.guess(f"The amounts under {listed(unread)} stand on lines of their own, and are read as charges.")
