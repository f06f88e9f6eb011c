{{ config(materialized='view') }}

with cases as (
    select * from {{ ref('int_account_provisions') }}
),

top_ups as (
    select * from {{ ref('int_portfolio_top_ups') }}
)

select
    purpose,
    facility_id,
    calendar_date,
    {%- for column in [
        'asset_class', 'outstanding', 'unrealised_interest', 'provision_base', 'realisable_value', 'secured_amount',
        'unsecured_amount', 'cover_scheme', 'cover_amount', 'secured_percent', 'unsecured_percent', 'quarters_deferred',
        'calamity_plans', 'add_on_percent', 'rate_name', 'paragraph', 'method', 'resolution_percent',
    ] %}
        cases.{{ column }},
    {%- endfor %}
    {{ money('coalesce(top_ups.top_up, 0)') }} as portfolio_top_up,
    {{ money('cases.provision + coalesce(top_ups.top_up, 0)') }} as provision
from cases
left join top_ups using (purpose, facility_id, calendar_date)
