"""Drafts a statement's mapping. Its headers suggest readings, and the one whose running balance ties is taken."""

import re
from collections.abc import Iterator
from itertools import pairwise

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.statements.kinds import settle_kinds
from dayend.drafting.statements.narrations import narration, settle_amount_financed
from dayend.drafting.statements.other_lines import (
    add_charge_columns,
    drop_dated_totals,
    is_principal_alone,
    note_split_receipts,
)
from dayend.drafting.statements.running_balances import LEAST_SHARE_TIED, credits_left_out, ties
from dayend.drafting.statements.sides import (
    Balance,
    Sides,
    balance_readings,
    is_apart,
    named_balances,
    opening_figures,
    side_readings,
    with_kinds_for_sides,
    with_several_columns,
    with_words_for_sides,
)

_MARKED_AMOUNT = re.compile(r"\D{0,5}\d[\d,]*[.,]\d{2,3}\D{0,8}")
_REFERENCES = {"no", "id", "ref", "code", "cheque", "serial", "sl", "sr", "instrument", "instruments", "utr", "branch"}
_NOT_OWED = {"overdue", "arrears", "excess", "overdrawn", "irregular", "irregularity", "available", "limit", "net"}
_INTEREST = re.compile(r"(?i)\b(interest|intt?)\b")


def statement(sample: Sample, account: Value) -> Draft:
    has = sample.first
    day = has("date", "value_date", "received_on")
    draft = Draft("entries", sample).take(facility_id=account, entry_date=day)
    if (
        has("date")
        and has("value_date")
        and sample.days(sample.found["date"]) != sample.days(sample.found["value_date"])
    ):
        draft.guess(f"Lines are dated by {day}. {has('value_date')} differs on some.")
    drop_dated_totals(draft)
    readings = list(side_readings(sample))
    balances, named = list(balance_readings(sample)), named_balances(sample)
    pairs = [(sides, balance) for sides in readings for balance in balances if is_apart(sides, balance)]
    counts = [ties(sample, sides.moves, balance.owed) for sides, balance in pairs]
    is_whole_tie = any(tied == compared > 0 for tied, compared in counts)
    if not (is_whole_tie or (readings and named and is_principal_alone(sample, readings[0], named[0]))):
        wider = [*with_several_columns(sample, not named), *with_kinds_for_sides(sample, not named)]
        wider += with_words_for_sides(sample)
        pairs += wider
        readings = readings or [sides for sides, _ in wider]
        counts += [ties(sample, sides.moves, balance.owed) for sides, balance in wider]
    if not readings:
        draft.unplaced.append("No reading of its columns makes the running balance tie")
        return draft
    ranks = [(tied, _is_mostly_owed(balance)) for (tied, _), (_, balance) in zip(counts, pairs, strict=True)]
    best = ranks.index(max(ranks)) if pairs else 0
    sides, balance = pairs[best] if pairs else (readings[0], None)
    tied, compared = counts[best] if pairs else (0, 0)
    is_proven = compared > 0 and tied >= LEAST_SHARE_TIED * compared
    if balance and is_proven and balance.header not in named:
        rivals = [own for (_, own), rank in zip(pairs, ranks, strict=True) if rank == ranks[best]]
        draft.unplaced += _doubts_of_balance(balance, rivals)
    if not is_proven and (shared := next((pair for pair in pairs if _runs_through_all(sample, *pair)), None)):
        sides, balance = shared[0]._replace(is_stated=True), None
        sample.redundant.add(shared[1].header)
        draft.fields["constants"] = {"balance": ""}
        draft.guess(
            "Tied: its balance runs from nil through all the accounts together, so it is no account's and is not read."
        )
    headers = filter(None, [] if is_proven else [balance and balance.header, has("principal_balance")])
    shown = next((header for header in headers if is_principal_alone(sample, readings[0], header)), None)
    if is_of_principal := bool(shown):
        sample.redundant |= {str(shown), *filter(None, map(has, ("principal", "interest")))}
        draft.fields["constants"] = {"balance": ""}
        draft.guess(f"Tied: {shown} falls by a part of each credit, so it is the principal, and is not read.")
        sides, balance = readings[0], None
    if balance and not is_proven and not has("balance", "outstanding"):
        sides, balance = readings[0], None
    if not sides.is_stated and not is_proven:
        sides = max(readings, key=lambda own: _interest_debits(sample, own))
    draft.take(debit=sides.debit, credit=sides.credit, balance=balance and balance.value)
    draft.take(narration=narration(draft, sides.moves))
    settle_amount_financed(draft, sides.moves)

    if balance and balance.is_negated:
        draft.guess("The balance falls with each debit, so a minus means owed.")
    if negated := [*sides.negated, *(["balance"] if balance and balance.is_negated else [])]:
        draft.fields["negate"] = negated
    sample.has_tying_balance = is_proven
    if balance and is_proven and tied < compared and _differs_only_in_sign(sample, sides, balance):
        draft.unplaced.append(f"{compared - tied} lines move the balance the other way. Check `debit` and `credit`")
    elif balance and is_proven and tied < compared and (count := credits_left_out(sample, sides.moves, balance.owed)):
        draft.unplaced.append(
            f"The balance stays as it was after {count} of the credits. If such a credit repays nothing, add its "
            "words under `patterns`, as `ignore`"
        )
    elif is_proven:
        draft.guess(f"Tied: the running balance follows from the debits and credits on {tied} of {compared} lines.")
    elif balance and compared:
        draft.unplaced.append(
            f"No reading of its columns makes the running balance tie: the best ties on {tied} of {compared} lines"
        )
    elif not sides.is_stated and _interest_debits(sample, sides) <= 0:
        draft.unplaced.append("Nothing shows which of its amounts are debits and which are credits")
    is_split = balance is None and note_split_receipts(draft, sides)
    if (_interest_debits(sample, sides) < 0 and not (is_split or is_of_principal)) or (
        balance and is_proven and not _is_mostly_owed(balance)
    ):
        draft.unplaced.append(
            "It is in credit on most lines, or its interest is credited, so it may be a deposit account or the "
            "borrower's own ledger. If it is the borrower's, swap debit and credit and add or remove `negate`"
        )
    has_opening = any(re.search("[1-9]", text) for text in sample.under_label("Opening Balance"))
    if balance is None and has_opening and not is_of_principal:
        draft.unplaced.append("Its title gives an opening balance, and its lines have no balance. Give it in openings")
    unread = _unread_amounts(draft, sides) if balance is None else []
    add_charge_columns(draft, sides, unread)
    if unread := [header for header in unread if header not in draft.headers()]:
        draft.unplaced.append(
            f"It has no running balance that ties, and the amounts under {listed(unread)} were not read. "
            "Map the balance if one of them is it, or else each account starts from nil"
        )
    if not is_proven:
        draft.drop_undone()
        statuses = sample.distinct("status") if has("status") else []
        if failed := [
            v for v in statuses if meaning("receipt_status", v) in ("void", "bounced") or meaning("negation", v)
        ]:
            draft.unplaced.append(f"{has('status')} has {listed(failed)}. `drop` the lines on which no money moved")
    settle_kinds(draft)
    if not is_split:
        _settle_interest_column(draft, sides, balance if is_proven else None)
    if is_proven and tied < compared and draft.headers("balance") and not draft.unplaced:
        draft.guess("A run warns of each line on which the balance does not tie.")
    if day and not all(sample.cells(day)) and sample.cells(day)[0]:
        draft.guess("A line with no date takes the date above it.").fields["fill_down"] = [day]
    return draft.guess("Each line's kind is read from its narration. Check returns/entry_kinds.csv after the run.")


def _differs_only_in_sign(sample: Sample, sides: Sides, balance: Balance) -> bool:
    """Where a page is missing, the balance moves by another amount. Here it moves by each line's own, up or down."""
    steps = pairwise(zip(sample.accounts, sides.moves, balance.owed, strict=False))
    sizes = [
        (abs(b - a), abs(x), abs(y)) for (m, x, a), (n, y, b) in steps if m == n and a is not None and b is not None
    ]
    return all(step in moves for step, *moves in sizes)


def _doubts_of_balance(balance: Balance, rivals: list[Balance]) -> Iterator[str]:
    """A figure that differs from the balance by a fixed sum, as the excess over a limit does, ties just as well."""
    others = [own.header for own in rivals if own.header != balance.header and own.owed != balance.owed]
    if others:
        yield f"{listed([balance.header, *dict.fromkeys(others)])} each tie as the running balance. Check `balance`"
    elif _NOT_OWED & {*spelt_out(balance.header)}:
        yield f"{balance.header} moves as the running balance does, but may not be the whole amount owed"


def _unread_amounts(draft: Draft, sides: Sides) -> list[str]:
    """Columns of amounts, however they are marked, but for reference numbers and copies of each line's amount."""
    sample = draft.sample
    known = {*draft.headers(), *sample.redundant, *sample.columns_of("date"), sample.first("account")}

    def could_be_balance(header: str) -> bool:
        values = sample.values(header)[:500]
        if all(map(str.isdigit, values)) and _REFERENCES & {*spelt_out(header)}:
            return False
        if not sample.holds("amount", header):
            return mostly(map(_MARKED_AMOUNT.fullmatch, values), 0.5)
        lines = zip(opening_figures(sample, header), sides.moves, strict=False)
        return any(figure and abs(figure) != abs(move) for figure, move in lines)

    return [header for header in sample.header if header not in known and could_be_balance(header)]


def _runs_through_all(sample: Sample, sides: Sides, balance: Balance) -> bool:
    tied, compared = ties(sample, sides.moves, balance.owed, as_one=True)
    starts_from_nil = any(balance.owed[end] == sides.moves[end] for end in (0, -1) if sides.moves)
    return tied == compared > 0 and starts_from_nil and sides.is_stated


def _is_mostly_owed(balance: Balance) -> bool:
    return sum((figure > 0) - (figure < 0) for figure in balance.owed if figure) >= 0


def _interest_debits(sample: Sample, sides: Sides) -> int:
    """The accounts with interest among their debits, less those that have it only among their credits."""
    signs: dict[str, int] = {}
    for account, row, move in zip(sample.accounts, sample.rows, sides.moves, strict=False):
        if move and any(map(_INTEREST.search, row)):
            signs[account] = max(signs.get(account, -1), 1 if move > 0 else -1)
    return sum(signs.values())


def _settle_interest_column(draft: Draft, sides: Sides, balance: Balance | None) -> None:
    """A column of interest either splits each line's amount, or is interest paid that the balance leaves out."""
    sample, read = draft.sample, draft.headers()
    unread = [
        h for h in sample.header if h not in read and {"interest"} & {*spelt_out(h)} and sample.holds("amount", h)
    ]
    unread = [
        h
        for h in unread
        if any(opening_figures(sample, h)) and not {"rate", "balance", "outstanding"} & {*spelt_out(h)}
    ]
    if not unread:
        return
    lines = list(zip(sides.moves, opening_figures(sample, unread[0]), strict=True))
    is_debited = any(interest and move == interest for move, interest in lines) or _interest_debits(sample, sides) > 0
    if is_debited and all((interest or 0) <= abs(move) for move, interest in lines):
        return
    places = list(enumerate(sample.accounts[: len(lines)]))
    ends = ({account: place for place, account in order}.values() for order in (places, places[::-1]))
    starts_from_nil = balance and any(all(balance.owed[n] == sides.moves[n] for n in own) for own in ends)
    is_paid = all(move < 0 for move, interest in lines if interest)
    # Penal interest pays no instalment.
    is_alone = all({"penal", "penalty", "due", "receivable"} & {*spelt_out(header)} for header in unread[1:])
    if is_alone and starts_from_nil and is_paid and isinstance(sides.credit, str) and not sides.negated:
        draft.leave_out_balance()
        draft.take(credit={"plus": [sides.credit, unread[0]]})
        draft.guess(f"Its balance is the principal alone, so each receipt is {sides.credit} and {unread[0]} together.")
    else:
        draft.unplaced.append(f"The amounts under {listed(unread)} are not part of its debits and credits")
