{%- set sample_size = 5000 %}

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
    inner join {{ ref('int_net_entries') }} as entries
        on refunds.facility_id = entries.facility_id and refunds.reversed_on >= entries.entry_date
    where entries.book_table = 'credits' and entries.entry_type in ('payment', 'prepayment', 'waiver', 'refund')
    group by refunds.facility_id, refunds.reversed_on
),

judged as (
    -- What was paid before an opening is not known.
    select
        unmatched.*,
        unmatched.is_refund and (coalesce(net_paid.amount >= 0, true) or openings.facility_id is not null)
            as is_taken_as_refund
    from unmatched
    left join {{ ref('int_opening_rows') }} as openings
        on unmatched.facility_id = openings.facility_id and openings.starts_history
    left join net_paid on unmatched.facility_id = net_paid.facility_id and unmatched.reversed_on = net_paid.reversed_on
),

openings as (
    select
        *,
        case
            when overdue_since > opening_date then 'its overdue_since is after its opening_date'
            when npa_date > opening_date then 'its npa_date is after its opening_date'
            when overdue_interest > overdue_amount then 'its overdue_interest is a part of overdue_amount, yet is more'
        end as cause
    from {{ ref('stg_openings') }}
),

breaks as (
    {{ running_balance_breaks() }}
),

-- A balance is tested once a day, so the breaks are counted against days. One missing page is only a warning.
tested_files as (
    select source_file, count(*) as days
    from (
        select distinct source_file, facility_id, day_number from {{ ref('int_statement_lines') }}
        where day_number is not null
    ) as tested_days
    group by source_file
),

misread_files as (
    select breaks.source_file, min(breaks.source_row) as source_row, count(*) as breaks, tested_files.days
    from breaks
    inner join tested_files on breaks.source_file = tested_files.source_file
    group by breaks.source_file, tested_files.days
    having count(*) > 2 and count(*) * 4 > tested_files.days
),

bounced as (
    select * from {{ ref('stg_ledger') }}
    where book_table = 'credits' and reversed_on is not null
),

-- Receipts that each have their own number are not copies.
unnumbered_copies as (
    select credits.*
    from {{ ref('stg_ledger') }} as credits
    semi join bounced
        on
            credits.facility_id = bounced.facility_id
            and credits.entered_at = bounced.entered_at
            and credits.amount = bounced.amount
            and credits.source_file != bounced.source_file
    where credits.book_table = 'credits' and credits.reversed_on is null and credits.credit_id is null
),

-- A file whose receipts are several times all that its loans ever owed has been misread: the amounts are in paise, or
-- are a column of balances. That shows in any fair sample, so a large book is tested on evenly spaced loans.
numbered_loans as (
    select
        facility_id,
        sanctioned_amount,
        row_number() over (order by facility_id) as place,
        count(*) over () as loans
    from {{ ref('stg_facilities') }}
    where takes_terms
),

sample as (
    select * from numbered_loans
    where place % ({{ whole_quotient('loans', sample_size) }} + 1) = 0
),

amounts as (
    select ledger.facility_id, ledger.source_file, ledger.entry_type, sum(ledger.amount) as amount
    from {{ ref('int_book_ledger') }} as ledger
    semi join sample on ledger.facility_id = sample.facility_id
    where ledger.reversed_on is null
    group by ledger.facility_id, ledger.source_file, ledger.entry_type
),

highest_balances as (
    select facility_id, max(outstanding) as outstanding from {{ ref('int_book_balances') }}
    where facility_id in (select sample.facility_id from sample)
    group by facility_id
),

owed as (
    select
        amounts.facility_id,
        greatest(
            {{ total('amounts.amount', "amounts.entry_type = 'disbursement'") }},
            {{ total('amounts.amount', "amounts.entry_type = 'principal'") }},
            max(sample.sanctioned_amount),
            max(highest_balances.outstanding)
        ) as principal,
        {{ total('amounts.amount', "amounts.entry_type in ('interest', 'charge', 'refund')") }} as interest
    from amounts
    inner join sample on amounts.facility_id = sample.facility_id
    left join highest_balances on amounts.facility_id = highest_balances.facility_id
    group by amounts.facility_id
),

files as (
    select
        amounts.source_file,
        cast(null as bigint) as source_row,
        count(*) as loans,
        count(case
            when amounts.amount > (owed.principal + owed.interest) * parameters.misread_receipts_multiple then 1
        end) as overpaid,
        sum(amounts.amount) as received,
        sum(owed.principal + owed.interest) as ever_owed
    from amounts
    inner join owed on amounts.facility_id = owed.facility_id
    cross join {{ ref('int_parameters') }} as parameters
    where amounts.entry_type = 'payment' and owed.principal > 0
    group by amounts.source_file
)

select
    {{ finding('reverses_nothing', 'judged') }},
    concat(
        {{ sentence('The negative amount -{amount} on {facility_id} reverses nothing: no earlier row in {book_table} has
            that amount') }},
        case when is_refund then ', and it is too large for a refund of what had been paid' else '' end
    ) as message
from judged
where not is_taken_as_refund

union all
select
    {{ finding('negative_credit_is_refund', 'judged') }},
    {{ sentence('The negative amount -{amount} on {facility_id} matches no earlier credit, so it is taken as a refund,
        due on {reversed_on}. If part of a receipt bounced, split that receipt and give the part a reversed_on') }}
from judged
where is_taken_as_refund and reversed_on <= {{ as_of() }}

union all
select
    {{ finding('reversed_before_credited', 'reversals') }},
    {{ sentence('The credit of {entry_date} on {facility_id} is reversed on {reversed_on}, before it was made. Check
        both dates') }}
from reversals
where reversed_on < entry_date - 1

union all
select
    {{ finding('principal_due_on_cc_od', 'ledger') }},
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

union all
select
    {{ finding('impossible_opening', 'openings') }},
    {{ sentence('The opening of {facility_id} cannot be right: {cause}') }}
from openings
where cause is not null

union all
select
    {{ finding('statement_misread', 'misread_files', subject='source_file') }},
    {{ sentence('The running balance in this file does not follow from its debits and credits on {breaks} of {days}
        days. Debit and credit may be swapped, the sign of the balance may be the other way round, or lines may be
        dated by value date. Correct its mapping') }}
from misread_files

union all
select
    {{ finding('kind_on_wrong_side', 'lines') }},
    {{ sentence('This line of {facility_id} is a {side}, which a {kind} cannot be') }}
from {{ ref('int_statement_lines') }} as lines
where
    amount > 0
    and kind not in ('reversal', 'opening_balance', 'ignore')
    and (side = 'debit') != (kind in ('disbursement', 'interest', 'charge', 'refund', 'instalment'))

union all
select
    {{ finding('reverses_nothing', 'ledger') }},
    {{ sentence('This credit of {-amount} on {facility_id} is read as a reversal, but no earlier debit has that amount.
        If it is not one, give its kind, such as interest_suspended, or add to the `patterns` of its mapping') }}
from {{ ref('int_statement_ledger') }} as ledger
where book_table = 'entries'

union all
select
    {{ finding('bounced_in_one_copy', 'copies') }},
    {{ sentence('The receipt of {amount} on {facility_id}, dated {entry_date}, is also in another file, where it has
        bounced. If a later file corrects an earlier one, set `replaces: true` in its mapping') }}
from unnumbered_copies as copies

union all
select
    {{ finding('receipts_above_all_owed', 'files', subject='source_file') }},
    {{ sentence('For {overpaid} of the {loans} loans tested, the receipts in this file are several times all that the
        loan ever owed: {Rs received} against {Rs ever_owed} in all. Are the amounts in paise, or is the column a
        balance? Correct the file or its mapping') }} as message
from files
where overpaid * 2 > loans
