{{ config(materialized='view') }}

select facility_id, from_date, to_date, 'co_lending' as reason
from {{ ref('int_partner_spans') }}
where status = 'NPA'
