"""A statement's lines that are no plain debit or credit: dated totals, charges in their own column, split receipts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import compress, pairwise, permutations

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.statements.running_balances import stated_side
from dayend.drafting.statements.sides import Sides

_NO_MOVEMENT = re.compile(
    r"(?i)((grand|sub|net|month\w*)\W*)?totals?(\W*$|\W+(for|as|of|receipts|received|amount|debits?|credits?|collections)\b)"
    r"|(overdue|outstanding|arrears)( amount)? as (on|at|of)\b"
)
_TOTAL = re.compile(r"(?i)\btotals?\b|एकूण|कुल योग")


def drop_dated_totals(draft: Draft) -> None:
    """A line that is called a total, and whose debit and credit are the sums of the account's lines above it.

    Its amounts are made nil in the sample too, so that the balance is tested without it.
    """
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
            own > 0 and not move and meaning("column_kind", words) == "charge" and not meaning("says_paid", words)
            for own, move, words in lines
            if own
        )

    if unread and all(stated_side(header) == "debit" and is_of_charges(header) for header in unread):
        draft.take(debit={"plus": [sides.debit, *unread]})
        draft.guess(f"The amounts under {listed(unread)} stand on lines of their own, and are read as charges.")


def note_split_receipts(draft: Draft, sides: Sides) -> bool:
    """Whether each credit is split into principal and interest. Columns that fall by the principal then add nothing."""
    sample = draft.sample
    principal, interest = sample.first("principal", "principal_paid"), sample.first("interest", "interest_paid")
    if not (principal and interest and sides.is_stated and isinstance(sides.credit, str)):
        return False
    repaid = sample.figures(principal)
    lines = list(zip(repaid, sample.figures(interest), sample.figures(sides.credit), strict=True))
    if not any(repaid) or not all(one + other == whole for one, other, whole in lines):
        return False
    sample.redundant |= {principal, interest}
    for before, after in permutations(sample.columns_of("amount"), 2):
        falls = [start - end for start, end in zip(sample.figures(before), sample.figures(after), strict=True)]
        sample.redundant |= {before, after} if falls == repaid and sides.credit != before else set()
    draft.guess(f"Tied: {principal} and {interest} add up to {sides.credit} on every line.")
    return True


def is_principal_alone(sample: Sample, sides: Sides, header: str) -> bool:
    """Whether each account starts with its payout, rises with no other debit, and falls by a part of each credit."""
    loans: dict[str, list[tuple[Decimal, Decimal]]] = defaultdict(list)
    for account, move, owed in zip(sample.accounts, sides.moves, sample.figures(header), strict=False):
        loans[account].append((move, owed))
    ordered = [lines if lines[0][0] == lines[0][1] > 0 else lines[::-1] for lines in loans.values()]
    steps = [(move, owed - before) for lines in ordered for (_, before), (move, owed) in pairwise(lines)]
    steps = [(move, fall) for move, fall in steps if move <= 0 or fall]
    starts_with_payout = all(lines[0][0] == lines[0][1] > 0 for lines in ordered)
    is_part = all(move < 0 and move <= fall <= 0 for move, fall in steps)
    is_split = mostly(move < fall < 0 for move, fall in steps) or _is_interest_apart(sample, sides, steps)
    return sides.is_stated and starts_with_payout and is_part and is_split


def _is_interest_apart(sample: Sample, sides: Sides, steps: list[tuple[Decimal, Decimal]]) -> bool:
    """Whether the credits that leave the balance as it was are as many as those narrated as interest."""
    lines = zip(sides.moves, sample.rows, strict=False)
    of_interest = sum(move < 0 and "interest" in " ".join(row).lower() for move, row in lines)
    return all(fall in (0, move) for move, fall in steps) and 0 < of_interest == sum(not fall for _, fall in steps)


def unproved_totals(draft: Draft) -> Iterator[str]:
    """With no running balance to show it up, a total or a position that has a date would be read as money paid."""
    if draft.table not in ("credits", "entries") or draft.headers("balance"):
        return
    sample, [day, *_] = draft.sample, [*draft.headers("credit_date"), *draft.headers("entry_date"), ""]
    dropped = {label for labels in draft.fields.get("drop", {}).values() for label in labels}
    dated = compress(sample.rows, sample.days(day) if day else [])
    if labels := sorted({cell for row in dated for cell in row if _NO_MOVEMENT.match(cell)} - dropped):
        yield f"The lines of {listed(labels)} have a date, but may only sum up others. `drop` them if they do"
