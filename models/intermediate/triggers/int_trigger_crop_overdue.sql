{{ config(materialized='view') }}

with overdue as (
    select * from {{ ref('int_overdue_spans') }}
    where is_crop_loan
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

past_seasons as (
    select
        overdue.facility_id,
        greatest(overdue.from_date, {{ crop_npa_date('overdue.overdue_since') }}) as from_date,
        overdue.to_date,
        'crop_overdue' as reason
    from overdue
    inner join facilities on overdue.facility_id = facilities.facility_id
    cross join parameters
)

select * from past_seasons
where from_date <= to_date
