-- depends_on: {{ ref('int_input_gate') }}

select
    parameter,
    from_date as effective_from,
    nullif(to_date, {{ end_of_time() }}) as effective_to,
    value,
    unit,
    rulebook_value,
    setting_value is not null as is_from_setting,
    source,
    confidence
from {{ ref('int_rules') }}
where from_date <= {{ as_of() }}
