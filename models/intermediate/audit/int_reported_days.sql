with reported as (
    select * from {{ ref('stg_reported') }}
),

spells as (
    select * from {{ ref('int_facility_spells') }}
),

days as (
    select * from {{ ref('int_ledger_days') }}
)

select
    {{ facility_day_columns('reported.reported_on') }}
from reported
inner join spells
    on reported.facility_id = spells.facility_id and reported.reported_on between spells.from_date and spells.to_date
inner join days
    on reported.facility_id = days.facility_id and reported.reported_on between days.from_date and days.to_date
