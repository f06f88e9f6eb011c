{{ config(materialized='view') }}

with past_threshold as (
    select
        excess.facility_id,
        greatest(excess.from_date, excess.overdue_since + parameters.excess_npa_day - 1) as from_date,
        excess.to_date,
        case when excess.is_above_limit then 'excess' else 'stale_stock_statement' end as reason
    from {{ ref('int_excess_ageing') }} as excess
    cross join {{ ref('int_parameters') }} as parameters
    where not excess.is_on_crop_norms
)

select * from past_threshold
where from_date <= to_date
