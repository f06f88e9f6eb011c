"""Finds by arithmetic what a receipt is made of. Savings that are collected with an instalment repay no loan."""

import re
from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal
from itertools import combinations

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.loans.by_account import by_account
from dayend.drafting.repayments.receipt_fits import columns_beside, how_to_take_out

_SAVED = re.compile(r"\b(saving|thrift|share|insur|premium|security ?dep|(compulsory|recurring) dep|(sd|rd|sb)\b)")
_REPAID = re.compile(r"\b(principal|interest|emi|instalment|loan|advance|excess|arrear|overdue|pre ?pay|fore ?clos)")
_PAID = re.compile(r"\b(?<!to be )(paid|received|collected|recovered)\b")
_OVER_TIME = re.compile(r"\b(balance|outstanding|cumulative|last|previous|till|rate)\b")
# Every choice of parts is tried on a few rows, and only those that fit there on all.
_MOST_COLUMNS, _MOST_PARTS, _ROWS_TRIED = 16, 6, 30
# Shares of a file's rows.
_MOST, _NEARLY_ALL = 0.5, 0.8
# The amounts that fall due on each loan.
Usual = dict[str, set[Decimal]]


def _says(pattern: re.Pattern[str], header: str) -> bool:
    return bool(pattern.search(" ".join(spelt_out(header))))


def _is_foreign(sample: Sample, header: str, charges: list[str]) -> bool:
    """Whether nothing says that this part repays the loan or pays a charge on it."""
    is_named = any(header in sample.candidates[name] for name in ("principal", "interest", "received"))
    is_repaid = is_named or _says(_REPAID, header) or meaning("payment_mode", header)
    return _says(_SAVED, header) or not (is_repaid or header in charges)


def _within(sample: Sample, total: str) -> list[str]:
    """The columns that are small enough to be a part of the total, and do not merely repeat it."""
    wholes, found = sample.figures(total), []
    for header in (own for own in sample.columns_of("amount") if own != sample.first("balance")):
        pairs = [(abs(own), abs(whole)) for own, whole in zip(sample.figures(header), wholes, strict=True) if whole]
        if mostly(own <= whole for own, whole in pairs) and any(own != whole for own, whole in pairs):
            found += [header] if any(own for own, _ in pairs) else []
    return found


def _parts(sample: Sample, total: str, headers: list[str], foreign: set[str]) -> list[str]:
    """The columns that add up to the total on the most rows, and of those the best understood."""
    rows = Counter(row for row in zip(*map(sample.figures, [*headers, total]), strict=True) if row[-1])
    tried = list(rows)[:: len(rows) // _ROWS_TRIED + 1]

    def adds_up(places: tuple[int, ...], row: tuple[Decimal, ...]) -> bool:
        return abs(sum(row[place] for place in places) - row[-1]) < 1

    choices = (
        c for size in range(2, _MOST_PARTS + 1) for c in combinations(range(min(len(headers), _MOST_COLUMNS)), size)
    )
    scored = [
        (sum(count for row, count in rows.items() if adds_up(places, row)), [headers[place] for place in places])
        for places in choices
        if mostly((adds_up(places, row) for row in tried), _MOST)
    ]
    fitting = [(count, parts) for count, parts in scored if count >= _NEARLY_ALL * rows.total()]
    return max(fitting, key=lambda own: (own[0], -len(foreign & {*own[1]}), -len(own[1])), default=(0, []))[1]


def _usual(dues: list[Draft], masters: list[Sample]) -> Usual:
    by_day: dict[tuple[str, date], Decimal] = defaultdict(Decimal)
    for account, day, amount in (line for due in dues for line in due.lines("due_date")):
        by_day[account, day] += amount
    usual: Usual = defaultdict(set)
    for (account, _), amount in by_day.items():
        usual[account].add(round(amount, 0))
    return {account: {round(each, 0)} for account, each in by_account(masters, "instalment").items()} | usual


def _share_of_instalments(sample: Sample, figures: list[Decimal], usual: Usual, where: list[Decimal]) -> float:
    """The share of the figures that are what falls due on their loans, on the rows that have a figure in `where`."""
    lines = zip(sample.accounts, figures, where, strict=False)
    fits = [round(own, 0) in usual[account] for account, own, mark in lines if mark and account in usual]
    return sum(fits) / max(len(fits), 1)


def _is_steady(sample: Sample, header: str) -> bool:
    """Savings are the same small sum with each instalment. Arrears and prepayments come now and then."""
    lines = set(zip(sample.accounts, sample.figures(header), strict=True))
    return mostly(sample.figures(header)) and len([own for _, own in lines if own]) <= len({*sample.accounts})


def settle(receipt: Draft, dues: list[Draft], masters: list[Sample]) -> None:
    """Leaves savings out of each receipt, or stops the run. Penalties and fees are `receipt_fits`' concern."""
    sample, total = receipt.sample, receipt.fields["columns"].get("amount")
    if not isinstance(total, str) or not sample.accounts:
        return
    headers, charges = _within(sample, total), columns_beside(sample, "penalty", "fee")
    # What is left of an instalment is no part of what was paid on it.
    if due := sample.first("demanded", "instalment"):
        left = sample.less(due, total)
        headers = [header for header in headers if sample.figures(header) != left]
    foreign = {header for header in headers if _is_foreign(sample, header, charges)}
    parts, usual, wholes = _parts(sample, total, headers, foreign), _usual(dues, masters), sample.figures(total)
    others = [
        header
        for header in parts or headers
        if (_says(_SAVED, header) and not _says(_OVER_TIME, header))
        # A part with an unknown name is the repayment if it is the loan's instalment.
        or (
            header in foreign & {*parts}
            and _share_of_instalments(sample, sample.figures(header), usual, wholes) < _MOST
        )
    ]
    if others and _share_of_instalments(sample, wholes, usual, sample.plus(*others)) < _MOST:
        _leave_out(receipt, total, others, [header for header in parts if header not in others], usual)
    elif not (others or parts or charges):
        _doubt_total(receipt, total, headers, usual)


def _leave_out(receipt: Draft, total: str, others: list[str], kept: list[str], usual: Usual) -> None:
    sample = receipt.sample
    wholes, extras = sample.figures(total), sample.plus(*others)
    rests = [whole - extra for whole, extra in zip(wholes, extras, strict=True)]
    is_split = all(sample.first(f"{name}_paid", name) in kept for name in ("principal", "interest"))
    is_borne_out = is_split or _share_of_instalments(sample, rests, usual, extras) >= _MOST
    is_possible = all(abs(extra) <= abs(whole) for whole, extra in zip(wholes, extras, strict=True))
    if is_borne_out and is_possible and all(_says(_SAVED, own) or _is_steady(sample, own) for own in others):
        receipt.take(amount={"less": [total, *others]}).fields["skip_nil_amounts"] = True
        rest = "principal and interest" if is_split else "the loan's instalment"
        receipt.guess(f"Tied: {total} is {rest} with {listed(others)}, which repays no loan and is taken out.")
    else:
        receipt.unplaced.append(
            f"{total} seems to include {listed(others)}, and the figures do not show whether that repays the loan. "
            f"If it does not, {how_to_take_out(total, others)}"
        )


def _doubt_total(receipt: Draft, total: str, headers: list[str], usual: Usual) -> None:
    """Where the total is hardly ever an instalment, another amount paid that nearly always is may be the repayment."""
    sample, wholes = receipt.sample, receipt.sample.figures(total)
    paid = (h for h in headers if (h in sample.candidates["received"] or _says(_PAID, h)) and not _says(_OVER_TIME, h))
    fitting = [h for h in paid if _share_of_instalments(sample, sample.figures(h), usual, wholes) >= _NEARLY_ALL]
    if fitting and _share_of_instalments(sample, wholes, usual, wholes) < 1 - _NEARLY_ALL:
        receipt.unplaced.append(
            f"{listed(fitting)} fits the instalments, and {total}, which was read, does not. If {total} includes "
            f"money that repays no loan, change the line `amount: {total}` to `amount: {fitting[0]}`"
        )
