with plans as (
    select * from {{ ref('int_plans') }}
),

ratings as (
    select * from {{ ref('stg_events') }}
    where event = 'rating_confirmed'
),

schedules as (
    select
        plans.facility_id,
        plans.event_date,
        plans.reason,
        min(case when days.from_date > plans.watched_from and days.interest_due > 0 then days.from_date end)
            as first_interest_on,
        min(case when days.from_date > plans.watched_from and days.principal_due > 0 then days.from_date end)
            as first_principal_on,
        -- Where instalments were never split, there is no interest due to wait for.
        bool_or(days.from_date <= plans.watched_from and days.interest_due > 0) as awaits_interest
    from plans
    inner join {{ ref('int_ledger_detail') }} as days on plans.facility_id = days.facility_id
    where days.from_date <= {{ as_of() }}
    group by plans.facility_id, plans.event_date, plans.reason
),

rated as (
    select plans.facility_id, plans.event_date, plans.reason, min(ratings.event_date) as rated_on
    from plans
    inner join ratings on plans.facility_id = ratings.facility_id and plans.event_date < ratings.event_date
    group by plans.facility_id, plans.event_date, plans.reason
),

terms as (
    select
        plans.*,
        case
            when plans.monitored_from_first_due then least(schedules.first_interest_on, schedules.first_principal_on)
            when schedules.awaits_interest and schedules.first_interest_on is null then null
            when plans.is_revolving or schedules.first_principal_on is not null
                then greatest(schedules.first_interest_on, schedules.first_principal_on)
        end as period_from,
        repayments.share_repaid_on,
        repayments.specified_repaid_on,
        rated.rated_on
    from plans
    left join schedules using (facility_id, event_date, reason)
    left join {{ ref('int_plan_repayments') }} as repayments using (facility_id, event_date, reason)
    left join rated using (facility_id, event_date, reason)
)

select
    facility_id,
    event_date,
    reason,
    spell_group,
    watched_from,
    keeps_class,
    is_small_msme,
    is_strict,
    greatest(
        coalesce({{ add_months('period_from', 'monitoring_months') }}, {{ end_of_time() }}),
        case
            when monitoring_repaid_percent > 0 and not (is_revolving or is_small_msme)
                then coalesce(share_repaid_on, {{ end_of_time() }})
        end,
        case when needs_rating then coalesce(rated_on, {{ end_of_time() }}) end
    ) as earliest_release_on,
    -- A CC/OD alone has no principal to count, so its specified period is its monitoring period.
    case when not (is_revolving or is_small_msme) then coalesce(specified_repaid_on, {{ end_of_time() }}) end
        as specified_period_ends_on
from terms
