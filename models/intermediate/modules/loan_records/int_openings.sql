-- The position that starts a facility's history. Where the lender gave only the amount of the arrears, or only their
-- age, the loan's instalments give the other: the unpaid ones are the latest that had fallen due.

with openings as (
    select
        *,
        coalesce(overdue_amount > 0, coalesce(overdue_since is not null or instalments_overdue > 0, false))
            as is_overdue
    from {{ ref('int_opening_rows') }}
    where starts_history
),

-- The terms' due dates are a guess unless the first was given, or the oldest unpaid due is one of them.
with_terms as (
    select
        openings.*,
        terms.instalment,
        -- An instalment of equal principal has its interest on top, so each is counted apart, and the older decides.
        case
            when terms.repayment_type = 'equal_principal' and openings.overdue_interest > 0
                then greatest(
                    ceil((openings.overdue_amount - openings.overdue_interest) / nullif(terms.instalment, 0)),
                    round(openings.overdue_interest / nullif(
                        (openings.outstanding - openings.overdue_interest) * terms.period_rate, 0
                    )),
                    1
                )
            else ceil(openings.overdue_amount / nullif(terms.instalment, 0))
        end as instalments_in_arrears,
        terms.instalments,
        terms.first_due_on,
        coalesce(terms.period_months, 1) as period_months,
        coalesce(terms.period_days, 0) as period_days,
        terms.days_clipped as days_clipped_in_terms,
        terms.first_due_on <= openings.opening_date and (
            terms.is_first_due_given
            or openings.overdue_since is null
            or openings.overdue_since = {{ due_on(period_containing('openings.overdue_since')) }}
        ) as follows_terms
    from openings
    left join {{ ref('int_loan_terms') }} as terms on openings.facility_id = terms.facility_id and not terms.is_bullet
),

anchored as (
    select
        *,
        case when follows_terms then first_due_on else overdue_since end as counted_from,
        case when follows_terms then days_clipped_in_terms else 0 end as days_clipped
    from with_terms
),

numbered as (
    select
        *,
        least(
            {{ period_containing('(opening_date + 1)', 'counted_from') }} - 1,
            case when follows_terms then instalments end
        ) as newest_period,
        greatest({{ period_containing('overdue_since', 'counted_from') }}, 1) as period_of_oldest
    from anchored as terms
),

counted as (
    select
        *,
        cast(case
            when counted_from is null then null
            when overdue_since is not null then period_of_oldest
            when instalments_overdue is not null then greatest(newest_period - instalments_overdue + 1, 1)
            when instalment > 0 then greatest(newest_period - instalments_in_arrears + 1, 1)
        end as int) as oldest_period
    from numbered
),

filled as (
    select
        terms.*,
        facilities.is_revolving,
        facilities.opened_on,
        coalesce(terms.is_overdue and terms.instalment > 0 and terms.oldest_period <= terms.newest_period, false)
            as has_instalments,
        case
            when terms.overdue_amount is not null then terms.overdue_amount
            when facilities.is_revolving then terms.outstanding - facilities.sanctioned_amount
            when coalesce(terms.instalment, 0) = 0 and terms.overdue_interest > 0 then terms.overdue_interest
            else least(terms.instalment * (terms.newest_period - terms.oldest_period + 1), terms.outstanding)
        end as arrears,
        -- With no terms, a count of instalments is taken as so many months, of which the last has just begun.
        coalesce(
            terms.overdue_since,
            {{ due_on('terms.oldest_period', 'terms.counted_from') }},
            {{ periods_after('terms.opening_date', '1 - least(coalesce(terms.instalments_overdue, 1), 1200)') }}
        ) as arrears_since
    from counted as terms
    inner join {{ ref('stg_facilities') }} as facilities on terms.facility_id = facilities.facility_id
)

select
    facility_id,
    opening_date,
    outstanding,
    {{ money('case when is_overdue then greatest(arrears, overdue_interest, 0) else 0 end') }} as overdue_amount,
    {{ money('case when is_overdue then coalesce(overdue_interest, 0) else 0 end') }} as overdue_interest,
    case when is_overdue then arrears_since end as overdue_since,
    case when is_npa then coalesce(npa_date, opening_date) end as npa_date,
    {{ money('case when is_revolving then 0 else coalesce(advance_paid, 0) end') }} as advance_paid,
    least(opened_on, opening_date, case when is_overdue then arrears_since end, case when is_npa then npa_date end)
        as history_from,
    is_revolving,
    has_instalments,
    instalment,
    period_months,
    period_days,
    days_clipped,
    counted_from,
    oldest_period,
    newest_period,
    case
        when not is_overdue then null
        when overdue_amount is null and overdue_since is null then 'overdue_amount or overdue_since'
        when overdue_amount is null then 'overdue_amount'
        when overdue_since is null then 'overdue_since'
    end as not_given,
    is_overdue and overdue_since is null and oldest_period is null and instalments_overdue is null as is_age_unknown,
    is_npa and npa_date is null as is_npa_undated,
    is_from_statement,
    source_file,
    source_row
from filled
