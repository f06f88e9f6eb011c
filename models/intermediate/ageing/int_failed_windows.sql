with days as (
    select * from {{ ref('int_revolving_days') }}
    where received > 0 or interest_due > 0
),

runs as (
    select * from {{ ref('int_debit_runs') }}
    where not is_on_crop_norms
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

-- The window's totals change only when an entry comes into it or drops out of it.
changes as (
    select facility_id, from_date, received, interest_due
    from days
    union all
    select
        days.facility_id,
        days.from_date + parameters.window_days as from_date,
        -days.received as received,
        -days.interest_due as interest_due
    from days
    cross join parameters
    union all
    select facility_id, from_date, 0 as received, 0 as interest_due
    from runs
),

windows as (
    select
        facility_id,
        from_date,
        {{ until_next('from_date', 'facility_id') }} as to_date,
        {{ money('sum(received) over history') }} as window_credits,
        {{ money('sum(interest_due) over history') }} as window_interest
    from changes
    window history as (partition by facility_id order by from_date rows between unbounded preceding and current row)
),

openings as (
    select * from {{ ref('int_evidence') }}
    where opening_date is not null
),

-- The tests apply once the account has been in debit for a whole window, all of it in the book's entries.
testable as (
    select
        runs.facility_id,
        greatest(runs.from_date - 1, openings.opening_date) + parameters.window_days as from_date,
        runs.to_date
    from runs
    left join openings on runs.facility_id = openings.facility_id
    cross join parameters
    where coalesce(openings.evidence, '') != 'opening'
),

failed as (
    select
        windows.facility_id,
        {{ shared_span('windows', 'testable') }},
        windows.window_credits,
        windows.window_interest
    from windows
    inner join testable on windows.facility_id = testable.facility_id and {{ spans_overlap('windows', 'testable') }}
    where windows.window_credits = 0 or windows.window_credits < windows.window_interest
)

select * from failed
where from_date <= to_date
