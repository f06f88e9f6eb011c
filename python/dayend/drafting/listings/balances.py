"""Chooses what a listing's loans owe today, which leaves out the interest that is not yet due."""

from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import field_hinted, meaning, spelt_out
from dayend.drafting.drafts import Draft, Value
from dayend.drafting.loans.periods import fallen_due
from dayend.drafting.statements.sides import side_columns

CHARGES_OVERDUE = ("overdue_fees", "overdue_penalties")
# A month's interest is less than this share of the principal.
_MOST_ACCRUED = Decimal("0.035")
# The interest of even a long loan is less than this many times its principal.
_MOST_TO_COME = 4
_OF_COUNTS = {"tenure", "months", "weeks", "days", "count"}


def name_by_parts(sample: Sample) -> None:
    """With no balance, the principal is that overdue and that not yet due, or that lent less that repaid."""
    has = sample.first
    _name_whole_principal(sample)
    if has("outstanding", "principal_balance", "balance") or not has("dpd", "overdue", "overdue_principal"):
        return
    lent = has("disbursed", "sanctioned")
    if (to_come := has("not_due")) and (overdue := has("overdue_principal")):
        figures = sample.plus(to_come, overdue)
        sample.derive("principal_balance", name := f"{to_come} and {overdue}", {"plus": [to_come, overdue]}, figures)
    elif lent and (repaid := has("principal_paid")) and _is_all_repaid_so_far(sample, repaid, lent):
        figures = sample.less(lent, repaid)
        sample.derive("principal_balance", name := f"{lent} less {repaid}", {"less": [lent, repaid]}, figures)
    else:
        return
    sample.reasons.append(f"No column gives the balance, so the principal is taken as {name}.")


def _name_whole_principal(sample: Sample) -> None:
    """`Current Principal` may be only the part that is not overdue, and then another column has both parts."""
    if not (part := sample.first("principal_balance")):
        return
    spare = sample.spare("amount", "principal")
    is_late = list(map(bool, sample.figures(dpd))) if (dpd := sample.first("dpd")) else []
    unnamed = (h for h in spare if "principal" in spelt_out(h) and list(map(bool, sample.figures(h))) == is_late)
    for overdue in [own] if (own := sample.first("overdue_principal")) else () if all(is_late) else unnamed:
        both = sample.plus(part, overdue)
        if any(sample.figures(overdue)) and (whole := next((h for h in spare if sample.figures(h) == both), None)):
            reason = f"Tied: {whole} is {part} and {overdue}, so it is the principal owed."
            sample.adopt(reason, principal_balance=whole)
            return


def _is_all_repaid_so_far(sample: Sample, repaid: str, lent: str) -> bool:
    """A collection, or anything beside a demand, may be one period's. One month's is a small share of each loan."""
    has_demand = any("demand" in spelt_out(header) for header in sample.header)
    if has_demand or not {"repaid", "paid", "total"} & {*spelt_out(repaid)} or sample.first("overdue_interest"):
        return False
    loans = list(zip(sample.figures(repaid), sample.figures(lent), strict=True))
    return all(0 <= own <= whole for own, whole in loans) and mostly((own > whole / 8 for own, whole in loans), 0.5)


def outstanding(draft: Draft) -> Value | None:
    sample = draft.sample
    total, principal = sample.first("outstanding", "balance"), sample.first("principal_balance")
    if total and principal and (proof := _has_interest_to_come(sample, total, principal)):
        draft.guess(f"Tied: {total} {proof}, so it is not read.")
    elif total and draft.table == "openings" and is_all_unpaid_instalments(sample, total):
        draft.guess(
            f"Tied: {total} is all the unpaid instalments, with interest that is not yet due. Nothing gives the "
            "principal, so every run marks each balance for review."
        )
        return {"stand_in": [total]}
    elif total:
        beside = sample.header[sample.header.index(total) + 1 :][:1]
        return {"sided": [total, *beside]} if beside and beside[0] in side_columns(sample) else total
    # A lender that shows only its principal and its charges keeps the charges outside the balance.
    income = overdue_income(sample) if sample.first("overdue_interest") else []
    if not (principal and income):
        return principal
    parts = sample.derived.get(principal, {"plus": [principal]}).get("plus")
    return {"plus": [*parts, *income]} if parts else principal


def _has_interest_to_come(sample: Sample, total: str, principal: str) -> str | None:
    """What shows that the total takes in the interest of the whole term, if anything does."""
    has = sample.first
    for interest in sample.candidates["overdue_interest"]:
        if interest != has("overdue_interest") and any(sample.amounts(interest)):
            charges = (has(name) for name in CHARGES_OVERDUE)
            lines = zip(*(sample.figures(h) for h in (total, principal, interest, *charges) if h), strict=True)
            if all(-1 <= whole - lent - more <= sum(charged) + 1 for whole, lent, more, *charged in lines):
                return f"is {principal} and all of {interest}, due or not"
    if is_all_unpaid_instalments(sample, total):
        return "is all the unpaid instalments, with interest that is not yet due"
    arrears = has("overdue", "dpd", "overdue_principal", "instalments_overdue")
    is_late = list(map(bool, sample.figures(arrears))) if arrears else []
    if sample.listed_as_overdue:
        is_late = [account in sample.listed_as_overdue for account in sample.accounts]
    elif not has("overdue", "dpd", "overdue_since", "overdue_interest", "asset_code", "npa_date") and has("status"):
        is_late = [meaning("no_class", state) != "running" for state in sample.cells(sample.found["status"])]
    loans = zip(sample.figures(total), sample.figures(principal), is_late, strict=False)
    if mostly(_MOST_ACCRUED < whole / lent - 1 < _MOST_TO_COME for whole, lent, late in loans if lent and not late):
        return f"is above {principal} by more than a month's interest, on loans with no arrears"
    return None


def is_all_unpaid_instalments(sample: Sample, total: str) -> bool:
    """Whether the balance is all that is left of instalments that come to more than the amount lent."""
    if _is_left_of_whole_term(sample, total):
        return True
    instalment, tenure, lent = (
        sample.first("instalment"),
        sample.first("tenure"),
        sample.first("sanctioned", "disbursed"),
    )
    if not (instalment and tenure and lent):
        return False
    each, counts = sample.figures(instalment), sample.figures(tenure)
    paid = sample.figures(header) if (header := sample.first("received", "paid_so_far")) else []
    if header := sample.first("instalments_paid", "months_paid", "paid_of_terms"):
        paid = [one * count for one, count in zip(each, sample.figures(header), strict=True)]
    loans = zip(sample.figures(total), each, counts, paid, sample.figures(lent), strict=False)
    fits = (
        one * count > whole + count and abs(one * count - repaid - owed) <= count
        for owed, one, count, repaid, whole in loans
        if owed
    )
    return mostly(fits)


def _is_left_of_whole_term(sample: Sample, total: str) -> bool:
    headers = [sample.first("repayable"), sample.first("received"), sample.first("sanctioned", "disbursed")]
    loans = zip(*(sample.figures(own) for own in (total, *headers) if own), strict=True)
    return all(headers) and mostly(whole > lent and abs(whole - paid - left) <= 1 for left, whole, paid, lent in loans)


def pass_over_whole_term(sample: Sample) -> None:
    """The repayments give each balance, and one that has interest not yet due would only overstate it."""
    total = sample.first("outstanding", "balance")
    if total and not sample.first("principal_balance") and is_all_unpaid_instalments(sample, total):
        sample.found = {name: header for name, header in sample.found.items() if header != total}
        sample.redundant.add(total)
        sample.reasons.append(f"Tied: {total} is all the unpaid instalments, due or not, so it is not read.")


def overdue_income(sample: Sample) -> list[str]:
    return [header for name in ("overdue_interest", *CHARGES_OVERDUE) if (header := sample.first(name))]


def name_balance_as_arrears(sample: Sample, day: date) -> None:
    """A `Balance` that is just the instalments fallen due and not paid is the arrears, and not what is outstanding."""
    balance, instalment, tenure, paid = map(sample.first, ("balance", "instalment", "tenure", "instalments_paid"))
    if not (balance and instalment and tenure and paid) or sample.first("overdue", "overdue_principal"):
        return
    loans = list(zip(*map(sample.figures, (balance, instalment, tenure, paid)), strict=True))
    # No balance is nil while more than one instalment is still to be paid, unless the loan was closed early.
    if not any(not owed and count + 1 < term for owed, _, term, count in loans):
        return
    if not any(owed for owed, *_ in loans) or not all(each and owed % each == 0 for owed, each, *_ in loans):
        return
    if all(owed in (0, each * (term - count)) for owed, each, term, count in loans):
        return
    firsts = sample.days(header) if (header := sample.first("first_due")) else [None] * len(loans)
    if not all(
        first and owed == each * max(fallen_due(first, frequency, int(term), day) - count, 0)
        for (owed, each, term, count), first, frequency in zip(loans, firsts, sample.frequencies(), strict=True)
    ):
        sample.doubts.append(
            f"{balance} is whole instalments, and nil on a loan that is not repaid, so it may be the arrears. The "
            f"terms and {paid} do not confirm it. Map it to overdue_amount or to outstanding"
        )
        return
    sample.adopt(f"Tied: {balance} is the instalments fallen due, less {paid}, so it is the arrears.", overdue=balance)
    for header in sample.spare("count"):
        if sample.figures(header) == [owed / each for owed, each, *_ in loans]:
            sample.redundant.add(header)
            if not sample.first("instalments_overdue"):
                sample.adopt(f"Tied: {header} counts the instalments in the arrears.", instalments_overdue=header)
    for header in sample.spare("amount") if not sample.first("outstanding", "principal_balance") else []:
        if sample.figures(header) == [each * (term - count) for _, each, term, count in loans]:
            sample.redundant.add(header)
            sample.reasons.append(f"Tied: {header} is all the unpaid instalments, with interest that is not yet due.")


def name_balance(sample: Sample) -> None:
    """A list of arrears with no known balance takes the only column whose header has a word for one."""
    if sample.first("outstanding", "principal_balance", "balance") or not sample.first(
        "dpd", "overdue", "overdue_since"
    ):
        return
    spare = sample.spare("amount", "received", "repayable")
    hinted = [(name, header) for header in spare if (name := field_hinted(header, "balance"))]
    hinted = [(name, header) for name, header in hinted if not _OF_COUNTS & {*spelt_out(header)}]
    # Beside a demand, `Closing` is what is left of that.
    hinted = [pair for pair in hinted if spelt_out(pair[1]) != ("closing",) or not sample.first("demanded")]
    if len(hinted) == 1 and sample.first("account") and len(sample.distinct("account")) == len(sample.rows):
        sample.adopt(f"{hinted[0][1]} is taken as each account's balance.", **dict(hinted))
