"""Tests a statement's amounts against its running balance, and finds the columns that move it."""

from collections import Counter
from decimal import Decimal
from itertools import groupby, pairwise, product

from dayend.book.tables.cells import CARRIED_BALANCE
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out

_MOST_COLUMNS = 10
# Of the lines that fill the same columns, this many are tried.
_LINES_OF_A_KIND = 4
_MOST_UNSTATED = 5
# A run stops if more than a quarter of a statement's lines break its balance.
LEAST_SHARE_TIED = 0.75


def ties(sample: Sample, moves: list[Decimal], owed: list[Decimal | None], as_one: bool = False) -> tuple[int, int]:
    """How many balances follow from the one before, and how many were compared. Lines may run either way.

    With `as_one`, the balance runs through all the accounts together.
    """
    is_carried = [bool(CARRIED_BALANCE.search(" ".join(row))) for row in sample.rows[: len(moves)]]
    lines = sorted(
        zip(sample.accounts if sample.accounts and not as_one else [""] * len(moves), range(len(moves)), strict=False)
    )
    tied = compared = 0
    for _, own in groupby(lines, key=lambda line: line[0]):
        places = [place for _, place in own]
        counts = []
        for order in (places, places[::-1]):
            outcomes, expected = [], None
            for place in order:
                if expected is not None and not is_carried[place]:
                    expected += moves[place]
                    # Columns of nils would tie with each other, and prove nothing.
                    is_all_nil = not (moves[place] or expected or owed[place])
                    outcomes += [] if owed[place] is None or is_all_nil else [owed[place] == expected]
                expected = expected if owed[place] is None else owed[place]
            counts.append((sum(outcomes), len(outcomes)))
        tied, compared = tied + max(counts)[0], compared + max(counts)[1]
    return tied, compared


def credits_left_out(sample: Sample, moves: list[Decimal], owed: list[Decimal | None]) -> int:
    """How many credits leave the balance as it was, as a fee does that is shown on that side."""
    lines = list(zip(sample.accounts, moves, owed, strict=False))
    ties_forwards = sum(a is not None and b == a + move for (_, _, a), (_, move, b) in pairwise(lines))
    lines = lines if ties_forwards * 2 >= len(lines) - 1 else lines[::-1]
    threes = zip([*lines[:1], *lines], lines, lines[1:], strict=False)
    return sum(
        # Each line of a day may show that day's closing balance, and then two moves tie together.
        after == before and (first is None or first + earlier + move != after)
        for (_, _, first), (one, earlier, before), (other, move, after) in threes
        if one == other and move < 0 and after
    )


def stated_side(header: str) -> str | None:
    return meaning("column_side", " ".join(spelt_out(header)))


def signs_by_value(sample: Sample, amount: str, header: str, owed: list[Decimal | None]) -> dict[str, int]:
    """For each value of a column that names the lines' kinds, whether its amounts raise the balance or lower it."""
    kinds, figures = sample.cells(header), sample.figures(amount)
    accounts = sample.accounts or (
        sample.cells(sample.found["account"]) if sample.first("account") else [""] * len(owed)
    )
    places = sorted(range(len(owed)), key=accounts.__getitem__)
    tallies = []
    for order in (places, places[::-1]):
        tally = Counter[tuple[str, int]]()
        for before, place in pairwise([order[-1], *order]):
            # An account's first line may start from nil.
            start, end = owed[before] if accounts[before] == accounts[place] and place != order[0] else 0, owed[place]
            if start is not None and end is not None and figures[place] and abs(end - start) == figures[place]:
                tally[kinds[place], 1 if end > start else -1] += 1
        tallies.append(tally)
    return dict(kind for kind, _ in reversed(max(tallies, key=Counter.total).most_common()))


def signs_that_tie(sample: Sample, headers: list[str], owed: list[Decimal | None]) -> dict[str, int]:
    """The fewest columns that explain the most changes of the balance, with 1 for a debit and -1 for a credit."""
    headers = sorted(headers, key=lambda header: not stated_side(header))[:_MOST_COLUMNS]
    headers = [h for n, h in enumerate(headers) if sum(not stated_side(o) for o in headers[: n + 1]) <= _MOST_UNSTATED]
    choices = [{"debit": (0, 1), "credit": (0, -1), None: (0, 1, -1)}[stated_side(header)] for header in headers]
    lines = [[int(figure * 100) for figure in row] for row in zip(*map(sample.figures, headers), strict=True)]
    accounts = sample.accounts or [""] * len(owed)
    places = sorted(range(len(owed)) if lines else (), key=accounts.__getitem__)
    best: tuple[float, int, tuple[int, ...]] = (0, 0, ())
    for order in (places, places[::-1]):
        steps, seen = [], Counter[tuple[bool, ...]]()
        for before, place in zip([None, *order], order, strict=False):
            # An account's first line may start from nil, and be the only one in the column for the lending.
            start = owed[before] if before is not None and accounts[before] == accounts[place] else 0
            end, kind = owed[place], tuple(map(bool, lines[place]))
            if start is not None and end is not None:
                seen[kind] += 1
                steps += [(int((end - start) * 100), lines[place])] if seen[kind] <= _LINES_OF_A_KIND else []
        for signs in product(*choices) if steps else ():
            tied = sum(change == sum(map(int.__mul__, signs, line)) for change, line in steps[:60])
            best = max(best, (tied / len(steps[:60]), signs.count(0), signs))
    return {header: sign for header, sign in zip(headers, best[2], strict=False) if sign}
