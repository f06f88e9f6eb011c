{{ config(materialized='view') }}

with limits as (
    select * from {{ ref('int_limit_spans') }}
    where review_due_on < {{ end_of_time() }}
),

in_debit as (
    select * from {{ ref('int_debit_runs') }}
    where not is_on_crop_norms
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

lapsed as (
    select
        limits.facility_id,
        greatest(limits.from_date, in_debit.from_date, limits.review_due_on + parameters.review_grace_days)
            as from_date,
        least(limits.to_date, in_debit.to_date) as to_date,
        'limit_not_reviewed' as reason
    from limits
    inner join in_debit on limits.facility_id = in_debit.facility_id
    cross join parameters
)

select * from lapsed
where from_date <= to_date
