"""Finds the columns that say what each line of a statement is, and the lines that only offset each other."""

import re
from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import combinations, pairwise
from statistics import median_low
from typing import NamedTuple

from dayend.book.tables.cells import CARRIED_BALANCE
from dayend.drafting.columns.samples import IN_HEADING, Sample
from dayend.drafting.drafts import Draft, Value, listed

_KIND = re.compile(r"(?i)\b(interest|charges?|fees?|penal|penalty|instal?lment)\b")
# `INT` may as well be short for internet or internal.
_SHORT_KIND = re.compile(r"(?i)\b(intt?|chgs?|chrgs?|emi)\b")
_LENDING = re.compile(r"(?i)disburs")
_INSTALMENT = re.compile(r"(?i)\b(instal\w*|instl|emi|demand)\b")
_WORD = re.compile(r"[^\W\d_]{3}")
_NOT_A_DUE = re.compile(r"(?i)charge|chg|fee|bounce|return|rtn|revers|dishono|penal|interest|refund")
_RECEIVED = re.compile(r"(?i)rec(ei|d|ov)|rcvd|paid|pay|collect")
_MOST_KINDS = 40
_DAYS_IN_A_MONTH, _DAYS_MOVED, _MOST_DAYS_TO_FIRST_DUE = 31, 3, 75


class _Line(NamedTuple):
    # A debit is positive, and a credit negative.
    move: Decimal
    text: str


class Debit(NamedTuple):
    account: str
    day: date
    amount: Decimal
    text: str


def narration(draft: Draft, moves: list[Decimal]) -> Value | None:
    """A ledger may put To or By under the header, and the narration in a column with no header beside it."""
    sample = draft.sample
    headers = [header for name in ("narration", "kind") if (header := sample.first(name))]
    headers = [header for header in headers if header == headers[0] or any(cell[1:] for cell in sample.cells(header))]
    texts = [h for h in sample.header if not sample.holds("amount", h) and not sample.holds("date", h)]
    if headers:
        place = sample.header.index(headers[0]) + 1
        beside = [h for h in sample.header[place : place + 1] if h == f"column {place + 1}" and sample.values(h)]
        headers[1:1] = [header for header in beside if not sample.holds("amount", header)]
    else:
        headers = sorted(texts, key=lambda header: -len("".join(sample.cells(header))))[:1]
    for header in texts:
        if header not in headers and not header.startswith(IN_HEADING) and _adds_kinds(draft, header, headers, moves):
            headers.append(header)
    return {"join": headers, "separator": " "} if len(headers) > 1 else headers[0] if headers else None


def _texts(sample: Sample, headers: list[str]) -> list[str]:
    return [" ".join(cells).strip() for cells in zip(*map(sample.cells, headers), strict=True)]


def _adds_kinds(draft: Draft, header: str, read: list[str], moves: list[Decimal]) -> bool:
    """Whether the column names the kind of debits whose narration does not. An account's name or scheme does not."""
    sample = draft.sample
    cells = sample.cells(header)
    if len(set(zip(sample.accounts, cells, strict=False))) == len(set(sample.accounts)):
        return False
    debits = [(own, text) for own, text, move in zip(cells, _texts(sample, read), moves, strict=False) if move > 0]
    untold = [(own, text) for own, text in debits if not _KIND.search(text) and not _SHORT_KIND.search(text)]
    named = [(own, text) for own, text in untold if _KIND.search(own) or _SHORT_KIND.search(own)]
    doubtful = [own for own, text in named if _LENDING.search(text) or (_WORD.search(text) and not _KIND.search(own))]
    if len(doubtful) == len(named):
        return False
    if doubtful or len({re.sub(r"\d", "", own) for own, _ in named}) > _MOST_KINDS:
        draft.unplaced.append(f"{header} names the kind of some lines, but may mislead on others. Check `narration`")
    draft.guess(f"{header} says what some lines are, so it is read as part of the narration.")
    return True


def settle_amount_financed(draft: Draft, moves: list[Decimal]) -> None:
    """A statement of arrears may credit the whole loan against its payout, so as to start from nil. Nobody paid it."""
    sample, headers, days = draft.sample, draft.headers("narration"), draft.headers("entry_date")
    if not headers or not days:
        return
    accounts: dict[str, list[_Line]] = defaultdict(list)
    rows = zip(sample.days(days[0]), sample.accounts, moves, _texts(sample, headers), strict=False)
    for _, account, move, text in sorted((row for row in rows if row[0]), key=lambda row: str(row[0])):
        accounts[account].append(_Line(move, text))
    kinds: dict[str, str] = {}
    others: list[_Line] = []
    for lines in accounts.values():
        first = next((n for n, line in enumerate(lines) if line.move > 0 and _is_instalment(line.text)), 0)
        offset = _offsetting(draft, lines[:first], lines[first:])
        others += [line for line in lines if line not in offset]
        kinds |= {_wording(line.text): "disbursement" if line.move > 0 else "ignore" for line in offset}
    texts = {f" {_words(line.text)} " for line in others}
    shared = [words for words in kinds if not words or any(f" {words} " in text for text in texts)]
    # Any debit with no other meaning is a disbursement already.
    kinds = {own: kind for own, kind in kinds.items() if kind == "ignore" or own not in shared or not _is_plain(own)}
    if shared := [words for words in shared if words in kinds]:
        draft.unplaced.append(
            f"Its first lines lend the loan and credit it back, but other lines too say {listed(shared)}. "
            "Under `patterns`, give the credit as ignore, and any fee that was kept back as disbursement"
        )
    elif kinds:
        draft.put("patterns", **kinds).guess(
            "Tied: each loan's payout, with any fees kept back, equals one credit, which is therefore no repayment."
        )


def _offsetting(draft: Draft, before: list[_Line], after: list[_Line]) -> list[_Line]:
    """Of the lines before the first instalment, the credit of the whole loan and the debits that add up to it."""
    credit = min(before, default=None)
    debits = [line for line in before if line.move > 0]
    if not credit or not debits or max(line.move for line in after) * 2 > -credit.move:
        return []
    for own in (debits, [max(debits)]):
        if sum(line.move for line in own) == -credit.move:
            return [credit, *own]
    # The usual patterns know a credit of the amount payable.
    if max(debits).move <= -credit.move and "payable" not in credit.text.lower():
        why = "An early credit is as large as the loan. If nobody paid it, give it as ignore under `patterns`"
        draft.unplaced += [] if why in draft.unplaced else [why]
    return []


def with_all_dues(sample: Sample, accounts: list[str], as_of: date | None) -> set[str]:
    """The accounts whose statement shows the payout, and then debits each instalment up to as_of."""
    debit, words, day = sample.first("debit"), sample.first("narration"), sample.first("date", "value_date")
    if not (debit and words and day and as_of):
        return set()
    others: dict[str, list[tuple[date, Decimal]]] = defaultdict(list)
    dues: dict[str, list[tuple[date, Decimal]]] = defaultdict(list)
    for account, own, amount, text in zip(
        accounts, sample.days(day), sample.figures(debit), sample.cells(words), strict=False
    ):
        if own and amount and not CARRIED_BALANCE.search(text):
            (dues if _is_instalment(text) and not _NOT_A_DUE.search(text) else others)[account].append((own, amount))
    return {account for account, own in dues.items() if _is_unbroken(sorted(own), others[account], as_of)}


def debits_of(statement: Draft) -> list[Debit]:
    """Where one column has both sides, a line that says that money came is taken for a credit."""
    sample, debits, days = statement.sample, statement.headers("debit"), statement.headers("entry_date")
    if not (debits and days and statement.headers("narration")):
        return []
    texts = _texts(sample, statement.headers("narration"))
    lines = zip(sample.accounts, sample.days(days[0]), sample.figures(debits[0]), texts, strict=False)
    is_apart = debits != statement.headers("credit")
    return [
        Debit(account, day, amount, text)
        for account, day, amount, text in lines
        if day and amount > 0 and (is_apart or not _RECEIVED.search(text))
    ]


def instalments_debited(statement: Draft) -> list[Debit]:
    return [line for line in debits_of(statement) if _is_instalment(line.text) and not _NOT_A_DUE.search(line.text)]


def ignore(statement: Draft, lines: list[Debit]) -> bool:
    """Leaves out these lines, and so the balance, unless their words are those of other lines too."""
    wordings = {_wording(line.text) for line in lines}
    texts = [f" {_words(text)} " for text in _texts(statement.sample, statement.headers("narration"))]
    if "" in wordings or sum(any(f" {words} " in text for words in wordings) for text in texts) != len(lines):
        return False
    statement.put("patterns", **dict.fromkeys(sorted(wordings), "ignore")).leave_out_balance()
    return True


def names_no_kind(text: str) -> bool:
    words = re.sub(r"[\d_]", " ", text)
    return not any(
        own.search(words) for own in (_KIND, _SHORT_KIND, _LENDING, _NOT_A_DUE, _INSTALMENT, CARRIED_BALANCE)
    )


def words_only_in(lines: list[Debit], others: list[Debit]) -> str | None:
    """The longest run of words that every one of these lines has, and none of the others."""
    own, rest = ({f" {_words(line.text)} " for line in group} for group in (lines, others))
    runs = (run.split() for run in re.findall(r"(?: [^\s\d]+(?= ))+", min(own)))
    phrases = {" ".join(run[a:b]) for run in runs for a, b in combinations(range(len(run) + 1), 2)}
    fitting = (
        p for p in phrases if all(f" {p} " in text for text in own) and not any(f" {p} " in text for text in rest)
    )
    return max(sorted(filter(_WORD.search, fitting)), key=len, default=None)


def _is_unbroken(dues: list[tuple[date, Decimal]], others: list[tuple[date, Decimal]], as_of: date) -> bool:
    """A payout is told from a fee by being more than two instalments."""
    first_due, instalment = dues[0]
    has_payout = any(
        0 < (first_due - day).days <= _MOST_DAYS_TO_FIRST_DUE and own > 2 * instalment for day, own in others
    )
    days = sorted({day for day, _ in dues if day <= as_of})
    gaps = [(later - day).days for day, later in pairwise(days)]
    longest = min(median_low(gaps) + _DAYS_MOVED, _DAYS_IN_A_MONTH + _DAYS_MOVED) if gaps else _DAYS_IN_A_MONTH
    return has_payout and bool(days) and max([*gaps, (as_of - days[-1]).days]) <= longest


def _is_instalment(text: str) -> bool:
    return bool(_INSTALMENT.search(text)) and not re.search(r"(?i)\b(pre|advance)\b", text)


def _is_plain(words: str) -> bool:
    return bool(re.search(r"disburs|paid|transfer|favou?r", words)) and not (
        _KIND.search(words) or _SHORT_KIND.search(words)
    )


def _wording(text: str) -> str:
    """The words that a narration starts with, before any number or name that is one loan's own."""
    return _words(re.split(r"\w*\d|:", text)[0])


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))
