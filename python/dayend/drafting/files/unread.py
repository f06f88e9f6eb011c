"""Finds what a draft leaves unread that could decide a status. A run is refused until each is mapped or ignored."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from dayend.book.mapping.accounts import Accounts
from dayend.book.mapping.unplaced import Unplaced
from dayend.book.tables.cells import described_header, is_date, is_number, is_safe_header
from dayend.drafting.columns.class_words import status_of
from dayend.drafting.columns.samples import IN_HEADING, Sample, mostly
from dayend.drafting.columns.vocabulary import (
    AGES,
    AMOUNTS_OVERDUE,
    HOLDS,
    LOOSE,
    fields_named,
    is_of_another_matter,
    meaning,
    spelt_out,
)
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row
from dayend.drafting.statements.sides import side_columns

_MONTH = re.compile(
    r"(?i)(\w+\W+)?((jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*(\d\d){0,2}|\d\d?\W20\d\d|20\d\d\W\d\d)(\W+\w+)?"
)
_UNDONE = re.compile(r"(?i)\b(bounced?|returned|dishonou?red|reversed|cancell?ed|failed)\b")
_SUPERSEDED = re.compile(r"(?i)\b(cancell?ed|rescheduled|outdated|superseded|deleted)\b")
_WRITTEN_OFF = re.compile(r"(?i)writ(e|ten)[\W_]*off")
# `Extra Days Interest` is an amount, and no count of days.
_COUNT_OF_OTHER_THINGS = re.compile(
    r"\b(paid|tenure|term|period|moratorium|grace|customer|borrower)\b|^(extra|broken|odd|gap) days interest"
)
_FORECASTS = {"probable", "likely", "projected", "potential", "expected"}
_OF_NUMBERS = {"no", "id", "mobile", "phone", "contact", "aadhaar", "pincode", "year"}
_GROUPS = {
    **dict.fromkeys(AGES, "age"),
    **dict.fromkeys(AMOUNTS_OVERDUE, "arrears"),
    **dict.fromkeys(("asset_code", "npa_date"), "class"),
}
_READ_INTO = {
    "age": ("dpd", "overdue_since", "instalments_overdue"),
    "arrears": ("overdue_amount",),
    "class": ("is_npa", "npa_date", "status"),
}
_LOOKS_LIKE = {"age": "the age of arrears", "arrears": "an amount in arrears", "class": "an asset classification"}


def unread_columns(sample: Sample, drafts: list[Draft]) -> list[str]:
    read = {header for draft in drafts for header in draft.headers()} | sample.derived.keys()
    unread = (header for header in sample.header if header not in read and not header.startswith(IN_HEADING))
    return [header for header in unread if not header.startswith("column ") or sample.values(header)]


def deciding_columns(
    sample: Sample, drafts: list[Draft], all_drafts: list[Draft], has_history: bool
) -> Iterator[Unplaced]:
    """A column of arrears decides nothing if the book has the repayments, or another column that says the same."""
    unread = [header for header in unread_columns(sample, drafts) if _says_something(sample, header)]
    unread = [header for header in unread if header not in sample.redundant]
    months = [
        h for h in unread_columns(sample, drafts) if (_MONTH.fullmatch(h) or is_date(h)) and sample.holds("amount", h)
    ]
    if len(months) > 1 and not _is_history_of_dpd(sample, months):
        why = (
            f"The columns {listed(months, 24)} look like a month's receipts each, and nothing says on which day each "
            "was paid. Give the receipts with their dates. If the columns hold only what was paid, and nothing that is "
            "still due, each can be mapped to credits with a date under `constants`"
        )
        yield Unplaced(why=why, columns=months)
    if sides := [
        h for h in side_columns(sample) if h in unread and not _has_sides(drafts) and _has_both_sides(sample, h)
    ]:
        yield Unplaced(why=f"{listed(sides)} says Dr or Cr, and no amount was read with it", columns=sides)
    for header in unread:
        values = set(sample.values(header)) if not sample.holds("amount", header) else set()
        is_marked = len(values) < 20 and any(meaning("loan_status", value) == "written_off" for value in values)
        if is_marked or (_WRITTEN_OFF.search(header) and (any(sample.days(header)) or any(sample.amounts(header)))):
            yield Unplaced(why=f"{header} says that some accounts were written off", columns=[header])
        if any(draft.table == "credits" for draft in drafts) and any(map(_UNDONE.search, values)):
            yield Unplaced(why=f"{header} says that some receipts bounced or were cancelled", columns=[header])
        elif {draft.table for draft in drafts} == {"credits"} and _says_no_money(sample, header):
            yield Unplaced(why=f"{header} says that no money came for some receipts", columns=[header])
        if any(draft.table == "dues" for draft in drafts) and any(map(_SUPERSEDED.search, values)):
            yield Unplaced(why=f"{header} says that some dues were cancelled or redrawn", columns=[header])
    if powers := [header for header in unread if _could_be_drawing_power(sample, header)]:
        yield Unplaced(why=f"{listed(powers)} may be a drawing power below the limit, and was not read", columns=powers)
    if any(draft.table in ("dues", "credits") for draft in drafts):
        for header in filter(partial(_is_unreadable_payment, sample), unread):
            yield Unplaced(why=f"{header} may say how much was paid, but its cells are not amounts", columns=[header])
    if has_history:
        return
    npa_dates = [header for header in sample.spare("date") if "npa" in spelt_out(header)]
    unread = [header for header in unread if not (header in npa_dates and _FORECASTS & {*spelt_out(header)})]
    dates = [header for header in npa_dates if header in unread]
    if dates and not sample.first("npa_date"):
        yield Unplaced(why=f"{listed(dates)} looks like the NPA date, and was not read", columns=dates[:1])
    if starts := [header for header in _possible_dates_of_arrears(sample) if header in unread]:
        yield Unplaced(why=f"{listed(starts)} may date the arrears, and nothing else gives their age", columns=starts)
    positions = [draft for draft in all_drafts if draft.table == "openings" and draft.sample.accounts]
    own = [draft for draft in positions if not set(draft.sample.accounts).isdisjoint(sample.accounts)]
    for group, columns in _READ_INTO.items():
        headers = [header for header in unread if header not in months and _group(sample, header) == group]
        if headers and not any(draft.headers(column) for draft in own for column in columns):
            yield Unplaced(why=f"{listed(headers)} looks like {_LOOKS_LIKE[group]}, and was not read", columns=headers)


def _possible_dates_of_arrears(sample: Sample) -> Iterator[str]:
    """In a listing that has only a class, the dates that most NPAs have, and only some other accounts."""
    if sample.first(*AGES, *AMOUNTS_OVERDUE) or not sample.first("asset_code"):
        return
    is_npa = [status_of(sample, code) == "NPA" for code in sample.cells(sample.found["asset_code"])]
    for header in sample.spare("date"):
        lines = list(zip(is_npa, map(bool, sample.days(header)), strict=True))
        of_others = {is_dated for is_own, is_dated in lines if not is_own}
        if mostly((is_dated for is_own, is_dated in lines if is_own), 0.5) and of_others == {True, False}:
            yield header


def _is_history_of_dpd(sample: Sample, months: list[str]) -> bool:
    """A pool's listing may give each month-end's days overdue, and then the latest month repeats today's."""
    days = sample.figures(dpd) if (dpd := sample.first("dpd")) else []
    return any(days) and days in (sample.figures(months[0]), sample.figures(months[-1]))


def _is_unreadable_payment(sample: Sample, header: str) -> bool:
    is_named = any(name == "received" and rank < LOOSE for rank, name in fields_named(header))
    has_figures = mostly(re.match(r"\D{0,4}\d", value) and not is_date(value) for value in sample.values(header))
    return is_named and has_figures and not sample.holds("amount", header) and not sample.first("received")


def _could_be_drawing_power(sample: Sample, header: str) -> bool:
    """It is below the limit of some cash credits, and either is the whole limit of others or has a word for one."""
    limit = sample.first("sanctioned")
    if not limit or sample.first("drawing_power") or header not in sample.spare("amount"):
        return False
    lines = zip(types_by_row(sample), sample.figures(header), sample.figures(limit), strict=True)
    pairs = [(own, whole) for kind, own, whole in lines if kind in REVOLVING and own]
    words = {*spelt_out(header)}
    is_named = words & {"dp", "drawing", "limit"} and not words & {"available", "unutilised", "utilised", "undrawn"}
    return any(own < whole for own, whole in pairs) and bool(is_named or any(own == whole for own, whole in pairs))


def _says_no_money(sample: Sample, header: str) -> bool:
    """A value such as `Not Realised` says so, and so may a flag under a header such as `Realised` or `Not Reversed`."""
    values, words = set(sample.values(header)), " ".join(spelt_out(header))
    flags = {meaning("paid_flag", value) for value in values} if len(values) < 5 else set()
    if flags == {"paid", "unpaid"} and not is_of_another_matter(header):
        return bool(
            meaning("no_money", f"not {words.removeprefix('is ')}") or meaning("negation", words.removesuffix(" no"))
        )
    return len(values) < 20 and any(meaning("no_money", value) for value in values)


def _says_something(sample: Sample, header: str) -> bool:
    return any(value.strip("0.,") for value in sample.values(header))


def _has_sides(drafts: list[Draft]) -> bool:
    """Whether a statement's debits and credits are already told apart, by their columns or by the balance."""
    return any(
        draft.headers("debit") != draft.headers("credit") or any(guess.startswith("Tied") for guess in draft.guesses)
        for draft in drafts
        if draft.table == "entries"
    )


def _has_both_sides(sample: Sample, header: str) -> bool:
    return len({meaning("side", value) for value in set(sample.values(header))} - {None}) > 1


def _group(sample: Sample, header: str) -> str | None:
    """Whether the column looks like the age of arrears, their amount or a classification."""
    if fields := [name for name, headers in sample.candidates.items() if header in headers]:
        return next((_GROUPS[name] for name in fields if name in _GROUPS), None) or _by_values(sample, header)
    words = " ".join(spelt_out(header))
    return (None if _COUNT_OF_OTHER_THINGS.search(words) else meaning("decides", words)) or _by_values(sample, header)


def _by_values(sample: Sample, header: str) -> str | None:
    values = set(sample.values(header))
    has_class = any(re.fullmatch(r"(?i)npa|sma\W?[012]|sub\W?standard|doubtful\W*\w?|loss", value) for value in values)
    return "class" if has_class else None


def unread_file(sample: Sample, known: Accounts, why: str) -> tuple[Unplaced, bool]:
    """The entry for a file that has no mapping, and whether the file could hold something that decides a status."""
    cells = {cell for row in (*sample.titles, sample.header, *sample.rows[:2000]) for cell in row if len(cell) > 2}
    has_accounts = any(known.find(cell, is_heading=len(cell) > 5) for cell in cells if re.search(r"\d", cell))
    has_figures = all(any(_is_of(sample, kind, header) for header in sample.header) for kind in ("date", "amount"))
    has_figures |= any(any(map(is_date, row)) and any(map(is_number, row)) for row in sample.rows[:2000])
    has_figures |= bool(sample.first("received")) and any(_MONTH.fullmatch(cell) for cell in cells if cell[0].isalpha())
    why += ". It holds account numbers of the book" if has_accounts else ""
    header = described_header([own for own in sample.header if not own.startswith(IN_HEADING)], 40, has_figures)
    return Unplaced(why=f"{why}. {header}", is_unread=True), has_accounts or has_figures


def _is_of(sample: Sample, kind: str, header: str) -> bool:
    return bool(sample.values(header)) and sample.holds(kind, header)


def unfinished_mapping(sample: Sample, known: Accounts) -> dict[str, Any]:
    """A mapping for a person to finish, with the columns whose values could be each thing."""
    dates = [header for header in sample.header if _is_of(sample, "date", header)]
    has_header = is_safe_header(sample.header, has_figures_below=bool(dates))
    names = {h: h if has_header else f"column {place}" for place, h in enumerate(sample.header, 1)}
    accounts = [h for h in sample.header if any(known.find(value) for value in sample.values(h)[:50] if len(value) > 2)]
    amounts = [h for h in sample.header if _is_of(sample, "amount", h) and h not in (*dates, *accounts)]
    amounts = [header for header in amounts if not _OF_NUMBERS & {*spelt_out(header)} and header != "#"]
    accounts += [header for name, header in sample.found.items() if HOLDS[name] == "key" and header not in accounts]
    columns = {"facility_id": accounts, "credit_date": dates, "amount": amounts}
    return {
        "table": "credits",
        "file": sample.files[0] if len(sample.files) == 1 else sample.files,
        **({"sheet": sample.sheets[0]} if sample.has_siblings else {}),
        **sample.part,
        **({} if has_header else {"header": list(names.values())}),
        "columns": {name: " or ".join(names[h] for h in headers[:8]) or "?" for name, headers in columns.items()},
    }
