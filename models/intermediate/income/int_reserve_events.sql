select facility_id, entry_date, event, {{ total('amount') }} as amount
from {{ ref('int_reserve_movements') }}
group by facility_id, entry_date, event
