with load_findings as (
    {{ book_table('load_findings', 'harness') }}
)

select severity, check_name, source_file, source_row, message from load_findings
{%- for check in ['contract', 'references', 'terms', 'entries', 'records', 'rulebook', 'ecl_parameters'] %}
    union all
    select severity, check_name, source_file, source_row, message from {{ ref('int_check_' ~ check) }}
{%- endfor %}
