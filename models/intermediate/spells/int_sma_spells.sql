{{ config(materialized='view') }}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

overdue as (
    select * from {{ ref('int_sma_spans') }}
    where from_date <= {{ as_of() }}
),

in_order as (
    {{ gaps_between('overdue', 'facility_id') }}
),

timeline as (
    select
        overdue.facility_id,
        facilities.borrower_id,
        overdue.from_date,
        overdue.to_date,
        overdue.overdue_since,
        overdue.overdue_amount,
        overdue.status,
        overdue.sma0_date,
        overdue.sma1_date,
        overdue.sma2_date
    from overdue
    inner join facilities on overdue.facility_id = facilities.facility_id

    union all

    select
        facilities.facility_id,
        facilities.borrower_id,
        {{ shared_span('facilities', 'in_order') }},
        null as overdue_since,
        {{ money(0) }} as overdue_amount,
        'STANDARD' as status,
        null as sma0_date,
        null as sma1_date,
        null as sma2_date
    from facilities
    left join in_order on facilities.facility_id = in_order.facility_id
),

marked as (
    select
        *,
        coalesce(lag(status) over (partition by facility_id order by from_date) != status, true) as starts_run
    from timeline
    where from_date <= least(to_date, {{ as_of() }})
)

select
    facility_id,
    borrower_id,
    from_date,
    least(to_date, {{ as_of() }}) as to_date,
    overdue_since,
    overdue_amount,
    status,
    max(case when starts_run then from_date end) over (
        partition by facility_id order by from_date rows between unbounded preceding and current row
    ) as status_since,
    sma0_date,
    sma1_date,
    sma2_date
from marked
