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

-- One row for a borrower, day and amount, however many accounts or entries share them.
drawals as (
    select
        sisters.borrower_id,
        entries.entry_date,
        entries.amount,
        min(entries.facility_id) as first_facility_id,
        max(entries.facility_id) as last_facility_id
    from {{ ref('int_ledger_entries') }} as entries
    inner join sisters on entries.facility_id = sisters.facility_id
    where entries.book_table = 'disbursements' and entries.amount > 0
    group by sisters.borrower_id, entries.entry_date, entries.amount
),

like_a_drawal as (
    select entries.facility_id, entries.entry_date, entries.amount
    from {{ ref('int_ledger_entries') }} as entries
    semi join drawals on entries.entry_date = drawals.entry_date and entries.amount = drawals.amount
    where entries.book_table = 'credits' and entries.entry_type in ('payment', 'prepayment')
),

-- Made distinct first, or the planner may pair each of a borrower's accounts with each of its drawals.
credits as (
    select distinct sisters.borrower_id, facility_id, like_a_drawal.entry_date, like_a_drawal.amount
    from like_a_drawal
    inner join sisters using (facility_id)
),

transfers as (
    select
        credits.facility_id,
        entry_date,
        amount,
        coalesce(nullif(drawals.first_facility_id, credits.facility_id), drawals.last_facility_id) as drawn_from
    from credits
    inner join drawals using (borrower_id, entry_date, amount)
)

select
    'same_day_transfer' as flag,
    facility_id,
    entry_date as flag_date,
    amount,
    {{ sentence('The same amount was drawn that day from {drawn_from}, an account of the same borrower') }} as detail
from transfers
where drawn_from != facility_id
