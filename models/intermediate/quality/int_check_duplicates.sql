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

redrawn as (
    select
        *,
        min(source_file) over instalment as first_file,
        min(amount) over instalment != max(amount) over instalment as differs
    from busy_dues
    where coalesce(component, 'principal') != 'charge' and amount > 0
    window instalment as (partition by facility_id, due_date, component)
),

overlapping as (
    select
        *,
        min(source_file) over (partition by facility_id, entry_date, side, amount, narration, balance) as first_file
    from {{ ref('int_statement_lines') }}
    where amount > 0 and kind not in ('opening_balance', 'ignore')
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
            ) as occurrence,
            min(source_file) over (partition by facility_id, amount, {{ columns | join(', ') }}) as first_file
        from busy_{{ name }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    {{ finding('warning', 'duplicate_row', 'repeats') }},
    {{ sentence('The row for {amount} on {facility_id} is identical to an earlier one. Both are counted') }}
    || case when first_file = source_file then '' else '{{ replaces_hint() }}' end as message
from repeats
where occurrence > 1

union all
select
    {{ finding('warning', 'duplicate_row', 'accounts') }},
    {{ sentence('The current account of {customer_id} is identical to an earlier one. Both are counted') }}
from accounts
where occurrence > 1

union all
select
    {{ finding('warning', 'instalment_in_two_files', 'redrawn') }},
    {{ sentence('The due of {due_date} on {facility_id} is counted twice, with two amounts' ~ replaces_hint()) }}
from redrawn
where differs and source_file != first_file

union all
select
    {{ finding('warning', 'duplicate_row', 'overlapping') }},
    {{ sentence('The line for {amount} on {facility_id} is counted twice' ~ replaces_hint()) }}
from overlapping
where source_file != first_file
