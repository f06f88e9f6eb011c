{# The macros on periods read period_months, period_days and days_clipped from a row of int_loan_terms that is called
   `terms`. days_clipped is how far a short month brought the first due forward: 3 if dues that fall on the 31st
   start on 28 February. #}

{# A query for each frequency's periods in a year, and the months or days in one period. #}
{% macro frequencies() -%}
    {%- for frequency, a_year, months, days in [
        ('daily', 365, 0, 1), ('weekly', 52, 0, 7), ('fortnightly', 26, 0, 14), ('monthly', 12, 1, 0),
        ('quarterly', 4, 3, 0), ('half_yearly', 2, 6, 0), ('yearly', 1, 12, 0), ('bullet', 1, 0, 0),
    ] %}
        select
            '{{ frequency }}' as frequency,
            {{ a_year }} as periods_a_year,
            {{ months }} as period_months,
            {{ days }} as period_days
        {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# The day that lies a number of periods after another, or before it if the number is negative. #}
{% macro periods_after(day, periods) -%}
    case
        when terms.period_months > 0 then {{ add_months(day, 'terms.period_months * (' ~ periods ~ ')') }}
        else {{ day }} + cast(terms.period_days * ({{ periods }}) as int)
    end
{%- endmacro %}


{# The due date with a given number. first_due is number 1, and earlier ones are 0, -1 and so on. #}
{% macro due_on(number, first_due='terms.first_due_on') -%}
    {%- set same_day = add_months(first_due, 'terms.period_months * (' ~ number ~ ' - 1)') -%}
    case
        when terms.days_clipped > 0 then least({{ same_day }} + terms.days_clipped, last_day({{ same_day }}))
        else {{ periods_after(first_due, number ~ ' - 1') }}
    end
{%- endmacro %}


{# The number of the first due date on or after a day. #}
{% macro period_containing(day, first_due='terms.first_due_on') -%}
    {%- set months = '((year(%s) - year(%s)) * 12 + month(%s) - month(%s))' % (day, first_due, day, first_due) -%}
    {%- set whole = 'floor(' ~ months ~ ' / terms.period_months)' -%}
    cast(1 + case
        when terms.period_days > 0 then ceil({{ days_between(first_due, day) }} / terms.period_days)
        when terms.period_months = 0 then 0
        when {{ months }} % terms.period_months != 0 or day({{ first_due }}) + terms.days_clipped < day({{ day }})
            then {{ whole }} + 1
        else {{ whole }}
    end as int)
{%- endmacro %}


{# The day after which the first instalment's interest starts to run. If the first period is at least half as long
   as the others, it counts as a whole period from the day of lending. So 31 January to 28 February is a whole
   month. Under thirty_360 a short first period always goes by its days. #}
{% macro first_period_from(first_due, period_before) -%}
    case
        when
            terms.is_bullet
            or (
                not terms.has_months_of_30_days
                and {{ days_between('terms.lent_on', first_due) }} * 2
                between {{ days_between(period_before, first_due) }}
                and {{ days_between(period_before, first_due) }} * 2
            )
            then terms.lent_on
        else {{ period_before }}
    end
{%- endmacro %}


{# The days that bear interest between two dates. Under thirty_360 every month has 30, and the 31st counts as the 30th. #}
{% macro interest_days(from_date, to_date, loan='terms') -%}
    case
        when {{ loan }}.has_months_of_30_days
            then
                (year({{ to_date }}) - year({{ from_date }})) * 360
                + (month({{ to_date }}) - month({{ from_date }})) * 30
                + least(day({{ to_date }}), 30) - least(day({{ from_date }}), 30)
        else {{ days_between(from_date, to_date) }}
    end
{%- endmacro %}


{# The equal instalment that repays an amount on the reducing balance, unrounded, when each is paid in arrears. #}
{% macro annuity(amount, rate, count) -%}
    case
        when {{ rate }} = 0 then {{ amount }} / {{ count }}
        else {{ amount }} * {{ rate }} / (1 - pow(1 + {{ rate }}, -{{ count }}))
    end
{%- endmacro %}


{# What one rupee paid in each of a number of periods has grown to by the last of them. #}
{% macro accumulated(rate, count) -%}
    case when {{ rate }} > 0 then (pow(1 + {{ rate }}, {{ count }}) - 1) / {{ rate }} else {{ count }} end
{%- endmacro %}


{# Whether a sum that a loan's instalments leave unpaid is a multiple of 5% of the loan, or a round figure of that size.
   Rounding the instalment moves the sum by up to rupee_grows_to, so a match proves nothing where that is large. #}
{% macro is_round_share(amount) -%}
    coalesce(lent > 2000 * rupee_grows_to and least(
        {%- for step in ['(lent / 20e0)', '(5 * pow(10, floor(log10(greatest(lent, 1))) - 1))'] %}
            abs({{ amount }} - round({{ amount }} / nullif({{ step }}, 0)) * {{ step }}){{ ',' if not loop.last }}
        {%- endfor %}
    ) <= rupee_grows_to, false)
{%- endmacro %}


{# The most by which a lender's rounding can move an amount that we worked out. The query must join `parameters`. #}
{% macro rounding_allowance(amount) -%}
    least(parameters.small_amount, {{ amount }} * parameters.rounding_percent * 0.01)
{%- endmacro %}


{# Whether a row of int_recorded_ledger, called `ledger`, has happened by as_of and has not been reversed by then. #}
{% macro stands_at_as_of() -%}
    (ledger.entry_date <= {{ as_of() }} and coalesce(ledger.reversed_on > {{ as_of() }}, true))
{%- endmacro %}


{# Whether a row of int_recorded_ledger, called `ledger`, is replaced by an opening position, by a split
   instalment, or by interest that the book gives elsewhere. `exceptions` is its facility's row of
   int_ledger_exceptions. #}
{% macro is_replaced() -%}
    (
        ledger.entry_date <= exceptions.opening_date
        or (exceptions.is_split and ledger.book_table = 'dues' and ledger.component is null)
        or (exceptions.has_interest_twice and ledger.is_from_statement and ledger.entry_type = 'interest')
    )
{%- endmacro %}
