with parameters as (
    select * from {{ ref('int_parameters') }}
),

activity as (
    select
        max(case when days.credited > 0 then days.from_date end) as last_credit_on,
        max(case when days.due > 0 then days.from_date end) as last_due_on
    from {{ ref('int_ledger_days') }} as days
    anti join {{ ref('int_openings') }} as openings
        on days.facility_id = openings.facility_id and days.from_date <= openings.opening_date
    where days.from_date <= {{ as_of() }}
),

credit_files as (
    select min(source_file) as source_file, cast(null as bigint) as source_row
    from ({{ book_table('input_files', 'harness') }}) as input_files
    where book_table = 'credits'
)

select
    {{ finding('warning', 'credits_stop_early', 'credit_files') }},
    concat(
        coalesce('The last payment is dated ' || cast(activity.last_credit_on as string), 'There is no payment'),
        {{ sentence(', but dues run to {last_due_on}. If credits are missing, sound loans will show as overdue') }}
    ) as message
from activity
cross join parameters
cross join credit_files
where
    activity.last_due_on > coalesce(activity.last_credit_on, {{ start_of_time() }})
    and coalesce(activity.last_credit_on, {{ start_of_time() }}) < {{ as_of() }} - parameters.silent_credits_days

union all
select
    {{ finding('warning', 'nothing_live') }},
    {{ sentence('No facility is open on {' ~ as_of() ~ '}, so every return is NIL') }}
from {{ ref('int_facilities') }}
having count(case when closed_on is null then 1 end) = 0

union all
select
    {{ finding('warning', 'no_securities') }},
    {{ sentence('The book has no securities, so its {count(*)} NPAs are provided for as unsecured') }}
from {{ ref('int_positions') }} as positions
where positions.status = 'NPA' and not exists (select 1 from {{ ref('stg_securities') }})
having count(*) > 0

union all
select
    {{ finding('info', 'adjustment_not_used', 'adjustments') }},
    {{ sentence('The {adjustments.item} of {adjustments.adjustment_date} is in no statement, as no period
        starts or ends there') }}
from {{ ref('stg_adjustments') }} as adjustments
anti join {{ ref('int_statement_days') }} as days on adjustments.adjustment_date = days.day
