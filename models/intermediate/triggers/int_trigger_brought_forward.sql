{{ config(materialized='view') }}

with cut_overs as (
    select * from {{ ref('stg_events') }}
    where event = 'npa_brought_forward'
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

payments as (
    select * from {{ ref('int_ledger_detail') }}
    where paid > 0
),

next_payments as (
    select cut_overs.facility_id, cut_overs.event_date, min(payments.from_date) as paid_on
    from cut_overs
    inner join payments on cut_overs.facility_id = payments.facility_id and cut_overs.event_date < payments.from_date
    group by cut_overs.facility_id, cut_overs.event_date
)

select
    cut_overs.facility_id,
    cut_overs.related_date as from_date,
    case
        when facilities.is_funded then coalesce(next_payments.paid_on - 1, {{ end_of_time() }})
        else cut_overs.event_date
    end as to_date,
    'brought_forward' as reason
from cut_overs
inner join facilities on cut_overs.facility_id = facilities.facility_id
left join next_payments
    on cut_overs.facility_id = next_payments.facility_id and cut_overs.event_date = next_payments.event_date
