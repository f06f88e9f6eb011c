with journal as (
    select
        {{ total('debit - credit') }} as imbalance,
        {{ total('credit - debit', "account = 'overdue_interest_reserve'") }} as reserve
    from {{ ref('fct_journal_lines') }}
),

positions as (
    select {{ total('unrealised_interest') }} as unrealised_interest from {{ ref('fct_facility_position') }}
)

select journal.*, positions.unrealised_interest
from journal
cross join positions
where journal.imbalance != 0 or journal.reserve != positions.unrealised_interest
