{{ config(materialized='view') }}

with guaranteed as (
    select * from {{ ref('int_facilities') }}
    where exemption = 'central_guarantee'
),

repudiations as (
    select * from {{ ref('stg_events') }}
    where event = 'guarantee_repudiated'
)

select
    guaranteed.facility_id,
    {{ start_of_time() }} as from_date,
    coalesce(min(repudiations.event_date) - 1, {{ end_of_time() }}) as to_date,
    'central_guarantee' as reason
from guaranteed
left join repudiations on guaranteed.facility_id = repudiations.facility_id
group by guaranteed.facility_id
