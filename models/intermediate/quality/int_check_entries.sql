with reversals as (
    select * from {{ ref('int_reversals') }}
),

unmatched as (
    select *, {{ is_unmarked_refund() }} as is_refund from reversals
    where entry_date is null
),

refund_days as (
    select distinct facility_id, reversed_on from unmatched
    where is_refund
),

-- What had been paid by each unmarked refund, net of refunds up to and including that one.
net_paid as (
    select
        refunds.facility_id,
        refunds.reversed_on,
        sum(case when entries.entry_type = 'refund' then -entries.amount else entries.amount end) as amount
    from refund_days as refunds
    inner join {{ ref('int_standing_entries') }} as entries
        on refunds.facility_id = entries.facility_id and refunds.reversed_on >= entries.entry_date
    where entries.book_table = 'credits' and entries.entry_type in ('payment', 'prepayment', 'waiver', 'refund')
    group by refunds.facility_id, refunds.reversed_on
),

judged as (
    -- What was paid before an opening is not known.
    select
        unmatched.*,
        unmatched.is_refund and (coalesce(net_paid.amount >= 0, true) or openings.facility_id is not null)
            as is_accepted
    from unmatched
    left join {{ ref('int_opening_rows') }} as openings
        on unmatched.facility_id = openings.facility_id and openings.starts_history
    left join net_paid on unmatched.facility_id = net_paid.facility_id and unmatched.reversed_on = net_paid.reversed_on
)

select
    {{ finding('error', 'reverses_nothing', 'judged') }},
    concat(
        {{ sentence('The negative amount -{amount} on {facility_id} reverses nothing: no earlier row in {book_table} has
            that amount') }},
        case when is_refund then ', and it is too large for a refund of what had been paid' else '' end
    ) as message
from judged
where not is_accepted

union all
select
    {{ finding('warning', 'negative_credit_is_refund', 'judged') }},
    {{ sentence('The negative amount -{amount} on {facility_id} matches no earlier credit, so it is taken as a refund,
        due on {reversed_on}. If part of a receipt bounced, split that receipt and give the part a reversed_on') }}
from judged
where is_accepted and reversed_on <= {{ as_of() }}

union all
select
    {{ finding('warning', 'reversed_before_credited', 'reversals') }},
    {{ sentence('The credit of {entry_date} on {facility_id} has an earlier reversed_on, {reversed_on}') }}
from reversals
where reversed_on < entry_date - 1

union all
select
    {{ finding('error', 'principal_due_on_cc_od', 'ledger') }},
    {{ sentence('Facility {ledger.facility_id} is a CC/OD, which has no principal dues.
        A drawal belongs in disbursements') }}
from {{ ref('stg_ledger') }} as ledger
inner join {{ ref('stg_facilities') }} as facilities on ledger.facility_id = facilities.facility_id
where
    ledger.book_table = 'dues'
    and ledger.component = 'principal'
    and ledger.amount != 0
    and facilities.is_revolving
    and facilities.opened_on <= {{ as_of() }}
