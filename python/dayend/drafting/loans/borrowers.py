"""Says whose each account is. One NPA makes all of a borrower's accounts NPA, so a doubt here stops the run."""

import re
from collections import Counter
from collections.abc import Iterator

from dayend.book.tables.cells import header_key
from dayend.drafting.columns.samples import FROM_HEADINGS, IN_HEADING, Sample
from dayend.drafting.columns.vocabulary import spelt_out
from dayend.drafting.drafts import Draft, Value, listed

_MASKED = re.compile(r"(?i)x{4}|\*\*")
# `Asha Rao (CUS-0102)`, or the same without brackets.
_WITH_NUMBER = re.compile(r"\D+\s[(\[]?[\w/-]*\d{3}[\w/-]*[)\]]?|[\w/]*-?\d{3,} ?[-:] ?\D+")
_OF_THE_PERSON = re.compile(r"(?i)mob|phone|contact|addr|father|husband|birth|dob|aa?dhaa?r")
# Strangers may share what is of a group, a place or another person.
_OF_OTHERS = re.compile(r"(?i)guar|nominee|agent|officer|dealer|branch|group|cent(re|er)|village|unit|dep(t|artment)")
_NUMBER = re.compile(r"[A-Za-z/-]*\d+")
# Among fewer names, a number could tell them apart by chance.
_LEAST_NAMES = 5
_MOST_LOANS_OF_ONE_CUSTOMER = 3


def settle(sample: Sample) -> None:
    """A code that many people share is a branch's, a group's or the lender's own, and does not name a customer."""
    for name in ("customer", "pan"):
        # A column of `-` or `NA` would make all the accounts one borrower's.
        if sample.rows and (header := sample.first(name)) and not sample.values(header):
            sample.choose(name, next((own for own in sample.candidates[name] if sample.values(own)), None))
    # Two borrowers' PANs may differ only in the letters that are masked.
    if (pan := sample.first("pan")) and any(map(_MASKED.search, sample.values(pan))):
        sample.choose("pan", None)
        sample.reasons.append(f"{pan} has masked values, so it is not read.")
        whole = [value for value in sample.values(pan) if not _MASKED.search(value)]
        if len(set(whole)) < len(whole) and not sample.first("customer"):
            sample.doubts.append(f"Some accounts share a {pan}, and others have it masked. Give each its customer_id")
    person = sample.first("pan", "name")
    if not person or "customer" not in sample.found:
        return

    def is_personal(header: str) -> bool:
        pairs = {pair for pair in zip(sample.cells(header), sample.cells(person), strict=True) if all(pair)}
        return len(pairs) < 3 * len({code for code, _ in pairs}) or not pairs

    if not is_personal(sample.found["customer"]):
        sample.choose("customer", next(filter(is_personal, sample.candidates["customer"]), None))


def settle_across(masters: list[Sample]) -> None:
    """One borrower may have loans in two lists, of which one does not number its customers."""
    named = [(own, own.found["name"]) for own in masters if own.first("name")]
    holders = Counter(name for own, header in named for name in {*own.values(header)})
    unnumbered = [(own, header) for own, header in named if not own.first("customer", "pan")]
    if not any(holders[name] > 1 for own, header in unnumbered for name in own.values(header)):
        return
    for other in _of_the_person(named[0][0]) if unnumbered == named else ():
        if all(other in own.unnamed and len(own.values(other)) == len(own.rows) for own, _ in named):
            pairs = {pair for own, name in named for pair in zip(own.cells(name), own.cells(other), strict=True)}
            if len(pairs) == len(holders) == len({value for _, value in pairs}):
                for own, name in named:
                    own.found["customer"] = name
                    own.reasons.append(f"Tied: accounts with one {name} have one {other} too, in every list.")
                return
    unnumbered[0][0].doubts.append(
        "No column identifies the customer, and another list of loans has some of the same names. One NPA makes all "
        "of a borrower's accounts NPA, so map customer_id to the name in every list if a name is one borrower"
    )


def customer_id(sample: Sample, account: Value | None) -> Value | None:
    """An account with `-` or `NA` for its customer is its own borrower."""
    if not (header := sample.first("customer", "pan")):
        return sample.first("name") if _names_are_borrowers(sample) else account
    has_placeholders = {*sample.cells(header)} - {"", *sample.values(header)}
    is_in_rows = isinstance(account, str) and not account.startswith(IN_HEADING) and not header.startswith(IN_HEADING)
    return {"first_of": [header, account]} if has_placeholders and is_in_rows else header


def _names_are_borrowers(sample: Sample) -> str | None:
    """What shows that accounts with one name are one person's, such as a column of phones or fathers' names."""
    names = sample.cells(header) if (header := sample.first("name")) else []
    if len(set(names)) == len(names) or len(sample.values(header or "")) < len(names):
        return None
    # A number that two names share is a branch's or a group's.
    numbers = {re.sub(r"\D", "", name) for name in names}
    if all(map(_WITH_NUMBER.fullmatch, names)) and len(numbers) == len(set(names)):
        return "customer number"
    if sample.files[1:] and sample.part != FROM_HEADINGS:
        return None
    for other in _of_the_person(sample):
        cells = sample.cells(other)
        is_filled = other != header and len(sample.values(other)) == len(cells)
        if is_filled and len(set(zip(names, cells, strict=True))) == len(set(names)) == len(set(cells)):
            return other
    return None


def _of_the_person(sample: Sample) -> list[str]:
    """The columns that could tell two people of one name apart: a phone, say, or a number such as a folio."""
    has_many = len(sample.distinct("name")) >= _LEAST_NAMES
    unnamed = (
        own for own in sample.unnamed if has_many and not {"amount", "fee", "pin", "pincode"} & {*spelt_out(own)}
    )
    numbered = [own for own in unnamed if all(map(_NUMBER.fullmatch, sample.values(own)))]
    headers = [*(own for own in sample.header if _OF_THE_PERSON.search(own)), *numbered]
    return [own for own in headers if not _OF_OTHERS.search(own)]


def _customers_not_told_apart(draft: Draft) -> Iterator[str]:
    sample = draft.sample
    if not (header := sample.first("customer", "pan")) or not sample.accounts:
        return
    known = {*sample.values(header)}
    if not {*sample.cells(header)} - {"", *known}:
        return
    draft.guess(f"An account with nothing under {listed([header])} is taken as its own borrower.")
    names = sample.cells(name) if (name := sample.first("name")) else [""] * len(sample.rows)
    holders = Counter(name for name, _ in set(zip(names, sample.accounts, strict=True)) if name)
    rows = zip(sample.cells(header), sample.accounts, names, strict=True)
    if len(draft.headers("customer_id")) == 1 or any(
        own not in known and (account in known or holders[name] > 1) for own, account, name in rows
    ):
        yield (
            f"Some accounts have nothing under {listed([header])}, and may be another account's borrower's. One NPA "
            "makes all of a borrower's accounts NPA, so fill it in"
        )


def customers(sample: Sample, account: Value | None) -> Iterator[Draft]:
    if sample.first("name", "pan"):
        key = customer_id(sample, account)
        draft = Draft("customers", sample).take(customer_id=key, name=sample.first("name"), pan=sample.first("pan"))
        # A column that is headed `PAN` would otherwise be read unasked.
        if not sample.first("pan") and "pan" in map(header_key, sample.header):
            draft.fields["constants"] = {"pan": ""}
        yield draft


def explain(master: Draft) -> None:
    """Adds to a loan master's draft how its borrowers were told apart, or why they could not be."""
    sample, name = master.sample, master.sample.first("name")
    if customer := sample.first("customer", "pan"):
        master.unplaced += _customers_not_told_apart(master)
        if not name and len({*sample.cells(customer)}) == 1 and len({*sample.accounts}) > _MOST_LOANS_OF_ONE_CUSTOMER:
            master.unplaced.append(
                f"Every account has the same {listed([customer])}, which may be the lender's own number. One NPA would "
                "make them all NPA, so correct customer_id unless they are one borrower's"
            )
    elif proof := _names_are_borrowers(sample):
        master.guess(f"Tied: accounts with one {name} have one {proof} too, so each name is one borrower.")
    else:
        master.guess("No column identifies the customer, so each account is taken as its own borrower.")
        holders = Counter(own for own, _ in set(zip(sample.cells(name), sample.accounts, strict=True))) if name else {}
        if shared := sum(count for own, count in holders.items() if own and count > 1):
            master.unplaced.append(
                f"No column identifies the customer, and {shared} accounts share a name with another. One NPA makes "
                f"all of a borrower's accounts NPA, so map customer_id to {name} if a name is one borrower"
            )
