with holds as (
    select * from {{ ref('int_hold_terms') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

overdue as (
    select * from {{ ref('int_overdue_spans') }}
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

lapses as (
    select
        holds.facility_id,
        holds.event_date,
        holds.reason,
        greatest(
            holds.event_date + 1,
            overdue.from_date,
            overdue.overdue_since + case
                when overdue.is_revolving then parameters.revolving_default_days
                when holds.is_small_msme then parameters.msme_default_days
                else 0
            end
        ) as from_date,
        least(holds.earliest_release_on, overdue.to_date) as to_date
    from holds
    inner join facilities on holds.spell_group = facilities.spell_group
    inner join overdue on facilities.facility_id = overdue.facility_id
    cross join parameters
),

defaults as (
    select facility_id, event_date, reason, min(from_date) as defaulted_on
    from lapses
    where from_date <= to_date
    group by facility_id, event_date, reason
),

fresh_plans as (
    select holds.facility_id, holds.event_date, holds.reason, min(later.event_date) as superseded_on
    from holds
    inner join holds as later on holds.facility_id = later.facility_id and holds.event_date < later.event_date
    where later.reason = 'restructured'
    group by holds.facility_id, holds.event_date, holds.reason
)

select
    facility_id,
    event_date as from_date,
    least(
        case
            when defaults.defaulted_on is null and holds.earliest_release_on < {{ end_of_time() }}
                then holds.earliest_release_on - 1
        end,
        fresh_plans.superseded_on - 1,
        {{ end_of_time() }}
    ) as to_date,
    reason,
    defaults.defaulted_on
from holds
left join defaults using (facility_id, event_date, reason)
left join fresh_plans using (facility_id, event_date, reason)
