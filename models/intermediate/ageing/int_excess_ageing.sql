with days as (
    select * from {{ ref('int_ledger_days') }}
),

limits as (
    select * from {{ ref('int_limit_spans') }}
),

in_excess as (
    select
        days.facility_id,
        {{ shared_span('days', 'limits') }},
        days.balance - limits.usable_limit as overdue_amount,
        days.balance > limits.operative_limit as is_above_limit,
        limits.is_on_crop_norms
    from days
    inner join limits on days.facility_id = limits.facility_id and {{ spans_overlap('days', 'limits') }}
    where days.balance > limits.usable_limit
),

with_breaks as (
    select
        *,
        coalesce(lag(to_date) over (partition by facility_id order by from_date) + 1 < from_date, true) as starts_run
    from in_excess
)

select
    facility_id,
    from_date,
    to_date,
    max(case when starts_run then from_date end) over (partition by facility_id order by from_date) as overdue_since,
    overdue_amount,
    is_above_limit,
    is_on_crop_norms
from with_breaks
