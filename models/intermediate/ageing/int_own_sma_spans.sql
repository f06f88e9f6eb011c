{{ config(materialized='view') }}

with overdue as (
    select * from {{ ref('int_overdue_spans') }}
),

parameters as (
    select * from {{ ref('int_dated_parameters') }}
),

bands as (
    select *, 0 as band, 0 as after_days, sma1_after_days as until_days from parameters
    union all
    select *, 1 as band, sma1_after_days as after_days, sma2_after_days as until_days from parameters
    union all
    select *, 2 as band, sma2_after_days as after_days, null as until_days from parameters
),

banded as (
    select
        overdue.facility_id,
        greatest(overdue.from_date, bands.from_date, overdue.overdue_since + bands.after_days) as from_date,
        least(overdue.to_date, bands.to_date, overdue.overdue_since + bands.until_days - 1) as to_date,
        overdue.overdue_since,
        overdue.overdue_amount,
        case
            when overdue.is_on_crop_norms or (overdue.is_tested_for_order and bands.band = 0) then 'STANDARD'
            when bands.band = 0 then 'SMA-0'
            when bands.band = 1 then 'SMA-1'
            else 'SMA-2'
        end as status,
        case when not (overdue.is_on_crop_norms or overdue.is_tested_for_order) then overdue.overdue_since end
            as sma0_date,
        case
            when bands.band >= 1 and not overdue.is_on_crop_norms
                then overdue.overdue_since + bands.sma1_after_days
        end as sma1_date,
        case
            when bands.band = 2 and not overdue.is_on_crop_norms
                then overdue.overdue_since + bands.sma2_after_days
        end as sma2_date
    from overdue
    inner join bands on {{ spans_overlap('overdue', 'bands') }}
)

select * from banded
where from_date <= to_date
