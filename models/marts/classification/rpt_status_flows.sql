{%- set last_month_end = 'last_day(' ~ add_months(as_of(), -1) ~ ')' -%}

with earlier as (
    select * from {{ ref('int_facility_spells') }}
    where {{ last_month_end }} between from_date and to_date
),

flows as (
    select
        coalesce(earlier.status, 'NEW') as from_status,
        coalesce(positions.status, 'CLOSED') as to_status,
        positions.outstanding
    from earlier
    full outer join {{ ref('int_positions') }} as positions on earlier.facility_id = positions.facility_id
)

select
    {{ last_month_end }} as from_date,
    from_status,
    to_status,
    count(*) as facilities,
    {{ total('outstanding') }} as outstanding
from flows
group by from_status, to_status
