{{ config(materialized='view') }}

with ledger as (
    select * from {{ ref('stg_ledger') }}
),

reversals as (
    select * from {{ ref('int_reversals') }}
),

liquidity_facilities as (
    select facility_id from {{ ref('stg_facilities') }}
    where facility_type = 'securitisation_liquidity'
),

-- A reversed entry never happened: its reversal cancels it on its own date.
entries as (
    select book_table, facility_id, entry_date, entry_type, amount
    from ledger
    where amount > 0
    union all
    select book_table, facility_id, entry_date, entry_type, -amount as amount
    from reversals
    where reversed_on <= {{ as_of() }} or entry_date > {{ as_of() }}
)

select facility_id, entry_date, entry_type, amount
from entries
where entry_date <= {{ as_of() }} or (book_table = 'dues' and entry_date is not null)

union all

-- Each drawing on a liquidity facility is due the day it is drawn.
select entries.facility_id, entries.entry_date, 'principal' as entry_type, entries.amount
from entries
inner join liquidity_facilities on entries.facility_id = liquidity_facilities.facility_id
where entries.book_table = 'disbursements' and entries.entry_date <= {{ as_of() }}
