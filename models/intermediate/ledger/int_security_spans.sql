with changes as (
    select
        facility_id,
        valued_on,
        realisable_value - lag(realisable_value, 1, 0) over valuations as realisable_change,
        assessed_value - lag(assessed_value, 1, 0) over valuations as assessed_change
    from {{ ref('stg_securities') }}
    window valuations as (partition by facility_id, security_id order by valued_on)
)

select
    facility_id,
    valued_on as from_date,
    {{ until_next('valued_on', 'facility_id') }} as to_date,
    {{ money('sum(sum(realisable_change)) over history') }} as realisable_value,
    {{ money('sum(sum(assessed_change)) over history') }} as assessed_value
from changes
group by facility_id, valued_on
window history as (partition by facility_id order by valued_on)
