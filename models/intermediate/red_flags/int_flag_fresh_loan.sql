{{ config(materialized='view') }}

with parameters as (
    select * from {{ ref('int_parameters') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

old_arrears as (
    select overdue.*, overdue.overdue_since + parameters.sma1_after_days as old_from
    from {{ ref('int_overdue_spans') }} as overdue
    cross join parameters
    where overdue.overdue_since + parameters.sma1_after_days <= overdue.to_date
),

-- The day after a span of old arrears, when they are gone or no longer old.
cures as (
    select
        old_arrears.facility_id,
        facilities.borrower_id,
        old_arrears.to_date + 1 as cured_on,
        old_arrears.overdue_amount
    from old_arrears
    inner join facilities on old_arrears.facility_id = facilities.facility_id
    anti join old_arrears as next_day
        on
            old_arrears.facility_id = next_day.facility_id
            and old_arrears.to_date + 1 = next_day.from_date
            and next_day.old_from <= next_day.from_date
    where old_arrears.to_date < {{ as_of() }}
),

-- Drawals on a running CC/OD are routine; a new one is a fresh loan.
loans as (
    select
        facilities.facility_id,
        facilities.borrower_id,
        case
            when facilities.is_revolving then facilities.opened_on + parameters.relapse_days
            else {{ end_of_time() }}
        end as fresh_until
    from facilities
    semi join cures on facilities.borrower_id = cures.borrower_id
    cross join parameters
),

lending_days as (
    select
        loans.borrower_id,
        entries.entry_date,
        loans.fresh_until,
        min(entries.facility_id) as lent_on_facility,
        sum(entries.amount) as lent
    from {{ ref('int_ledger_entries') }} as entries
    inner join loans on entries.facility_id = loans.facility_id
    where entries.book_table = 'disbursements' and entries.entry_date <= loans.fresh_until
    group by loans.borrower_id, entries.entry_date, loans.fresh_until
),

fresh_money as (
    select
        cures.facility_id,
        cures.cured_on,
        cures.overdue_amount,
        min(lending_days.lent_on_facility) as lent_on_facility,
        sum(lending_days.lent) as lent
    from cures
    inner join lending_days on cures.borrower_id = lending_days.borrower_id
    cross join parameters
    where
        lending_days.entry_date between cures.cured_on - parameters.fresh_loan_days and cures.cured_on
        and cures.cured_on <= lending_days.fresh_until
    group by cures.facility_id, cures.cured_on, cures.overdue_amount
    having sum(lending_days.lent) * 2 >= cures.overdue_amount
)

select
    'fresh_loan_cleared_arrears' as flag,
    facility_id,
    cured_on as flag_date,
    overdue_amount as amount,
    {{ sentence('Old arrears were cleared just after Rs {lent} was lent to the same borrower on {lent_on_facility}') }}
        as detail
from fresh_money
