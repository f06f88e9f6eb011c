with starts as (
    select * from {{ ref('int_hold_starts') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

exposures as (
    select * from {{ ref('int_exposure_spans') }}
),

ratings as (
    select * from {{ ref('stg_events') }}
    where event = 'rating_confirmed'
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

plans as (
    select
        starts.facility_id,
        starts.event_date,
        starts.reason,
        facilities.borrower_id,
        facilities.spell_group,
        facilities.is_revolving,
        facilities.sector,
        greatest(days.balance, 0) as outstanding
    from starts
    inner join facilities on starts.facility_id = facilities.facility_id
    left join {{ ref('int_ledger_days') }} as days
        on starts.facility_id = days.facility_id and starts.event_date between days.from_date and days.to_date
),

sizes as (
    select plans.facility_id, plans.event_date, plans.reason, {{ total('exposures.exposure') }} as exposure
    from plans
    left join exposures
        on
            plans.borrower_id = exposures.borrower_id
            and plans.event_date between exposures.from_date and exposures.to_date
    group by plans.facility_id, plans.event_date, plans.reason
),

later_dues as (
    select
        plans.*,
        days.from_date as due_date,
        days.interest_due,
        days.principal_due,
        sum(days.principal_due) over (
            partition by plans.facility_id, plans.event_date, plans.reason order by days.from_date
        ) as principal_since
    from plans
    inner join {{ ref('int_ledger_detail') }} as days
        on plans.facility_id = days.facility_id and plans.event_date < days.from_date
    where days.from_date <= {{ as_of() }}
),

-- Any default ends the count, so a due that matters here was paid on its due date.
schedules as (
    select
        later_dues.facility_id,
        later_dues.event_date,
        later_dues.reason,
        min(case when later_dues.interest_due > 0 then later_dues.due_date end) as first_interest_on,
        min(case when later_dues.principal_due > 0 then later_dues.due_date end) as first_principal_on,
        min(case
            when
                later_dues.principal_since
                >= {{ percent_of('parameters.monitoring_repaid_percent', 'later_dues.outstanding') }}
                then later_dues.due_date
        end) as share_repaid_on
    from later_dues
    cross join parameters
    group by later_dues.facility_id, later_dues.event_date, later_dues.reason
),

-- Where instalments were never split, there is no interest due to wait for.
with_interest as (
    select distinct plans.facility_id, plans.event_date, plans.reason, true as awaits_interest
    from plans
    inner join {{ ref('int_ledger_detail') }} as days
        on plans.facility_id = days.facility_id and plans.event_date >= days.from_date
    where days.interest_due > 0
),

rated as (
    select plans.facility_id, plans.event_date, plans.reason, min(ratings.event_date) as rated_on
    from plans
    inner join ratings on plans.facility_id = ratings.facility_id and plans.event_date < ratings.event_date
    group by plans.facility_id, plans.event_date, plans.reason
),

terms as (
    select
        facility_id,
        event_date,
        reason,
        plans.spell_group,
        plans.is_revolving,
        plans.sector in ('micro_small', 'medium') and sizes.exposure < parameters.small_msme_exposure as is_small_msme,
        sizes.exposure >= parameters.rating_exposure as needs_rating,
        case
            when with_interest.awaits_interest and schedules.first_interest_on is null then null
            when plans.is_revolving or schedules.first_principal_on is not null
                then {{ add_months(
                    'greatest(schedules.first_interest_on, schedules.first_principal_on)',
                    'parameters.monitoring_months'
                ) }}
        end as period_served_on,
        schedules.share_repaid_on,
        rated.rated_on
    from plans
    inner join sizes using (facility_id, event_date, reason)
    left join schedules using (facility_id, event_date, reason)
    left join with_interest using (facility_id, event_date, reason)
    left join rated using (facility_id, event_date, reason)
    cross join parameters
)

select
    facility_id,
    event_date,
    reason,
    spell_group,
    is_small_msme,
    greatest(
        coalesce(period_served_on, {{ end_of_time() }}),
        case when not (is_revolving or is_small_msme) then coalesce(share_repaid_on, {{ end_of_time() }}) end,
        case when needs_rating then coalesce(rated_on, {{ end_of_time() }}) end
    ) as earliest_release_on
from terms
