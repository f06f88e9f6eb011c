{{ config(materialized='view') }}

select facility_id, from_date, to_date, 'override' as reason
from {{ ref('stg_overrides') }}
where status = 'NPA'
