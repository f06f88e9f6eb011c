"""The ways in which a statement's columns could give its debits, its credits and its balance."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, product
from typing import Any, NamedTuple

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Value
from dayend.drafting.statements.running_balances import signs_by_value, signs_that_tie, stated_side

_ROWS_TRIED = 5_000
_BALANCES = ("balance", "outstanding", "principal_balance")
_OF_CREDITS = ("credit", "deposit", "receiv", "receipt", "repayment", "payment", "collect", "recover", "by ", "/cr/")
BEFORE_THE_LINE = re.compile(r"(?i)\b(b/[df]|opening|previous|before)\b")
_MARKED = re.compile(r"(?i)[dc]r")


class Sides(NamedTuple):
    """One reading of the debits and credits, and what each line then adds to the amount owed."""

    debit: Value
    credit: Value
    moves: list[Decimal]
    # Whether headers or marks say which side is the debit. Otherwise only the balance can.
    is_stated: bool = True
    # The sides whose column has a minus on every amount.
    negated: tuple[str, ...] = ()


class Balance(NamedTuple):
    value: Value
    is_negated: bool
    owed: list[Decimal | None]

    @property
    def header(self) -> str:
        return headers_in(self.value)[0]


def opening_figures(sample: Sample, header: str) -> list[Decimal | None]:
    return sample.reader.amounts(sample.cells(header)[:_ROWS_TRIED])


def side_columns(sample: Sample) -> list[str]:
    return [header for header in sample.header if sample.holds("side", header)]


def _signed(sample: Sample, amount: str, side: str) -> list[Decimal | None]:
    marks = (meaning("side", mark) for mark in sample.cells(side))
    figures = zip(opening_figures(sample, amount), marks, strict=False)
    return [None if f is None else -abs(f) if mark == "credit" else abs(f) for f, mark in figures]


def _nearest_first(sample: Sample, header: str) -> list[str]:
    """The Dr/Cr columns, starting with the next one to the right of an amount."""
    place = sample.header.index(header)
    return sorted(side_columns(sample), key=lambda side: (sample.header.index(side) - place) % len(sample.header))


def _is_all_minus(sample: Sample, header: str) -> bool:
    figures = [
        f
        for f, cell in zip(opening_figures(sample, header), sample.cells(header), strict=False)
        if f and not _MARKED.search(cell)
    ]
    return bool(figures) and max(figures) < 0


def side_readings(sample: Sample) -> Iterator[Sides]:
    zero = Decimal(0)
    for debit, credit in product(sample.candidates["debit"], sample.candidates["credit"]):
        columns = {"debit": debit, "credit": credit}
        negated = tuple(side for side, header in columns.items() if _is_all_minus(sample, header))
        debits, credits = (
            [
                abs(figure or zero) if side in negated or _MARKED.search(cell) else figure or zero
                for figure, cell in zip(opening_figures(sample, header), sample.cells(header), strict=False)
            ]
            for side, header in columns.items()
        )
        if debit != credit:
            yield Sides(debit, credit, [d - c for d, c in zip(debits, credits, strict=True)], negated=negated)
    for amount in sample.candidates["amount"]:
        for side in _nearest_first(sample, amount):
            how: dict[str, Any] = {"sided": [amount, side]}
            yield Sides(how, how, [figure or zero for figure in _signed(sample, amount, side)])
        moves = [figure or zero for figure in opening_figures(sample, amount)]
        is_marked = any(map(_MARKED.search, sample.cells(amount)))
        yield Sides({"sided": [amount]}, {"sided": [amount]}, moves, is_marked)
        if not is_marked:
            how = {"sided": [amount], "minus": "debit"}
            yield Sides(how, how, [-move for move in moves], is_stated=False)


def named_balances(sample: Sample) -> list[str]:
    return [header for name in _BALANCES for header in sample.candidates[name] if sample.values(header)]


def is_apart(sides: Sides, balance: Balance) -> bool:
    """A column that gives the debits or credits is not their balance too."""
    return all(balance.header not in headers_in(side) for side in (sides.debit, sides.credit))


def headers_in(value: Value) -> list[str]:
    return [value] if isinstance(value, str) else next(iter(value.values()))


def balance_readings(sample: Sample, with_unnamed: bool = True) -> Iterator[Balance]:
    """Columns that are named as a balance come first, and then every other column of amounts, whatever its header."""
    dates = sample.columns_of("date") if with_unnamed else []
    others = (h for h in sample.header if with_unnamed and h not in dates and sample.holds("amount", h))
    headers = list(filter(sample.values, dict.fromkeys([*named_balances(sample), *others])))
    # The balance before each line ties too, but with the sides the wrong way round.
    for header in [own for own in headers if not BEFORE_THE_LINE.search(own)] or headers:
        figures = opening_figures(sample, header)
        if any(map(_MARKED.search, sample.cells(header))):
            # Where only credit balances are marked, or only debit ones, the unmarked are of the other side.
            yield Balance(header, False, figures)
            yield Balance(
                header,
                True,
                [f if not f or _MARKED.search(c) else -f for f, c in zip(figures, sample.cells(header), strict=False)],
            )
            continue
        for side in _nearest_first(sample, header):
            yield Balance({"sided": [header, side]}, False, _signed(sample, header, side))
        yield Balance(header, False, figures)
        yield Balance(header, True, [figure and -figure for figure in figures])
    # A society's ledger keeps the principal and the interest in balances of their own.
    for parts in product(sample.candidates["principal_balance"], sample.candidates["overdue_interest"]):
        lines = zip(*(opening_figures(sample, header) for header in parts), strict=True)
        yield Balance({"plus": [*parts]}, False, [None if a is None else a + (b or 0) for a, b in lines])


def with_several_columns(sample: Sample, with_unnamed: bool = False) -> Iterator[tuple[Sides, Balance]]:
    """Cash and transfers, or principal, interest and charges, may each have columns of their own, signed or not."""
    columns = [header for header in sample.columns_of("amount") if header not in named_balances(sample)]
    columns = [header for header in columns if not BEFORE_THE_LINE.search(header)]
    for balance in balance_readings(sample, with_unnamed):
        if with_unnamed and stated_side(balance.header):
            continue
        signs = signs_that_tie(sample, [header for header in columns if header != balance.header], balance.owed)
        debits, credits = ([header for header in signs if signs[header] == sign] for sign in (1, -1))
        lines = zip(*(sample.figures(header)[:_ROWS_TRIED] for header in signs), strict=True)
        moves = [sum((s * f for s, f in zip(signs.values(), line, strict=True)), Decimal(0)) for line in lines]
        if debits[1:] and not credits and min(moves) < 0 and not any(map(stated_side, debits)):
            yield Sides({"net": debits}, {"net": debits}, moves, is_stated=False), balance
        elif debits and credits:
            debit, credit = ({"plus": own} if own[1:] else own[0] for own in (debits, credits))
            yield Sides(debit, credit, moves, any(map(stated_side, signs))), balance


def with_kinds_for_sides(sample: Sample, with_unnamed: bool = False) -> Iterator[tuple[Sides, Balance]]:
    """The amounts may have no sign, and a column such as `Type` then says Interest, Repayment and so on."""
    amount, kind = sample.first("amount"), sample.first("kind")
    for balance in balance_readings(sample, with_unnamed) if sample.rows else ():
        if balance.header == amount:
            continue
        signs = signs_by_value(sample, amount, kind, balance.owed) if amount and kind else {}
        debits, credits = (sorted(value for value in signs if signs[value] == sign) for sign in (1, -1))
        if amount and kind and debits and credits and signs.keys() >= {*sample.distinct("kind")}:
            how = {"sided": [amount, kind], "debits": debits, "credits": credits}
            lines = zip(sample.cells(kind), sample.figures(amount)[:_ROWS_TRIED], strict=False)
            yield Sides(how, how, [signs.get(own, 0) * figure for own, figure in lines], is_stated=False), balance


def with_words_for_sides(sample: Sample) -> Iterator[tuple[Sides, Balance]]:
    """The amounts may have no sign, and only a word of the narration, such as `Credit`, marks those that came in."""
    amount, words = sample.first("amount"), sample.first("narration")
    figures = sample.figures(amount)[:_ROWS_TRIED] if amount and words else []
    if not (amount and words and figures) or min(figures) < 0:
        return
    texts = [text.lower() for text in sample.cells(words)]
    used = [word for word in _OF_CREDITS if any(word in text for text in texts)]
    for chosen in (own for size in (1, 2, 3) for own in combinations(used, size)):
        how = {"sided": [amount, words], "debits": ["*"], "credits": [f"*{word}*" for word in chosen]}
        lines = zip(figures, texts, strict=False)
        moves = [-figure if any(word in text for word in chosen) else figure for figure, text in lines]
        for balance in balance_readings(sample, with_unnamed=False):
            # No balance follows from an account's first line, but one that is all of the amount shows a payout.
            if not any(move < 0 and abs(owed or 0) == -move for move, owed in zip(moves, balance.owed, strict=False)):
                yield Sides(how, how, moves), balance
