{{ config(materialized='view') }}

with days as (
    select * from {{ ref('int_ledger_days') }}
    where income_due > 0 and from_date <= {{ as_of() }}
),

-- The days on which interest that falls due is not income.
not_earning as (
    select facility_id, from_date, to_date
    from {{ ref('int_cash_basis_spans') }}
    union all
    select facility_id, closed_on + 1 as from_date, {{ end_of_time() }} as to_date
    from {{ ref('int_facilities') }}
    where closed_on is not null
    union all
    -- What fell due up to an opening was journalled before the book starts.
    select facility_id, {{ start_of_time() }} as from_date, opening_date as to_date
    from {{ ref('int_facilities') }}
    where opening_date is not null
)

select days.facility_id, days.from_date as entry_date, 'charged' as event, days.income_due as amount
from days
anti join not_earning
    on
        days.facility_id = not_earning.facility_id
        and days.from_date between not_earning.from_date and not_earning.to_date

union all

select facility_id, entry_date, event, amount
from {{ ref('int_reserve_events') }}
