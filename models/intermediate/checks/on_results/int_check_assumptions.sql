-- Where a column of a loan's terms is blank, its schedule rests on the usual practice. The loan is marked if the
-- lender's figures contradict that, or if nothing confirms it and another practice would give other amounts or dates.

with terms as (
    select terms.* from {{ ref('int_loan_terms') }} as terms
    semi join {{ ref('int_facilities') }} as facilities on terms.facility_id = facilities.facility_id
    where terms.origin in ('terms', 'split')
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

-- A lender that rounds each period's interest to the rupee drifts from our balance by up to half a rupee a period.
given_balances as (
    select
        adjustments.*,
        terms.period_rate,
        terms.first_due_on,
        terms.uses_statement_interest,
        case when terms.opening_date is null then {{ due_on(2) }} end as second_due_on,
        2 + greatest({{ period_containing('adjustments.balance_date') }}, 0) / 2 as rounding,
        sum(adjustments.adjustment) over (partition by adjustments.facility_id order by adjustments.balance_date)
            as excess
    from {{ ref('int_balance_adjustments') }} as adjustments
    inner join terms on adjustments.facility_id = terms.facility_id
),

-- If receipts start a whole period late and the lender's balance is lower too, our schedule may start too soon.
late_starts as (
    select days.facility_id, min(days.from_date) as first_paid_on
    from {{ ref('int_ledger_days') }} as days
    inner join given_balances on days.facility_id = given_balances.facility_id
    where days.credited > 0 and given_balances.excess < 0
    group by days.facility_id
    having min(days.from_date) >= min(given_balances.second_due_on)
),

-- A lender's balance may hold a period's accrued interest, and may hold more or less than ours of what is in arrears.
compared_balances as (
    select
        given_balances.*,
        late_starts.first_paid_on,
        days.due > 0 and days.dues_to_date = days.credits_to_date as is_just_paid,
        abs(given_balances.excess) > parameters.small_amount
        + case
            when late_starts.facility_id is null then greatest(days.dues_to_date - days.credits_to_date, 0)
            else 0
        end
        + case
            when given_balances.excess > 0 then given_balances.outstanding * coalesce(given_balances.period_rate, 0)
            else given_balances.outstanding * coalesce(given_balances.period_rate, 0) / 10
        end as is_far
    from given_balances
    inner join {{ ref('int_ledger_days') }} as days
        on given_balances.facility_id = days.facility_id and given_balances.balance_date = days.from_date
    left join late_starts on given_balances.facility_id = late_starts.facility_id
    cross join parameters
),

other_balances as (
    select *, row_number() over (partition by facility_id order by is_far desc, balance_date desc) as place
    from compared_balances
    where is_far or (is_just_paid and not uses_statement_interest and abs(excess) > rounding)
),

given_dues as (
    select facility_id, min(due_date) as first_due_on, bool_or(is_last) as is_whole
    from {{ ref('int_instalments') }}
    where is_given
    group by facility_id
),

-- The first period's interest is confirmed by a later balance. int_check_terms tests a whole schedule of given dues.
first_periods as (
    select
        terms.*,
        coalesce(given_dues.first_due_on, terms.first_due_on) as ends_on,
        {{ days_between(
            'coalesce(' ~ periods_after('given_dues.first_due_on', -1) ~ ', ' ~ due_on(0) ~ ')', 'terms.lent_on'
        ) }} as days_short
    from terms
    left join given_dues on terms.facility_id = given_dues.facility_id
    anti join given_balances
        on
            terms.facility_id = given_balances.facility_id
            and terms.first_due_on <= given_balances.balance_date
            and abs(given_balances.excess) <= given_balances.rounding
    where terms.opening_date is null and not (terms.uses_statement_interest or coalesce(given_dues.is_whole, false))
),

broken_periods as (
    select *, {{ rounded('lent * yearly_rate * abs(days_short) / 365', 0) }} as interest
    from first_periods as terms
    where not is_bullet and lent_on < ends_on and ends_on != {{ periods_after('lent_on', 1) }}
),

-- What may have made the lender work out a new instalment, where the book gives none from about that day.
changes as (
    select facility_id, entry_date as changed_on, 'prepayment' as change
    from {{ ref('int_charges_and_other_credits') }}
    where prepaid > 0
    union all
    select facility_id, effective_from as changed_on, 'change of rate' as change
    from {{ ref('stg_term_changes') }}
    where interest_rate is not null and effective_from <= {{ as_of() }}
    union all
    select facility_id, to_date as changed_on, 'moratorium' as change from {{ ref('int_moratoria') }}
),

first_changes as (
    select changes.facility_id, changes.change, min(changes.changed_on) as changed_on
    from changes
    inner join terms on changes.facility_id = terms.facility_id
    anti join {{ ref('stg_term_changes') }} as resets
        on
            changes.facility_id = resets.facility_id
            and resets.instalment is not null
            and resets.effective_from between {{ periods_after('changes.changed_on', -1) }} and {{ as_of() }}
    where
        terms.origin = 'terms'
        and coalesce(changes.changed_on > terms.opening_date, true)
        and (
            terms.repayment_type in ('emi', 'flat')
            or (terms.repayment_type = 'equal_principal' and changes.change = 'prepayment')
        )
    group by changes.facility_id, changes.change
),

{%- set receipts %}
    (
        select facility_id, entry_date, amount from {{ ref('int_recorded_ledger') }} as ledger
        where book_table = 'credits' and entry_type = 'payment' and {{ stands_at_as_of() }}
    ) as receipts
{%- endset %}
{%- set dues %}
    (
        select *, principal + coalesce(interest, 0) as amount from {{ ref('int_instalments') }}
        where is_used and not is_given and due_date <= {{ as_of() }}
    ) as dues
{%- endset %}

dues_since_changes as (
    select distinct first_changes.*, dues.amount
    from first_changes
    inner join {{ dues }} on first_changes.facility_id = dues.facility_id and first_changes.changed_on < dues.due_date
    where dues.is_instalment and not dues.is_last
),

unconfirmed_changes as (
    select since.facility_id, since.change, since.changed_on
    from dues_since_changes as since
    left join {{ receipts }}
        on
            since.facility_id = receipts.facility_id
            and since.changed_on < receipts.entry_date
            and abs(since.amount - receipts.amount) < 10
    group by since.facility_id, since.change, since.changed_on
    having count(receipts.amount) = 0
),

-- Where interest comes on top of the principal, a receipt shows how the lender counted it.
{%- set days = days_between('greatest(dues.period_from, terms.lent_on)', 'dues.period_to') %}
paid_by_days as (
    select terms.facility_id, min(receipts.entry_date) as paid_on
    from terms
    inner join {{ dues }} on terms.facility_id = dues.facility_id
    inner join {{ receipts }}
        on dues.facility_id = receipts.facility_id and last_day(dues.due_date) = last_day(receipts.entry_date)
    where
        terms.day_count is null
        and not (terms.is_bullet or terms.uses_statement_interest)
        and (terms.repayment_type in ('equal_principal', 'interest_only') or terms.is_early_interest_known)
        and (terms.repayment_type in ('equal_principal', 'interest_only') or not dues.is_instalment)
        and terms.period_months > 0
        and abs(receipts.amount - dues.amount) > 2
        and least(
            abs(receipts.amount - dues.principal - dues.interest * terms.periods_a_year * {{ days }} / 365),
            abs(receipts.amount - dues.principal - dues.interest * terms.periods_a_year * {{ days }} / 360)
        ) <= 1
    group by terms.facility_id
),

-- An odd sum that is paid on the day, and is within two days' interest of ours, is the lender's own due.
paid_nearly as (
    select terms.facility_id, min(dues.due_date) as paid_on
    from terms
    inner join {{ dues }} on terms.facility_id = dues.facility_id
    inner join {{ ref('int_ledger_detail') }} as days
        on dues.facility_id = days.facility_id and dues.due_date = days.from_date
    anti join paid_by_days on terms.facility_id = paid_by_days.facility_id
    where
        terms.repayment_type in ('equal_principal', 'interest_only')
        and not terms.uses_statement_interest
        and days.paid % 10 != 0
        and abs(days.paid - days.charge_due - dues.amount)
        between 2.01 and 1 + dues.interest * 2 / greatest({{ days }}, 1)
    group by terms.facility_id
),

-- A bullet loan for whole months may bear a twelfth of the year's interest for each, whatever their days.
bullets as (
    select
        *,
        lent * yearly_rate * {{ days_between('lent_on', 'first_due_on') }} / 365 as by_days,
        lent * yearly_rate * (year(first_due_on) - year(lent_on) + (month(first_due_on) - month(lent_on)) / 12)
            as by_months
    from first_periods
    where is_bullet and origin = 'terms' and day_count is null and day(lent_on) = day(first_due_on)
),

-- The days of the month on which a loan is paid, if first_due_on is blank or may stand for the end of every month.
paying_days as (
    select
        terms.facility_id,
        count(receipts.entry_date) as receipts,
        min(day(receipts.entry_date)) as first_day,
        max(day(receipts.entry_date)) as final_day,
        count(case
            when
                day(receipts.entry_date) = day(terms.first_due_on)
                and receipts.entry_date < last_day(receipts.entry_date)
                then 1
        end) as on_the_same_day
    from terms
    left join {{ receipts }} on terms.facility_id = receipts.facility_id
    where
        terms.origin = 'terms'
        and terms.period_months > 0
        and (not terms.is_first_due_given or terms.first_due_on = last_day(terms.first_due_on))
    group by terms.facility_id
)

select
    {{ finding('balance_differs_from_schedule', 'other_balances') }},
    {{ sentence('The lender gives the balance of {facility_id} on {balance_date} as {Rs outstanding}, but its terms and
        receipts give {Rs outstanding - excess}. The balance given is used, but dpd still follows the terms. ') }}
    || case
        when not is_far
            then 'The lender may count days otherwise, or charge interest on arrears. Give day_count, or the dues'
        when excess > 0
            then 'The rate may have risen or be flat, or a bounce may be missing. Give term_changes or the dues'
        when first_paid_on is not null
            then {{ sentence('Its first receipt is on {first_paid_on}, so check opened_on and first_due_on') }}
        else 'A prepayment or a receipt may be missing, or the rate may have fallen. Give it in credits or term_changes'
    end
from other_balances
where place = 1

union all
select
    {{ finding('day_count_assumed', 'broken_periods') }},
    {{ sentence('The first period of loan {facility_id}, from {lent_on} to {ends_on}, is {days_short} days short,
        which is {Rs interest} of interest. Give day_count: actual_365 or thirty_360 if the lender charges only for
        the days, or periodic') }}
from broken_periods
where days_short > 0 and interest > 2 and day_count is null and repayment_type != 'flat'

union all
select
    {{ finding('day_count_assumed', 'terms') }},
    {{ sentence('The receipt of loan {terms.facility_id} on {paid_on} fits interest for the days of its period, but we
        give each period an equal share of the year. Give day_count actual_365 or actual_360') }}
from paid_by_days
inner join terms on paid_by_days.facility_id = terms.facility_id

union all
select
    {{ finding('day_count_assumed', 'terms') }},
    {{ sentence('The receipt of loan {terms.facility_id} on {paid_on} differs from our due by the interest for a day or
        two. The lender may count both the first and the last day of a period. Check day_count, or give the dues') }}
from paid_nearly
inner join terms on paid_nearly.facility_id = terms.facility_id

union all
select
    {{ finding('day_count_assumed', 'bullets') }},
    {{ sentence('Loan {bullets.facility_id} bears {Rs by_days} of interest by its days, which is what we use, but
        {Rs by_months} by its months. Give day_count: actual_365 for days, or thirty_360 for months') }}
from bullets
anti join {{ receipts }}
    on bullets.facility_id = receipts.facility_id and abs(receipts.amount - bullets.lent - bullets.by_days) <= 2
-- int_check_terms compares an instalment that the lender gave.
anti join {{ ref('int_facilities') }} as facilities
    on bullets.facility_id = facilities.facility_id and facilities.instalment is not null
where abs(bullets.by_days - bullets.by_months) > 2

union all
select
    {{ finding('early_interest_assumed', 'broken_periods') }},
    {{ sentence('Loan {facility_id} was lent on {lent_on}, {-days_short} days more than a period before its first
        instalment on {ends_on}. We leave out the interest for those days, which is up to {Rs interest}. Give
        interest_before_first_due: collected_apart if that is right, or each_period, with_first, capitalised or
        compounded') }}
from broken_periods
where
    days_short < 0 and interest > 2 and not is_early_interest_known
    -- Interest at a flat rate goes by the number of instalments, and takes no notice of a few days.
    and (repayment_type != 'flat' or -days_short * periods_a_year > 365)

union all
select
    {{ finding('instalment_assumed', 'terms') }},
    {{ sentence('We keep the instalment of loan {terms.facility_id} the same after its {change} ({changed_on}) and let
        its length change, but no receipt since is of that amount. Give the instalment from that day in term_changes,
        even if it is the same') }}
from unconfirmed_changes
inner join terms on unconfirmed_changes.facility_id = terms.facility_id

union all
select
    {{ finding('due_day_assumed', 'terms') }},
    {{ sentence('Loan {terms.facility_id} has no first_due_on, so we count its dues from {first_due_on}, but all its
        {receipts} receipts are on day {first_day} of the month. Give first_due_on') }}
from paying_days
inner join terms on paying_days.facility_id = terms.facility_id
where
    not terms.is_first_due_given
    and paying_days.receipts > 1
    and paying_days.first_day = paying_days.final_day
    and paying_days.first_day not in (day(terms.opened_on), day(terms.first_due_on))

union all
select
    {{ finding('due_day_assumed', 'terms') }},
    {{ sentence('The first due of loan {terms.facility_id}, on {first_due_on}, is the last day of a month. We put later
        dues on day {day(first_due_on)} too, and no receipt confirms that. Give dues_at_month_end: true if they fall at
        the end of each month, or false if not') }}
from paying_days
inner join terms on paying_days.facility_id = terms.facility_id
where
    terms.first_due_on = last_day(terms.first_due_on)
    and terms.days_clipped = 0
    and terms.dues_at_month_end is null
    and (day(terms.opened_on) != day(terms.first_due_on) or terms.opened_on = last_day(terms.opened_on))
    and paying_days.on_the_same_day = 0
    and ({{ due_on(2) }} < last_day({{ due_on(2) }}) or {{ due_on(3) }} < last_day({{ due_on(3) }}))
