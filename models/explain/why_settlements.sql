select facility_id, settled_on, credit_date, kind, due_date, component, amount
from {{ ref('int_settlements') }}
