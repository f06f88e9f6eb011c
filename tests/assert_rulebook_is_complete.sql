-- A missing figure must stop the build, never count as 0. Only one whose rule this lender lacks may be missing.
{%- set needed_by = {
    'hire_': 'hire_purchase_grid', 'microfinance_': 'microfinance_provision', 'enhancement_': 'credit_enhancement',
    'proforma_': 'none',
} %}

select distinct rulebook.parameter
from {{ ref('rule_parameters') }} as rulebook
anti join {{ ref('int_rules') }} as own on rulebook.parameter = own.parameter
where
    case
        {%- for prefix, rule in needed_by.items() %}
            when rulebook.parameter like '{{ prefix }}%' then '{{ rule }}'
        {%- endfor %}
        else 'overdue'
    end in (select spans.rule from {{ ref('int_rule_spans') }} as spans)
