with totals as (
    select
        reported_on,
        count(*) as facilities,
        {{ total('outstanding', "is_funded and reported_status = 'NPA'") }} as reported_gross_npa,
        {{ total('outstanding', "is_funded and status = 'NPA'") }} as gross_npa,
        {{ total('reported_provision') }} as reported_provision,
        {{ total('provision', 'reported_provision is not null') }} as provision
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
