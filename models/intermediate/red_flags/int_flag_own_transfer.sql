{{ config(materialized='view') }}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

several as (
    select borrower_id from facilities
    group by borrower_id
    having count(*) > 1
),

sisters as (
    select facility_id, borrower_id from facilities
    where borrower_id in (select several.borrower_id from several)
),

drawals as (
    select sisters.borrower_id, entries.facility_id, entries.entry_date, entries.amount
    from {{ ref('int_ledger_entries') }} as entries
    inner join sisters on entries.facility_id = sisters.facility_id
    where entries.book_table = 'disbursements' and entries.amount > 0
),

transfers as (
    select entries.facility_id, entries.entry_date, entries.amount, min(drawals.facility_id) as drawn_from
    from {{ ref('int_ledger_entries') }} as entries
    inner join sisters on entries.facility_id = sisters.facility_id
    inner join drawals
        on
            sisters.borrower_id = drawals.borrower_id
            and entries.entry_date = drawals.entry_date
            and entries.amount = drawals.amount
            and entries.facility_id != drawals.facility_id
    where entries.book_table = 'credits' and entries.entry_type in ('payment', 'prepayment')
    group by entries.facility_id, entries.entry_date, entries.amount
)

select
    'same_day_transfer' as flag,
    facility_id,
    entry_date as flag_date,
    amount,
    {{ sentence('The same amount was drawn that day from {drawn_from}, an account of the same borrower') }} as detail
from transfers
