"""Finds each file's account numbers and its date, which may be in a column, a title, a heading or a name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from dayend.book.mapping.accounts import Accounts
from dayend.book.mapping.titles import WHOLE_HEADING, in_name
from dayend.book.names import dated
from dayend.book.tables.cells import DATE_IN_TEXT, is_date
from dayend.drafting.drafts import Value, listed
from dayend.drafting.names import around_the_difference
from dayend.drafting.samples import ACCOUNT_LABELS, FROM_HEADINGS, Sample
from dayend.drafting.unnamed import identifiers
from dayend.drafting.vocabulary import HOLDS, fields_named, meaning, spelt_out

_POSITION_LABELS = ("as on", "as at", "as of", "proc date", "position on", "ended", "ending")
# These may give the day of printing, which is often the morning after the position.
_PRINTING_LABELS = ("report date", "run date", "date")
_DAYS_TO_PRINT = 7
# Findings quote the account, so a number that identifies a person is never taken for it.
_PERSONAL = re.compile(r"(?i)mob(ile|\b)|phone|contact|aa?dhaa?r|imei")
_OF_AN_ASSET = re.compile(r"(?i)\breg|vehicle|chassis|engine|policy")


@dataclass
class Link:
    """How a file's rows name their facility."""

    value: Value
    # What the mapping needs besides: `link` and `fill_down`.
    options: dict[str, Any] = field(default_factory=dict)
    # Those of its accounts that are in no loan master.
    strangers: list[str] = field(default_factory=list)


class AsOn(NamedTuple):
    """The day on which a listing's balances stand, and where a mapping finds it."""

    value: Value
    days: set[date]


def settle_master_keys(masters: list[Sample], others: list[Sample]) -> Accounts:
    """A master's account column has another value on each row, and is the one that the other files repeat."""
    elsewhere = {cell for sample in others for header in _keys(sample) for cell in sample.values(header)}
    numbers: list[str] = []
    names: list[tuple[str, str]] = []
    for master in masters:
        named, customer = master.candidates["account"], master.first("customer")
        shared = [h for h in _keys(master) if h != customer and _share(master.values(h), elsewhere) > 0.5]
        shared = [header for header in shared if header in named or _are_numbers(master, header)]
        unnamed = [header for header in _keys(master) if _looks_like_accounts(master, header)]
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
    if not serial or {"loan", "account"} & {*spelt_out(serial)} or _share(master.values(serial), elsewhere) > 0.5:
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


def _keys(sample: Sample) -> list[str]:
    """Columns that could hold account numbers. Serial numbers could match by chance, and are too short to count."""
    others = {header for name, header in sample.found.items() if HOLDS[name] != "key"}
    return [
        header
        for header in sample.header
        if header in sample.candidates["account"]
        or (header not in others and all(len(cell) > 3 for cell in sample.values(header)[:20]))
    ]


def _share(values: list[str], known: set[str]) -> float:
    return len(set(values) & known) / max(len(set(values)), 1)


def needs_branch(masters: list[Sample]) -> bool:
    """Whether account numbers start again in each branch."""
    for master in (master for master in masters if {"account", "branch"} <= master.found.keys()):
        pairs = set(zip(master.cells(master.found["account"]), master.cells(master.found["branch"]), strict=True))
        if len(master.files) == 1 and len(pairs) > len(master.distinct("account")):
            return True
    return False


def link_of(sample: Sample, known: Accounts, with_branch: bool) -> Link | None:
    """Sets the sample's `accounts`, and says how a mapping finds them. The master's numbers decide."""
    header = _account_column(sample, known)
    # A column of serial numbers may be headed `No`, while the title or the file's name gives the account.
    if header and not any(map(known.find, set(sample.values(header)))) and (link := _by_title_or_name(sample, known)):
        return link
    # A ledger's `Ref` has the loan's number on the line of its payout, and a receipt's on the others.
    if header and _is_of_each_line(sample, header, known) and (link := _within_text(sample, known)):
        sample.choose("account", None)
        return link
    if header:
        sample.choose("account", header)
        texts = sample.cells(header)
        link = Link({"join": [sample.found["branch"], header]} if with_branch and "branch" in sample.found else header)
        if not all(texts) and _is_on_each_row(sample, header):
            _leave_out_other_ledgers(sample, header)
            texts = sample.cells(header)
        elif texts and texts[0] and not all(texts):
            sample.reasons.append(f"A row with no {header} is taken to be of the account above it.")
            link.options["fill_down"] = [header]
            for place, text in enumerate(texts):
                texts[place] = text or texts[place - 1]
        return _linked(sample, link, texts, known, is_heading=False)
    return _by_title_or_name(sample, known) or _within_text(sample, known)


def _is_on_each_row(sample: Sample, header: str) -> bool:
    """A report that prints each account once, above its rows, repeats it only at the top of a page or in a new file."""
    values = sample.values(header)
    return len(values) > max(len(sample.rows) / 2, len(set(values)) * 1.5) and len(set(values)) > len(sample.files) / 2


def _leave_out_other_ledgers(sample: Sample, header: str) -> None:
    """A society's day book has deposits and expenses beside its loans. Those rows have no account, and other kinds."""
    if not (kind := sample.first("kind")):
        return
    lines = set(zip(sample.cells(kind), map(bool, sample.cells(header)), strict=True))
    others = sorted(own for own, has_account in lines if not has_account)
    if all((own, True) not in lines and meaning("other_ledger", own) for own in others):
        sample.drop(kind, others)
        sample.reasons.append(f"Tied: just the rows of {listed(others)} have no {header}, so they are left out.")


def _is_of_each_line(sample: Sample, header: str, known: Accounts) -> bool:
    values = sample.values(header)
    return len(set(values)) == len(values) > 2 * sum(known.find(text) is not None for text in values)


def _by_title_or_name(sample: Sample, known: Accounts) -> Link | None:
    links = [(Link(how), sample.by_section(texts)) for how, texts in _outside_the_table(sample, known) if all(texts)]
    counts = [len({known.find(text, True) for text in set(texts)} - {None}) for _, texts in links]
    if not any(counts):
        return None
    sample.choose("account", None)
    return _linked(sample, *links[counts.index(max(counts))], known, is_heading=True)


def _within_text(sample: Sample, known: Accounts) -> Link | None:
    """A day book or a list of receipts may name the account, or only its borrower, among other words."""
    for header in filter(None, map(sample.first, ("name", "narration"))):
        texts = sample.cells(header)
        numbers = {known.find(text, True) for text in set(texts) if text} - {None}
        if all(texts) and len(numbers) > max(len(known.numbers) / 2, 1):
            sample.reasons.append(f"Each row's account is found by its number or its borrower's name in {header}.")
            link = _linked(sample, Link({"within": [header]}, {"link": True}), texts, known, is_heading=True)
            # Only a day book has other ledgers' rows. Anywhere else, a name that fits no loan may be misspelt.
            if "voucher" not in spelt_out(sample.first("kind") or ""):
                link.options["link"] = True
            return link
    return None


def _account_column(sample: Sample, known: Accounts) -> str | None:
    def share(header: str) -> float:
        own = list(dict.fromkeys(sample.values(header)))[:2000]
        if header in sample.candidates["account"]:
            return sum(known.find(text) is not None for text in own) / max(len(own), 1)
        # One value on every row may be an account's number by chance.
        is_varied = len(own) > 1 or len(known.numbers) == 1
        return _share(own, known.numbers) if is_varied and header != sample.first("customer") else 0

    best = max(_keys(sample), key=lambda header: (share(header), header == sample.first("account")), default=None)
    if best and share(best) > 0.5:
        return best
    named = sample.first("account")
    has_titles = any(section.headings for section in sample.sections)
    return named if named and (share(named) or not has_titles) else None


def _outside_the_table(sample: Sample, known: Accounts) -> Iterator[tuple[Value, list[str]]]:
    """Each way of finding an account outside the rows, with the text that it gives for each section."""
    for label in ACCOUNT_LABELS:
        yield {"title": label}, sample.under_label(label)
    yield {"title": WHOLE_HEADING}, sample.under_label(WHOLE_HEADING)
    stems = [PurePosixPath(section.file).stem for section in sample.sections]
    for way, names in (("file_name", stems), ("sheet_name", [section.sheet or "" for section in sample.sections])):
        pattern = "*"
        if number := max((n for n in known.numbers if n in names[0]), key=lambda n: (len(n), n), default=None):
            before, _, after = names[0].partition(number)
            pattern = f"{before}*{after[:1]}{'*' if after else ''}"
        for each in (pattern, "*", *around_the_difference(names)):
            yield {way: each}, [in_name(name, each) or "" for name in names]


def _linked(sample: Sample, link: Link, texts: list[str], known: Accounts, is_heading: bool) -> Link:
    found = {text: known.find(text, is_heading) for text in set(texts) if text}
    sample.accounts = [found.get(text) or text for text in texts]
    strangers = [text for text, number in found.items() if not number]
    if any(number and number != text for text, number in found.items()):
        link.options["link"] = True
    # An export of all ledgers has Cash and Interest beside the loans.
    are_other_ledgers = not any(re.search(r"\d{3}", DATE_IN_TEXT.sub("", text)) for text in strangers)
    # What follows `Account No` is no ledger's name, so a word there was misread, and its lines are the loan's.
    label = link.value.get("title", "") if isinstance(link.value, dict) else ""
    are_other_ledgers &= "no" not in spelt_out(label)
    is_whole_ledger = (is_heading and are_other_ledgers) or _has_both_sides_of_each_voucher(sample)
    if strangers and is_whole_ledger and known.numbers <= set(found.values()):
        link.options["link"] = "or_skip"
    else:
        link.strangers = sorted(strangers)
    return link


def _has_both_sides_of_each_voucher(sample: Sample) -> bool:
    debit, credit = sample.first("debit"), sample.first("credit")
    return bool(debit and credit) and sum(sample.figures(debit or "")) == sum(sample.figures(credit or "")) != 0


def date_of(sample: Sample, as_of: date | None) -> AsOn | None:
    """A date that the file says is its position's; or else one that fits as_of; or else the first that it gives."""
    if sample.part == FROM_HEADINGS:
        return AsOn({"constant": str(as_of)}, {as_of}) if as_of else None
    if header := sample.first("as_on"):
        return AsOn(header, set(filter(None, sample.days(header))))
    stated = list(_dates(sample, _POSITION_LABELS))
    for header in sample.header:
        if fields_named(header) and (day := DATE_IN_TEXT.search(header)):
            stated.append(AsOn({"constant": day[0]}, set(filter(None, sample.reader.days([day[0]])))))
    printed = [*_dates(sample, _PRINTING_LABELS), *_date_in_name(sample)]
    if header := sample.first("date"):
        days = set(filter(None, sample.days(header)))
        printed += [AsOn(header, days)] if len(days) <= len(sample.files) else []
    in_titles = [day[0] for row in sample.titles for day in DATE_IN_TEXT.finditer(" ".join(row)) if is_date(day[0])]
    if len(sample.files) == 1 and (latest := max(filter(None, sample.reader.days(in_titles)), default=None)):
        printed.append(AsOn({"constant": str(latest)}, {latest}))
    # Files that share no account are parts of one listing, and not listings of different days.
    is_one_listing = len(sample.files) == 1 or len(set(sample.accounts)) == len(sample.rows)
    given = AsOn({"constant": str(as_of)}, {as_of}) if as_of and is_one_listing else None
    fitting = next((own for own in stated or printed if as_of in own.days), None)
    if fitting or stated or not printed:
        return fitting or next(iter(stated), given)
    is_printed_after = as_of and all(0 < (day - as_of).days <= _DAYS_TO_PRINT for day in printed[0].days)
    return given if given and is_printed_after else printed[0]


def _dates(sample: Sample, labels: tuple[str, ...]) -> Iterator[AsOn]:
    for label in labels:
        days = sample.reader.days(sample.under_label(label, is_date=True), sample.is_month_first)
        if all(days):
            yield AsOn({"title": label}, set(filter(None, days)))


def _date_in_name(sample: Sample) -> Iterator[AsOn]:
    # In `Pool 3_Mar-26`, the 3 is set apart from the month as the month is not from the year, so it is no day.
    stems = [PurePosixPath(name).stem for name in sample.files]
    if len(stems) == 1:
        stems = [re.sub(r"(?i)(?<=[a-z] )\d_(?=[a-z]{3,9}-\d\d)", "", stems[0])]
    if day := re.search(rf"(?:{DATE_IN_TEXT.pattern.removeprefix('(?i)')})$", stems[0], re.IGNORECASE):
        pattern = stems[0][: day.start()] + "*"
        if all(days := sample.reader.days(in_name(stem, pattern) or "" for stem in stems)):
            yield AsOn({"file_name": pattern}, set(filter(None, days)))
            return
    if len(stems) == 1 and (stamp := dated(stems[0])) and stamp.last_day:
        yield AsOn({"constant": str(stamp.last_day)}, {stamp.last_day})


def lists_other_loans(sample: Sample, masters: list[Sample], as_of: date | None) -> bool:
    """A system may list its overdue loans apart from the others, on the same day and with numbers of the same form."""
    header, as_on = sample.first("account"), date_of(sample, as_of)
    if not (header and masters and sample.rows) or any(master.first("account") != header for master in masters):
        return False
    if not (sample.first("dpd", "overdue_since") and as_on and as_on.days == {as_of}):
        return False
    known, own = {number for master in masters for number in master.distinct("account")}, sample.distinct("account")
    forms = [{re.sub(r"\d", "9", number) for number in numbers} for numbers in (own, known)]
    return forms[0] <= forms[1] and not any(map(Accounts(known).find, own))
