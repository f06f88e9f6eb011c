{# The leading columns of a row of rpt_data_quality. `row` is the alias of the input row that the finding cites. #}
{% macro finding(severity, check_name, row=none) -%}
    '{{ severity }}' as severity,
    '{{ check_name }}' as check_name,
    {{ row ~ '.source_file' if row else 'cast(null as string)' }} as source_file,
    {{ row ~ '.source_row' if row else 'cast(null as bigint)' }} as source_row
{%- endmacro %}


{# Text with SQL expressions in braces: sentence('Due on {due_date}'). A null shows as "blank". #}
{% macro sentence(text) -%}
    concat(
        {%- for part in modules.re.split('[{}]', text) -%}
            {%- if loop.index is odd -%}
                '{{ modules.re.sub('\\s+', ' ', part) }}'
            {%- else -%}
                , coalesce(cast({{ part }} as string), 'blank'),{{ ' ' }}
            {%- endif -%}
        {%- endfor -%}
    )
{%- endmacro %}


{# ISO 17442: letters count as 10 to 35, and the whole number leaves 1 when divided by 97. #}
{% macro is_valid_lei(lei) -%}
    {%- set remainder = namespace(sql='0') -%}
    {%- for place in range(1, 21) -%}
        {%- set code = 'ascii(substr(' ~ lei ~ ', ' ~ place ~ ', 1))' -%}
        {%- set remainder.sql = '(' ~ remainder.sql ~ ' * case when ' ~ code ~ ' > 57 then 100 else 10 end + '
            ~ code ~ ' - case when ' ~ code ~ ' > 57 then 55 else 48 end) % 97' -%}
    {%- endfor -%}
    ({{ matches(lei, '[A-Z0-9]{18}[0-9]{2}') }} and {{ remainder.sql }} = 1)
{%- endmacro %}


{% macro replaces_hint() -%}
    . It is also in another file: if later files correct earlier ones, set `replaces: true` in the mapping
{%- endmacro %}
