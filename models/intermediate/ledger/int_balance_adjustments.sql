with balances as (
    select * from {{ ref('stg_balances') }}
),

entries as (
    select * from {{ ref('int_ledger_entries') }}
),

reversals as (
    select * from {{ ref('int_reversals') }}
    where reversed_on <= {{ as_of() }} and entry_date < reversed_on
),

-- The lender's ledger carried a reversed entry from its date until its reversal.
timeline as (
    select facility_id, balance_date as day, 0 as movement, 0 as since_reversed
    from balances
    union all
    select facility_id, entry_date as day, {{ balance_movement() }} as movement, 0 as since_reversed
    from entries
    where facility_id in (select balances.facility_id from balances)
    union all
    select facility_id, entry_date as day, 0 as movement, {{ balance_movement() }} as since_reversed
    from reversals
    union all
    select facility_id, reversed_on as day, 0 as movement, -({{ balance_movement() }}) as since_reversed
    from reversals
),

computed as (
    select
        facility_id,
        day,
        sum(sum(movement + since_reversed)) over (partition by facility_id order by day) as balance
    from timeline
    group by facility_id, day
),

compared as (
    select
        balances.*,
        balances.outstanding - computed.balance as drift
    from balances
    inner join computed on balances.facility_id = computed.facility_id and balances.balance_date = computed.day
)

select
    facility_id,
    balance_date,
    outstanding,
    {{ money('drift - lag(drift, 1, 0) over (partition by facility_id order by balance_date)') }} as adjustment,
    row_number() over (partition by facility_id order by balance_date) = 1 as is_first,
    source_file,
    source_row
from compared
