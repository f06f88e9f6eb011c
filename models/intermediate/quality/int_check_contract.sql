-- The file loader refuses these itself as it reads. They are here for a lender's own loaded tables.
with bad_values as (
    {%- for name in book_table_names() %}
        select
            source_file,
            source_row,
            case
                {%- for column in declared_table(name).columns.values() %}
                    {%- set demands = column.config.meta %}
                    {%- if demands.required %}
                        when {{ column.name }} is null then '{{ column.name }} is blank'
                    {%- endif %}
                    {%- if column.name == 'customer_id' or (name, column.name) == ('facilities', 'facility_id') %}
                        when trim({{ column.name }}) != {{ column.name }} or {{ column.name }} = ''
                            then '{{ column.name }} is empty or has spaces around it'
                    {%- elif column.data_type == 'boolean' %}
                        -- Read only so that a value that cannot be cast stops the run here.
                        when cast({{ column.name }} as int) < 0 then null
                    {%- elif demands.codes %}
                        when {{ column.name }} not in ({{ quoted(demands.codes) }})
                            then {{ sentence(column.name ~ ' {' ~ column.name ~ '} is not a known code') }}
                    {%- elif column.data_type.startswith(('decimal', 'int')) and not demands.signed %}
                        when {{ column.name }} < 0 then '{{ column.name }} is negative'
                    {%- elif column.data_type in ('date', 'timestamp') %}
                        when {{ column.name }} < {{ start_of_time() }}
                            then '{{ column.name }} is before 1800. Write dates as YYYY-MM-DD'
                    {%- endif %}
                {%- endfor %}
            end as message
        from ({{ book_table(name) }}) as {{ name }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

keys as (
    {%- for name in book_table_names() if declared_table(name).config.meta.key %}
        {%- set table = declared_table(name) %}
        {%- set key = table.config.meta.key %}
        select
            source_file,
            source_row,
            {{ sentence(key | join(', ') ~ ' repeats an earlier row: {' ~ key | join('}, {') ~ '}') }} as message,
            first_value(source_file) over (partition by {{ key | join(', ') }} order by source_file) as first_file,
            row_number() over (partition by {{ key | join(', ') }} order by source_file, source_row) as occurrence
        from (
            select
                *,
                {%- if table.config.meta.merges_copies %}
                    row_number() over (partition by {{ table.columns | join(', ') }} order by source_file, source_row)
                {%- else %}
                    1
                {%- endif %} as copy_number
            from ({{ book_table(name) }}) as {{ name }}
        ) as {{ name }}
        where {{ key[0] }} is not null and copy_number = 1
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

{% for given, meant in misnamed_tables() -%}
    select
        {{ finding('error', 'unmatched_table') }},
        'The table {{ given }} was not read. Did you mean {{ meant }}? Rename it, or add an empty {{ meant }}'
            as message
    union all
{% endfor %}
select {{ finding('error', 'bad_value', 'bad_values') }}, message
from bad_values
where message is not null

union all

select
    {{ finding('error', 'repeated_key', 'keys') }},
    message || case when first_file = source_file then '' else '{{ replaces_hint() }}' end as message
from keys
where occurrence > 1
