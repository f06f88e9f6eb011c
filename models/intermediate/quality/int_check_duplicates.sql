{{ config(materialized='view') }}

{%- set compared = {
    'dues': ['due_date', 'component', 'debited_on'],
    'credits': ['credit_date', 'kind', 'reversed_on', 'credit_id', 'component'],
    'disbursements': ['disbursed_on'],
} %}

-- The ledger days name the few facilities whose rows are worth reading again.
with busy_days as (
    select facility_id, from_date from {{ ref('int_ledger_days') }}
    where repeats_a_type
),

{% for name, columns in compared.items() -%}
    busy_{{ name }} as (
        select {{ name }}.*
        from ({{ book_table(name) }}) as {{ name }}
        semi join busy_days
            on
                {{ name }}.facility_id = busy_days.facility_id
                and cast({{ name }}.{{ columns[0] }} as date) = busy_days.from_date
    ),
{% endfor %}
accounts as (
    select
        *,
        row_number() over (
            partition by customer_id, balance_date, balance, credit_turnover, debit_turnover
            order by source_file, source_row
        ) as occurrence
    from ({{ book_table('current_accounts') }}) as current_accounts
),

repeats as (
    {%- for name, columns in compared.items() %}
        select
            facility_id,
            amount,
            source_file,
            source_row,
            row_number() over (
                partition by facility_id, amount, {{ columns | join(', ') }} order by source_file, source_row
            ) as occurrence
        from busy_{{ name }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    {{ finding('warning', 'duplicate_row', 'repeats') }},
    {{ sentence('The row for {amount} on {facility_id} is identical to an earlier one. Both are counted') }} as message
from repeats
where occurrence > 1

union all
select
    {{ finding('warning', 'duplicate_row', 'accounts') }},
    {{ sentence('The current account of {customer_id} is identical to an earlier one. Both are counted') }}
from accounts
where occurrence > 1
