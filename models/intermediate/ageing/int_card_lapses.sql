with days as (
    select * from {{ ref('int_ledger_days') }}
),

cards as (
    select facility_id from {{ ref('int_facilities') }}
    where facility_type = 'credit_card'
)

-- Each due date wipes out the surplus of that day, so all that has lapsed is the highest surplus on any due date yet.
select
    days.facility_id,
    days.from_date,
    max(case when days.due > 0 then greatest(days.credits_to_date - days.dues_to_date, 0) else 0 end) over (
        partition by days.facility_id order by days.from_date rows between unbounded preceding and current row
    ) as lapsed_to_date
from days
inner join cards on days.facility_id = cards.facility_id
