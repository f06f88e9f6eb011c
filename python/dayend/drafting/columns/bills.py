"""Names the columns of a listing of bills or invoices financed, in which each is a loan of its own."""

import re

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, BALANCES, meaning, spelt_out

_BILLS = {"invoice", "bill"}
_BORROWERS = {"dealer", "distributor", "drawer", "seller", "vendor", "supplier"}
_PARTIES = {*_BORROWERS, "buyer", "drawee", "anchor"}
_OF_A_LOAN = ("account", "customer", "name", "branch", "sanctioned", "disbursed", "status", "closed_on", *BALANCES)


def name_invoices(sample: Sample) -> None:
    if not sample.first("outstanding", "principal_balance"):
        return
    discounted_on = next(filter(_is_of_discounting, sample.spare("date")), None)
    if not (sample.first("disbursed_on") or discounted_on):
        return
    for header in sample.unnamed:
        is_number = re.fullmatch(r"(?i)(invoice|bill)\W*(no|number)\W*", header)
        if is_number and len(set(sample.values(header))) == len(sample.rows):
            sample.adopt(f"Each {header} is taken as a loan.", account=header)
            if discounted_on:
                _name_discounted(sample, discounted_on)
            return


def _is_of_discounting(header: str) -> bool:
    return bool(re.match(r"(?i)((invoice|bill)\W*)?(date of )?discount(ed|ing)", header))


def _name_discounted(sample: Sample, discounted_on: str) -> None:
    """A discounted bill is due in one sum, so its balance and its due date say all that its collections do."""
    due = sample.first("due_date", "matures_on")
    if not due or sample.first("instalment", *AGES):
        return
    amounts = [h for h in sample.spare("amount") if {*spelt_out(h)} - _BILLS in ({"amount"}, {"value"})]
    sample.found = {name: own for name, own in sample.found.items() if name in (*_OF_A_LOAN, "asset_code", "npa_date")}
    if closed := _closed_with_balances(sample):
        sample.doubts.append(
            f"{closed} of the bills are closed and have a balance. Leave them out, or make their balances nil"
        )
    sample.candidates["scheme"], sample.constants["facility_type"] = [], "bill"
    sample.adopt(f"Each bill is overdue from its {due} if that is past.", disbursed_on=discounted_on, oldest_due=due)
    if amounts and not sample.first("sanctioned", "disbursed"):
        sample.choose("sanctioned", amounts[0])
    if not sample.first("customer", "name"):
        parties = {word for header in sample.header for word in spelt_out(header)} & _PARTIES
        names = [h for h in sample.unnamed if {*spelt_out(h)} - {"name"} == parties]
        if len(parties) == len(names) == 1 and parties <= _BORROWERS:
            sample.adopt(f"{names[0]} is the only party named, so it is the borrower.", name=names[0])
        else:
            sample.doubts.append("Nothing says which party to each bill is the borrower. Map customer_id")


def _closed_with_balances(sample: Sample) -> int:
    blanks = [""] * len(sample.rows)
    states = sample.cells(own) if (own := sample.first("status")) else blanks
    closures = sample.days(own) if (own := sample.first("closed_on")) else blanks
    are_closed = (
        day or meaning("loan_status", state) == "closed" or meaning("instalment_status", state) == "paid"
        for state, day in zip(states, closures, strict=True)
    )
    return sum(map(all, zip(are_closed, sample.figures(sample.first(*BALANCES) or ""), strict=True)))
