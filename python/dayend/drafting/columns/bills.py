"""Names the columns of a listing of bills or invoices financed, in which each is a loan of its own."""

import re

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, BALANCES, spelt_out

_BILLS = {"invoice", "bill"}
_PARTIES = {"dealer", "drawer", "seller", "vendor", "supplier", "buyer", "drawee", "distributor", "anchor"}


def name_invoices(sample: Sample) -> None:
    discounted_on = next(filter(_is_of_discounting, sample.spare("date")), None)
    if not (sample.first("disbursed_on") or discounted_on) or not sample.first("outstanding", "principal_balance"):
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
    sample.found = {
        name: header
        for name, header in sample.found.items()
        if name in ("account", "customer", "name", "branch", "sanctioned", "disbursed", "asset_code", "npa_date")
        or name in BALANCES
    }
    sample.candidates["scheme"], sample.constants["facility_type"] = [], "bill"
    sample.adopt(f"Each bill is overdue from its {due} if that is past.", disbursed_on=discounted_on, oldest_due=due)
    if amounts and not sample.first("sanctioned", "disbursed"):
        sample.choose("sanctioned", amounts[0])
    if not sample.first("customer", "name"):
        parties = [h for h in sample.unnamed if "name" in spelt_out(h) and _PARTIES & {*spelt_out(h)}]
        if len(parties) == 1:
            sample.adopt(f"{parties[0]} is the only party named, so it is the borrower.", name=parties[0])
        else:
            sample.doubts.append("Nothing says which party to each bill is the borrower. Map customer_id")
