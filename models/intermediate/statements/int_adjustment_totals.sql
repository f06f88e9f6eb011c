{%- set items = [
    'claims_received', 'part_payments_in_suspense', 'sundries_balance', 'floating_provisions', 'provisions_held',
    'profit_before_provisions', 'profit_after_tax',
] -%}

-- Each figure is of its own date alone. One that is not given for a date is not known for it.
select
    {%- for item in items %}
        {{ money("sum(case when adjustments.item = '" ~ item ~ "' then adjustments.amount end)") }} as {{ item }},
    {%- endfor %}
    days.day
from {{ ref('int_statement_days') }} as days
left join {{ ref('stg_adjustments') }} as adjustments on days.day = adjustments.adjustment_date
group by days.day
