select
    {%- for rule in undated_rules() %}
        count(case when rule = '{{ rule }}' then 1 end) > 0 as {{ rule }}
        {{- ',' if not loop.last }}
    {%- endfor %}
from {{ ref('int_rule_spans') }}
where {{ as_of() }} between from_date and to_date
