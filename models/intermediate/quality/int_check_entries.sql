{{ config(materialized='view') }}

{%- set compared = {
    'dues': ['due_date', 'component'],
    'credits': ['credit_date', 'kind', 'reversed_on', 'credit_id'],
    'disbursements': ['disbursed_on'],
} %}

with ledger as (
    select * from {{ ref('stg_ledger') }}
),

reversals as (
    select * from {{ ref('int_reversals') }}
),

revolving as (
    select * from {{ ref('int_facilities') }}
    where is_revolving
),

days as (
    select * from {{ ref('int_ledger_days') }}
),

-- The ledger days name the few facilities whose rows are worth reading again.
with_principal as (
    select days.facility_id
    from days
    inner join revolving on days.facility_id = revolving.facility_id
    where days.due != days.income_due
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
        from ({{ book_table(name) }}) as {{ name }}
        where exists (
            select 1 from days
            where
                days.repeats_a_type
                and days.facility_id = {{ name }}.facility_id
                and days.from_date = cast({{ name }}.{{ columns[0] }} as date)
        )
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
    {{ sentence('Facility {facility_id} is a CC/OD, which has no principal dues. A drawal belongs in disbursements') }}
from ledger
where entry_type = 'principal' and facility_id in (select with_principal.facility_id from with_principal)

union all
select
    {{ finding('warning', 'duplicate_row', 'repeats') }},
    {{ sentence('The row for {amount} on {facility_id} is identical to an earlier one. Both are counted') }}
from repeats
where occurrence > 1
