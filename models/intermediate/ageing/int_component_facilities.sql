select facility_id from {{ ref('int_named_credits') }}

union distinct

select charged.facility_id
from {{ ref('int_uncommon_entries') }} as charged
inner join {{ ref('int_facilities') }} as facilities on charged.facility_id = facilities.facility_id
where not {{ flag_setting('charges_count_as_overdue') }} and charged.charge_due > 0 and not facilities.is_revolving
