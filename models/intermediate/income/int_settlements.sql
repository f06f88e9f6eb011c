{{ config(materialized='view') }}

with settlements as (
    {{ match_credits_to_dues(ref('int_paid_days'), ['principal', 'interest', 'charge']) }}
)

select
    facility_id,
    due_date,
    component,
    credit_date,
    kind,
    settled_on,
    {{ money('amount') }} as amount
from settlements
