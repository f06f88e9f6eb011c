{{ config(materialized='view') }}

select
    'upgraded_by_waiver' as flag,
    waivers.facility_id,
    waivers.entry_date as flag_date,
    waivers.amount,
    {{ sentence('The account, NPA since {runs.npa_date}, was upgraded on the day of this waiver') }} as detail
from {{ ref('int_large_waivers') }} as waivers
inner join {{ ref('int_npa_runs') }} as runs
    on waivers.facility_id = runs.facility_id and waivers.entry_date = runs.to_date + 1
inner join {{ ref('int_facilities') }} as facilities on waivers.facility_id = facilities.facility_id
where waivers.entry_date <= facilities.to_date
