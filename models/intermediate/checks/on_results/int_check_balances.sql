-- Each facility's balance must fit its dues, its sanction and any balance that the lender gave.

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
    from {{ ref('int_charges_and_other_credits') }}
    group by facility_id
),

loans as (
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
),

adjustments as (
    select * from {{ ref('int_balance_adjustments') }}
),

entries as (
    select * from {{ ref('int_ledger_entries') }}
    where book_table != 'dues' and facility_id in (select adjustments.facility_id from adjustments)
),

ever_drawn as (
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

-- A lender that stops charging interest to an NPA may show a balance that is short by as much as is unpaid.
leeways as (
    select * from arrears
    where not {{ flag_setting('balances_include_npa_interest') }}
),

balances as (
    select
        adjustments.*,
        coalesce(leeways.unpaid, 0) as leeway,
        coalesce(lag(leeways.unpaid) over history, 0) as previous_leeway,
        lead(adjustments.balance_date) over history is null as is_last
    from adjustments
    left join leeways
        on
            adjustments.facility_id = leeways.facility_id
            and adjustments.balance_date between leeways.from_date and leeways.to_date
    window history as (partition by adjustments.facility_id order by adjustments.balance_date)
),

credits as (
    select facility_id, entry_date from entries
    where entry_type in ('payment', 'prepayment', 'waiver', 'write_off')
),

instalment_loans as (
    select * from facilities
    where not (is_revolving or is_contingent) and facility_type not in ('credit_card', 'securitisation_liquidity')
),

terms as (
    select * from {{ ref('int_loan_terms') }}
    where has_terms
),

-- A schedule that we built has no interest on arrears, but a borrower who pays late is charged it.
late_interest as (
    select
        spans.facility_id,
        sum(
            spans.overdue_amount * terms.yearly_rate / terms.days_a_year
            * ({{ days_between('spans.from_date', 'least(spans.to_date, ' ~ as_of() ~ ')') }} + 1)
        ) + 2 as amount
    from {{ ref('int_overdue_spans') }} as spans
    inner join terms on spans.facility_id = terms.facility_id
    where terms.origin = 'terms' and spans.from_date <= {{ as_of() }}
    group by spans.facility_id
),

-- The last row of a facility's ledger is dated as_of or earlier only if it has no due to come.
ended as (
    select
        loans.facility_id,
        loans.source_file,
        loans.source_row,
        days.balance - greatest(days.dues_to_date - days.credits_to_date, 0) as never_due,
        days.dues_to_date
    from {{ ref('int_ledger_days') }} as days
    inner join instalment_loans as loans on days.facility_id = loans.facility_id
    where days.to_date = {{ end_of_time() }} and days.from_date <= {{ as_of() }} and loans.closed_on is null
),

principal_dues as (
    select
        ended.facility_id,
        count(*) as dues,
        min(days.from_date) as first_due_on,
        max(days.from_date) as last_due_on,
        avg(days.due) as usual_due
    from ended
    inner join {{ ref('int_ledger_days') }} as days on ended.facility_id = days.facility_id
    inner join instalment_loans as loans on ended.facility_id = loans.facility_id
    where ended.never_due > 0 and days.due > days.income_due and days.from_date > loans.known_from
    group by ended.facility_id
),

part_schedules as (
    select ended.*, principal_dues.last_due_on
    from ended
    left join {{ ref('int_positions') }} as positions on ended.facility_id = positions.facility_id
    left join principal_dues on ended.facility_id = principal_dues.facility_id
    left join terms on ended.facility_id = terms.facility_id
    cross join {{ ref('int_parameters') }} as parameters
    where
        ended.dues_to_date > 0
        and ended.never_due > greatest(parameters.small_amount, principal_dues.usual_due)
        and (
            -- Two instalments in a row have not come, more than two are left, and the loan is not NPA already.
            (
                {{ days_between('principal_dues.last_due_on', as_of()) }}
                > 2 * {{ days_between('principal_dues.first_due_on', 'principal_dues.last_due_on') }}
                / nullif(principal_dues.dues - 1, 0)
                and ended.never_due > 2 * principal_dues.usual_due
                and positions.status != 'NPA'
            )
            or {{ due_on('terms.instalments') }} <= {{ as_of() }}
            or (
                principal_dues.dues is null
                and terms.repayment_type != 'interest_only'
                and terms.is_first_due_given
                and terms.first_due_on <= {{ as_of() }}
            )
        )
),

unlabelled as (
    select
        facility_id,
        sum(amount) as instalments,
        bool_or(is_from_statement) as is_from_statement
    from {{ ref('int_book_ledger') }}
    where book_table = 'dues' and component is null
    group by facility_id
),

lent as (
    select facility_id, sum(amount) as lent from {{ ref('int_book_ledger') }}
    where book_table = 'disbursements' and entry_date <= {{ as_of() }}
    group by facility_id
),

left_out as (
    select entries.facility_id, repaid.repaid_on, sum(entries.amount) as amount
    from {{ ref('int_posted_entries') }} as entries
    inner join {{ ref('int_repaid_loans') }} as repaid
        on entries.facility_id = repaid.facility_id and entries.entry_date > repaid.repaid_on
    where entries.book_table = 'dues' and entries.entry_type != 'early_debit'
    group by entries.facility_id, repaid.repaid_on
    having sum(entries.amount) > 0
)

select
    {{ finding('overdue_above_outstanding', 'loans') }},
    {{ sentence('Facility {facility_id} has {Rs overdue_amount} overdue but only {Rs greatest(balance, 0)} outstanding,
        so its provision is too low. Split its dues into principal and interest and give its disbursements, or give
        its balance in balances') }}

from loans
where overdue_amount > greatest(balance, 0)

union all
select
    {{ finding('no_dues', 'loans') }},
    {{ sentence('Facility {facility_id} owes {Rs balance} but has no dues, past or scheduled, so it can never be
        overdue. Give its schedule in dues, or its terms in facilities') }}
from loans
cross join {{ ref('int_parameters') }} as parameters
where
    loans.has_no_dues
    and loans.balance > 0
    and loans.facility_type != 'investment'
    and coalesce(loans.opening_date < {{ as_of() }}, true)
    and loans.opened_on + parameters.npa_after_days <= {{ as_of() }}

union all
select
    {{ finding('overpayment', 'loans') }},
    {{ sentence('Facility {loans.facility_id} has been credited {Rs -balance - written_off} more than it owed.
        Is a disbursement or an interest due missing?') }}
from loans
left join late_interest on loans.facility_id = late_interest.facility_id
-- What comes in after a write-off is a recovery.
where loans.balance + loans.written_off < 0 and -loans.balance - loans.written_off > coalesce(late_interest.amount, 0)

union all
select
    {{ finding('drawn_above_sanction', 'loans') }},
    {{ sentence('Facility {facility_id} has drawn {Rs drawn} against a sanctioned_amount of {Rs sanctioned_amount}.
        Is a disbursement repeated, or was the sanction raised?') }}
from loans
where drawn > sanctioned_amount and facility_type not in ('credit_card', 'securitisation_liquidity')

union all
select
    {{ finding('closed_with_balance', 'loans') }},
    {{ sentence('Facility {facility_id} was closed on {closed_on}, yet its entries leave {Rs balance} owing.
        It is taken as settled. If it was written off, give the write-off in credits') }}
from loans
where closed_on is not null and balance > 0

union all
select
    {{ finding('balance_differs_from_ledger', 'balances') }},
    {{ sentence('The lender gives the balance of {balances.facility_id} on {balance_date} as {Rs outstanding}, but its
        entries give {Rs outstanding - adjustment}. The balance given is used, but dpd still follows the entries. Look
        for a receipt, interest debit or disbursement that is missing, repeated or dated on the wrong side of that
        day') }}
from balances
left join ever_drawn on balances.facility_id = ever_drawn.facility_id
-- A schedule that we built or split is only an estimate, so int_check_assumptions compares it less strictly.
anti join {{ ref('int_loan_terms') }} as built
    on balances.facility_id = built.facility_id and built.origin in ('terms', 'split')
where
    balances.adjustment not between -balances.leeway and balances.previous_leeway
    -- With no disbursements, the first balance is where the history starts.
    and (ever_drawn.facility_id is not null or not balances.is_first)

union all
select
    {{ finding('credit_since_last_balance', 'balances') }},
    {{ sentence('Facility {balances.facility_id} was in arrears at its last balance, on {balance_date}, and has been
        credited since. If that met interest which the balance leaves out, its outstanding and provision are too low.
        Give its balance on {' ~ as_of() ~ '}') }}
from balances
semi join credits on balances.facility_id = credits.facility_id and balances.balance_date < credits.entry_date
where balances.is_last and balances.leeway > 0

union all
select
    {{ finding('principal_without_dues', 'part_schedules') }},
    {{ sentence('Loan {facility_id} owes {Rs never_due} that has no due, past or future, so it can never be overdue. Its
        last due of principal is {last_due_on}. The schedule may be incomplete: give the rest of its dues') }}
from part_schedules

union all
select
    {{ finding('unsplit_instalments', 'loans') }},
    {{ sentence('Facility {loans.facility_id} has dues of {Rs unlabelled.instalments} with no component, and they
        include interest. Its outstanding and provision are too low until they are split: give its interest_rate') }}
from instalment_loans as loans
inner join unlabelled on loans.facility_id = unlabelled.facility_id
left join lent on loans.facility_id = lent.facility_id
left join terms on loans.facility_id = terms.facility_id and terms.origin = 'terms'
where
    -- A position that is dated as_of is the lender's own outstanding, so nothing has to be split.
    coalesce(loans.opening_date < {{ as_of() }}, true)
    and (
        unlabelled.is_from_statement
        or greatest(unlabelled.instalments, terms.instalment * terms.instalments)
        > coalesce(lent.lent, loans.sanctioned_amount)
    )

union all
select
    {{ finding('dues_after_repayment', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} was repaid on {repaid_on}, so its later dues of {Rs amount} are left
        out. Give its closed_on') }}
from left_out
inner join facilities on left_out.facility_id = facilities.facility_id
anti join terms on left_out.facility_id = terms.facility_id and terms.origin = 'terms'
where facilities.closed_on is null
