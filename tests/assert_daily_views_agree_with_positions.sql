-- On the last day, where the whole of both views can be checked in the time that one date takes.
with daily as (
    select count(*) as facilities, sum(outstanding) as outstanding, sum(dpd) as days
    from {{ ref('fct_facility_daily') }}
    where calendar_date = {{ as_of() }}
),

positions as (
    select count(*) as facilities, sum(outstanding) as outstanding, sum(dpd) as days
    from {{ ref('fct_facility_position') }}
),

borrowers as (
    select sum(outstanding) as outstanding
    from {{ ref('fct_borrower_daily') }}
    where calendar_date = {{ as_of() }}
)

select daily.*
from daily
cross join positions
cross join borrowers
where
    daily.facilities != positions.facilities
    or daily.outstanding != positions.outstanding
    or daily.days != positions.days
    or borrowers.outstanding != positions.outstanding
