with openings as (
    select
        *,
        case
            when overdue_since > opening_date then 'its overdue_since is after its opening_date'
            when npa_date > opening_date then 'its npa_date is after its opening_date'
            when overdue_interest > coalesce(overdue_amount, 0)
                then 'its overdue_interest is a part of overdue_amount, yet is more'
        end as cause
    from {{ ref('stg_openings') }}
),

bounced as (
    select * from {{ ref('stg_ledger') }}
    where book_table = 'credits' and reversed_on is not null
),

unbounced_copies as (
    select credits.*
    from {{ ref('stg_ledger') }} as credits
    semi join bounced
        on
            credits.facility_id = bounced.facility_id
            and credits.entered_at = bounced.entered_at
            and credits.amount = bounced.amount
            and credits.source_file != bounced.source_file
    where credits.book_table = 'credits' and credits.reversed_on is null
),

given_credits as (
    {{ book_table('credits') }}
),

-- Receipts that each have their own number are not copies.
unnumbered_copies as (
    select unbounced_copies.*
    from unbounced_copies
    semi join given_credits as credits
        on
            unbounced_copies.facility_id = credits.facility_id
            and unbounced_copies.entered_at = credits.credit_date
            and unbounced_copies.amount = credits.amount
            and credits.credit_id is null
)

select
    {{ finding('error', 'impossible_opening', 'openings') }},
    {{ sentence('The opening of {facility_id} cannot be right: {cause}') }} as message
from openings
where cause is not null

union all
select
    {{ finding('error', 'kind_on_wrong_side', 'lines') }},
    {{ sentence('This line of {facility_id} is a {side}, which a {kind} cannot be') }}
from {{ ref('int_statement_lines') }} as lines
where
    amount > 0
    and kind not in ('reversal', 'opening_balance', 'ignore')
    and (side = 'debit') != (kind in ('disbursement', 'interest', 'charge', 'refund'))

union all
select
    {{ finding('error', 'reverses_nothing', 'ledger') }},
    {{ sentence('This credit of {-amount} on {facility_id} is read as a reversal, but no earlier debit has that amount.
        If it is not one, give its kind, or add to the `patterns` of its mapping') }}
from {{ ref('int_statement_ledger') }} as ledger
where book_table = 'entries'

union all
select
    {{ finding('error', 'bounced_in_one_copy', 'copies') }},
    {{ sentence('The receipt of {amount} on {facility_id}, dated {entry_date}, is also in another file, where it has
        bounced. If a later file corrects an earlier one, set `replaces: true` in its mapping') }}
from unnumbered_copies as copies
