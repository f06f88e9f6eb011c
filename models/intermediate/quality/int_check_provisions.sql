select
    {{ finding('warning', 'asset_cost_assumed', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} has no asset_cost, so its provision takes the amount
        lent as the cost') }} as message
from {{ ref('int_facilities') }} as facilities
semi join {{ ref('int_hire_provisions') }} as hired on facilities.facility_id = hired.facility_id
where facilities.asset_cost is null
