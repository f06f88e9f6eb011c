{{ config(materialized='view') }}

with days as (
    select * from {{ ref('int_statement_days') }}
)

select
    periods.period,
    periods.from_date,
    periods.to_date,
    opening.is_known as is_opening_known
from {{ ref('int_periods') }} as periods
inner join days as closing on periods.to_date = closing.day
inner join days as opening on periods.from_date - 1 = opening.day
where periods.period = 'this_year' or (closing.is_known and closing.has_history)
