{{ config(materialized='view') }}

select
    {{ facility_day_columns('calendar.calendar_date') }},
    {{ stage_on() }} as stage
from {{ ref('int_facility_spells') }} as spells
inner join {{ ref('dim_date') }} as calendar on calendar.calendar_date between spells.from_date and spells.to_date
inner join {{ ref('int_ledger_days') }} as days
    on spells.facility_id = days.facility_id and calendar.calendar_date between days.from_date and days.to_date
{{ join_stage('spells.facility_id', 'calendar.calendar_date') }}
