{{ config(materialized='view') }}

with deposit_backed as (
    select facility_id from {{ ref('int_facilities') }}
    where exemption = 'deposit_backed'
),

days as (
    select * from {{ ref('int_ledger_days') }}
    where facility_id in (select deposit_backed.facility_id from deposit_backed)
),

securities as (
    select * from {{ ref('int_security_spans') }}
)

select days.facility_id, {{ shared_span('days', 'securities') }}, 'deposit_backed' as reason
from days
inner join securities on days.facility_id = securities.facility_id and {{ spans_overlap('days', 'securities') }}
where days.balance > 0 and securities.realisable_value >= days.balance

union all

-- With nothing outstanding, any security at all is enough, and so is none.
select facility_id, from_date, to_date, 'deposit_backed' as reason
from days
where balance <= 0
