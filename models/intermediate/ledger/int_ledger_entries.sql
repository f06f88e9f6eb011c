{{ config(materialized='view') }}

select
    entries.book_table,
    entries.facility_id,
    entries.entry_date,
    entries.entry_type,
    entries.amount,
    entries.component
from {{ ref('int_posted_entries') }} as entries
anti join {{ ref('int_repaid_loans') }} as repaid
    on
        entries.facility_id = repaid.facility_id
        and entries.entry_date > repaid.repaid_on
        and entries.entry_type in ('principal', 'interest', 'charge', 'early_debit')

union all

select * from {{ ref('int_foreclosure_entries') }}
