with changes as (
    select * from {{ ref('int_facility_spells') }}
    where from_date = status_since or status = 'NPA'
)

select
    changes.from_date as calendar_date,
    changes.facility_id,
    earlier.status as from_status,
    changes.status as to_status,
    earlier.asset_class as from_class,
    changes.asset_class as to_class
from changes
inner join {{ ref('int_facility_spells') }} as earlier
    on changes.facility_id = earlier.facility_id and changes.from_date = earlier.to_date + 1
where earlier.status != changes.status or earlier.asset_class != changes.asset_class
