{{ config(materialized='view') }}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

several as (
    select borrower_id from facilities
    group by borrower_id
    having count(*) > 1
),

entries as (
    select entries.*, facilities.borrower_id
    from {{ ref('int_ledger_entries') }} as entries
    inner join facilities on entries.facility_id = facilities.facility_id
    where facilities.borrower_id in (select several.borrower_id from several)
),

drawals as (
    select borrower_id, entry_date, amount, min(facility_id) as first_facility_id, max(facility_id) as last_facility_id
    from entries
    where entry_type = 'disbursement' and amount > 0
    group by borrower_id, entry_date, amount
),

transfers as (
    select distinct
        entries.facility_id,
        entries.entry_date,
        entries.amount,
        coalesce(nullif(drawals.first_facility_id, entries.facility_id), drawals.last_facility_id) as drawn_from
    from entries
    inner join drawals
        on
            entries.borrower_id = drawals.borrower_id
            and entries.entry_date = drawals.entry_date
            and entries.amount = drawals.amount
    where entries.entry_type in ('payment', 'prepayment')
)

select
    'same_day_transfer' as flag,
    facility_id,
    entry_date as flag_date,
    amount,
    {{ sentence('The same amount was drawn that day from {drawn_from}, an account of the same borrower') }} as detail
from transfers
where drawn_from != facility_id
