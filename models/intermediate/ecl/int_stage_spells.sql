{#- In the order of int_stage_causes' priorities. -#}
{%- set reasons = [
    ('npa', 3), ('central_guarantee', 1), ('credit_impaired', 3), ('overdue', 2), ('sicr', 2), ('restructured', 2),
] -%}

with causes as (
    select * from {{ ref('int_stage_causes') }}
),

pieces as (
    {{ pieces_of('causes', 'facility_id') }}
),

judged as (
    select
        pieces.facility_id,
        pieces.from_date,
        pieces.to_date,
        min(causes.priority) as priority,
        min(causes.since) as since
    from pieces
    inner join
        causes
        on pieces.facility_id = causes.facility_id and pieces.from_date between causes.from_date and causes.to_date
    group by pieces.facility_id, pieces.from_date, pieces.to_date
)

select
    facility_id,
    from_date,
    to_date,
    case priority
        {%- for _, stage in reasons %}
            when {{ loop.index }} then {{ stage }}
        {%- endfor %}
    end as stage,
    case priority
        {%- for reason, _ in reasons %}
            when {{ loop.index }} then '{{ reason }}'
        {%- endfor %}
    end as stage_reason,
    since
from judged
