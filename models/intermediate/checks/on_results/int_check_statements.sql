-- An account statement has a running balance, which tests how its lines were read and our balance for the loan.

with debited as (
    select facility_id, min(entry_date) as first_debited_on from {{ ref('int_statement_ledger') }}
    where entry_type = 'principal'
    group by facility_id
),

partway as (
    select terms.*, debited.first_debited_on
    from debited
    inner join {{ ref('int_loan_terms') }} as terms on debited.facility_id = terms.facility_id
    where terms.opening_date is null and debited.first_debited_on > {{ due_on(2) }}
),

lines as (
    select * from {{ ref('int_statement_lines') }}
    where entry_date <= {{ as_of() }}
),

breaks as (
    {{ running_balance_breaks() }}
),

statements as (
    select
        facility_id,
        min(entry_date) as first_line_on,
        max(entry_date) as last_day,
        max(case when day_number is not null then entry_date end) as last_balance_on,
        bool_or(shows_arrears) as shows_arrears,
        bool_or(kind = 'interest') as has_interest,
        min(source_file) as source_file,
        cast(null as bigint) as source_row
    from lines
    group by facility_id
),

loans as (
    select statements.*, facilities.known_from
    from statements
    inner join {{ ref('int_facilities') }} as facilities on statements.facility_id = facilities.facility_id
    where facilities.takes_terms
),

unscheduled as (
    select loans.facility_id, loans.source_file, loans.source_row
    from loans
    inner join {{ ref('int_ledger_days') }} as days on loans.facility_id = days.facility_id
    group by loans.facility_id, loans.source_file, loans.source_row
    having sum(case when days.from_date > loans.known_from then days.due - days.income_due else 0 end) = 0
),

-- The statement took these credits off its balance, but the borrower still owes them.
still_owed as (
    select ledger.facility_id, sum(ledger.amount) as amount
    from {{ ref('int_statement_ledger') }} as ledger
    where ledger.entry_type in ('guarantee_claim', 'interest_suspended') and {{ stands_at_as_of() }}
    group by ledger.facility_id
),

last_lines as (
    select
        lines.facility_id,
        lines.entry_date,
        lines.source_file,
        lines.source_row,
        loans.shows_arrears,
        loans.has_interest,
        lines.balance + coalesce(still_owed.amount, 0) as theirs,
        case when loans.shows_arrears then days.dues_to_date - days.credits_to_date else days.balance end as ours
    from lines
    inner join loans on lines.facility_id = loans.facility_id and lines.entry_date = loans.last_balance_on
    inner join {{ ref('int_ledger_days') }} as days
        on lines.facility_id = days.facility_id and lines.entry_date between days.from_date and days.to_date
    left join still_owed on lines.facility_id = still_owed.facility_id
    anti join breaks on lines.facility_id = breaks.facility_id
    where lines.day_number is not null
),

-- A day's lines may be in any order, so the one that is nearest to our balance is taken as the day's last.
compared as (
    select *, row_number() over (partition by facility_id order by abs(theirs - ours), source_row) as place
    from last_lines
)

select
    {{ finding('opening_arrears_unknown', 'partway') }},
    {{ sentence('The account statement of loan {facility_id} debits instalments from {first_debited_on}, but its terms
        have them from {first_due_on}. Its balance is too high by the principal of the earlier ones. Give the whole
        statement, or its position in openings') }} as message
from partway

union all
select
    {{ finding('opening_arrears_unknown', 'statements') }},
    {{ sentence('The account statement of {statements.facility_id} starts on {first_line_on}, long after it opened on
        {opened_on}, and has no balance. We take it to start from nil. Give its balance column, or its position in
        openings') }}
from statements
inner join {{ ref('int_facilities') }} as facilities on statements.facility_id = facilities.facility_id
anti join {{ ref('int_book_balances') }} as balances on statements.facility_id = balances.facility_id
cross join {{ ref('int_parameters') }} as parameters
where
    facilities.is_revolving
    and statements.last_balance_on is null
    and statements.first_line_on > facilities.opened_on + parameters.silent_credits_days

union all
select
    {{ finding('statement_balance_breaks', 'breaks') }},
    {{ sentence('The running balance of {facility_id} on {entry_date} does not follow from the line before: this line
        starts from {Rs balance_before}. A page may be missing, or the sign of the balance may be the other way
        round') }}
from breaks

union all
select
    {{ finding('balance_differs_from_statement', 'compared') }},
    concat(
        {{ sentence('The account statement of {facility_id} has a balance of {Rs theirs} on {entry_date}, and ours is
            {Rs ours}. ') }},
        case
            when compared.shows_arrears
                then {{ sentence('Its balance was read as the arrears, as it debits each instalment.
                Check the kinds of its lines in rpt_entry_kinds') }}
            when compared.has_interest
                then {{ sentence('Its interest was left out, as the dues have interest too, and the two
                differ. Give either the dues or the statement') }}
            else 'None of its lines was read as interest. Give the kind of its interest lines, or correct the terms'
        end
    )
from compared
cross join {{ ref('int_parameters') }} as parameters
where compared.place = 1 and abs(compared.theirs - compared.ours) > parameters.small_amount

union all
select
    {{ finding('no_effect', 'lines') }},
    {{ sentence('This line for {Rs amount} on {facility_id} is read as a balance brought forward, but it is not on the
        first day of the account statement, so it has no effect') }}
from lines
where kind = 'opening_balance' and entry_date > first_day and amount > 0 and balance is null

union all
select
    {{ finding('no_effect', 'lines') }},
    {{ sentence('This line of {facility_id} has no debit, credit or balance, so it has no effect') }}
from lines
where amount = 0 and balance is null and kind not in ('opening_balance', 'ignore')

union all
select
    {{ finding('statement_stops_early', 'statements') }},
    {{ sentence('The account statement of {statements.facility_id} ends on {last_day}. If later lines are missing, a
        sound account will show as overdue') }}
from statements
inner join {{ ref('int_positions') }} as positions on statements.facility_id = positions.facility_id
cross join {{ ref('int_parameters') }} as parameters
where positions.outstanding > 0 and statements.last_day < {{ as_of() }} - parameters.silent_credits_days

union all
select
    {{ finding('no_principal_dues', 'unscheduled') }},
    {{ sentence('Loan {facility_id} has an account statement but no schedule or terms, so only its interest can be
        overdue. Give its instalment and first_due_on') }}
from unscheduled

union all
select
    {{ finding('negative_credit_is_refund', 'ledger') }},
    {{ sentence('This debit of {Rs amount} on {facility_id} is read as a reversal but matches no earlier credit, so it
        is taken as a refund') }}
from {{ ref('int_statement_ledger') }} as ledger
where entry_type = 'refund' and entry_date <= {{ as_of() }} and is_unmatched
