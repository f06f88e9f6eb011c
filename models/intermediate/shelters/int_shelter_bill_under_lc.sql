{{ config(materialized='view') }}

with bills as (
    select facility_id from {{ ref('int_facilities') }}
    where exemption = 'bill_under_lc'
),

overdue as (
    select * from {{ ref('int_overdue_spans') }}
    where facility_id in (select bills.facility_id from bills)
),

in_order as (
    {{ gaps_between('overdue', 'facility_id') }}
)

select
    bills.facility_id,
    coalesce(in_order.from_date, {{ start_of_time() }}) as from_date,
    coalesce(in_order.to_date, {{ end_of_time() }}) as to_date,
    'bill_under_lc' as reason
from bills
left join in_order on bills.facility_id = in_order.facility_id
