with days as (
    select to_date as day from {{ ref('int_periods') }}
    union distinct
    select from_date - 1 as day from {{ ref('int_periods') }}
),

closed as (
    select distinct calendar_date as day from ({{ book_table('closed_positions', 'harness') }}) as positions
    where calendar_date < {{ as_of() }}
),

history as (
    select
        min(opened_on) as first_day,
        max(case when opening_date > opened_on then opening_date end) as whole_from
    from {{ ref('int_facilities') }}
)

select
    days.day,
    closed.day is not null as is_closed,
    -- Before an opening position, the book cannot say what that facility owed.
    closed.day is not null or days.day = {{ as_of() }} or coalesce(days.day >= history.whole_from, true) as is_known,
    closed.day is not null or coalesce(days.day >= history.first_day, false) as has_history
from days
left join closed on days.day = closed.day
cross join history
