with shelters as (
    select * from {{ ref('int_shelter_deposit') }}
    union all
    select * from {{ ref('int_shelter_central_guarantee') }}
    union all
    select * from {{ ref('int_shelter_bill_under_lc') }}
    union all
    select facility_id, from_date, to_date, 'override' as reason
    from {{ ref('stg_overrides') }}
    where status = 'STANDARD'
)

select shelters.facility_id, {{ shared_span('shelters', 'in_force') }}, shelters.reason
from shelters
{{ join_in_force('shelters.reason', 'shelters') }}
