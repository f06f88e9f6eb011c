with events as (
    select * from {{ ref('stg_events') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

capitalisations as (
    select * from {{ ref('int_uncommon_entries') }}
    where capitalised > 0
),

-- From the ledger, since arrears can be older than the facility's opening.
overdue as (
    select days.facility_id, days.from_date, days.to_date
    from {{ ref('int_paid_days') }} as days
    inner join facilities on days.facility_id = facilities.facility_id
    where days.dues_to_date > days.paid_to_date and not facilities.is_revolving
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

declared_plans as (
    select
        events.facility_id,
        events.event_date - parameters.capitalisation_match_days as from_date,
        events.event_date + parameters.capitalisation_match_days as to_date
    from events
    cross join parameters
    where events.event in ('restructured', 'calamity_restructured')
),

undeclared_plans as (
    select capitalisations.facility_id, capitalisations.entry_date as event_date
    from capitalisations
    inner join overdue
        on
            capitalisations.facility_id = overdue.facility_id
            and capitalisations.entry_date - 1 between overdue.from_date and overdue.to_date
    where not exists (
        select 1 from declared_plans
        where
            declared_plans.facility_id = capitalisations.facility_id
            and capitalisations.entry_date between declared_plans.from_date and declared_plans.to_date
    )
),

project_breaches as (
    select events.facility_id, events.event_date
    from events
    inner join facilities on events.facility_id = facilities.facility_id
    cross join parameters
    where
        events.event = 'project_breach'
        or (
            events.event = 'dcco_revised'
            and events.related_date > {{ add_months(
                'facilities.original_dcco',
                'case when facilities.is_infrastructure
                    then parameters.dcco_infrastructure_months else parameters.dcco_other_months end'
            ) }}
        )
)

select facility_id, event_date, 'restructured' as reason from events
where event = 'restructured'
union distinct
select facility_id, event_date, 'restructured' as reason from undeclared_plans
union distinct
select facility_id, event_date, 'dcco' as reason from project_breaches
