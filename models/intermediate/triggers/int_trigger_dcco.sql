{{ config(materialized='view') }}

with missed as (
    select
        projects.facility_id,
        greatest(projects.from_date, projects.dcco + parameters.dcco_grace_days + 1) as from_date,
        least(projects.to_date, projects.commenced_on - 1) as to_date,
        'dcco' as reason
    from {{ ref('int_dcco_spans') }} as projects
    cross join {{ ref('int_parameters') }} as parameters
)

select * from missed
where from_date <= to_date
