select
    facility_id,
    calendar_date,
    stage,
    stage_reason,
    ecl_category,
    exposure,
    floor_amount,
    estimate,
    allowance,
    iracp_provision,
    case when estimate is not null then 'estimate' when floor_amount is not null then 'minimum' else 'not_known' end
        as basis,
    undrawn,
    cast(ccf_percent as decimal(18, 4)) as ccf_percent,
    segment,
    secured_percent as secured_floor_percent,
    unsecured_percent as unsecured_floor_percent,
    cast(add_on_percent as decimal(18, 4)) as add_on_percent,
    paragraph
from {{ ref('int_allowances') }}
where purpose = 'position'
