"""Takes each field of the vocabulary from the column whose header and values suit it."""

import re
from collections import defaultdict
from decimal import Decimal

from dayend.book.tables.cells import header_key, is_date, is_number
from dayend.drafting.columns import worded_rates
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import (
    DATE_FORM,
    HOLDS,
    LOOSE,
    field_hinted,
    fields_named,
    is_of_another_matter,
    meaning,
    profile_of,
    spelt_out,
)

_MOST_INSTALMENTS = 600
_PLURALS = {"emi": "emis", "instalment": "instalments"}
_COUNTS = ("tenure", "instalments_paid", "instalments_due", "instalments_overdue")
_OF_PAYMENT = ("received", "received_on", "instalments_paid")


def recognise(sample: Sample) -> None:
    """Gives each field the surest header whose values suit it. The figures may overrule this later."""
    opening = {cell for header in sample.header for cell in sample.values(header)[:500] if re.search(r"\d", cell)}
    sample.reader.amounts(opening), sample.reader.days(opening), sample.reader.days(opening, True)
    guesses = sorted(
        (HOLDS[name] != "side", not sample.values(header), rank, place, name)
        for place, header in enumerate(sample.header)
        for rank, name in fields_named(header)
        if sample.holds(HOLDS[name], header) and (rank < LOOSE or sample.values(header))
        if rank < LOOSE or name != "provision"
        if name != "name" or not any(map(is_number, sample.values(header)[:1]))
        if rank < LOOSE or name not in _OF_PAYMENT or not is_of_another_matter(header)
    )
    for *_, place, name in guesses:
        if (header := sample.header[place]) not in sample.candidates[name]:
            sample.candidates[name].append(header)
        if name not in sample.found and header not in sample.found.values():
            sample.found[name] = header
    _pass_over_numbering(sample)
    _name_counts_by_size(sample)
    worded_rates.settle(sample)
    _follow_hints(sample)
    _follow_profile(sample)
    _name_scheme_by_values(sample)
    if sample.first("debit") and sample.first("credit") and not sample.first("date", "value_date"):
        is_listing = sample.has_a_row_per_account
        dated = (h for h in sample.header if any(map(is_date, sample.values(h)[:20])) and not is_listing)
        sample.choose("date", next(dated, None))
    for header in sample.header:
        if spelt_out(header) == ("time",) and sample.columns_of("date") == [header]:
            sample.choose("date", header)
    _settle_date_order(sample)


def _follow_profile(sample: Sample) -> None:
    if profile := profile_of(sample.header):
        sample.days_start_after_due = profile.days_start_after_due
        sample.profile, keys = profile, {header_key(header): header for header in sample.header}
        for name, wanted in profile.fields.items():
            sample.choose(name, keys.get(header_key(wanted)))
            sample.candidates[name] = [sample.found[name]] if name in sample.found else []


def _name_scheme_by_values(sample: Sample) -> None:
    for header in sample.candidates["kind"] if "scheme" not in sample.found else []:
        if sample.values(header) and all(meaning("facility_type", value) for value in set(sample.values(header))):
            is_of_accounts = sample.first("sanctioned", "outstanding") and not sample.first("date", "received_on")
            sample.candidates["scheme"] += [header] if is_of_accounts else []
            sample.choose("scheme", header if is_of_accounts else None)


def _settle_date_order(sample: Sample) -> None:
    dates = (cell for name, header in sample.found.items() if HOLDS[name] == "date" for cell in sample.cells(header))
    pairs = {(int(p[1]), int(p[2])) for cell in set(dates) if (p := re.match(r"(\d\d?)[-/.](\d\d?)[-/.]", cell))}
    sample.is_month_first = any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs)
    sample.is_month_first |= any(form["month_first"] for form in map(DATE_FORM.search, sample.header) if form)


def _follow_hints(sample: Sample) -> None:
    """A field that no known header gives is taken from the only column of its kind whose header has its word."""
    named = {header for headers in sample.candidates.values() for header in headers}
    hinted: dict[str, list[str]] = defaultdict(list)
    for kind in ("date", "amount"):
        for header in sample.columns_of(kind):
            if header not in named and (name := field_hinted(header, kind)) and name not in sample.found:
                hinted[name] += [] if name in _OF_PAYMENT and is_of_another_matter(header) else [header]
    for name, (header, *others) in ((name, headers) for name, headers in hinted.items() if headers):
        # Beside a plain amount, `Cash Received` may be only a part of each receipt.
        if not others and not (name == "received" and sample.first("amount") and not sample.first("due_date")):
            sample.found[name], sample.candidates[name] = header, [header]


def _name_counts_by_size(sample: Sample) -> None:
    """`Total EMI` and `Received EMI` count instalments if their figures are far too small to be sums of them."""
    figures = {h: list(filter(None, sample.figures(h))) for h in sample.columns_of("amount")}
    size = max((min(figures[own]) for own in sample.candidates["instalment"] if own in figures), default=Decimal(0))
    for header in figures if size > _MOST_INSTALMENTS / 2 else []:
        words = spelt_out(header)
        is_count = all(own % 1 == 0 and 0 < own < min(size, Decimal(_MOST_INSTALMENTS)) for own in figures[header])
        if not is_count or "amount" in words or not _PLURALS.keys() & {*words}:
            continue
        names = [name for _, name in sorted(fields_named(" ".join(_PLURALS.get(own, own) for own in words)))]
        if names and names[0] in _COUNTS and names[0] not in sample.found:
            was = next((name for name, own in sample.found.items() if own == header), None)
            sample.adopt(f"{header} is too small for an amount, so it counts instalments.", **{names[0]: header})
            if was and (other := next((own for own in sample.candidates[was] if own in sample.unnamed), None)):
                sample.choose(was, other)


def _pass_over_numbering(sample: Sample) -> None:
    """An `Instalment` that runs 1, 2, 3 is the number of each, and not its amount."""
    for header in [own for own in sample.candidates["instalment"] if sample.cells(own)[:3] == ["1", "2", "3"]]:
        sample.candidates["instalment"].remove(header)
        others = (
            own for own in sample.candidates["instalment"] if own in (sample.first("instalment"), *sample.unnamed)
        )
        sample.choose("instalment", next(others, None))
