{{ config(materialized='view') }}

select parameter, from_date, to_date, greatest(value, rulebook_value) as percent, source
from {{ ref('int_rules') }}
where unit = 'rate'
