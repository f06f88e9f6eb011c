{{ config(materialized='view') }}

select
    {{ facility_day_columns('past.day') }}
from {{ ref('int_statement_days') }} as past
inner join {{ ref('int_facility_spells') }} as spells on past.day between spells.from_date and spells.to_date
inner join {{ ref('int_ledger_days') }} as days
    on spells.facility_id = days.facility_id and past.day between days.from_date and days.to_date
where past.day < {{ as_of() }}
