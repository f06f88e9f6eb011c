with facilities as (
    select * from {{ ref('int_facilities') }}
),

today as (
    select * from {{ ref('int_ledger_days') }}
    where {{ as_of() }} between from_date and to_date
),

overdue as (
    select * from {{ ref('int_overdue_spans') }}
    where {{ as_of() }} between from_date and to_date
),

drawn as (
    select facility_id, sum(amount) as drawn
    from {{ ref('int_ledger_entries') }}
    where book_table = 'disbursements'
    group by facility_id
),

write_offs as (
    select facility_id, sum(written_off) as written_off
    from {{ ref('int_uncommon_entries') }}
    group by facility_id
),

standing as (
    select
        facilities.*,
        today.balance,
        today.dues_to_date = 0 and today.to_date = {{ end_of_time() }} as has_no_dues,
        overdue.overdue_amount,
        drawn.drawn,
        coalesce(write_offs.written_off, 0) as written_off
    from facilities
    inner join today on facilities.facility_id = today.facility_id
    left join overdue on facilities.facility_id = overdue.facility_id
    left join drawn on facilities.facility_id = drawn.facility_id
    left join write_offs on facilities.facility_id = write_offs.facility_id
    where facilities.is_funded and not facilities.is_revolving
)

select
    {{ finding('warning', 'overdue_above_outstanding', 'standing') }},
    {{ sentence('Facility {facility_id} has {overdue_amount} overdue but {greatest(balance, 0)} outstanding, which
        understates its provision. Split its dues into components and give its disbursements, or give balances') }}
        as message
from standing
where overdue_amount > greatest(balance, 0)

union all
select
    {{ finding('warning', 'no_dues', 'standing') }},
    {{ sentence('Facility {facility_id} owes {balance} but has no dues, past or scheduled, so it is never overdue') }}
from standing
cross join {{ ref('int_parameters') }} as parameters
where
    standing.has_no_dues
    and standing.balance > 0
    and standing.facility_type != 'investment'
    and coalesce(standing.opening_date < {{ as_of() }}, true)
    and standing.opened_on + parameters.npa_after_days <= {{ as_of() }}

union all
select
    {{ finding('warning', 'overpayment', 'standing') }},
    {{ sentence('Facility {facility_id} has been credited {-balance - written_off} more than it owed.
        Is a disbursement or an interest due missing?') }}
from standing
-- What comes in after a write-off is a recovery.
where balance + written_off < 0

union all
select
    {{ finding('warning', 'drawn_above_sanction', 'standing') }},
    {{ sentence('Facility {facility_id} has drawn {drawn} against a sanctioned_amount of {sanctioned_amount}') }}
from standing
where drawn > sanctioned_amount and facility_type not in ('credit_card', 'securitisation_liquidity')

union all
select
    {{ finding('warning', 'closed_with_balance', 'standing') }},
    {{ sentence('Facility {facility_id} was closed on {closed_on}, yet its entries leave {balance} owing') }}
from standing
where closed_on is not null and balance > 0
