with plans as (
    select distinct facility_id, event_date from {{ ref('stg_events') }}
    where event = 'calamity_restructured'
),

-- A plan stays under the rules of its own date.
rates_on_npas as (
    select * from {{ ref('int_rules') }}
    where parameter = 'calamity_npa' and value > 0
)

select
    plans.facility_id,
    plans.event_date as from_date,
    {{ until_next('plans.event_date', 'plans.facility_id') }} as to_date,
    count(*) over so_far as plans,
    count(rates_on_npas.value) over so_far as plans_outlasting_npa
from plans
left join rates_on_npas on plans.event_date between rates_on_npas.from_date and rates_on_npas.to_date
window so_far as (partition by plans.facility_id order by plans.event_date)
