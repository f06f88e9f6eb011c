"""Tests that receipts and dues cover the same things. Money that meets no due in the book would hide arrears."""

import json
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, days_by_account, listed
from dayend.drafting.loans.by_account import amounts_lent, by_account, closed_accounts

# A receipt more than this many days before a loan's first due was not paid towards that due.
_DAYS_EARLY = 20
# One month may be this much longer than the one before it.
_DAYS_LONGER = 3


def columns_beside(sample: Sample, *kinds: str) -> list[str]:
    named = (header for header in sample.header if meaning("beside_receipt", " ".join(spelt_out(header))) in kinds)
    return [header for header in named if sample.holds("amount", header) and any(sample.amounts(header))]


def how_to_take_out(total: str, parts: list[str]) -> str:
    headers = json.dumps([total, *parts], ensure_ascii=False)
    return f"change the receipts' `amount` in dayend.yml to `amount: {{less: {headers}}}`"


def _includes(receipt: Draft, charges: list[str], instalments: dict[str, Decimal]) -> bool | None:
    """Whether the amount read has the charges in it, by its parts, or the loan's instalment and other receipts."""
    sample, (total, *taken_out) = receipt.sample, receipt.headers("amount")
    wholes = [whole - sum(parts) for whole, *parts in zip(*map(sample.figures, (total, *taken_out)), strict=True)]
    extras = sample.plus(*charges)
    if sample.first("principal") and sample.first("interest"):
        usual = [{part} for part in sample.plus(sample.found["principal"], sample.found["interest"])]
    elif instalment := next((h for h in map(sample.first, ("instalment", "demanded")) if h and h != total), None):
        usual = [{part} for part in sample.plus(instalment)]
    else:
        plain: dict[str, set[Decimal]] = defaultdict(set)
        for account, whole, extra in zip(sample.accounts, wholes, extras, strict=True):
            plain[account] |= set() if extra else {whole}
        for account, each in instalments.items():
            plain[account].add(each)
        usual = [plain[account] for account in sample.accounts]
    lines = [(whole, extra, own) for whole, extra, own in zip(wholes, extras, usual, strict=True) if extra and whole]
    if sample.first("due_date"):
        # An instalment that is part paid stays unpaid either way.
        lines = [(whole, extra, own) for whole, extra, own in lines if whole >= min(own, default=0)]
    if not lines:
        return False
    inside = sum(whole - extra in own for whole, extra, own in lines)
    outside = sum(whole in own for whole, _, own in lines)
    # It may include one of the charges and not another.
    for header in charges if outside else []:
        own_lines = [line for line in zip(wholes, sample.figures(header), usual, strict=True) if line[0] and line[1]]
        inside += sum(whole - extra in own for whole, extra, own in own_lines)
        if own_lines and not any(whole in own for whole, _, own in own_lines):
            return None
    return None if bool(inside) == bool(outside) else bool(inside)


def _leave_out_unpaid(receipt: Draft, total: str, charges: list[str]) -> None:
    """A schedule shows a penalty that is still unpaid too, which must not make a receipt below nil."""
    sample = receipt.sample
    lines = zip(sample.cells(total), sample.figures(total), sample.plus(*charges), strict=True)
    short = {cell: whole for cell, whole, extra in lines if 0 <= whole < extra}
    receipt.drop(total, sorted(cell for cell, whole in short.items() if not whole))
    if any(short.values()):
        receipt.unplaced.append(f"{total} is less than {listed(charges)} on some rows, so it may not include them")


def doubt_adjustments(receipt: Draft) -> None:
    sample = receipt.sample
    if unread := [header for header in columns_beside(sample, "adjustment") if header not in receipt.headers()]:
        receipt.unplaced.append(
            f"The amounts under {listed(unread)} change what is owed. Map each to credits, as a waiver or a refund"
        )


def settle_charges(receipt: Draft, dues: list[Draft], masters: list[Sample]) -> None:
    """Takes out of each receipt the penalties and fees that it paid, where the book's dues do not have them."""
    sample, how = receipt.sample, receipt.fields["columns"].get("amount")
    if any(due.headers("component") for due in dues) or not (how and (isinstance(how, str) or "less" in how)):
        return
    total, *taken_out = read = receipt.headers("amount")
    instalments = by_account(masters, "instalment")
    if charged := sum(
        sum(due.sample.figures(h)) for due in dues if (h := due.fields.get("components", {}).get("charge"))
    ):
        penalties = [header for header in columns_beside(sample, "penalty") if header not in read]
        if sum(sample.plus(*penalties)) > charged and _includes(receipt, penalties, instalments) is not False:
            receipt.unplaced.append(
                f"{listed(penalties)} is more than all the charges in the dues. If {total} includes it, "
                f"{how_to_take_out(total, [*taken_out, *penalties])}"
            )
        return
    # A due that is not split may have a fee within it, but never a penalty.
    kinds = ["penalty", *(["fee"] if all("components" in due.fields for due in dues) else [])]
    if not (charges := [header for header in columns_beside(sample, *kinds) if header not in read]):
        return
    if is_included := _includes(receipt, charges, instalments):
        receipt.take(amount={"less": [*read, *charges]}).fields["skip_nil_amounts"] = True
        _leave_out_unpaid(receipt, total, charges)
        receipt.guess(f"Tied: {total} includes {listed(charges)}, which pays no instalment and is taken out.")
    elif is_included is None:
        receipt.unplaced.append(
            f"Nothing shows whether {total} includes {listed(charges)}. If it does, "
            f"{how_to_take_out(total, [*taken_out, *charges])}"
        )


def dues_end_early(dues: list[Draft], receipts: list[Draft], masters: list[Sample], as_of: date) -> Iterator[str]:
    """A list of the paid instalments alone, or a schedule that was cut short, would show no arrears."""
    days: dict[str, set[date]] = defaultdict(set)
    totals: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for draft in (draft for draft in (*dues, *receipts) if not draft.sample.is_partial):
        for account, day, amount in draft.lines("due_date" if draft.table == "dues" else "credit_date"):
            totals[draft.table, account] += amount
            days[account] |= {day} if draft.table == "dues" else set()
    closed, short = closed_accounts(masters), 0
    for account, lent in amounts_lent(masters).items():
        own = sorted(days[account])
        if (
            len(own) > 1
            and account not in closed
            and totals["dues", account] - len(own) <= totals["credits", account] < lent
        ):
            short += (as_of - own[-1]).days > (own[-1] - own[-2]).days + _DAYS_LONGER
    if short:
        yield f"The dues of {short} loans stop before {as_of}, short of the amount lent. Add their whole schedule"


def dues_start_late(dues: list[Draft], receipts: list[Draft]) -> Iterator[str]:
    """A list of the unpaid instalments alone would be met by the receipts for the earlier ones."""
    due_days: dict[str, list[date]] = defaultdict(list)
    paid_days: dict[str, list[date]] = defaultdict(list)
    for drafts, column, days in ((dues, "due_date", due_days), (receipts, "credit_date", paid_days)):
        for draft in drafts:
            for account, own in days_by_account(draft, column).items():
                days[account] += own
    firsts = {account: min(own) for account, own in due_days.items() if account in paid_days}
    early = sum(
        len({day for day in paid_days[account] if (first - day).days > _DAYS_EARLY}) > 1
        for account, first in firsts.items()
    )
    if early > len(firsts) / 2:
        yield (
            f"{early} of {len(firsts)} loans have receipts long before their first due, so the dues may be only the "
            "unpaid ones. Add the whole schedule, or else `ignore` the receipts if the dues are net of them"
        )
