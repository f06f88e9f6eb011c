select severity, check_name, source_file, source_row, message from {{ ref('int_status_findings') }}
{%- for check in ['provisions', 'ecl'] %}
    union all
    select severity, check_name, source_file, source_row, message from {{ ref('int_check_' ~ check) }}
{%- endfor %}
