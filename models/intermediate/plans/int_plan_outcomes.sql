with holds as (
    select * from {{ ref('int_hold_terms') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

events as (
    select * from {{ ref('stg_events') }}
),

parameters as (
    select * from {{ ref('int_dated_parameters') }}
),

failings as (
    select facility_id, from_date, to_date from {{ ref('int_trigger_overdue') }}
    union all
    select facility_id, from_date, to_date from {{ ref('int_trigger_crop_overdue') }}
    union all
    select triggers.facility_id, triggers.from_date, triggers.to_date
    from (
        select facility_id, from_date, to_date from {{ ref('int_trigger_excess') }}
        union all
        select facility_id, from_date, to_date from {{ ref('int_trigger_out_of_order') }}
    ) as triggers
    where (select regime.out_of_order from {{ ref('int_regime') }} as regime)
),

-- Under strict monitoring any default fails the plan. Otherwise only what would make an NPA does.
lapses as (
    select
        holds.facility_id,
        holds.event_date,
        holds.reason,
        greatest(
            holds.watched_from + 1,
            overdue.from_date,
            parameters.from_date,
            overdue.overdue_since + case
                when overdue.is_tested_for_order then parameters.revolving_default_days
                when holds.is_small_msme then parameters.msme_default_days
                else 0
            end
        ) as from_date,
        least(overdue.to_date, parameters.to_date) as to_date
    from holds
    inner join facilities on holds.spell_group = facilities.spell_group
    inner join {{ ref('int_overdue_spans') }} as overdue on facilities.facility_id = overdue.facility_id
    cross join parameters
    where holds.is_strict and holds.watched_from is not null

    union all

    select
        holds.facility_id,
        holds.event_date,
        holds.reason,
        greatest(holds.watched_from + 1, failings.from_date, facilities.from_date) as from_date,
        least(failings.to_date, facilities.to_date) as to_date
    from holds
    inner join facilities on holds.spell_group = facilities.spell_group
    inner join failings on facilities.facility_id = failings.facility_id
    where not holds.is_strict and holds.watched_from is not null
),

defaults as (
    select facility_id, event_date, reason, min(from_date) as first_default_on
    from lapses
    where from_date <= to_date
    group by facility_id, event_date, reason
),

fresh_starts as (
    select holds.facility_id, holds.event_date, holds.reason, later.event_date as day
    from holds
    inner join holds as later on holds.facility_id = later.facility_id and holds.event_date < later.event_date
    where later.reason = 'restructured'

    union all

    select holds.facility_id, holds.event_date, holds.reason, events.event_date as day
    from holds
    inner join facilities on holds.spell_group = facilities.spell_group
    inner join events on facilities.facility_id = events.facility_id and holds.event_date <= events.event_date
    inner join parameters on events.event_date between parameters.from_date and parameters.to_date
    where events.event = 'ownership_changed' and parameters.ownership_changed

    union all

    -- A failed plan is judged on its old schedule, which the book no longer has, so the lender says when that is met.
    select holds.facility_id, holds.event_date, holds.reason, events.event_date as day
    from holds
    inner join defaults
        on
            holds.facility_id = defaults.facility_id
            and holds.event_date = defaults.event_date
            and holds.reason = defaults.reason
    inner join events on holds.facility_id = events.facility_id and defaults.first_default_on < events.event_date
    where events.event = 'cleared' and not holds.is_strict
),

superseded as (
    select facility_id, event_date, reason, min(day) as superseded_on
    from fresh_starts
    group by facility_id, event_date, reason
)

select
    holds.*,
    defaults.first_default_on,
    coalesce(defaults.first_default_on <= holds.earliest_release_on, false) as has_failed,
    superseded.superseded_on
from holds
left join defaults using (facility_id, event_date, reason)
left join superseded using (facility_id, event_date, reason)
