{{ config(materialized='view') }}

with cancellations as (
    select book_table, facility_id, entry_date, entry_type, -amount as amount
    from {{ ref('int_reversals') }}
    where reversed_on <= {{ as_of() }} or entry_date > {{ as_of() }}
),

-- A reversed entry never happened: its reversal cancels it on its own date.
entries as (
    select book_table, facility_id, entry_date, entry_type, amount
    from {{ ref('stg_ledger') }}
    where amount >= 0
    union all
    select * from cancellations
),

drawings as (
    select book_table, facility_id, entry_date, entry_type, amount
    from {{ ref('stg_ledger') }}
    where amount > 0 and book_table = 'disbursements'
    union all
    select * from cancellations
    where book_table = 'disbursements'
)

select book_table, facility_id, entry_date, entry_type, amount
from entries
where entry_date <= {{ as_of() }} or (book_table = 'dues' and entry_date is not null)

union all

-- Each drawing on a liquidity facility is due the day it is drawn.
select 'dues' as book_table, drawings.facility_id, drawings.entry_date, 'principal' as entry_type, drawings.amount
from drawings
inner join {{ ref('stg_facilities') }} as facilities on drawings.facility_id = facilities.facility_id
where facilities.facility_type = 'securitisation_liquidity' and drawings.entry_date <= {{ as_of() }}
