{{ config(materialized='view') }}

with by_age as (
    {{ match_credits_to_dues(ref('int_paid_days'), components()) }}
),

settlements as (
    select by_age.*
    from by_age
    anti join {{ ref('int_component_facilities') }} as by_component on by_age.facility_id = by_component.facility_id
    union all
    select * from {{ ref('int_component_settlements') }}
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
