{{ config(materialized='view') }}

select
    'position' as purpose, facility_id, calendar_date, asset_class, outstanding, npa_date, overdue_since, overdue_amount
from {{ ref('int_positions') }}

union all

select 'past' as purpose, facility_id, calendar_date, asset_class, outstanding, npa_date, overdue_since, overdue_amount
from {{ ref('int_past_positions') }}

union all

select
    'reported' as purpose, facility_id, calendar_date, asset_class, outstanding, npa_date, overdue_since, overdue_amount
from {{ ref('int_reported_days') }}

union all

select
    'watchlist' as purpose,
    coming.facility_id,
    positions.calendar_date,
    coming.asset_class,
    positions.outstanding,
    coming.npa_on as npa_date,
    positions.overdue_since,
    positions.overdue_amount
from {{ ref('int_coming_npas') }} as coming
inner join {{ ref('int_positions') }} as positions on coming.facility_id = positions.facility_id
