"""Puts the facts into words that a branch officer can read to a borrower."""

import textwrap
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from dayend.formatting import long_date, rupees, text_table
from dayend.sql import Row

_ROWS_SHOWN = 12
_FIGURES = {
    "overdue": "The due of {overdue_since} was {dpd} days overdue, which is more than {threshold_days}.",
    "crop_overdue": "The due of {overdue_since} was {dpd} days overdue.",
    "excess": "The balance of {outstanding} had been above the usable limit for {dpd} days, since {overdue_since}. "
    "The limit was {operative_limit}.",
    "stale_stock_statement": "The stock statement was dated {stock_statement_date}, so the balance of {outstanding} "
    "had been irregular for {dpd} days, since {overdue_since}.",
    "no_credits": "Nothing was credited in the {threshold_days} days from {window_from} to {on}.",
    "interest_not_covered": "In the {threshold_days} days from {window_from} to {on}, credits were {window_credits} "
    "and interest debited was {window_interest}.",
    "limit_not_reviewed": "The review fell due on {review_due_on}, and {threshold_days} days are allowed.",
}
# What ends a trigger that paying arrears does not.
_CONDITIONS = {
    "stale_stock_statement": "a current stock statement would restore the limit, in place of repaying the balance",
    "limit_not_reviewed": "the limit must be reviewed or renewed",
    "restructured": "the restructured terms must be kept, with no default, through the monitoring period",
    "dcco": "operations must start or the DCCO be revised; after a breach, the monitoring period must be served",
    "loss_identified": "the loss must be recovered or settled in full",
    "fraud": "the amount must be recovered or settled in full",
    "write_off": "the amount written off must be recovered or settled in full",
    "brought_forward": "a payment must be received after the cut-over",
    "override": "the NPA override must end",
}
_PARTICULARS = {
    "crop_season_months": "It is on crop norms, with a season of {crop_season_months} months, so it has no SMA status.",
    "devolved_on": "It devolved on {devolved_on}, and what it owes has been a funded advance since (CB 35).",
    "repaid_on": "It was repaid on {repaid_on}, so the dues scheduled after that day are left out.",
    "is_aged_by_component": "It is aged by component: a credit that names one settles only that, and where "
    "charges_count_as_overdue is false a charge is met last and is never overdue.",
    "shares_security": "It shares a security with other facilities of the borrower, in proportion to what each owes.",
}
_SHELTERS = {
    "deposit_backed": "its deposit covers what is outstanding (CB 55)",
    "central_guarantee": "the Central Government has not repudiated its guarantee (CB 58)",
    "bill_under_lc": "it is a bill under a letter of credit and is not overdue (CB 50-51)",
    "override": "an authorised override holds it standard (CB 38)",
}
_CLASS_REASONS = {
    "age": "the time it has been NPA (CB 5(2), 5(12), 91)",
    "fraud": "a fraud (CB 67)",
    "erosion": "erosion in the value of its security (CB 68)",
    "loss_identified": "an identified loss (CB 5(5))",
}


def tell(facts: Row) -> str:
    paragraphs = _borrower(facts) if facts["kind"] == "borrower" else _facility(facts)
    wrapped = [text if "\n" in text else textwrap.fill(text, 100, break_on_hyphens=False) for text in paragraphs]
    return "\n\n".join([*wrapped, "CB: paragraph of RBI's Commercial Banks IRACP Directions, 2025."])


def _words(facts: Row) -> dict[str, str]:
    return {
        key: long_date(value)
        if isinstance(value, date)
        else f"Rs {rupees(value)}"
        if isinstance(value, Decimal)
        else str(value)
        for key, value in facts.items()
    }


def _borrower(facts: Row) -> Iterator[str]:
    name = f" ({facts['name']})" if facts["name"] else ""
    template = " is {status} on {calendar_date}, with {outstanding} outstanding and {overdue_amount} overdue."
    yield f"Borrower {facts['borrower_id']}{name}" + template.format_map(_words(facts))
    for facility in facts["facilities"]:
        yield "-" * 100
        yield from _facility(facility)
    if others := facts["other_facilities"]:
        yield _table("Other facilities", others[::-1], ["facility_id", "status", "overdue_since", "overdue_amount"])


def _facility(facts: Row) -> Iterator[str]:
    words = _words(facts) | {"facility_type": facts["facility_type"].replace("_", " ")}
    yield (
        "Facility {facility_id} ({facility_type}, borrower {borrower_id}) is {status} on {calendar_date}, and has been "
        "since {status_since}. {outstanding} is outstanding."
    ).format_map(words)
    yield _ageing(facts, words)
    yield from (text.format_map(words) for fact, text in _PARTICULARS.items() if facts[fact])
    if facts["shelter"]:
        yield f"It cannot be NPA on this day, because {_SHELTERS[facts['shelter']]}."
    if facts["cause"]:
        yield _cause(facts)
        yield f"Its class is {facts['asset_class']}, because of {_CLASS_REASONS[facts['class_reason']]}."
        yield from _upgrade(facts["to_upgrade"], facts["facility_id"])
    elif facts["overdue_amount"]:
        yield f"Paying {words['amount_to_cure' if facts['amount_to_cure'] else 'overdue_amount']} clears the arrears."
    if facts["next_status"]:
        yield "If nothing more is paid, it becomes {next_status} on {next_status_on}.".format_map(words)
    if facts["provision"]:
        yield _provision(facts["provision_workings"])
    if facts["unpaid_dues"]:
        yield _table("Unpaid dues", facts["unpaid_dues"], ["due_date", "amount", "unpaid"])
    if facts["refunds"]:
        yield _table("Money that went back out, each due on its own day", facts["refunds"], ["refunded_on", "amount"])
    if facts["settlements"]:
        columns = ["credit_date", "kind", "amount", "due_date", "component"]
        yield _table("Which credit settled which due, oldest due first", facts["settlements"], columns)


def _ageing(facts: Row, words: dict[str, str]) -> str:
    if facts["is_revolving"]:
        limit = _words(facts["limit"])
        usable = f"its limit of {limit['usable_limit']}"
        if facts["limit"]["is_stale"]:
            usable += f" (nil, because the stock statement of {limit['stock_statement_date']} is too old: CB 15)"
        if not facts["dpd"]:
            return f"The balance is within {usable}."
        since = f"It has been above for {facts['dpd']} days, since {words['overdue_since']}."
        return f"The balance is {words['overdue_amount']} above {usable}. {since}"
    if not facts["dpd"]:
        return "Nothing is overdue on it."
    oldest = _words(facts["oldest_unpaid_due"])
    return (
        f"{words['overdue_amount']} is overdue. The oldest unpaid due is that of {oldest['due_date']}, with "
        f"{oldest['unpaid']} unpaid, so it is {facts['dpd']} days past due: the due date is day 1 (CB 30-31)."
    )


def _cause(facts: Row) -> str:
    cause = facts["cause"]
    if cause["facility_id"] == facts["facility_id"]:
        return f"It became NPA on {long_date(cause['on'])}. {_test(cause)}"
    if cause["first_holder"]:
        return (
            f"It is NPA through {cause['facility_id']}, a loan that the borrower holds jointly with "
            f"{cause['first_holder']}, which failed an NPA test on {long_date(cause['on'])}. {_test(cause)}"
        )
    return (
        f"It is NPA through another facility of the same borrower, {cause['facility_id']}: one NPA makes all of a "
        f"borrower's facilities NPA (CB 44). {cause['facility_id']} became NPA on {long_date(cause['on'])}. "
        + _test(cause)
    )


def _test(trigger: Row) -> str:
    figures = _FIGURES.get(trigger["reason"], "")
    if trigger.get("held_since"):
        figures = "The hold runs from {held_since}."
        if trigger["implied_by"]:
            figures += " Arrears were cleared that day by a {implied_by}, not paid, and that is a restructuring."
    elif trigger.get("run_from"):
        what = "Interest had gone unserviced" if trigger["is_for_interest"] else "It had been above its limit"
        figures = what + " without a break since {run_from}."
    elif trigger["reason"] == "dcco":
        figures = "Operations were to start by {dcco}."
    return f"{trigger['meaning']} ({trigger['paragraph']}). {figures.format_map(_words(trigger))}".strip()


def _upgrade(upgrade: Row, facility_id: str) -> Iterator[str]:
    arrears = upgrade["arrears"]
    if not upgrade["live_triggers"]:
        yield "No NPA test fails on this day, but an NPA stays one until all arrears are paid."
    if arrears:
        yield (
            f"To upgrade, the borrower must pay Rs {rupees(upgrade['amount'])}, which clears the arrears on every "
            "facility (CB 69, 71)."
        )
    if [row["facility_id"] for row in arrears] not in ([], [facility_id]):
        yield _table("To be paid", arrears, ["facility_id", "amount"])
    for trigger in upgrade["live_triggers"]:
        if trigger.get("defaulted_on"):
            yield (
                f"On {trigger['facility_id']}, the borrower defaulted on {long_date(trigger['defaulted_on'])}, in the "
                "monitoring period. Only a fresh restructuring starts a new one."
            )
        elif trigger["reason"] in _CONDITIONS:
            condition = _CONDITIONS[trigger["reason"]]
            if trigger.get("lasts_until") == "repayment":
                condition = "the whole balance must be repaid or settled, since the book has no dues for it"
            yield f"For an upgrade, on {trigger['facility_id']} {condition} ({trigger['paragraph']})."


def _provision(workings: Row) -> str:
    words = _words(workings | {"cover_amount": round(workings["cover_amount"], 2)})
    words |= {key: f"{value.normalize():f}%" for key, value in workings.items() if key.endswith("_percent")}
    parts = [
        "{secured_percent} of the secured {secured_amount}" if workings["secured_amount"] else "",
        "{unsecured_percent} of the unsecured {unsecured_amount}" if workings["unsecured_amount"] else "",
        "a further {add_on_percent} of both" if workings["add_on_percent"] else "",
    ]
    template = "Its provision is {provision}: " + ", and ".join(filter(None, parts)) + " ({paragraph})."
    if workings["cover_amount"]:
        template += " Guarantee cover of {cover_amount} comes off the unsecured part first."
    if workings["provision_base"] < workings["outstanding"]:
        template += " Unrealised interest is left out."
    return template.format_map(words)


def _table(title: str, body: list[Row], columns: list[str]) -> str:
    cut = f" ({_ROWS_SHOWN} of {len(body)}; --json gives all)" if len(body) > _ROWS_SHOWN else ""
    header = [name.replace("_", " ").capitalize() for name in columns]
    table = text_table(header, [[row[name] for name in columns] for row in body[-_ROWS_SHOWN:]])
    return f"{title}{cut}:\n{textwrap.indent(table, '  ')}"
