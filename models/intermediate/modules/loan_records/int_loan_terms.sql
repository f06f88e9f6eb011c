-- A loan's terms, with the blanks worked out, and where its dues come from. The lender's own schedule always wins. The
-- terms build one if there is none, and split its instalments into principal and interest if the lender did not.

with frequencies as (
    {{ frequencies() }}
),

-- On a statement that debits each instalment, an interest line is only the interest on arrears.
statement_interest as (
    select facility_id from {{ ref('int_statement_ledger') }}
    where entry_date <= {{ as_of() }}
    group by facility_id
    having bool_or(entry_type = 'interest') and not bool_or(entry_type = 'principal')
),

changed as (
    select facility_id from {{ ref('stg_term_changes') }}
    where effective_from <= {{ as_of() }}
    union distinct
    select facility_id from {{ ref('int_moratoria') }}
),

loans as (
    select
        facilities.*,
        terms.periods_a_year,
        terms.period_months,
        terms.period_days,
        terms.frequency = 'bullet' as is_bullet,
        coalesce(facilities.day_count in ('actual_365', 'actual_360'), false) as has_actual_days,
        coalesce(facilities.day_count = 'thirty_360', false) as has_months_of_30_days,
        case when facilities.day_count in ('actual_360', 'thirty_360') then 360e0 else 365e0 end as days_a_year,
        coalesce(
            facilities.first_due_on,
            case when terms.frequency != 'bullet' then {{ periods_after('facilities.opened_on', 1) }} end
        ) as first_instalment_on,
        coalesce(facilities.interest_rate, facilities.instalment, facilities.instalment_count) is not null
        or terms.frequency = 'bullet' as has_terms,
        statement_interest.facility_id is not null as has_statement_interest,
        changed.facility_id is not null as is_changed,
        openings.opening_date,
        openings.outstanding as opening_balance
    from {{ ref('stg_facilities') }} as facilities
    inner join frequencies as terms on coalesce(facilities.frequency, 'monthly') = terms.frequency
    left join statement_interest on facilities.facility_id = statement_interest.facility_id
    left join changed on facilities.facility_id = changed.facility_id
    left join {{ ref('int_opening_rows') }} as openings
        on facilities.facility_id = openings.facility_id and openings.starts_history
    where facilities.takes_terms
),

wanted as (
    select * from loans
    where has_terms or has_statement_interest
),

ledger as (
    select
        ledger.*,
        ledger.book_table = 'disbursements' and {{ stands_at_as_of() }} as is_lending,
        ledger.book_table = 'dues' and ledger.component is null as is_unsplit,
        ledger.entry_type = 'interest' and not ledger.is_from_statement as is_given_interest
    from {{ ref('int_recorded_ledger') }} as ledger
    semi join wanted on ledger.facility_id = wanted.facility_id
    where
        ledger.book_table != 'credits'
        or (ledger.entry_type in ('capitalisation', 'prepayment') and {{ stands_at_as_of() }})
),

records as (
    select
        facility_id,
        sum(case when is_lending then amount end) as disbursed,
        min(case when is_lending then entry_date end) as first_lent_on,
        max(case when is_lending then entry_date end) as last_lent_on,
        sum(case when is_unsplit then amount end) as unsplit,
        min(case when is_unsplit then entry_date end) as first_unsplit_on,
        max(case when entry_type = 'principal' then entry_date end) as last_principal_on,
        max(case when is_given_interest then entry_date end) as last_interest_on,
        bool_or(entry_type = 'capitalisation') as has_capitalisation,
        bool_or(entry_type = 'prepayment') as has_prepayment,
        bool_or(entry_type = 'charge') as has_charges
    from ledger
    group by facility_id
),

joined as (
    select
        wanted.*,
        records.disbursed,
        records.first_lent_on,
        records.last_lent_on,
        records.unsplit,
        records.last_interest_on,
        coalesce(records.has_charges, false) as has_charges,
        coalesce(records.has_prepayment, false) as has_prepayment,
        coalesce(records.has_capitalisation, false) as has_capitalisation,
        coalesce(records.last_interest_on >= records.first_unsplit_on, false) as has_interest_beside_unsplit,
        records.disbursed is null or coalesce(records.first_lent_on > wanted.opening_date, false) as is_lending_assumed,
        -- Interest that is due before the first instalment is no schedule, and stands beside the terms.
        coalesce(
            records.last_principal_on >= coalesce(wanted.first_due_on, {{ start_of_time() }})
            or records.last_interest_on >= wanted.first_instalment_on
            or (wanted.is_bullet and coalesce(records.last_principal_on, records.last_interest_on) is not null),
            false
        ) as has_schedule
    from wanted
    left join records on wanted.facility_id = records.facility_id
),

with_amounts as (
    select
        *,
        case when is_bullet then 'interest_only' else coalesce(repayment_type, 'emi') end as shape,
        case
            when last_interest_on is not null or is_bullet then null
            when interest_before_first_due = 'compounded' and repayment_type = 'flat' then 'capitalised'
            else nullif(interest_before_first_due, 'collected_apart')
        end as early_interest,
        case
            when period_months = 0 or first_instalment_on != last_day(first_instalment_on) then 0
            when dues_at_month_end then cast(31 - day(first_instalment_on) as int)
            when first_due_on is null then cast(greatest(day(opened_on) - day(first_instalment_on), 0) as int)
            else 0
        end as days_clipped,
        {{ money('case when is_lending_assumed then coalesce(sanctioned_amount, opening_balance) else disbursed end') }}
            as lent,
        case when is_lending_assumed then opened_on else first_lent_on end as lent_on
    from joined
),

-- A flat loan with no rate bears as interest all that its instalments come to above the loan. So its steps count, even
-- those still to come. After a prepayment or a moratorium, a new instalment is no step of the contract.
steps as (
    select
        terms.facility_id,
        changes.instalment - coalesce(
            lag(changes.instalment) over (partition by terms.facility_id order by changes.effective_from),
            terms.instalment
        ) as rise,
        terms.instalment_count + 1
        - {{ period_containing('(changes.effective_from + 1)', 'terms.first_instalment_on') }} as instalments_left,
        terms.instalment_count
    from with_amounts as terms
    inner join {{ ref('stg_term_changes') }} as changes on terms.facility_id = changes.facility_id
    anti join {{ ref('int_moratoria') }} as moratoria on terms.facility_id = moratoria.facility_id
    where
        terms.shape = 'flat'
        and terms.interest_rate is null
        and changes.instalment is not null
        and not (terms.has_prepayment or terms.has_capitalisation)
),

stepped as (
    select facility_id, sum(rise * least(greatest(instalments_left, 0), instalment_count)) as amount from steps
    group by facility_id
),

with_totals as (
    select terms.*, terms.instalment * terms.instalment_count + coalesce(stepped.amount, 0) as all_instalments
    from with_amounts as terms
    left join stepped on terms.facility_id = stepped.facility_id
),

with_rates as (
    select
        *,
        case
            when interest_rate is not null then cast(interest_rate as double) / 100
            when shape = 'flat' and all_instalments >= lent
                then cast(all_instalments - lent as double) / nullif(lent, 0) / instalment_count * periods_a_year
        end as yearly_rate,
        {{ first_period_from('first_instalment_on', due_on(0, 'first_instalment_on')) }} as first_period_from
    from with_totals as terms
),

-- The instalments also repay the interest that is added to the loan before they start.
early_lendings as (
    select
        terms.*,
        coalesce(ledger.amount, terms.lent) as amount,
        coalesce(ledger.entry_date, terms.lent_on) as entry_date,
        {{ period_containing('coalesce(ledger.entry_date, terms.lent_on)', 'terms.first_instalment_on') }} as period
    from with_rates as terms
    left join ledger on terms.facility_id = ledger.facility_id and ledger.is_lending and not terms.is_lending_assumed
    where terms.early_interest in ('capitalised', 'compounded')
),

additions as (
    select
        facility_id,
        {%- set part_year = interest_days('entry_date', due_on('period', 'first_instalment_on')) ~ ' / days_a_year' %}
        amount * case
            when early_interest = 'compounded'
                then (1 + yearly_rate * {{ part_year }}) * pow(1 + yearly_rate / periods_a_year, -period) - 1
            when has_actual_days and shape != 'flat'
                then yearly_rate * {{ days_between('entry_date', 'first_period_from') }} / days_a_year
            else yearly_rate * ({{ part_year }} - cast(period as double) / periods_a_year)
        end as amount
    from early_lendings as terms
    where entry_date < first_period_from
    union all
    select ledger.facility_id, ledger.amount
    from ledger
    inner join wanted on ledger.facility_id = wanted.facility_id and ledger.entry_date < wanted.first_instalment_on
    where ledger.entry_type = 'capitalisation'
),

added as (
    select facility_id, sum(amount) as amount from additions
    group by facility_id
),

financed as (
    select
        terms.*,
        terms.yearly_rate / terms.periods_a_year as period_rate,
        -- An instalment in advance bears no interest, which is the same as lending one period's interest less.
        (cast(terms.lent as double) + coalesce(added.amount, 0)) / case
            when terms.shape = 'emi' and terms.first_instalment_on <= terms.lent_on
                then 1 + coalesce(terms.yearly_rate, 0) / terms.periods_a_year
            else 1
        end as to_repay
    from with_rates as terms
    left join added on terms.facility_id = added.facility_id
),

-- The instalment that would repay the loan in the count given, unrounded.
levelled as (
    select
        *,
        case shape
            when 'equal_principal' then to_repay / instalment_count
            when 'flat' then to_repay / instalment_count + lent * period_rate
            when 'emi' then {{ annuity('to_repay', 'period_rate', 'instalment_count') }}
        end as level_instalment,
        {{ accumulated("case when shape = 'emi' then period_rate end", 'instalment_count') }} as rupee_grows_to
    from financed
),

with_instalments as (
    select
        *,
        case
            when shape = 'interest_only' then null
            when instalment is not null then instalment
            when shape = 'equal_principal' then {{ rounded('level_instalment') }}
            else {{ rounded('level_instalment', 0) }}
        end as regular_instalment,
        (level_instalment - instalment) * rupee_grows_to as balloon
    from levelled
),

-- How many instalments would repay the loan, as a fraction. There is no such number if they never cover the interest.
with_counts as (
    select
        *,
        case
            when shape = 'equal_principal' or coalesce(period_rate, 0) = 0 then to_repay / nullif(regular_instalment, 0)
            when shape = 'flat' and regular_instalment > lent * period_rate
                then to_repay / (regular_instalment - lent * period_rate)
            when shape = 'emi' and regular_instalment > to_repay * period_rate and to_repay > 0
                then -ln(1 - to_repay * period_rate / regular_instalment) / ln(1 + period_rate)
        end as instalments_to_repay
    from with_instalments
),

counted as (
    select
        *,
        case
            when is_bullet then 1
            when shape = 'interest_only' then instalment_count
            when has_statement_interest and regular_instalment > 0
                then coalesce(instalment_count, ceil(coalesce(instalments_to_repay, lent / regular_instalment)))
            when yearly_rate is null then instalment_count
            -- The instalment is the interest alone, so the principal is due with the last.
            when instalments_to_repay is null
                then case when regular_instalment + 1 > lent * period_rate then instalment_count end
            else least(instalment_count, ceil(instalments_to_repay - 0.000001))
        end as instalments,
        coalesce(balloon > 0 and coalesce(instalments_to_repay > instalment_count + 1, true), false) as falls_short,
        -- With no interest on the balance, a wrong count leaves a round sum too.
        coalesce(shape = 'emi' and period_rate > 0, false)
        and ({{ is_round_share('balloon') }} or {{ is_round_share('(balloon + instalment)') }}) as is_balloon_round,
        least((select parameters.most_instalments from {{ ref('int_parameters') }} as parameters), 100 * periods_a_year)
            as instalment_limit
    from with_counts
),

judged as (
    select
        *,
        coalesce(
            lent > 0
            and first_instalment_on is not null
            and instalments between 1 and instalment_limit
            and (shape = 'interest_only' or regular_instalment is not null)
            and (shape in ('emi', 'flat') or yearly_rate is not null or has_statement_interest),
            false
        ) as is_complete
    from counted
),

with_origins as (
    select
        *,
        case
            when not has_schedule then case when is_complete then 'terms' end
            -- Dues with no component are principal already if interest is given beside them, or they equal the loan.
            when
                (yearly_rate > 0 or has_statement_interest)
                and lent > 0 and unsplit > 0 and unsplit != lent and not has_interest_beside_unsplit
                then 'split'
            else 'given'
        end as origin,
        -- Terms that come with a later balance may be today's, so what they leave is a balloon only if it is round.
        falls_short and (is_balloon_round or not (has_statement_interest or opening_date is not null)) as has_balloon
    from judged
)

select
    facility_id,
    origin,
    has_terms,
    opened_on,
    opening_date,
    shape as repayment_type,
    is_bullet,
    is_bullet or (has_actual_days and shape != 'flat') as counts_days,
    day_count,
    has_months_of_30_days,
    days_a_year,
    early_interest as interest_before_first_due,
    interest_before_first_due is not null or last_interest_on is not null as is_early_interest_known,
    holiday_rule,
    dues_at_month_end,
    interest_rate,
    yearly_rate,
    periods_a_year,
    period_months,
    period_days,
    days_clipped,
    period_rate,
    sanctioned_amount,
    lent,
    lent_on,
    coalesce(last_lent_on, lent_on) as last_lent_on,
    is_lending_assumed,
    to_repay,
    regular_instalment as instalment,
    instalment is not null and shape != 'interest_only' as is_instalment_given,
    instalment_count as given_count,
    instalments_to_repay,
    level_instalment,
    case when falls_short then balloon end as balloon,
    has_balloon,
    falls_short and is_balloon_round as has_round_balloon,
    cast(case when is_complete then instalments end as int) as instalments,
    instalment_limit,
    coalesce(instalments > instalment_limit, false) as is_too_long,
    first_instalment_on as first_due_on,
    first_due_on is not null as is_first_due_given,
    first_period_from,
    last_interest_on is not null as has_given_interest,
    has_charges,
    has_statement_interest and coalesce(origin, 'given') != 'given' as uses_statement_interest,
    -- After any of these the instalment stays the same, and the loan runs for as long as it takes to repay.
    shape != 'interest_only'
    and not has_balloon
    and (yearly_rate is not null or has_statement_interest)
    and (
        is_changed or has_capitalisation or has_statement_interest or opening_date is not null
        or coalesce(holiday_rule = 'skip' and has_actual_days, false)
    ) as runs_until_repaid,
    source_file,
    source_row
from with_origins
