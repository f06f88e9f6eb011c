{%- set flags = [] -%}
{%- for rule in undated_rules() -%}
    {%- do flags.append("count(case when rule = '" ~ rule ~ "' then 1 end) > 0 as " ~ rule) -%}
{%- endfor -%}

select {{ flags | join(', ') }}
from {{ ref('int_rule_spans') }}
where {{ as_of() }} between from_date and to_date
