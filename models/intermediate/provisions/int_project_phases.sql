with projects as (
    select
        spans.*,
        facilities.original_dcco,
        facilities.is_revolving,
        (year(spans.dcco) - year(facilities.original_dcco)) * 12 + month(spans.dcco) - month(facilities.original_dcco)
            as months_apart
    from {{ ref('int_dcco_spans') }} as spans
    inner join {{ ref('int_facilities') }} as facilities on spans.facility_id = facilities.facility_id
),

schedules as (
    select
        facility_id,
        min(case when income_due > 0 then from_date end) as first_interest_on,
        min(case when due > income_due then from_date end) as first_principal_on
    from {{ ref('int_ledger_days') }}
    where
        from_date <= {{ as_of() }}
        and facility_id in (
            select projects.facility_id from projects
            where not projects.is_revolving
        )
    group by facility_id
),

deferred as (
    select
        *,
        months_apart + case when {{ add_months('original_dcco', 'months_apart') }} < dcco then 1 else 0 end
            as months_deferred
    from projects
)

select
    deferred.facility_id,
    deferred.from_date,
    deferred.to_date,
    deferred.commenced_on,
    schedules.first_interest_on,
    schedules.first_principal_on,
    -- A part quarter counts as a whole one.
    cast(greatest({{ whole_quotient('deferred.months_deferred + 2', 3) }}, 0) as int) as quarters_deferred
from deferred
left join schedules on deferred.facility_id = schedules.facility_id
