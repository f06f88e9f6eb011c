with parameters as (
    select * from {{ ref('int_parameters') }}
),

calendar as (
    select calendar_date, quarter_end from {{ ref('dim_date') }}
    where quarter_end <= {{ as_of() }}
),

last_days as (
    select calendar.* from calendar
    cross join parameters
    where calendar.calendar_date > calendar.quarter_end - parameters.period_end_days
),

late_credits as (
    select ledger.facility_id, last_days.quarter_end, ledger.entry_date as credit_date, ledger.amount
    from {{ ref('int_book_ledger') }} as ledger
    inner join last_days on ledger.entry_date = last_days.calendar_date
    where ledger.book_table = 'credits' and ledger.entry_type in ('payment', 'prepayment') and ledger.amount > 0
),

-- On the eve of the credit it was NPA, or due to be by the quarter's end.
aged as (
    select late_credits.facility_id, late_credits.credit_date
    from late_credits
    inner join {{ ref('int_facility_spells') }} as spells
        on
            late_credits.facility_id = spells.facility_id
            and late_credits.credit_date - 1 between spells.from_date and spells.to_date
    cross join parameters
    where
        spells.status in ('SMA-2', 'NPA')
        and (spells.status = 'NPA' or spells.overdue_since + parameters.npa_after_days <= late_credits.quarter_end)
),

-- A CC/OD that would fail a window test at the quarter's end but for those last days' credits.
thin_windows as (
    select days.facility_id, calendar.quarter_end
    from {{ ref('int_revolving_days') }} as days
    inner join calendar on days.from_date = calendar.calendar_date
    cross join parameters
    where days.from_date > calendar.quarter_end - parameters.window_days
    group by days.facility_id, calendar.quarter_end
    having
        {{ total('days.received', 'days.from_date <= calendar.quarter_end - parameters.period_end_days') }}
        < greatest(sum(days.interest_due), 0.01)
),

at_risk as (
    select facility_id, credit_date from aged
    union distinct
    select thin_windows.facility_id, last_days.calendar_date as credit_date
    from thin_windows
    inner join last_days on thin_windows.quarter_end = last_days.quarter_end
    inner join {{ ref('int_debit_runs') }} as runs on thin_windows.facility_id = runs.facility_id
    cross join parameters
    where
        thin_windows.quarter_end between runs.from_date + parameters.window_days - 1 and runs.to_date
        and not runs.is_on_crop_norms
)

select late_credits.facility_id, late_credits.quarter_end, late_credits.credit_date, sum(late_credits.amount) as amount
from late_credits
semi join at_risk on late_credits.facility_id = at_risk.facility_id and late_credits.credit_date = at_risk.credit_date
group by late_credits.facility_id, late_credits.quarter_end, late_credits.credit_date
