{{ config(materialized='view') }}

select entries.facility_id, entries.entry_date, entries.waived - entries.charges_waived as amount
from {{ ref('int_uncommon_entries') }} as entries
cross join {{ ref('int_parameters') }} as parameters
where entries.waived - entries.charges_waived > parameters.small_amount
