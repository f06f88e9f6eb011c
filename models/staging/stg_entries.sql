with entries as (
    {{ book_table('entries') }}
)

select
    facility_id,
    entry_date,
    coalesce(debit, 0) as debit,
    coalesce(credit, 0) as credit,
    balance,
    narration,
    kind,
    source_file,
    source_row
from entries
