{{ config(materialized='view') }}

with parameters as (
    select * from {{ ref('int_parameters') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

overdue as (
    select * from {{ ref('int_overdue_spans') }}
),

old_arrears as (
    select overdue.*
    from overdue
    cross join parameters
    where overdue.to_date < {{ as_of() }} and overdue.overdue_since + parameters.sma1_after_days <= overdue.to_date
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
    cross join parameters
    where not exists (
        select 1 from overdue
        where
            overdue.facility_id = old_arrears.facility_id
            and overdue.from_date = old_arrears.to_date + 1
            and overdue.overdue_since + parameters.sma1_after_days <= overdue.from_date
    )
),

fresh_money as (
    select
        cures.facility_id,
        cures.cured_on,
        cures.overdue_amount,
        min(entries.facility_id) as lent_on_facility,
        sum(entries.amount) as lent
    from cures
    inner join facilities on cures.borrower_id = facilities.borrower_id
    inner join {{ ref('int_ledger_entries') }} as entries on facilities.facility_id = entries.facility_id
    cross join parameters
    where
        entries.book_table = 'disbursements'
        and entries.entry_date between cures.cured_on - parameters.fresh_loan_days and cures.cured_on
        -- Drawals on a running CC/OD are routine; a new one is a fresh loan.
        and (not facilities.is_revolving or facilities.opened_on >= cures.cured_on - parameters.relapse_days)
    group by cures.facility_id, cures.cured_on, cures.overdue_amount
    having sum(entries.amount) * 2 >= cures.overdue_amount
)

select
    'fresh_loan_cleared_arrears' as flag,
    facility_id,
    cured_on as flag_date,
    overdue_amount as amount,
    {{ sentence('Old arrears were cleared just after Rs {lent} was lent to the same borrower on {lent_on_facility}') }}
        as detail
from fresh_money
