"""Corrects the columns that a listing's headers suggested for its arrears, by the values under them."""

from itertools import chain, product
from operator import gt

from dayend.drafting.columns.class_words import status_of
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import BALANCES, meaning, spelt_out
from dayend.drafting.listings.asset_codes import name_state, settle_column
from dayend.drafting.listings.balances import is_all_unpaid_instalments, name_by_parts

_LARGEST_COUNT = 100


def settle(sample: Sample) -> None:
    settle_column(sample)
    for name in ("outstanding", "balance"):
        if sample.rows and (header := sample.first(name)) and not sample.values(header):
            sample.choose(name, None)
    _pass_over_sum_before_payments(sample)
    _name_balance_called_pending(sample)
    _add_date_of_excess(sample)
    _name_amount_due(sample)
    _settle_by_age(sample)
    _settle_parts(sample)
    name_by_parts(sample)
    # `Net NPA` heads amounts, though all of them may be nil.
    if (code := sample.first("asset_code")) and {"gross", "net", "amount"} & {*spelt_out(code)}:
        sample.choose("asset_code", None if sample.holds("amount", code) else code)
    if "asset_code" not in sample.found:
        for spare in (h for h in sample.header if h not in sample.found.values() or h == sample.first("status")):
            codes = set(sample.values(spare)) - {"SMA"}
            statuses = {status_of(sample, value) if len(value) > 1 else None for value in codes}
            # Yes and No mean NPA only under a header that says so.
            is_flag = all(meaning("paid_flag", value) for value in set(sample.values(spare)))
            if None not in statuses and len(statuses) > 1 and (not is_flag or status_of(sample, spare) == "NPA"):
                sample.choose("asset_code", spare)
    name_state(sample)
    _name_count_by_size(sample)
    # "Pending EMIs" may count those still to come, and then a loan with no arrears has some too.
    count, arrears = sample.first("instalments_overdue"), sample.first("overdue", "dpd")
    if count and arrears and "pending" in spelt_out(count):
        pairs = zip(sample.amounts(count), sample.amounts(arrears), strict=True)
        if any(pending and overdue == 0 for pending, overdue in pairs):
            sample.choose("instalments_overdue", None)
    # An interest balance that is more than all the arrears is the interest of the whole term.
    interest, arrears = (
        sample.first("overdue_interest"),
        sample.first("overdue", "overdue_principal", "dpd", "instalments_overdue"),
    )
    if interest and {"outstanding", "balance"} & {*spelt_out(interest)}:
        lines = list(zip(sample.figures(interest), sample.figures(arrears) if arrears else [], strict=False))
        is_whole = arrears == sample.first("overdue")
        is_above_arrears = any(owed > abs(whole) and (is_whole or not whole) for owed, whole in lines)
        if is_above_arrears or (not arrears and not sample.first("overdue_since") and all(sample.figures(interest))):
            sample.choose("overdue_interest", None)
            sample.redundant |= {interest} if is_above_arrears else set()
    # A bank calls the loan itself an advance, and what was paid ahead does not stand beside arrears.
    if advance := sample.first("advance"):
        others = [sample.figures(own) for own in map(sample.first, ("overdue", "dpd")) if own]
        is_beside_arrears = any(own and any(rest) for own, *rest in zip(sample.figures(advance), *others, strict=True))
        is_vague = {*spelt_out(advance)} <= {"advance", "amount", "total"}
        if is_vague and (is_beside_arrears or all(sample.figures(advance))):
            sample.choose("advance", None)
    # A net balance may be net of provisions or of interest in suspense.
    if (total := sample.first("outstanding")) and "net" in spelt_out(total) and sample.first("balance"):
        sample.choose("outstanding", None)


def _settle_by_age(sample: Sample) -> None:
    """A collection list may have the arrears at the start of the month too. Today's are nil just where the days are."""
    read, dpd = sample.first("overdue"), sample.first("dpd")
    if not (read and dpd):
        return
    is_overdue = list(map(bool, sample.figures(dpd)))
    rivals = [header for header in sample.candidates["overdue"] if header in (read, *sample.unnamed)]
    fitting = [header for header in rivals if list(map(bool, sample.figures(header))) == is_overdue]
    if fitting and read not in fitting:
        sample.adopt(f"Tied: {fitting[0]} is nil exactly where {dpd} is, and {read} is not.", overdue=fitting[0])
        sample.redundant.add(read)
        marks = {*spelt_out(fitting[0])} - {*spelt_out(read)}
        if twin := next((own for own in sample.candidates["outstanding"] if marks & {*spelt_out(own)}), None):
            sample.choose("outstanding", twin)


def _settle_parts(sample: Sample) -> None:
    """The principal, interest and charges in arrears are the columns, so called, that add up to the arrears."""
    if not (whole := sample.first("overdue")) or not any(sample.figures(whole)):
        return
    spare = sample.spare("amount", "overdue_principal", "overdue_interest", "charge")
    principals, interests, charges = (
        [header for header in spare if words & {*spelt_out(header)}]
        for words in ({"principal"}, {"interest"}, {"charges", "fees"})
    )
    for parts in chain(product(principals, interests), product(principals, interests, charges)):
        lines = zip(*map(sample.figures, (whole, *parts)), strict=True)
        if all(abs(sum(own) - both) <= 1 for both, *own in lines):
            fields = zip(("overdue_principal", "overdue_interest", "overdue_fees"), parts, strict=False)
            sample.adopt(f"Tied: {' and '.join(parts)} add up to {whole}.", **dict(fields))
            return


def _name_count_by_size(sample: Sample) -> None:
    """`EMI Overdue` or `Missed` may head a count or an amount, and no arrears are as small as a count."""
    if not (header := sample.first("overdue")) or sample.first("instalments_overdue") or "amount" in spelt_out(header):
        return
    figures = list(filter(None, sample.figures(header)))
    instalments = list(filter(None, sample.figures(own))) if (own := sample.first("instalment")) else []
    is_far_smaller = min(instalments, default=0) > _LARGEST_COUNT and all(figure % 1 == 0 for figure in figures)
    is_named = {"emi", "instalment"} & {*spelt_out(header)}
    if not figures or max(figures) >= _LARGEST_COUNT:
        return
    if (
        is_far_smaller
        and not is_named
        and "missed" not in spelt_out(header)
        and not sample.first("dpd", "overdue_since")
    ):
        sample.doubts.append(f"{header} may count instalments, or be small sums. Map it to the one or the other")
    elif is_named or is_far_smaller:
        sample.choose("instalments_overdue", header)
        sample.choose("overdue", next((h for h in sample.candidates["overdue"] if h != header), None))


def _name_balance_called_pending(sample: Sample) -> None:
    header = sample.first("overdue")
    is_vague = {"pending", "unpaid"} & {*spelt_out(header or "")}
    if header and is_vague and not sample.first(*BALANCES) and is_all_unpaid_instalments(sample, header):
        sample.adopt(f"Tied: {header} is all that is left to pay, and not the arrears.", outstanding=header)


def _pass_over_sum_before_payments(sample: Sample) -> None:
    """`Total Receivable` is no balance if another column is that less all that was paid."""
    whole, paid = sample.first(*BALANCES) or _total_to_repay(sample), sample.first("received")
    if not (whole and paid and all(sample.figures(whole)) and any(sample.figures(paid))):
        return
    left = sample.less(whole, paid)
    if header := next(
        (own for own in sample.spare("amount", "overdue", *BALANCES) if sample.figures(own) == left), None
    ):
        sample.adopt(
            f"Tied: {header} is {whole} less {paid}, so it is what is left.", repayable=whole, outstanding=header
        )


def _total_to_repay(sample: Sample) -> str | None:
    """What has fallen due so far is less than the amount lent on some loans."""
    whole, lent = sample.first("repayable", "demanded"), sample.first("sanctioned", "disbursed")
    is_above = whole and lent and all(map(gt, sample.figures(whole), sample.figures(lent)))
    return whole if is_above and "payable" in spelt_out(whole or "") else None


def _add_date_of_excess(sample: Sample) -> None:
    """A cash credit's arrears date from its excess, which may have a column of its own."""
    since = sample.first("overdue_since")
    for header in sample.spare("date") if since else []:
        pairs = list(zip(sample.days(since or ""), sample.days(header), strict=True))
        if {"overdrawn", "excess"} & {*spelt_out(header)} and any(own and not due for due, own in pairs):
            if any(due and own and own < due for due, own in pairs) or sample.blanks(since or "") != [""]:
                return
            days = [str(due or own or "") for due, own in pairs]
            sample.derive("overdue_since", f"{since} or {header}", {"first_of": [since, header]}, days)
            sample.reasons.append(f"An account with no {since} is overdue from its {header}.")
            return


def _name_amount_due(sample: Sample) -> None:
    """In a list of overdue loans with no balances, what is due is the arrears."""
    since, due = sample.first("overdue_since"), sample.first("demanded")
    if since and due and all(sample.days(since)) and not sample.first("overdue", "overdue_principal", *BALANCES):
        sample.adopt(f"Every loan has a day under {since}, so {due} is taken as its arrears.", overdue=due)
