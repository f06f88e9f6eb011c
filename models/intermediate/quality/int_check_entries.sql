{{ config(materialized='view') }}

{%- set compared = {
    'dues': ['due_date', 'component'],
    'credits': ['credit_date', 'kind', 'reversed_on', 'credit_id'],
    'disbursements': ['disbursed_on'],
} %}

with reversals as (
    select * from {{ ref('int_reversals') }}
),

revolving as (
    select * from {{ ref('int_facilities') }}
    where is_revolving
),

-- The ledger days name the few facilities whose rows are worth reading again.
with_principal as (
    select distinct days.facility_id
    from {{ ref('int_ledger_days') }} as days
    inner join revolving on days.facility_id = revolving.facility_id
    where days.due != days.income_due
),

busy_days as (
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
    {{ finding('error', 'reverses_nothing', 'reversals') }},
    {{ sentence('The negative amount -{amount} on {facility_id} reverses nothing: no earlier row in {book_table} has
        that amount') }} as message
from reversals
where entry_date is null

union all
select
    {{ finding('warning', 'reversed_before_credited', 'reversals') }},
    {{ sentence('The credit of {entry_date} on {facility_id} has an earlier reversed_on, {reversed_on}') }}
from reversals
where reversed_on < entry_date - 1

union all
select
    {{ finding('error', 'principal_due_on_cc_od', 'ledger') }},
    {{ sentence('Facility {ledger.facility_id} is a CC/OD, which has no principal dues.
        A drawal belongs in disbursements') }}
from {{ ref('stg_ledger') }} as ledger
inner join with_principal on ledger.facility_id = with_principal.facility_id
where ledger.entry_type = 'principal'

union all
select
    {{ finding('warning', 'duplicate_row', 'repeats') }},
    {{ sentence('The row for {amount} on {facility_id} is identical to an earlier one. Both are counted') }}
from repeats
where occurrence > 1
