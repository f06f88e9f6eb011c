{# Each reads a row of int_loan_terms called `terms`. #}

{# The day that lies a number of periods after another. #}
{% macro periods_after(day, periods) -%}
    case
        when terms.period_months > 0 then {{ add_months(day, 'terms.period_months * (' ~ periods ~ ')') }}
        else {{ day }} + cast(terms.period_days * ({{ periods }}) as int)
    end
{%- endmacro %}


{# The balance after a number of equal instalments, by the closed formula. It goes below nil once the loan is repaid. #}
{% macro balance_after(instalments) -%}
    {{ rounded('case
        when terms.period_rate = 0 then terms.lent - terms.instalment * (' ~ instalments ~ ')
        else terms.lent * pow(1 + terms.period_rate, ' ~ instalments ~ ')
            - terms.instalment * (pow(1 + terms.period_rate, ' ~ instalments ~ ') - 1) / terms.period_rate
    end') }}
{%- endmacro %}
