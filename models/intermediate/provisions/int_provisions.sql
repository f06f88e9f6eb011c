with cases as (
    select * from {{ ref('int_provision_rules') }}
),

rates as (
    select parameter, from_date, to_date, greatest(value, rulebook_value) as percent, source
    from {{ ref('int_rules') }}
    where unit = 'rate'
),

-- A rule with no rate on the date leaves the provision null, which fails the build.
priced as (
    select
        cases.*,
        case when floor_rate.percent > class_rate.percent then floor_rate.percent else class_rate.percent end
            as secured_percent,
        greatest(class_rate.percent, unsecured_rate.percent, floor_rate.percent) as unsecured_percent,
        cast(
            cases.quarters_deferred * deferment_rate.percent + cases.calamity_plans * calamity_rate.percent
            as decimal(18, 4)
        ) as add_on_percent,
        cast(case
            when cases.cover_scheme is null then 0
            else least({{ percent_of('coalesce(cases.cover_percent, 0)', 'cases.unsecured_amount') }}, cases.cover_cap)
        end as decimal(24, 8)) as cover_amount,
        case when floor_rate.percent > class_rate.percent then cases.floor_rule else cases.class_rule end as rate_name,
        concat_ws(
            '; ',
            case when floor_rate.percent > class_rate.percent then floor_rate.source else class_rate.source end,
            case when cases.quarters_deferred > 0 then deferment_rate.source end,
            case when cases.calamity_plans > 0 then calamity_rate.source end,
            case cases.cover_scheme when 'ecgc' then 'CB 110' when 'cgtmse' then 'CB 111' end
        ) as paragraph
    from cases
    left join rates as class_rate
        on
            cases.class_rule = class_rate.parameter
            and cases.calendar_date between class_rate.from_date and class_rate.to_date
    left join rates as unsecured_rate
        on
            cases.unsecured_rule = unsecured_rate.parameter
            and cases.calendar_date between unsecured_rate.from_date and unsecured_rate.to_date
    left join rates as floor_rate
        on
            cases.floor_rule = floor_rate.parameter
            and cases.calendar_date between floor_rate.from_date and floor_rate.to_date
    left join rates as deferment_rate
        on
            cases.deferment_rule = deferment_rate.parameter
            and cases.calendar_date between deferment_rate.from_date and deferment_rate.to_date
    left join rates as calamity_rate
        on
            cases.calamity_rule = calamity_rate.parameter
            and cases.calendar_date between calamity_rate.from_date and calamity_rate.to_date
),

summed as (
    select
        *,
        {{ percent_of('secured_percent', 'secured_amount') }}
        + {{ percent_of('unsecured_percent', 'unsecured_amount - cover_amount') }}
        + {{ percent_of('add_on_percent', 'provision_base') }} as unrounded
    from priced
)

select
    purpose,
    facility_id,
    calendar_date,
    asset_class,
    outstanding,
    unrealised_interest,
    provision_base,
    realisable_value,
    secured_amount,
    unsecured_amount,
    cover_scheme,
    cover_amount,
    secured_percent,
    unsecured_percent,
    quarters_deferred,
    calamity_plans,
    add_on_percent,
    {{ money('case when unrounded > provision_base then provision_base else round(unrounded, 2) end') }} as provision,
    rate_name,
    paragraph
from summed
