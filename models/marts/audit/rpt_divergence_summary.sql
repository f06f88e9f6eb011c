with totals as (
    select
        reported_on,
        count(*) as facilities,
        {{ total('gross', "reported_status = 'NPA'") }} as reported_gross_npa,
        {{ total('gross', "status = 'NPA'") }} as gross_npa,
        {{ money('sum(reported_provision)') }} as reported_provision,
        {{ money("case
            when count(reported_provision) = 0 then sum(provision)
            else coalesce(sum(case when reported_provision is not null then provision end), 0)
        end") }} as provision
    from {{ ref('int_reported_comparison') }}
    group by reported_on
)

select
    reported_on,
    facilities,
    reported_gross_npa,
    gross_npa,
    {{ money('gross_npa - reported_gross_npa') }} as gross_npa_difference,
    reported_provision,
    provision,
    {{ money('provision - reported_provision') }} as provision_difference
from totals
