{#
    The stock materializations build under a temporary name and swap, which takes longer than most of these models'
    queries. A relation that does not exist yet has nothing to protect, so on DuckDB it is made in one statement.
#}
{% materialization table, adapter='duckdb' %}
    {{ return(create_new('table') if is_new_and_plain() else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(create_new('view') if is_new_and_plain() else dbt.materialization_view_default()) }}
{% endmaterialization %}


{% macro is_new_and_plain() -%}
    {{ return(
        load_cached_relation(this) is none
        and model.language == 'sql'
        and not (pre_hooks or post_hooks or config.get('grants') or config.get('indexes'))
    ) }}
{%- endmacro %}


{% macro create_new(type) -%}
    {%- set relation = this.incorporate(type=type) -%}
    {%- call statement('main') -%}
        {{ create_table_as(false, relation, sql) if type == 'table' else create_view_as(relation, sql) }}
    {%- endcall -%}
    {%- do persist_docs(relation, model) -%}
    {%- do adapter.commit() -%}
    {{ return({'relations': [relation]}) }}
{%- endmacro %}
