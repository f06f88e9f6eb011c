"""Knows a statement by its running balance, where its headers do not say that it is one."""

from decimal import Decimal
from itertools import chain, permutations

from dayend.book.tables.cells import is_date
from dayend.drafting.columns.samples import Sample
from dayend.drafting.statements.running_balances import LEAST_SHARE_TIED, stated_side, ties
from dayend.drafting.statements.sides import (
    BEFORE_THE_LINE,
    opening_figures,
    with_kinds_for_sides,
    with_several_columns,
)

_MOST_AMOUNT_COLUMNS = 8


def recognise_by_sides(sample: Sample) -> bool:
    """Finds a statement with several columns for debits or credits, or with a column of kinds in place of sides."""
    if not sample.first("date", "value_date"):
        return False
    amounts = sample.columns_of("amount")
    is_signed = sum(min(sample.figures(header)) < 0 for header in amounts) > 1
    has_sides = is_signed or set(map(stated_side, amounts)) >= {"debit", "credit"}
    for sides, balance in chain(with_kinds_for_sides(sample), with_several_columns(sample) if has_sides else ()):
        tied, compared = ties(sample, sides.moves, balance.owed)
        if max(sides.moves) > 0 > min(sides.moves) and tied >= max(LEAST_SHARE_TIED * compared, 3):
            return True
    return False


def recognise_by_balance(sample: Sample) -> bool:
    """Finds a statement whose headers are unknown: two columns of amounts of which a third is the running balance."""
    dates = [header for header in sample.header if any(map(is_date, sample.values(header)[:20]))]
    amounts = [h for h in sample.header if h not in dates and sample.values(h) and sample.holds("amount", h)]
    amounts = [header for header in amounts if not BEFORE_THE_LINE.search(header)]
    if not dates or len(amounts) > _MOST_AMOUNT_COLUMNS:
        return False
    figures = {header: opening_figures(sample, header)[:200] for header in amounts}
    for debit, credit, balance in permutations(amounts, 3):
        owed = [figure and abs(figure) for figure in figures[balance]]
        moves = [
            abs(d or Decimal(0)) - abs(c or Decimal(0)) for d, c in zip(figures[debit], figures[credit], strict=True)
        ]
        tied, compared = ties(sample, moves, owed)
        if compared >= 3 and tied >= LEAST_SHARE_TIED * compared and min(moves) < 0 < max(moves):
            for name, header in (("date", dates[0]), ("debit", debit), ("credit", credit), ("balance", balance)):
                sample.choose(name, header)
                sample.candidates[name] = [header]
            return True
    return False
