with events as (
    select
        last_day(events.entry_date) as month_end,
        coalesce(facilities.branch, '(none)') as branch,
        events.event,
        sum(events.amount) as amount
    from {{ ref('int_interest_events') }} as events
    left join {{ ref('int_facilities') }} as facilities on events.facility_id = facilities.facility_id
    where events.entry_date >= {{ period_start() }}
    group by last_day(events.entry_date), coalesce(facilities.branch, '(none)'), events.event
)

select
    events.month_end,
    events.branch,
    postings.account,
    {{ total('events.amount', 'postings.is_debit') }} as debit,
    {{ total('events.amount', 'not postings.is_debit') }} as credit
from events
inner join {{ ref('int_postings') }} as postings on events.event = postings.event
group by events.month_end, events.branch, postings.account
