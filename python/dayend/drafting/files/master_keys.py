"""Finds the column of a loan master that has its account numbers."""

import re

from dayend.book.mapping.accounts import Accounts
from dayend.drafting.columns.keys import identifiers
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import HOLDS, spelt_out

# Findings quote the account, so a number that identifies a person is never taken for it.
_PERSONAL = re.compile(r"(?i)mob(ile|\b)|phone|contact|aa?dhaa?r|imei")
_OF_AN_ASSET = re.compile(r"(?i)\breg|vehicle|chassis|engine|policy")


def settle_master_keys(masters: list[Sample], others: list[Sample]) -> Accounts:
    """A master's account column has another value on each row, and is the one that the other files repeat."""
    elsewhere = {cell for sample in others for header in possible_keys(sample) for cell in sample.values(header)}
    numbers: list[str] = []
    names: list[tuple[str, str]] = []
    for master in masters:
        named = [header for header in master.candidates["account"] if master.values(header) or not master.rows]
        customer = master.first("customer")
        shared = [h for h in possible_keys(master) if h != customer and share_known(master.values(h), elsewhere) > 0.5]
        shared = [header for header in shared if header in named or _are_numbers(master, header)]
        unnamed = [header for header in possible_keys(master) if _looks_like_accounts(master, header)]
        unnamed += [header for header in identifiers(master) if _is_unique(master, header)]
        shared, unnamed = ([h for h in own if h in named or not _PERSONAL.search(h)] for own in (shared, unnamed))
        best = max([*named, *shared] or unnamed[:1], key=lambda header: len(set(master.values(header))), default=None)
        if best and master.first("account") not in shared:
            master.choose("account", next((h for h in shared if h in named and _is_unique(master, h)), best))
        _pass_over_serial(master, elsewhere)
        if not best and customer and _are_numbers(master, customer) and len(masters) == 1:
            for sample in (own for own in (master, *others) if customer in own.header and not own.first("account")):
                sample.adopt(f"No column is the account, and each {customer} has one loan.", account=customer)
        if "account" in master.found:
            master.accounts = master.cells(master.found["account"])
            numbers += master.accounts
            names += (
                zip(master.cells(master.found["name"]), master.accounts, strict=True) if master.first("name") else []
            )
    return Accounts(filter(None, numbers), names)


def _pass_over_serial(master: Sample, elsewhere: set[str]) -> None:
    """A column that only counts the rows gives way to another number, unless it is the loan's by name or by use."""
    serial = master.first("account")
    if not serial or {"loan", "account"} & {*spelt_out(serial)} or share_known(master.values(serial), elsewhere) > 0.5:
        return
    if master.cells(serial) != [str(number) for number in range(1, len(master.rows) + 1)]:
        return
    unique = [header for header in identifiers(master) if _is_unique(master, header)]
    if header := next((own for own in unique if not _OF_AN_ASSET.search(own)), None):
        master.candidates["account"] = [own for own in master.candidates["account"] if own != serial]
        master.adopt(f"{serial} only counts the rows, so {header} is taken as the account.", account=header)


def _looks_like_accounts(sample: Sample, header: str) -> bool:
    is_named = {"account", "loan"} & {*spelt_out(header)} and header not in sample.found.values()
    return bool(is_named) and _are_numbers(sample, header)


def _are_numbers(sample: Sample, header: str) -> bool:
    """A father's name too may differ on every row, but has no digit."""
    return _is_unique(sample, header) and all(re.search(r"\d", cell) for cell in sample.cells(header))


def _is_unique(sample: Sample, header: str) -> bool:
    return len(set(sample.values(header))) * len(sample.files) >= len(sample.rows)


def possible_keys(sample: Sample) -> list[str]:
    """Columns that could hold account numbers. Serial numbers could match by chance, and are too short to count."""
    others = {header for name, header in sample.found.items() if HOLDS[name] != "key"}
    return [
        header
        for header in sample.header
        if header in sample.candidates["account"]
        or (header not in others and all(len(cell) > 3 for cell in sample.values(header)[:20]))
    ]


def share_known(values: list[str], known: set[str]) -> float:
    return len(set(values) & known) / max(len(set(values)), 1)


def needs_branch(masters: list[Sample]) -> bool:
    """Whether account numbers start again in each branch."""
    for master in (master for master in masters if {"account", "branch"} <= master.found.keys()):
        pairs = set(zip(master.cells(master.found["account"]), master.cells(master.found["branch"]), strict=True))
        if len(master.files) == 1 and len(pairs) > len(master.distinct("account")):
            return True
    return False
