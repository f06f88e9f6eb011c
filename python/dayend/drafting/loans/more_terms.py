"""Takes the terms that a loan master lacks from another list of its loans, or from the headings of their statements."""

from dayend.drafting.columns.samples import Sample
from dayend.drafting.drafts import Draft, Value, listed
from dayend.drafting.loans import facilities

ROLE = "list of terms"
_COLUMNS = {
    "rate": "interest_rate",
    "instalment": "instalment",
    "tenure": "instalment_count",
    "first_due": "first_due_on",
    "frequency": "frequency",
    "repayment_type": "repayment_type",
}


def _lacking(sample: Sample, masters: list[Sample]) -> list[str]:
    return [name for name in _COLUMNS if sample.first(name) and not any(master.first(name) for master in masters)]


def adds_to(sample: Sample, masters: list[Sample]) -> bool:
    """Whether it has one row for each loan, and a rate or an instalment that no master has."""
    is_one_each = bool(sample.accounts) and len(set(sample.accounts)) == len(sample.accounts)
    return is_one_each and bool({"rate", "instalment", "first_due"} & {*_lacking(sample, masters)})


def draft(sample: Sample, account: Value, masters: list[Sample]) -> Draft:
    """What a master's own draft would say of these columns, and no more."""
    whole, names = facilities.facilities(sample, account, None, frozenset()), _lacking(sample, masters)
    own = Draft("facilities", sample, {"supplements": True}).take(facility_id=account)
    for section in ("columns", "codes"):
        given = whole.fields.get(section, {})
        own.put(section, **{column: given.get(column) for name, column in _COLUMNS.items() if name in names})
    own.take(interest_rate=sample.first("rate") if "rate" in names else None)
    own.put("constants", **{column: whole.fields.get("constants", {}).get(column) for column in _COLUMNS.values()})
    return own.guess(f"It gives the {listed([sample.found[name] for name in names])} that the loan master lacks.")
