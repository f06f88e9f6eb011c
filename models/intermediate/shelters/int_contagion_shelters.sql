{{ config(materialized='view') }}

with shelters as (
    select * from {{ ref('int_shelters') }}
)

select facility_id, from_date, to_date from shelters
where reason != 'deposit_backed'

union all

select shelters.facility_id, {{ shared_span('shelters', 'in_force') }}
from shelters
{{ join_in_force("'deposit_stops_contagion'", 'shelters') }}
where shelters.reason = 'deposit_backed'
