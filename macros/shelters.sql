{# A query for the days on which a facility that is ever among `sheltered` is not, or has a trigger that defeats it. #}
{% macro unsheltered_days(sheltered) -%}
    with shelters as (
        {{ merge_spans(sheltered, 'facility_id') }}
    ),

    between_shelters as (
        {{ gaps_between('shelters', 'facility_id') }}
    ),

    unsheltered as (
        select facility_id, from_date, to_date from between_shelters
        union all
        select facility_id, from_date, to_date
        from {{ ref('int_triggers') }}
        where defeats_shelter and facility_id in (select shelters.facility_id from shelters)
        union all
        -- A day outside every life, so that a facility sheltered throughout still has a row.
        select facility_id, {{ start_of_time() }} as from_date, {{ start_of_time() }} as to_date from shelters
    )

    {{ merge_spans('unsheltered', 'facility_id') }}
{%- endmacro %}
