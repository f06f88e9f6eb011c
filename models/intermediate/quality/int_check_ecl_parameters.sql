with given as (
    select
        *,
        row_number() over (partition by segment, stage, scenario order by year, source_file, source_row) as place,
        min(weight_percent) over scenario_rows != max(weight_percent) over scenario_rows as has_two_weights,
        sum(pd_percent) over scenario_rows as lifetime_pd,
        sum(case when year = 1 then weight_percent else 0 end) over (partition by segment, stage) as weights
    from {{ ref('stg_ecl_parameters') }}
    window scenario_rows as (partition by segment, stage, scenario)
),

judged as (
    select
        *,
        case
            when stage not in (1, 2) then 'the stage must be 1 or 2'
            when greatest(pd_percent, lgd_secured_percent, lgd_unsecured_percent) > 100 then 'a percentage is above 100'
            when year != place then 'the years of a scenario must run 1, 2, 3 with none missing or repeated'
            when place > 1 then null
            when has_two_weights then 'a scenario must have one weight'
            when weights != 100 then 'the weights of its scenarios must add up to 100'
            when lifetime_pd > 100 then 'its yearly chances of default add up to more than 100'
        end as cause
    from given
)

select
    {{ finding('error', 'bad_ecl_parameters', 'judged') }},
    {{ sentence('Segment {segment}, stage {stage}, year {year}: {cause}') }} as message
from judged
where cause is not null

union all
select
    {{ finding('error', 'impossible_term', 'facilities') }},
    {{ sentence('The ccf_percent of facility {facility_id} is above 100') }}
from {{ ref('stg_facilities') }} as facilities
where ccf_percent > 100

union all
select
    {{ finding('error', 'impossible_event', 'events') }},
    {{ sentence('The sicr_rebutted event of facility {facility_id} needs a related_date, on or after it, on
        which it ends') }}
from {{ ref('stg_events') }} as events
where event = 'sicr_rebutted' and not coalesce(related_date >= event_date, false)
