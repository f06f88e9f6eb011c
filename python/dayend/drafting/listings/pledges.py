"""Gold loans and other pledges, which have no instalments and are due in one sum on their maturity date."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import AGES, AMOUNTS_OVERDUE, BALANCES, meaning, spelt_out
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.loans.by_account import by_account
from dayend.drafting.loans.periods import later

_OF_INSTALMENTS = re.compile(r"(?i)\bemi\b|instal|interest|monthly|quarterly|weekly|daily|half|\bod\b|overdraft")
_OF_REPAYMENT = {"repayment", "type", "mode", "method"}
# Of simple interest on the whole loan. Lenders count its days in several ways.
_LEAST_SHARE_PAID = Decimal("0.9")


def settle(sample: Sample, has_history: bool) -> None:
    has = sample.first
    end = has("matures_on", "due_date")
    if not (end and sample.rows and all(sample.days(end)) and _are_all_pledges(sample)):
        return
    if has("instalment", "first_due", "frequency", *AGES, *AMOUNTS_OVERDUE) or "frequency" in sample.constants:
        return
    if interest := [header for header in sample.header if _speaks_of_interest_falling_due(header)]:
        sample.doubts.append(f"By {interest[0]}, interest may fall due before {end}. Give overdue_since, or the dues")
    elif has_history and has("rate") and _is_whole_tenure(sample, end):
        sample.choose("tenure", None)
        sample.adopt(f"These loans have no instalment, so each is due in one sum on its {end}.", first_due=end)
        sample.constants["frequency"] = "bullet"
    elif not has_history and _are_all_running(sample):
        reason = f"These loans have no instalment, so each is overdue from its {end} if that is past."
        sample.adopt(reason, oldest_due=end)


def _is_whole_tenure(sample: Sample, end: str) -> bool:
    """A tenure may count instalments, unless the loans are called bullet and it is the months until they are due."""
    tenure, start = sample.first("tenure"), sample.first("disbursed_on", "opened_on")
    if not (tenure and start and _are_called_bullet(sample)):
        return not tenure
    loans = zip(sample.days(start), sample.figures(tenure), sample.days(end), strict=True)
    return all(began and later(began, "monthly", int(months)) == due for began, months, due in loans)


def _are_all_pledges(sample: Sample) -> bool:
    """A scheme such as `Gold Loan EMI` has instalments or interest that fall due before its end."""
    if _are_called_bullet(sample):
        return True
    if sample.first("scheme"):
        schemes = sample.distinct("scheme")
        if any(_OF_INSTALMENTS.search(scheme) for scheme in schemes):
            return False
        if all(meaning("pledge", scheme) for scheme in schemes):
            return bool(schemes)
        # `GL` is a gold loan only beside a weight or a pledge's number, as it may be a group loan.
        if any(meaning("facility_type", scheme) for scheme in schemes if not re.match(r"(?i)gl(?![a-z])", scheme)):
            return False
    columns = (sample.values(header) for header in sample.header if meaning("pledge", header))
    return any(sum(bool(value.strip("0.")) for value in values) == len(sample.rows) for values in columns)


def _are_called_bullet(sample: Sample) -> bool:
    """A column says so of every loan, and no other speaks of interest or instalments that fall due before the end."""
    headers = (own for own in sample.unnamed if {*spelt_out(own)} <= _OF_REPAYMENT)
    is_said = any({cell.lower() for cell in sample.cells(header)} == {"bullet"} for header in headers)
    others = (header for header in sample.header if header != sample.first("name"))
    return is_said and not any(_OF_INSTALMENTS.search(cell) for header in others for cell in {*sample.cells(header)})


def _speaks_of_interest_falling_due(header: str) -> bool:
    words = {*spelt_out(header)}
    return "interest" in words and bool(words & {"upto", "up", "till", "days", "date", "frequency", "months"})


def _are_all_running(sample: Sample) -> bool:
    """A pledge that has been redeemed may stay in the register, with its amount."""
    has = sample.first
    marks = {cell for row in sample.rows for cell in row if len(cell) < 12}
    ends = [header for header in sample.columns_of("date") if not all(sample.days(header))]
    is_any_closed = any(meaning("loan_status", mark) == "closed" for mark in marks) or ends
    return not is_any_closed and (not (balance := has(*BALANCES)) or all(sample.figures(balance)))


def dues(master: Draft, receipts: list[Draft]) -> Iterator[Draft]:
    """Interest that is paid before the maturity would otherwise be taken off the principal."""
    sample, lent = master.sample, master.sample.first("disbursed", "sanctioned")
    paid = [(own, header) for own in receipts if (header := own.sample.first("interest_paid", "interest"))]
    has_interest = any(any(own.sample.figures(header)) for own, header in paid)
    if sample.constants.get("frequency") != "bullet" or not (lent and has_interest and sample.first("first_due")):
        return
    whole = Draft("dues", sample).take(facility_id=master.fields["columns"]["facility_id"])
    if short := list(_repaid_without_interest(sample, paid)):
        whole.unplaced.append(f"{listed(short, 3)} repaid the principal, but not all the interest. Add their dues")
    if len(paid) < len(receipts):
        whole.unplaced.append("Some receipts show their interest, and others do not. Add the loans' dues")
    yield whole.take(due_date=sample.first("first_due")).put("components", principal=lent)
    for receipt, interest in (pair for pair in paid if "keep" not in pair[0].fields):
        columns, kinds = receipt.fields["columns"], receipt.fields.get("codes", {}).get("kind", {})
        # A prepayment would not meet the interest that comes with it.
        receipt.put("codes", kind={text: "payment" if own == "prepayment" else own for text, own in kinds.items()})
        due = Draft("dues", receipt.sample).take(facility_id=columns["facility_id"], due_date=columns["credit_date"])
        due.put("components", interest=interest).put("drop", **receipt.fields.get("drop", {}))
        yield due.guess(f"{interest} fell due as it was paid. Interest that is not yet paid is not in the balance.")


def _repaid_without_interest(master: Sample, receipts: list[tuple[Draft, str]]) -> Iterator[str]:
    """With no principal left to be overdue, only the interest that is short would show such a loan's arrears.

    Each list of receipts comes with its column of interest.
    """
    lent, rates = by_account([master], "disbursed", "sanctioned"), by_account([master], "rate")
    start = master.first("disbursed_on", "opened_on")
    starts = dict(zip(master.accounts, master.days(start), strict=True)) if start else {}
    paid: dict[str, list[tuple[date, Decimal]]] = defaultdict(list)
    earned: dict[str, Decimal] = defaultdict(Decimal)
    for receipt, interest in receipts:
        for account, day, amount in receipt.lines("credit_date"):
            paid[account].append((day, amount))
        for account, amount in zip(receipt.sample.accounts, receipt.sample.figures(interest), strict=True):
            earned[account] += 0 if "keep" in receipt.fields else amount
    for account, lines in paid.items():
        if account in lent and sum(amount for _, amount in lines) - earned[account] >= lent[account]:
            days = (max(lines)[0] - (starts.get(account) or date.min)).days
            if earned[account] < _LEAST_SHARE_PAID * lent[account] * rates.get(account, 0) * days / 36500:
                yield account
