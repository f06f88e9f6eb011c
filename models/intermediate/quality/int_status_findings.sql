select severity, check_name, source_file, source_row, message from {{ ref('int_input_findings') }}
{%- for check in [
    'duplicates', 'balances', 'struck_balances', 'schedules', 'identifiers', 'coverage', 'links', 'unused_terms',
    'unused_rows', 'spells', 'statements', 'openings', 'scope',
] %}
    union all
    select severity, check_name, source_file, source_row, message from {{ ref('int_check_' ~ check) }}
{%- endfor %}
