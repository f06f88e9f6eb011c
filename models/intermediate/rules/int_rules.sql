with rulebook as (
    select
        parameter,
        effective_from as from_date,
        {{ until_next('effective_from', 'parameter') }} as to_date,
        value as rulebook_value,
        unit,
        source,
        confidence
    from {{ ref('rule_parameters') }}
    where lender_type in ({{ lender_type() }}, 'all')
),

with_settings as (
    select
        *,
        cast(case parameter
            {%- for parameter, value in parameter_settings().items() %}
                when '{{ parameter }}' then {{ value }}
            {%- endfor %}
            when '' then null
        end as decimal(18, 4)) as setting_value
    from rulebook
)

select
    *,
    coalesce(setting_value, rulebook_value) as value
from with_settings
