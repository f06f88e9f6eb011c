"""Names the columns whose headers are not known, by their values and by how they fit the loans."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from itertools import compress, pairwise, permutations, product

from dayend.book.tables.cells import PAID_OUT_OF
from dayend.drafting.implied_rates import HIGHEST_RATE, instalment_of
from dayend.drafting.samples import Sample
from dayend.drafting.vocabulary import field_hinted, fields_named, meaning, spelt_out

_ROWS_TRIED = 50
_MOST_INSTALMENTS = 600
_MOST_DAYS_TO_FIRST_DUE = 62
# An export may be taken some days after as_of, and hold those days' receipts.
DAYS_AHEAD = 20
_PERSONS = {"customer", "client", "borrower", "member"}
_OF_COUNTS = {"tenure", "months", "weeks", "days", "count"}
_NUMBERS = {"id", "no", "code", "ref"}
_NO_ACCOUNT = re.compile(r"(?i)(\+?91\W?)?[6-9]\d{9}|[a-z]{5}\d{4}[a-z]|.*[@,\s].*|-?\d+\.\d+|\D*|.{1,3}")


def mostly(outcomes: Iterable[object], share: float = 0.8) -> bool:
    results = [bool(outcome) for outcome in outcomes]
    return bool(results) and sum(results) >= share * len(results)


def by_account(masters: list[Sample], *names: str) -> dict[str, Decimal]:
    """Each account's amount under the first of these fields that its master has."""
    return {
        account: amount
        for master in masters
        if (header := master.first(*names))
        for account, amount in zip(master.accounts, master.amounts(header), strict=False)
        if amount
    }


def identifiers(sample: Sample) -> list[str]:
    """The unknown columns whose values look like account numbers, and not like phones, PANs, dates or amounts."""
    taken = {*sample.found.values(), *sample.columns_of("date")}
    return [
        header
        for header in sample.header
        if header not in taken
        and mostly(not _NO_ACCOUNT.fullmatch(cell) for cell in sample.cells(header)[:_ROWS_TRIED])
        and not mostly(
            cell.isdigit() and len(cell) < 8 and cell[0] != "0" for cell in sample.cells(header)[:_ROWS_TRIED]
        )
    ]


def _name_keys(sample: Sample) -> None:
    """The word before `id` says whose number it is: `client_loan_id` is a loan's, `client_customer_id` a customer's."""
    for header in sample.header:
        *words, last = spelt_out(header) or ("",)
        if not words or last not in _NUMBERS or not sample.values(header):
            continue
        if words[-1] == "loan" and header in sample.candidates["customer"]:
            sample.candidates["customer"].remove(header)
            sample.candidates["account"].append(header)
            sample.choose("account", sample.first("account") or header)
            sample.choose("customer", next(iter(sample.candidates["customer"]), None))
        elif {*words} <= _PERSONS and header not in sample.candidates["customer"]:
            sample.candidates["customer"].append(header)
    if not sample.first("customer"):
        sample.choose(
            "customer", next((h for h in sample.candidates["customer"] if h not in sample.found.values()), None)
        )


def _pass_over_numbering(sample: Sample) -> None:
    """A column headed `No` that counts from 1 again and again numbers each loan's rows, and is no account."""
    for header in [own for own in sample.candidates["account"] if spelt_out(own) in (("no",), ("id",), ("s", "no"))]:
        cells = sample.cells(header)
        is_counting = all(map(str.isdecimal, cells)) and all(b in ("1", str(int(a) + 1)) for a, b in pairwise(cells))
        if is_counting and (cells.count("1") > 1 or (sample.first("due_date") and sample.titles)):
            sample.candidates["account"].remove(header)
            sample.choose("account", next(iter(sample.candidates["account"]), None))


def name_accounts(samples: list[Sample]) -> None:
    """An unknown column that repeats the account numbers of another file is the account."""
    for sample in samples:
        _name_keys(sample)
        _pass_over_numbering(sample)
    known = {number for sample in samples if sample.first("account") for number in sample.distinct("account")}
    for sample in (sample for sample in samples if not sample.first("account")):
        spare = (header for header in sample.header if header not in sample.found.values())
        for header in spare:
            if mostly((len(value) > 3 and value in known for value in set(sample.values(header))), 0.51):
                sample.adopt(f"Tied: {header} holds the book's account numbers.", account=header)
                break
        else:
            _name_invoices(sample)
            if not known:
                _name_customer_as_account(sample)


def _name_customer_as_account(sample: Sample) -> None:
    """A list with a balance and days overdue for each customer is no schedule, though it has a due date."""
    has = sample.first
    is_listing = has("due_date") and has("outstanding", "principal_balance") and has("dpd") and not has("account")
    if is_listing and (customer := has("customer")) and len(sample.distinct("customer")) == len(sample.rows):
        unique = (own for own in identifiers(sample) if len(set(sample.values(own))) == len(sample.rows))
        header = next((own for own in unique if not {"phone", "mobile", "pincode"} & {*spelt_out(own)}), customer)
        sample.adopt(f"No header names the account, and each {header} has one loan.", account=header)


def _name_invoices(sample: Sample) -> None:
    """In a listing of bills or invoices financed, each is a loan of its own."""
    is_listing = sample.first("disbursed_on") and sample.first("outstanding", "principal_balance")
    for header in (
        own for own in sample.unnamed if is_listing and re.fullmatch(r"(?i)(invoice|bill)\W*(no|number)\W*", own)
    ):
        if len(set(sample.values(header))) == len(sample.rows):
            sample.adopt(f"Each {header} is taken as a loan.", account=header)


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


def name_paid_out_of(sample: Sample) -> None:
    """`10/24` under a header that says paid is the instalments paid, and those in all."""
    for header in sample.header if sample.rows and not sample.first("instalments_paid") else []:
        is_named = {"instalments_paid", "received"} & {name for _, name in fields_named(header.partition("/")[0])}
        counts = map(PAID_OUT_OF.fullmatch, sample.cells(header))
        if is_named and all(own and int(own[1]) <= int(own[2]) for own in counts):
            sample.paid_out_of.add(header)
            sample.adopt(f"{header} gives the instalments paid, out of those in all.", instalments_paid=header)
            return


def name_status(sample: Sample) -> None:
    """An unknown column whose values all say that a receipt cleared or bounced is its status."""
    for header in (header for header in sample.header if header not in sample.found.values()):
        values = set(sample.values(header))
        outcomes = {meaning("receipt_status", value) for value in values} if len(values) < 10 else set()
        if not sample.first("status") and outcomes - {"void"} == {"good", "bounced"}:
            sample.choose("status", header)


def name_terms(sample: Sample) -> None:
    """Finds the four columns of a list of loans that fit the formula for an instalment."""
    fields = ("sanctioned", "rate", "tenure", "instalment")
    known = [sample.first("disbursed", "sanctioned"), *map(sample.first, fields[1:])]
    if all(known) or sample.first("received_on", "receipt_no", "debit"):
        return
    spare = sample.spare("amount", "principal", "interest", "amount", "demanded")
    figures = {h: [float(figure) for figure in sample.figures(h)[:_ROWS_TRIED]] for h in (*spare, *known) if h}
    lent, rates, counts, instalments = ([header] if header else spare for header in known)
    rates = [header for header in rates if 0 < max(figures[header], default=0) <= HIGHEST_RATE]
    counts = [header for header in counts if 1 < max(figures[header], default=0) <= _MOST_INSTALMENTS]
    for headers in product(lent, rates, counts, instalments):
        loans = list(zip(*(figures[header] for header in headers), strict=True))
        if len(set(headers)) < 4 or not any(_is_instalment(*loan) for loan in loans[:3]):
            continue
        # A schedule may repeat its loan's terms on every row.
        if mostly(_is_instalment(*loan) for loan in loans) and len(set(loans)) > len(loans) / 5:
            reason = "Tied: {3} is the instalment on {0} at the rate of {1} over {2}.".format(*headers)
            sample.adopt(reason, **{f: h for f, h, own in zip(fields, headers, known, strict=True) if not own})
            _name_start(sample)
            return


def _is_instalment(lent: float, rate: float, count: float, instalment: float) -> bool:
    if min(lent, rate, count - 1, instalment - HIGHEST_RATE) <= 0:
        return False
    return any(abs(instalment - instalment_of(lent, rate, count, method)) <= 1 for method in ("emi", "flat"))


def _name_start(sample: Sample) -> None:
    """Of two dates that are about a month apart on every loan, the first is its start and the second its first due."""
    if sample.first("opened_on", "disbursed_on"):
        return
    pairs = [
        (start, due)
        for start, due in permutations(sample.spare("date", "date", "first_due"), 2)
        if sample.first("first_due") in (None, due)
        and all(
            first and second and 0 < (second - first).days <= _MOST_DAYS_TO_FIRST_DUE
            for first, second in zip(sample.days(start), sample.days(due), strict=True)
        )
    ]
    if len(pairs) == 1 and (sample.first("first_due") or _is_a_month(sample, *pairs[0])):
        start, due = pairs[0]
        sample.adopt(f"Each loan starts on {start}, and first falls due on {due}.", opened_on=start, first_due=due)


def _is_a_month(sample: Sample, start: str, end: str) -> bool:
    days = zip(sample.days(start), sample.days(end), strict=True)
    return all(first and second and (second - first).days >= 28 for first, second in days)


def adds_up_to(sample: Sample, header: str, totals: dict[str, Decimal]) -> bool:
    """Whether the column's sum for each account is that account's total, give or take a rupee for each row."""
    own: dict[str, list[Decimal]] = defaultdict(list)
    for account, figure in zip(sample.accounts, sample.figures(header), strict=False):
        own[account].append(figure)
    return mostly(abs(sum(rows) - totals[account]) <= len(rows) for account, rows in own.items() if account in totals)


def name_parts(sample: Sample, masters: list[Sample]) -> None:
    """A schedule's principal adds up to the amount lent, and its interest is the rest of each instalment."""
    if sample.first("principal") and sample.first("interest"):
        return
    lent = by_account(masters, "disbursed", "sanctioned")
    spare = sample.spare("amount", "principal", "interest", "charge", "demanded", "instalment", "amount")
    for principal in (header for header in spare if adds_up_to(sample, header, lent)):
        for interest, total in permutations((header for header in spare if header != principal), 2):
            lines = zip(*map(sample.figures, (principal, interest, total)), strict=True)
            if mostly((abs(one + other - whole) <= 1 for one, other, whole in lines), 0.9):
                reason = f"Tied: {principal} adds up to the amount lent."
                sample.adopt(reason, principal=principal, interest=interest, demanded=total)
                return


def role_by_loans(sample: Sample, masters: list[Sample], as_of: date | None, subject: str | None) -> str | None:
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
        if subject == "receipts" and sample.first("received"):
            return None
        sample.adopt(f"{day} runs past {as_of}, so {amount} is what falls due on it.", due_date=day, demanded=amount)
        return "schedule"
    is_of_receipts = subject == "receipts" or sample.first("received", "receipt_no") or _has_outcomes(sample)
    # A schedule too may say how each instalment is to be paid, but it keeps to one day of the month.
    days_of_month = {
        (n, own.day) for n, own in zip(sample.accounts, sample.days(day), strict=True) if own and own.day < 28
    }
    has_collector = any({"by"} < {*spelt_out(h)} <= {"by", "collected", "received"} for h in sample.header)
    is_of_receipts = is_of_receipts or (
        (has_modes(sample) or has_collector) and len(days_of_month) > len(dict(days_of_month))
    )
    if is_of_receipts and subject in (None, "receipts") and not sample.first("due_date"):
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
