with flows as (
    select flow, amount from {{ ref('int_npa_flows') }}
    union all
    select 'closing' as flow, outstanding as amount from {{ ref('int_advances') }}
    where status = 'NPA'
)

{%- set lines = {
    'opening': 'Gross NPAs at the start of the period',
    'additions': 'Add: new NPAs, and debits to existing ones',
    'upgrades': 'Less: upgrades',
    'recoveries': 'Less: recoveries, other than from upgraded accounts',
    'write_offs': 'Less: write-offs and waivers',
    'closing': 'Gross NPAs at the end of the period',
} %}

{% for item, particulars in lines.items() -%}
    select
        {{ loop.index }} as line_number,
        '{{ item }}' as item,
        '{{ particulars }}' as particulars,
        {{ period_start() }} as period_start,
        {{ total('amount') }} as amount
    from flows
    where flow = '{{ item }}'
    {{ 'union all' if not loop.last }}
{% endfor %}
