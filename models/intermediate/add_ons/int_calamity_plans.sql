with events as (
    select distinct facility_id, event_date from {{ ref('stg_events') }}
    where event = 'calamity_restructured'
),

-- A plan stays under the rules of its own date.
rates_on_npas as (
    select * from {{ ref('int_rules') }}
    where parameter = 'calamity_npa' and value > 0
),

plans as (
    select
        events.*,
        rates_on_npas.value as rate_on_npa,
        least({{ until_next('events.event_date', 'events.facility_id') }}, write_backs.written_back_on - 1) as to_date,
        -- A write-back releases every plan so far, and the count starts again.
        count(write_backs.written_back_on) over (
            partition by events.facility_id order by events.event_date rows between unbounded preceding and 1 preceding
        ) as write_backs_before
    from events
    left join rates_on_npas on events.event_date between rates_on_npas.from_date and rates_on_npas.to_date
    left join {{ ref('int_calamity_write_backs') }} as write_backs
        on events.facility_id = write_backs.facility_id and events.event_date = write_backs.event_date
)

select
    facility_id,
    event_date as from_date,
    to_date,
    count(*) over so_far as plans,
    count(rate_on_npa) over so_far as plans_outlasting_npa
from plans
window so_far as (partition by facility_id, write_backs_before order by event_date)
