{{ config(materialized='view') }}

select
    coalesce(merged.borrower_id, customers.customer_id) as borrower_id, max(customers.exposure_all_lenders) as exposure
from {{ ref('stg_customers') }} as customers
left join {{ ref('int_customer_borrowers') }} as merged on customers.customer_id = merged.customer_id
where customers.exposure_all_lenders is not null
group by coalesce(merged.borrower_id, customers.customer_id)
