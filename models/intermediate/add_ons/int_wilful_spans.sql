with events as (
    select * from {{ ref('stg_events') }}
),

listings as (
    select
        facilities.borrower_id,
        events.event_date as from_date,
        coalesce(min(clearances.event_date) - 1, {{ end_of_time() }}) as to_date
    from events
    inner join {{ ref('int_facilities') }} as facilities on events.facility_id = facilities.facility_id
    left join events as clearances
        on
            events.facility_id = clearances.facility_id
            and events.event_date < clearances.event_date
            and clearances.event = 'cleared'
    where events.event = 'director_wilful_default'
    group by facilities.borrower_id, events.facility_id, events.event_date
)

{{ merge_spans('listings', 'borrower_id') }}
