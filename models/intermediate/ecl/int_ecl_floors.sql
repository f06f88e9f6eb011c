{{ config(materialized='view') }}

with exposures as (
    select
        exposures.*,
        facilities.is_infrastructure,
        least(exposures.exposure, exposures.realisable_value) as secured,
        case
            when exposures.ecl_category = 'guarantee_scheme'
                then least(
                    {{ percent_of('coalesce(facilities.cover_percent, 0)',
                        'greatest(exposures.exposure - exposures.realisable_value, 0)') }},
                    facilities.cover_cap
                )
            else 0
        end as covered,
        coalesce(projects.commenced_on <= exposures.calendar_date, false) as has_commenced,
        coalesce(projects.quarters_deferred, 0) as quarters_deferred,
        exposures.ecl_category in ('project', 'cre_development', 'cre_rh_development') as is_project
    from {{ ref('int_ecl_exposures') }} as exposures
    inner join {{ ref('int_ecl_facilities') }} as facilities on exposures.facility_id = facilities.facility_id
    left join {{ ref('int_project_phases') }} as projects
        on
            exposures.facility_id = projects.facility_id
            and exposures.calendar_date between projects.from_date and projects.to_date
),

cases as (
    select
        *,
        case
            when calamity_plans > 0 and stage < 3 then 'calamity'
            when
                is_project and has_commenced
                then case when ecl_category = 'project' then 'operating_project' else 'corporate' end
            else ecl_category
        end as floor_row,
        case
            when is_project and not has_commenced
                then
                    case
                        when is_infrastructure and ecl_category = 'project' then 'deferment_infrastructure' else
                            'deferment_other'
                    end
        end as deferment_rule,
        least({{ whole_quotient(months_between('impaired_since', 'calendar_date'), 12) }}, 4) as years
    from exposures
),

rated as (
    select
        cases.*,
        floors.source,
        case
            when cases.stage_reason = 'central_guarantee' then 0
            when cases.stage = 3 and (cases.is_fraud or cases.asset_class = 'LOSS') then 100
            when cases.stage < 3
                then greatest(
                    floors.stage_1 + coalesce(cases.quarters_deferred * deferment.percent, 0),
                    case when cases.stage = 2 then floors.stage_2 end
                )
        end as flat_percent,
        scales.secured as scale_secured,
        scales.unsecured as scale_unsecured
    from cases
    inner join {{ ref('ecl_floors') }} as floors on cases.floor_row = floors.category
    inner join {{ ref('ecl_scales') }} as scales on floors.scale = scales.scale and cases.years = scales.years
    {{ join_rate('cases.deferment_rule', 'deferment') }}
)

select
    purpose,
    facility_id,
    calendar_date,
    source,
    cast(coalesce(flat_percent, scale_secured) as decimal(18, 4)) as secured_percent,
    cast(coalesce(flat_percent, scale_unsecured) as decimal(18, 4)) as unsecured_percent,
    {{ money('round(' ~ percent_of('coalesce(flat_percent, scale_secured)', 'secured + covered') ~ ' + '
        ~ percent_of('coalesce(flat_percent, scale_unsecured)', 'exposure - secured - covered')
            ~ ', 2)') }} as floor_amount
from rated
