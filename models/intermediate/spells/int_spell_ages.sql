with spells as (
    select * from {{ ref('int_npa_spells') }}
),

overdue as (
    select * from {{ ref('int_overdue_spans') }}
),

parameters as (
    select * from {{ ref('int_dated_parameters') }}
),

earlier_days as (
    select spells.spell_group, spells.from_date as npa_date, overdue.overdue_since as aged_from
    from spells
    inner join parameters on spells.from_date between parameters.from_date and parameters.to_date
    inner join overdue
        on
            spells.npa_facility_id = overdue.facility_id
            and spells.from_date between overdue.from_date and overdue.to_date
    where parameters.classes_from_overdue_date

    union all

    -- A plan that kept its class and then failed: the day on which the old schedule would have made it NPA.
    select
        spells.spell_group,
        spells.from_date as npa_date,
        coalesce(overdue.overdue_since, plans.event_date) + parameters.npa_after_days as aged_from
    from {{ ref('int_plan_outcomes') }} as plans
    inner join spells on plans.spell_group = spells.spell_group and plans.first_default_on = spells.from_date
    inner join parameters on plans.event_date between parameters.from_date and parameters.to_date
    left join overdue
        on
            plans.facility_id = overdue.facility_id
            and plans.event_date - 1 between overdue.from_date and overdue.to_date
    where
        plans.keeps_class
        and plans.has_failed
        and plans.first_default_on < coalesce(plans.superseded_on, {{ end_of_time() }})
)

select spell_group, npa_date, min(aged_from) as aged_from
from earlier_days
where aged_from < npa_date
group by spell_group, npa_date
