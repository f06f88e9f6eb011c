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

settings as (
    select cast(null as string) as parameter, cast(null as decimal(18, 4)) as value
    {%- for parameter, value in parameter_settings().items() %}
        union all
        select '{{ parameter }}' as parameter, cast({{ value }} as decimal(18, 4)) as value
    {%- endfor %}
)

select
    rulebook.*,
    settings.value as setting_value,
    coalesce(settings.value, rulebook.rulebook_value) as value
from rulebook
left join settings on rulebook.parameter = settings.parameter
