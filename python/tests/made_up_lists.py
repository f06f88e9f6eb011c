"""Six loans whose figures agree with each other, to be set out under any headers."""

import csv
from datetime import date, timedelta
from io import StringIO

AS_OF = date(2026, 3, 31)
# Columns for `table`.
WHO = "Loan No=id, Name=name"
TERMS = f"{WHO}, Loan Date=start, Loan Amount=lent, Tenure=tenure, EMI=emi"
RECEIPTS = "Loan No=id, Receipt Date=paid_on, Amount=amount"
# The amount lent, yearly rate, months, day of lending and instalments missed.
LENDINGS = [
    (100000, 14, 24, date(2025, 3, 10), 0),
    (250000, 12, 36, date(2024, 11, 5), 1),
    (60000, 18, 24, date(2025, 1, 15), 2),
    (150000, 15, 36, date(2024, 8, 20), 3),
    (80000, 16, 30, date(2024, 12, 8), 6),
    (200000, 13, 48, date(2025, 6, 12), 0),
]


def months_on(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, day.day)


def total(instalments, name="amount"):
    return sum(own[name] for own in instalments)


def loan(place, is_flat=False):
    lent, rate, tenure, start, missed = LENDINGS[place]
    monthly, owed, schedule = rate / 1200, lent, []
    emi = round(lent / tenure + lent * monthly if is_flat else lent * monthly / (1 - (1 + monthly) ** -tenure))
    for number in range(1, tenure + 1):
        interest = round((lent if is_flat else owed) * monthly)
        principal = emi - interest if number < tenure else owed
        owed -= principal
        parts = {"principal": principal, "interest": interest, "amount": principal + interest}
        schedule.append({"number": number, "due": months_on(start, number), **parts})
    fallen_due = [own for own in schedule if own["due"] <= AS_OF]
    paid = fallen_due[: len(fallen_due) - missed]
    unpaid, in_march = fallen_due[len(paid) :], fallen_due[-1:]
    for own in schedule:
        is_paid = own in paid
        own |= {"paid_on": own["due"] + timedelta(own["number"] % 3) if is_paid else "", "is_unpaid": own in unpaid}
        own |= {f"{name}_received": own[name] * is_paid for name in ("principal", "interest")}
        own |= {"days_late": (AS_OF - own["due"]).days, "week_before": own["due"] - timedelta(7)}
    dpd = (AS_OF - unpaid[0]["due"]).days + 1 if unpaid else 0
    return {
        "id": f"LN24{place}0",
        "name": f"Borrower {'ABCDEF'[place]}",
        "schedule": schedule,
        "nil": 0,
        "lent": lent,
        "rate": rate,
        "tenure": tenure,
        "emi": emi,
        "start": start,
        "first_due": schedule[0]["due"],
        "end": schedule[-1]["due"],
        "repayable": total(schedule),
        "all_interest": total(schedule, "interest"),
        "paid": total(paid),
        "count_paid": len(paid),
        "left": total(schedule) - total(paid),
        "balance": lent - total(paid, "principal"),
        "arrears": total(unpaid),
        "missed": missed,
        "dpd": dpd,
        "demand": total(fallen_due),
        "next_due": schedule[len(paid)]["due"],
        "upcoming": schedule[len(fallen_due)]["due"],
        "since": unpaid[0]["due"] if unpaid else "",
        "march_demand": total(in_march),
        "march_paid": 0 if unpaid else total(in_march),
        **{f"{name}_demand": total(fallen_due, name) for name in ("principal", "interest")},
        **{f"{name}_paid": total(paid, name) for name in ("principal", "interest")},
        **{f"{name}_arrears": total(unpaid, name) for name in ("principal", "interest")},
        "days_past": max(dpd - 1, 0),
        "days_from_next": (AS_OF - schedule[len(paid)]["due"]).days,
        "due_day": start.day,
        "lent_earlier": start - timedelta(3),
        "paid_upto": paid[-1]["due"],
        "not_due": lent - total(fallen_due, "principal"),
        "older_arrears": total(unpaid[:-1]),
        "march_arrears": total(unpaid[-1:]),
        "quarter_demand": total(fallen_due[-3:]),
        "quarter_paid": total(fallen_due[-3:]) - total(unpaid[-3:]),
        "bucket": f"{(dpd - 1) // 30 * 30 + 1}-{(dpd + 29) // 30 * 30}" if dpd else "Current",
        "late": "Overdue",
        "days_in_words": f"{dpd} Days",
        "goods": "Two Wheeler",
        "state": "NPA" if dpd > 90 else "Overdue" if dpd else "Active",
    }


LOANS, FLAT_LOANS = ([loan(place, is_flat) for place in range(len(LENDINGS))] for is_flat in (False, True))


def instalments(loans=LOANS, only="due"):
    return [own | instalment for own in loans for instalment in own["schedule"] if instalment[only]]


def table(columns, rows=LOANS):
    """`columns` is as `Loan No=id, Balance=balance`."""
    headers, names = zip(*(column.split("=") for column in columns.split(", ")), strict=True)
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows([headers, *([row[name] for name in names] for row in rows)])
    return text.getvalue()


def figures(*names, rows=LOANS):
    return [tuple(None if row[name] == "" else row[name] for name in names) for row in rows]
