with prepayments as (
    select entries.*
    from {{ ref('int_posted_entries') }} as entries
    inner join {{ ref('int_repaid_loans') }} as repaid
        on entries.facility_id = repaid.facility_id and entries.entry_date = repaid.repaid_on
    where repaid.is_foreclosed and entries.book_table = 'credits' and entries.entry_type = 'prepayment'
)

select book_table, facility_id, entry_date, entry_type, -amount as amount, component
from prepayments
union all
select book_table, facility_id, entry_date, 'payment' as entry_type, amount, cast(null as string) as component
from prepayments
