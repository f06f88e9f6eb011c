{%- set dated_by = {
    'dues': 'due_date', 'credits': 'credit_date', 'disbursements': 'disbursed_on', 'balances': 'balance_date',
    'limits': 'null', 'securities': 'null', 'events': 'null', 'overrides': 'null', 'reported': 'null',
    'co_borrowers': 'null', 'openings': 'null', 'entries': 'entry_date',
} %}

with facilities as (
    select * from {{ ref('stg_facilities') }}
),

customers as (
    select * from {{ ref('stg_customers') }}
),

refused as (
    {{ book_table('load_findings', 'harness') }}
),

mentions as (
    {%- for name, day in dated_by.items() %}
        select facility_id, cast({{ day }} as date) as day, source_file, source_row
        from ({{ book_table(name) }}) as {{ name }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

astray as (
    select mentions.*, facilities.opened_on, facilities.closed_on, facilities.facility_id is null as is_unknown
    from mentions
    left join facilities on mentions.facility_id = facilities.facility_id
    -- A facility whose own row was refused has been reported once already.
    anti join refused on mentions.facility_id = refused.facility_id
    where
        facilities.facility_id is null
        or (
            mentions.day <= {{ as_of() }}
            and (mentions.day < facilities.opened_on or mentions.day > facilities.closed_on)
        )
)

select
    case when is_unknown then 'error' else 'warning' end as severity,
    case when is_unknown then 'unknown_facility' else 'outside_facility_life' end as check_name,
    source_file,
    source_row,
    case
        when is_unknown then {{ sentence('Unknown facility {facility_id}: it is not in facilities') }}
        when day < opened_on then {{ sentence('Dated {day}, before facility {facility_id} was opened on {opened_on}') }}
        else {{ sentence('Dated {day}, after facility {facility_id} was closed on {closed_on}') }}
    end as message
from astray

union all

select
    {{ finding('warning', 'unknown_customer', 'facilities') }},
    {{ sentence('Customer {customer_id} of facility {facility_id} is not in customers') }} as message
from facilities
where
    exists (select 1 from customers)
    and not exists (
        select 1 from customers
        where customers.customer_id = facilities.customer_id
    )
