with failures as (
    select * from {{ ref('int_resolution_failures') }}
),

steps as (
    select facility_id, event_date, event from {{ ref('stg_events') }}
    where event in ('ownership_changed', 'insolvency_filed', 'insolvency_admitted')
    union all
    select facility_id, event_date, reason as event from {{ ref('int_hold_starts') }}
    where reason = 'restructured'
),

borrower_steps as (
    select facilities.borrower_id, steps.event_date, steps.event
    from steps
    inner join {{ ref('int_facilities') }} as facilities on steps.facility_id = facilities.facility_id
)

select
    failures.facility_id,
    failures.rule,
    failures.rate_name,
    failures.from_date,
    least(
        failures.clean_on - 1,
        min(case when borrower_steps.event != 'insolvency_filed' then borrower_steps.event_date end) - 1,
        {{ end_of_time() }}
    ) as to_date,
    min(case when borrower_steps.event = 'insolvency_filed' then borrower_steps.event_date end) as halved_from
from failures
left join borrower_steps
    on failures.borrower_id = borrower_steps.borrower_id and failures.defaulted_on <= borrower_steps.event_date
group by
    failures.facility_id,
    failures.rule,
    failures.rate_name,
    failures.defaulted_on,
    failures.from_date,
    failures.clean_on
