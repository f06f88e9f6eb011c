-- An opening position leaves much unknown, so these findings say what had to be assumed and what would settle it.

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

in_period as (
    select
        count(*) as facilities,
        max(opening_date) as opening_date,
        min(source_file) as source_file,
        cast(null as bigint) as source_row
    from openings
    where opening_date >= {{ period_start() }}
),

-- A listing may leave out a loan's arrears, but its balance is then one that the schedule has already passed.
fallen_due as (
    select
        openings.*,
        instalments.instalment_number,
        instalments.due_date,
        instalments.principal,
        instalments.balance + instalments.principal as balance_before,
        sum(instalments.interest) over (
            partition by openings.facility_id order by instalments.instalment_number desc rows unbounded preceding
        ) as interest_since
    from openings
    inner join {{ ref('int_instalments') }} as instalments
        on openings.facility_id = instalments.facility_id and openings.opening_date >= instalments.due_date
    where openings.overdue_amount = 0 and not openings.is_from_statement and instalments.is_instalment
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
    {{ sentence('The opening of {facility_id} has no {not_given}, so its arrears are estimated as {Rs overdue_amount}
        since {overdue_since}. Give what is missing') }}
from openings
where not_given is not null and not is_age_unknown

union all
select
    {{ finding('opening_arrears_undated', 'openings') }},
    {{ sentence('Facility {facility_id} opens with arrears of {Rs overdue_amount}, and nothing tells their age. They are
        dated {opening_date}, the latest that they can be, so its dpd may be far too low and an NPA may be missed. Give
        overdue_since, dpd, instalments_overdue or the instalment') }}
from openings
where is_age_unknown

union all
select
    {{ finding('opening_behind_schedule', 'fallen_due') }},
    {{ sentence('Loan {facility_id} opens with no arrears, but its balance of {Rs outstanding} is what its terms give
        if nothing was paid from the instalment of {due_date} on. If so, give overdue_amount and overdue_since. If not,
        give or correct first_due_on') }}
from fallen_due
cross join {{ ref('int_parameters') }} as parameters
where
    fallen_due.principal > parameters.small_amount
    and least(
        abs(fallen_due.outstanding - fallen_due.balance_before),
        abs(fallen_due.outstanding - fallen_due.balance_before - fallen_due.interest_since)
    ) <= 2 + fallen_due.instalment_number * 0.5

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
