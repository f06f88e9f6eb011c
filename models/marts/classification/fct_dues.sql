{{ config(materialized='view') }}

{% for component in components() -%}
    select
        days.facility_id,
        days.from_date as due_date,
        '{{ component }}' as component,
        {{ money('days.' ~ component ~ '_due') }} as amount,
        case
            when days.from_date <= origins.opening_date then 'opening'
            else {{ "'given'" if component == 'charge' else "coalesce(origins.origin, 'given')" }}
        end as origin
    from {{ ref('int_ledger_detail') }} as days
    inner join {{ ref('int_evidence') }} as origins on days.facility_id = origins.facility_id
    where days.{{ component }}_due > 0
    {{ 'union all' if not loop.last }}
{% endfor %}
