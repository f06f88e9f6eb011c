"""Drafts a stand-in for the balance where a list gives each loan's arrears, and not what it owes in all."""

from datetime import date

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import AGES, AMOUNTS_OVERDUE, field_hinted, spelt_out
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.loans.facility_types import REVOLVING, types_by_row


def stand_in(draft: Draft, masters: list[Sample], day: date) -> None:
    """A term loan's status does not depend on its balance, but a cash credit's does."""
    sample = draft.sample
    is_revolving = any(kind in REVOLVING for master in masters for kind in types_by_row(master))
    is_whole = {account for master in masters for account in master.accounts} <= {*sample.accounts}
    if is_revolving or not is_whole or not sample.first(*AGES, *AMOUNTS_OVERDUE):
        return
    # A person should map a balance that the file has under an unknown header, or as that lent less that paid.
    if any(field_hinted(header, "balance") == "principal_balance" for header in sample.spare("amount")):
        return
    if sample.first("principal_paid") and sample.first("disbursed", "sanctioned") and not sample.first("instalment"):
        return
    if not _is_age_sure(sample, day) or not (how := _by_instalments_left(sample) or _by_another_amount(draft)):
        return
    draft.take(outstanding=how).guess(
        "It gives no balances, so each is a stand-in, and every run marks it for review. Totals and provisions "
        "cannot be relied on, and loans that it does not list are not in the results."
    )


def _is_age_sure(sample: Sample, day: date) -> bool:
    """With no balance beside it, what is called pending may be all that is left to pay."""
    has = sample.first
    if has("dpd", "overdue_since", "oldest_due", "months_paid"):
        return True
    headers = [header for name in ("instalments_overdue", *AMOUNTS_OVERDUE) if (header := has(name))]
    counts = sample.figures(own) if (own := has("instalments_overdue")) else []
    is_short_of_term = mostly(count < left for count, left in zip(counts, sample.instalments_left(), strict=False))
    if all({"pending", "unpaid"} & {*spelt_out(header)} for header in headers) and not is_short_of_term:
        return False
    start, instalment = has("first_due", "disbursed_on", "opened_on"), has("instalment")
    if not start or has("tenure"):
        return True
    # Counting back from today makes the arrears too young if the last instalment is long past.
    if not (instalment and (lent := has("disbursed", "sanctioned"))):
        return False
    loans = zip(sample.days(start), sample.figures(instalment), sample.figures(lent), strict=True)
    return all(first and each * ((day - first).days // 30) <= whole for first, each, whole in loans)


def _by_instalments_left(sample: Sample) -> Value | None:
    has = sample.first
    instalment, paid, lent = has("instalment"), has("instalments_paid", "months_paid"), has("disbursed", "sanctioned")
    if not (instalment and paid and all(sample.figures(instalment)) and all(sample.cells(paid))):
        return None
    left, arrears = sample.instalments_left(), has("overdue", "overdue_principal", "dpd")
    if not left or min(left) < 0:
        return None
    if arrears and any(owed and not count for owed, count in zip(sample.figures(arrears), left, strict=True)):
        return None
    term = [] if paid in sample.paid_out_of else [has("tenure")]
    return {"instalments_left": [instalment, paid, *term]} | (
        {"lent": lent} if lent and all(sample.figures(lent)) else {}
    )


def _by_another_amount(draft: Draft) -> Value | None:
    """The arrears are the least that is owed. A nil would say that the loan is repaid, so none may stand in."""
    sample, lent = draft.sample, draft.sample.first("disbursed", "sanctioned")
    for headers in (draft.headers("overdue_amount"), [lent] if lent else []):
        if headers and all(sum(line) > 0 for line in zip(*map(sample.figures, headers), strict=True)):
            return {"stand_in": headers}
    return None
