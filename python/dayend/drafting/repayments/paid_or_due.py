"""Tells receipts from a schedule, where the headers do not say whether each amount was paid or only fell due."""

from collections import Counter
from datetime import date
from itertools import compress, pairwise
from statistics import median_low

from dayend.drafting.columns.samples import Sample, mostly
from dayend.drafting.columns.vocabulary import meaning, spelt_out
from dayend.drafting.drafts import Draft, days_by_account
from dayend.drafting.loans.by_account import adds_up_to, by_account
from dayend.drafting.repayments.paid_marks import DAYS_AHEAD, doubt_of_days, part_payments, state_by_row, states

# Short months and holidays change the days between two dues by up to this many.
_DAYS_MOVED = 6


def settle(receipt: Draft, as_of: date | None) -> None:
    sample, instalment = receipt.sample, receipt.sample.first("instalment")
    if receipt.headers("amount") != [instalment] or sample.subject:
        return
    day, loans = sample.first("received_on"), list(days_by_account(receipt, "credit_date").values())
    is_past = as_of and not sample.is_partial and all(days[-1] <= as_of for days in loans)
    if (
        is_past
        and (number := sample.first("receipt_no"))
        and all(sample.cells(number))
        and "receipt" in spelt_out(number)
    ):
        receipt.guess(f"Every row has a {number}, so {instalment} is what was paid.")
    elif is_past and day and not sample.first("due_date") and mostly(map(_is_uneven, loans), 0.5):
        receipt.guess(f"Tied: no {day} is after {as_of}, and the days are uneven, so {instalment} is what was paid.")
    else:
        receipt.unplaced.append(
            f"Nothing says whether {instalment} is what was paid or what fell due. If it is a schedule, change "
            "`table: credits` to `table: dues` and `credit_date` to `due_date`, and add a file of the receipts"
        )


def _is_uneven(days: list[date]) -> bool:
    """A schedule may stop early, and have one long gap for a broken period or a moratorium, but not two."""
    gaps = [(later - day).days for day, later in pairwise(days)]
    is_on_one_day = len({day.day for day in days}) == 1
    return not is_on_one_day and sum(abs(gap - median_low(gaps)) > _DAYS_MOVED for gap in gaps) > 1


def is_schedule(sample: Sample, masters: list[Sample], as_of: date | None) -> bool:
    """Rows with a "payment date" after as_of are a schedule if they show no amount paid, or the whole of each loan."""
    header = sample.first("received_on", "value_date", "date")
    if not as_of or not header or sample.first("receipt_no"):
        return False
    if not runs_ahead(sample, header, as_of):
        return False
    counts, tenures = Counter(sample.accounts), by_account(masters, "tenure")
    is_whole = mostly(0 <= counts[account] - tenures[account] <= 1 for account in counts if account in tenures)
    if principal := sample.first("principal"):
        is_whole |= adds_up_to(sample, principal, by_account(masters, "disbursed", "sanctioned"))
    if not (amount := sample.first("received")):
        return bool(is_whole or sample.first("principal", "instalment"))
    if (is_whole or sample.subject == "schedule") and all(sample.amounts(amount)):
        sample.adopt(f"{header} runs past {as_of}, so {amount} is what falls due on it.", demanded=amount)
        return True
    return bool(is_whole and sample.first("instalment", "demanded", "amount"))


def lists_only_payments(sample: Sample, masters: list[Sample], as_of: date | None, has_other_receipts: bool) -> bool:
    """If every row has a day of payment, the unpaid instalments are missing, and the loans' terms must give them."""
    is_all_paid = (received := sample.first("received")) and all(sample.amounts(received))
    paid_on = sample.first("received_on") or (sample.first("date") if is_all_paid else None)
    has_terms = all(master.first("instalment", "tenure") for master in masters)
    if not (paid_on and sample.first("due_date") and masters and has_terms and all(sample.days(paid_on))):
        return False
    is_dated_apart = sample.days(paid_on) != sample.days(sample.found["due_date"]) or not states(sample)
    if not is_dated_apart or {*state_by_row(sample)} - {None, "paid"} or doubt_of_days(sample, paid_on, as_of):
        return False
    if has_other_receipts:
        sample.doubts.append(
            f"Every row has a {paid_on}, but the book has other receipts. It was read as dues alone. "
            "Map it to credits if it lists further receipts, or `ignore` it if it repeats them"
        )
        return False
    amount = sample.first("received", "amount", "demanded", "instalment")
    if amount and not sample.first("received"):
        sample.doubts += part_payments(sample, [amount], [True] * len(sample.rows))
    sample.adopt(f"Every row has a {paid_on}, so it lists receipts.", **({"received": amount} if amount else {}))
    return True


def role_by_loans(sample: Sample, masters: list[Sample], as_of: date | None) -> str | None:
    """Finds a schedule or receipts in a file that has the book's accounts, one date and the loans' instalments."""
    dates = [header for header in sample.columns_of("date") if _changes_within_accounts(sample, header)]
    instalments = by_account(masters, "instalment")
    amounts = (
        [header]
        if (header := sample.first("received", "amount"))
        else [
            header
            for header in sample.spare("amount", "instalment")
            if mostly(
                (
                    abs(a - instalments.get(n, -9)) <= 1
                    for n, a in zip(sample.accounts, sample.figures(header), strict=True)
                ),
                0.5,
            )
        ]
    )
    if len({tuple(sample.days(h)) for h in dates}) != 1 or len({tuple(sample.figures(h)) for h in amounts}) != 1:
        return None
    day, amount = dates[0], amounts[0]
    if as_of and runs_ahead(sample, day, as_of):
        if sample.subject == "receipts" and sample.first("received"):
            return None
        sample.adopt(f"{day} runs past {as_of}, so {amount} is what falls due on it.", due_date=day, demanded=amount)
        return "schedule"
    is_of_receipts = sample.subject == "receipts" or sample.first("received", "receipt_no") or _has_outcomes(sample)
    # A schedule too may say how each instalment is to be paid, but it keeps to one day of the month.
    days_of_month = {
        (n, own.day) for n, own in zip(sample.accounts, sample.days(day), strict=True) if own and own.day < 28
    }
    has_collector = any({"by"} < {*spelt_out(h)} <= {"by", "collected", "received"} for h in sample.header)
    is_of_receipts = is_of_receipts or (
        (has_modes(sample) or has_collector) and len(days_of_month) > len(dict(days_of_month))
    )
    if is_of_receipts and sample.subject in (None, "receipts") and not sample.first("due_date"):
        sample.adopt(f"{amount} is taken as received on {day}, its only date.", received_on=day, received=amount)
        return "receipts"
    return None


def runs_ahead(sample: Sample, header: str, as_of: date) -> bool:
    """Whether it has rows for days to come, unless it is a collection card, whose only amount is nil on those days."""
    is_ahead = [bool(day and (day - as_of).days > DAYS_AHEAD) for day in sample.days(header)]
    paid = None if sample.first("instalment", "demanded", "amount", "principal") else sample.first("received")
    return any(compress(sample.figures(paid), is_ahead)) if paid else any(is_ahead)


def _changes_within_accounts(sample: Sample, header: str) -> bool:
    return len(set(zip(sample.accounts, sample.cells(header), strict=True))) > len(set(sample.accounts))


def _has_outcomes(sample: Sample) -> bool:
    """Whether a column says that some amounts bounced, as only a list of receipts would."""
    statuses = (
        {meaning("receipt_status", value) for value in sample.distinct("status")} if sample.first("status") else ()
    )
    return {*statuses} == {"good", "bounced"}


def has_modes(sample: Sample) -> bool:
    modes = (set(sample.values(header)) for header in sample.header)
    return any(1 < len(values) < 20 and all(meaning("payment_mode", value) for value in values) for values in modes)
