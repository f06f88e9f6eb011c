-- An opening position leaves much unknown, so these findings say what had to be assumed and what would settle it. An
-- account statement has a running balance, which tests how its lines were read and our balance for the loan.

with openings as (
    select openings.*, facilities.takes_terms, facilities.spell_group
    from {{ ref('int_openings') }} as openings
    inner join {{ ref('int_facilities') }} as facilities on openings.facility_id = facilities.facility_id
),

left_out as (
    select ledger.source_file, min(ledger.source_row) as source_row, count(*) as entries
    from {{ ref('int_recorded_ledger') }} as ledger
    inner join openings on ledger.facility_id = openings.facility_id and ledger.entry_date <= openings.opening_date
    group by ledger.source_file
),

given as (
    select
        opening_rows.*,
        facilities.is_revolving,
        spells.status,
        spells.overdue_since as computed_since
    from {{ ref('int_opening_rows') }} as opening_rows
    inner join {{ ref('int_facilities') }} as facilities on opening_rows.facility_id = facilities.facility_id
    left join {{ ref('int_facility_spells') }} as spells
        on
            opening_rows.facility_id = spells.facility_id
            and opening_rows.opening_date between spells.from_date and spells.to_date
),

unused as (
    select
        *,
        case
            when not starts_history then null
            when npa_date is not null and not is_npa then 'npa_date, since is_npa is false'
            when advance_paid > 0 and is_revolving then 'advance_paid, since a CC/OD has no instalments'
        end as cause
    from given
),

debited as (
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

in_period as (
    select
        count(*) as facilities,
        max(opening_date) as opening_date,
        min(source_file) as source_file,
        cast(null as bigint) as source_row
    from openings
    where opening_date >= {{ period_start() }}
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
    {{ finding('rows_before_opening', 'left_out', subject='source_file') }},
    {{ sentence('{entries} rows of this file, of which this is the first, are dated on or before the opening position
        of their facility. They are left out') }} as message
from left_out

union all
select
    {{ finding('opening_arrears_lumped', 'openings') }},
    {{ sentence('All the opening arrears of {facility_id} are dated {overdue_since}, as no instalment was given. A part
        payment will not reduce its dpd until they are all paid. Give its instalment') }}
from openings
where overdue_amount > 0 and opening_date < {{ as_of() }} and not (is_revolving or has_instalments or is_age_unknown)

union all
select
    {{ finding('opening_arrears_estimated', 'openings') }},
    {{ sentence('The opening of {facility_id} lacks the amount or the date of its arrears. They are estimated as
        {Rs overdue_amount} since {overdue_since}. Give both overdue_amount and overdue_since') }}
from openings
where is_estimated and not is_age_unknown

union all
select
    {{ finding('opening_arrears_undated', 'openings') }},
    {{ sentence('Facility {facility_id} opens with arrears of {Rs overdue_amount}, and nothing tells their age. They are
        dated {opening_date}, the latest that they can be, so it may be an NPA that shows as SMA-0. Give overdue_since,
        dpd, instalments_overdue or the instalment') }}
from openings
where is_age_unknown

union all
select
    {{ finding('opening_age_without_arrears', 'given') }},
    {{ sentence('Facility {facility_id} opens with days or instalments overdue, but its overdue_amount is nil, so it is
        taken as not overdue. Correct the amount, or leave it blank to have it estimated') }}
from given
where
    starts_history
    and overdue_amount = 0
    and outstanding > 0
    and (overdue_since is not null or instalments_overdue > 0)

union all
select
    {{ finding('opening_advance_beside_arrears', 'openings') }},
    {{ sentence('Facility {facility_id} opens with both arrears of {Rs overdue_amount} and an advance of
        {Rs advance_paid}. The advance is set against the arrears, so its dpd may be too low. Check advance_paid') }}
from openings
where overdue_amount > 0 and advance_paid > 0

union all
select
    {{ finding('opening_arrears_unknown', 'openings') }},
    {{ sentence('The account statement of loan {facility_id} starts partway, so any arrears on {opening_date} are not
        known. Give them in openings') }}
from openings
where is_from_statement and takes_terms and outstanding > 0

union all
select
    {{ finding('opening_arrears_unknown', 'partway') }},
    {{ sentence('The account statement of loan {facility_id} debits instalments from {first_debited_on}, but its terms
        have them from {first_due_on}. Its balance is too high by the principal of the earlier ones. Give the whole
        statement, or its position in openings') }}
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
    {{ finding('opening_npa_undated', 'openings') }},
    {{ sentence('Facility {openings.facility_id} is NPA only because its opening says so: it has no npa_date, and no
        arrears old enough to give one. The date is taken as {opening_date}. Give npa_date, or correct is_npa') }}
from openings
inner join {{ ref('int_npa_spells') }} as spells
    on openings.spell_group = spells.spell_group and openings.opening_date = spells.from_date
where openings.is_npa_undated and spells.npa_reason = 'brought_forward'

union all
select
    {{ finding('opening_excess_unexplained', 'openings') }},
    {{ sentence('Facility {openings.facility_id} opens {Rs overdue_amount} in excess, but its balance is within the
        limit of {Rs usable_limit}, so the excess ends the next day. Give its drawing power in limits') }}
from openings
inner join {{ ref('int_limit_spans') }} as limits
    on openings.facility_id = limits.facility_id and openings.opening_date between limits.from_date and limits.to_date
where openings.overdue_amount > 0 and openings.outstanding <= limits.usable_limit

union all
select
    {{ finding('opening_differs_from_ledger', 'given') }},
    {{ sentence('The book has earlier history for {facility_id}, so only the balance of this position is used. It gives
        overdue_since {overdue_since} and is_npa {is_npa}; that history gives {computed_since} and {status}') }}
from given
where
    not starts_history
    and ((is_npa and status != 'NPA') or overdue_since < coalesce(computed_since, {{ end_of_time() }}))

union all
select
    {{ finding('no_effect', 'unused') }},
    {{ sentence('A column of the opening of {facility_id} has no effect: {cause}') }}
from unused
where cause is not null

union all
select
    {{ finding('history_starts_in_period', 'in_period', subject='source_file') }},
    {{ sentence('The history of {facilities} facilities starts within the period, as late as {opening_date}. The
        movement of NPAs and the journal take each as if its balance had stood unchanged until then') }}
from in_period
where facilities > 0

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
