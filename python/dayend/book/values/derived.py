"""The SQL for a column's text where it is worked out from one or more cells."""

from dayend.book.contract import ENTRY_SIDES, TABLES, Column
from dayend.book.mapping.schema import Derived, Mapping
from dayend.book.tables.cells import PAID_OUT_OF
from dayend.book.values.readers import cr_sign, matches_sql, value_sql, with_point
from dayend.sql import literal

# The rate at which `loan.term` instalments of `loan.each` repay `loan.lent`, by Newton's method from above.
_SHARE = "(loan.each / loan.lent)"
_RATE_OF_A_PERIOD = f"""list_reduce(list_transform(range(25), lambda n: {_SHARE}), lambda rate, unused:
    rate - (rate - {_SHARE} * (1 - pow(1 + rate, -loan.term)))
    / (1 - {_SHARE} * loan.term * pow(1 + rate, -loan.term - 1)))"""


def combined_sql(cells: list[str], column: Column, mapping: Mapping) -> str:
    how = mapping.columns.get(column.name)
    if not isinstance(how, Derived):
        return cells[0]
    if how.sided:
        return _sided_sql(cells, how, column, mapping)
    if how.within:
        return cells[0]
    if how.due_less_paid:
        return _count_paid_sql(cells[0])
    if how.instalments_left:
        return _instalments_left_sql(cells, how, mapping)
    if how.implied_rate:
        return _implied_rate_sql(cells, mapping)
    if how.per_month or how.per_year:
        figure = f"regexp_extract({with_point(cells[0], mapping)}, '^([0-9.]+) *(%|p|$)', 1)"
        yearly = f"{12 if how.per_month else 1} * try_cast({figure} as decimal(9, 4))"
        return f"coalesce({with_point(f'cast({yearly} as varchar)', mapping)}, '#' || {cells[0]})"
    if how.net:
        total = _sum_sql(cells, " + ", -1, mapping)
        return _sided_sql([f"({total})"], how, column, mapping)
    if how.first_filled or how.first_debited:
        test, sign = ("!= 0", 1) if how.first_filled else ("> 0", -1)
        cases = (
            f"when read_unrounded({with_point(cell, mapping)}, {sign}, 1) {test} then {literal(header)}"
            for cell, header in zip(cells, how.headers, strict=True)
        )
        return f"case {' '.join(cases)} end"
    if how.days_after_due:
        days = f"read_number(without_days({cells[0]}), null)"
        return f"case when {days} > 0 then cast({days} + 1 as varchar) else {cells[0]} end"
    if how.join and column.name == "narration":
        return f"nullif(concat_ws({literal(how.separator)}, {', '.join(cells)}), '')"
    if how.join:
        return (
            "(" + f" || {literal(how.separator)} || ".join(f"coalesce(read_identifier({c}), {c})" for c in cells) + ")"
        )
    if how.divided:
        part = f"read_number({with_point(cells[0], mapping)}, 1) / nullif(read_number({cells[1]}, null), 0)"
        return with_point(f"cast(try_cast({part} as decimal(18, 2)) as varchar)", mapping)
    if how.months_from_to:
        more = int(how.counted_from == "first_due")
        first, last = (value_sql(cell, TABLES["facilities"]["first_due_on"], mapping) for cell in cells)
        return f"coalesce(cast(date_diff('month', {first}, {last}) + {more} as varchar), '#' || {cells[1]})"
    if how.first_of:
        given = (_given_sql(f"nullif({cell}, '0')" if column.is_date else cell) for cell in cells)
        return f"coalesce({', '.join(given)})"
    return _sum_sql(cells, " - " if how.less else " + ", cr_sign(column, mapping), mapping)


def _given_sql(cell: str) -> str:
    return f"case when not is_placeholder({cell}) then {cell} end"


def _sum_sql(cells: list[str], operator: str, sign_of_cr: int, mapping: Mapping) -> str:
    given = list(map(_given_sql, cells))
    amounts = [f"read_unrounded({with_point(cell, mapping)}, {sign_of_cr}, 1)" for cell in cells]
    # A cell that is no amount is passed on as it stands, to be refused in the usual words.
    unreadable = " ".join(
        f"when {amount} is null and {text} is not null then {text}" for amount, text in zip(amounts, given, strict=True)
    )
    total = operator.join(f"coalesce({amount}, 0)" for amount in amounts)
    text = with_point(f"cast({total} as varchar)", mapping)
    return f"case {unreadable} when coalesce({', '.join(cells)}) is not null then {text} end"


def _count_paid_sql(cell: str) -> str:
    return f"regexp_replace({cell}, {literal(PAID_OUT_OF.pattern)}, '\\1')"


def _instalments_left_sql(cells: list[str], how: Derived, mapping: Mapping) -> str:
    """The unpaid instalments, discounted at the rate at which all of them repay the amount lent."""
    in_all = f"regexp_extract({cells[1]}, {literal(PAID_OUT_OF.pattern)}, 2)"
    texts = {
        "each": with_point(cells[0], mapping),
        "paid": _count_paid_sql(cells[1]),
        "term": cells[2] if how.instalments_left[2:] else in_all,
        "lent": with_point(cells[-1], mapping) if how.lent else "''",
    }
    left = "greatest(loan.term - loan.paid, 0)"
    owed = f"""case
        when loan.paid is null or loan.term is null then null
        when loan.lent > 0 and loan.each * loan.term > loan.lent + 1
            then list_transform([{_RATE_OF_A_PERIOD}], lambda own: loan.each * (1 - pow(1 + own, -{left})) / own)[1]
        else loan.each * {left}
    end"""
    rupees = _of_loan_sql(texts, f"try_cast(round({owed}) as bigint)")
    return f"coalesce(cast({rupees} as varchar), '#' || {cells[1]})"


def _implied_rate_sql(cells: list[str], mapping: Mapping) -> str:
    """The nearest quarter of a per cent if that gives the instalment to the rupee, and otherwise four decimals."""
    texts = {"lent": with_point(cells[0], mapping), "each": with_point(cells[1], mapping), "term": cells[2]}
    quoted = "(round(own * 4800) / 4800)"
    is_quoted = f"abs(loan.lent * {quoted} / (1 - pow(1 + {quoted}, -loan.term)) - loan.each) <= 1"
    yearly = f"list_transform([{_RATE_OF_A_PERIOD}], lambda own: 1200 * if({is_quoted}, {quoted}, own))[1]"
    rate = f"case when loan.lent > 0 and loan.each * loan.term > loan.lent then try_cast({yearly} as decimal(9, 4)) end"
    return with_point(f"cast({_of_loan_sql(texts, rate)} as varchar)", mapping)


def _of_loan_sql(texts: dict[str, str], figure: str) -> str:
    """`figure` names each of the texts as `loan.name`, and each is read only once."""
    loan = ", ".join(
        f"{name}: cast(coalesce(read_number({text}, 1), read_nil({text})) as double)" for name, text in texts.items()
    )
    return f"list_transform([{{{loan}}}], lambda loan: {figure})[1]"


def _sided_sql(cells: list[str], how: Derived, column: Column, mapping: Mapping) -> str:
    """A statement's debit or credit takes only the amounts of its own side. Any other column takes them all."""
    amount = cells[0]
    if cells[1:]:
        sides = sorted((("Dr", how.debits), ("Cr", how.credits)), key=lambda side: "*" in side[1])
        named = " ".join(f"when {matches_sql(cells[1], values)} then '{side}'" for side, values in sides if values)
        mark = f"""case
            {named}
            when bare({cells[1]}) in ('d', 'dr', 'db', 'debit', 'w', 'withdrawal', 'to') then 'Dr'
            when bare({cells[1]}) in ('c', 'cr', 'credit', 'deposit', 'by') then 'Cr'
            when read_number({amount}, 1) = 0 then ''
            else 'with no Dr or Cr'
        end"""
        unsigned = f"cast(abs(read_unrounded({with_point(amount, mapping)}, 1, 1)) as varchar)"
        amount = f"(coalesce({with_point(unsigned, mapping)}, {amount}) || ' ' || {mark})"
    if column.name not in ("debit", "credit"):
        return amount
    debited = f"read_unrounded({with_point('own.text', mapping)}, -1, 1)"
    if how.minus == "debit":
        debited = f"-read_unrounded({with_point('own.text', mapping)}, 1, 1)"
    is_own = f"sided.debited {'>=' if column.name == 'debit' else '<'} 0"
    figure = with_point("cast(abs(sided.debited) as varchar)", mapping)
    # An amount that cannot be read is passed on as the debit, to be refused in the usual words.
    unreadable = "when sided.debited is null then sided.text" if column.name == "debit" else ""
    line = f"list_transform([{{text: {amount}}}], lambda own: {{text: own.text, debited: {debited}}})"
    return f"list_transform({line}, lambda sided: case {unreadable} when {is_own} then {figure} end)[1]"


def oldest_unpaid_sql(read: list[str], position_day: str, column: Column, mapping: Mapping) -> str:
    """The due date of the oldest of the unpaid monthly instalments, counting back from the position's day."""
    count, any_due, *instalment = read
    months = f"try_cast({_count_overdue_sql([count, *instalment], mapping)} as int)"
    due, day = (value_sql(text, column, mapping) for text in (any_due, position_day))
    # January has every day of the month.
    due = f"coalesce(try(make_date(2000, 1, try_cast(read_number({any_due}, null) as int))), {due})"
    oldest = f"""list_transform([{{due: {due}, day: {day}, months: {months}}}], lambda own: try(cast(
        own.due + to_months(cast(
            date_diff('month', own.due, own.day) - own.months
            + if(own.due + to_months(cast(date_diff('month', own.due, own.day) as int)) <= own.day, 1, 0)
        as int)) as date)))[1]"""
    is_nil = f"{count} is null or is_placeholder({count}) or {months} <= 0"
    return f"case when not coalesce({is_nil}, false) then coalesce(cast({oldest} as varchar), '#' || {count}) end"


def months_behind_sql(read: list[str], position_day: str, column: Column, mapping: Mapping) -> str:
    """With no day of the month to go by, the latest instalment is taken to have fallen due half a month ago."""
    count = _count_overdue_sql(read, mapping)
    day = value_sql(position_day, column, mapping)
    since = f"try(cast({day} - to_days(15) - to_months(try_cast({count} as int) - 1) as date))"
    is_nil = f"{read[0]} is null or is_placeholder({read[0]}) or {_count_overdue_sql(read[:1], mapping)} = 0"
    return f"case when not coalesce({is_nil}, false) then coalesce(cast({since} as varchar), '#' || {read[0]}) end"


def _count_overdue_sql(read: list[str], mapping: Mapping) -> str:
    """From a count, or from the arrears and the instalment. A rupee of rounding on each is no further instalment."""
    overdue, *instalment = (f"coalesce(read_number({with_point(c, mapping)}, 1), read_nil({c}))" for c in read)
    if not instalment:
        return f"ceil({overdue})"
    return f"if({overdue} = 0, 0, ceil(abs({overdue}) / (nullif({instalment[0]}, 0) + 1)))"


def month_after_sql(paid_upto: str, cells: dict[str, str], column: Column, mapping: Mapping) -> str:
    """The due date that follows the last one paid."""
    return _if_unpaid_sql(
        f"try(cast({value_sql(paid_upto, column, mapping)} + to_months(1) as date))", paid_upto, cells, mapping
    )


def first_unpaid_sql(read: list[str], cells: dict[str, str], how: Derived, column: Column, mapping: Mapping) -> str:
    """The due date of the instalment after those paid, if it is past and the loan still has a balance."""
    texts = (_count_paid_sql(read[0]), *read[2:])
    paid, *instalment = (f"coalesce(read_number({cell}, 1), read_nil({cell}))" for cell in texts)
    start = value_sql(read[1], column, mapping)
    # A rupee of rounding on each instalment leaves none of them unpaid.
    count = f"floor({paid} / greatest({instalment[0]} - 1, 1))" if instalment else f"floor({paid})"
    periods = f"try_cast({count} + {int(how.counted_from == 'start')} as int)"
    span = f"to_days({periods} * {how.days_apart})" if how.periods_paid else f"to_months({periods})"
    return _if_unpaid_sql(f"try(cast({start} + {span} as date))", read[0], cells, mapping)


def _if_unpaid_sql(due: str, text: str, cells: dict[str, str], mapping: Mapping) -> str:
    """`text` is the cell to refuse if there is no such date."""
    day = value_sql(cells["opening_date"], TABLES["openings"]["overdue_since"], mapping)
    owed = f"read_number({cells.get('outstanding', 'null')}, 1)"
    return f"""case
        when {owed} = 0 then null
        when {due} is null then '#' || coalesce({text}, '')
        when {due} <= {day} then cast({due} as varchar)
    end"""


def if_past_sql(due: str, position_day: str, column: Column, mapping: Mapping) -> str:
    is_to_come = " > ".join(value_sql(text, column, mapping) for text in (due, position_day))
    return f"case when not coalesce({is_to_come}, false) then {due} end"


def kind_by_pattern_sql(cells: dict[str, str], mapping: Mapping) -> str:
    """The kind given, or else that of the mapping's first pattern whose words are in the narration."""
    words = f"' ' || regexp_replace(lower({cells.get('narration', 'null')}), '[^\\pL\\pM\\pN]+', ' ', 'g') || ' '"
    debit, credit = (
        f"coalesce(read_number({with_point(cells.get(side, 'null'), mapping)}, {sign}), 0)"
        for side, sign in (("debit", -1), ("credit", 1))
    )
    is_on = {"debit": f"{debit} > {credit}", "credit": f"{credit} > {debit}", "any": "true"}
    cases = " ".join(
        f"when {is_on[ENTRY_SIDES[kind]]} and contains({words}, "
        f"' ' || trim(regexp_replace(lower({literal(pattern)}), '[^\\pL\\pM\\pN]+', ' ', 'g')) || ' ') "
        f"then {literal(kind)}"
        for pattern, kind in mapping.patterns.items()
    )
    return f"coalesce({cells.get('kind', 'null')}, case {cases} end)"
