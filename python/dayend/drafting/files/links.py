"""Finds each file's account numbers, which may be in a column, a title, a heading or a name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from dayend.book.mapping.accounts import Accounts
from dayend.book.mapping.titles import WHOLE_HEADING, in_name
from dayend.book.names import dated
from dayend.book.tables.cells import DATE_IN_TEXT, is_date
from dayend.drafting.columns.samples import ACCOUNT_LABELS, Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Value, listed
from dayend.drafting.files.master_keys import possible_keys, share_known
from dayend.drafting.files.patterns import around_the_difference


@dataclass
class Link:
    """How a file's rows name their facility."""

    value: Value
    # What the mapping needs besides: `link` and `fill_down`.
    options: dict[str, Any] = field(default_factory=dict)
    # Those of its accounts that are in no loan master.
    strangers: list[str] = field(default_factory=list)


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
    best = [own for own, count in zip(links, counts, strict=True) if count == max(counts)]
    # A whole heading only holds the number, and could not name a loan that is in no master.
    exact = [own for own in best if {*own[1]} <= known.numbers] if best[0][0].value == {"title": WHOLE_HEADING} else []
    return _linked(sample, *(exact or best)[0], known, is_heading=True)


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
        return share_known(own, known.numbers) if is_varied and header != sample.first("customer") else 0

    best = max(
        possible_keys(sample), key=lambda header: (share(header), header == sample.first("account")), default=None
    )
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


def accounts_of(sample: Sample) -> list[str]:
    """Each row's account: from a column, a heading, or the number in each file's name."""
    # A statement's `Ref` differs on every line.
    if (header := sample.first("account")) and (
        len(sample.distinct("account")) < len(sample.values(header)) or not sample.titles
    ):
        return sample.cells(header) if all(sample.cells(header)) else []
    for label in ACCOUNT_LABELS:
        if all(re.fullmatch(r"[\w/-]*\d[\w/-]*", text) for text in sample.under_label(label)):
            return sample.by_section(sample.under_label(label))
    stems = [PurePosixPath(section.file).stem for section in sample.sections]
    # In `Statement_LA0041`, the capitals are part of the number.
    before = re.split(r"(?<=[\W_])[A-Z]{1,3}\d|\d", stems[0])[0]
    numbers = [stem.removeprefix(before) for stem in stems]
    is_numbered = all(re.fullmatch(r"[A-Z]{0,3}\d{4,}", own) for own in numbers) and not all(map(dated, sample.files))
    if not is_numbered and (patterns := around_the_difference(stems)):
        numbers = [in_name(stem, patterns[0]) or "" for stem in stems]
        is_numbered = all(re.fullmatch(r"[A-Za-z]{1,5}-?\d{4,}", own) and not is_date(own) for own in numbers)
    return sample.by_section(numbers) if is_numbered else []
