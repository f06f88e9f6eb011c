with adjustments as (
    select * from {{ ref('int_balance_adjustments') }}
),

entries as (
    select * from {{ ref('int_ledger_entries') }}
    where book_table != 'dues' and facility_id in (select adjustments.facility_id from adjustments)
),

drawn as (
    select distinct facility_id from entries
    where book_table in ('disbursements', 'openings')
),

arrears as (
    select facility_id, from_date, to_date, overdue_amount as unpaid
    from {{ ref('int_overdue_spans') }}
    where not is_revolving
    union all
    select facility_id, from_date, to_date, unserviced_dues as unpaid
    from {{ ref('int_unserviced_interest') }}
),

-- Nothing is classified yet, so a ledger that stops charging an NPA may be short by as much as is unpaid.
allowances as (
    select * from arrears
    where not {{ flag_setting('balances_include_npa_interest') }}
),

balances as (
    select
        adjustments.*,
        coalesce(allowances.unpaid, 0) as allowance,
        coalesce(lag(allowances.unpaid) over history, 0) as previous_allowance,
        lead(adjustments.balance_date) over history is null as is_last
    from adjustments
    left join allowances
        on
            adjustments.facility_id = allowances.facility_id
            and adjustments.balance_date between allowances.from_date and allowances.to_date
    window history as (partition by adjustments.facility_id order by adjustments.balance_date)
),

credits as (
    select facility_id, entry_date from entries
    where entry_type in ('payment', 'prepayment', 'waiver', 'write_off')
)

select
    {{ finding('warning', 'balance_differs_from_ledger', 'balances') }},
    {{ sentence('The balance of {balances.facility_id} on {balance_date} is {outstanding}, but its entries give
        {outstanding - adjustment}. The balance is used') }} as message
from balances
left join drawn on balances.facility_id = drawn.facility_id
where
    balances.adjustment not between -balances.allowance and balances.previous_allowance
    -- With no disbursements, the first balance is where the history starts.
    and (drawn.facility_id is not null or not balances.is_first)

union all
select
    {{ finding('warning', 'credit_since_last_balance', 'balances') }},
    {{ sentence('Facility {balances.facility_id} was in arrears at its last balance, on {balance_date}, and has been
        credited since. If that met interest which the balance leaves out, its outstanding and provision are too low.
        Give its balance on {' ~ as_of() ~ '}') }}
from balances
semi join credits on balances.facility_id = credits.facility_id and balances.balance_date < credits.entry_date
where balances.is_last and balances.allowance > 0
