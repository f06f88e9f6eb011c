select facility_id, entry_date, amount, reversed_on
from {{ ref('int_reversals') }}
where book_table = 'credits' and entry_date is not null and reversed_on <= {{ as_of() }}

union all

select facility_id, entry_date, {{ total('amount') }} as amount, cast(null as date) as reversed_on
from {{ ref('int_implied_entries') }}
where book_table = 'credits' and entry_type = 'principal'
group by facility_id, entry_date
having sum(amount) > 0
