with loans as (
    select rules.*, parameters.npa_after_days, parameters.microfinance_full_days
    from {{ ref('int_provision_rules') }} as rules
    inner join {{ ref('int_provision_parameters') }} as parameters
        on rules.calendar_date between parameters.from_date and parameters.to_date
    where rules.method = 'microfinance'
),

-- The oldest dues are met first, so what is overdue beyond an age is the arrears less the dues that are younger.
cases as (
    select
        loans.purpose,
        loans.facility_id,
        loans.calendar_date,
        case when loans.cover_scheme is null then 100 else 100 - coalesce(loans.cover_percent, 0) end
            as uncovered_percent,
        greatest(
            loans.overdue_amount
            - {{ total('days.due', 'days.from_date > loans.calendar_date - loans.npa_after_days') }},
            0
        )
            as late,
        greatest(loans.overdue_amount - {{ total('days.due') }}, 0) as old
    from loans
    left join {{ ref('int_ledger_days') }} as days
        on
            loans.facility_id = days.facility_id
            and days.from_date between loans.calendar_date - loans.microfinance_full_days + 2 and loans.calendar_date
    group by
        loans.purpose,
        loans.facility_id,
        loans.calendar_date,
        loans.overdue_amount,
        loans.cover_scheme,
        loans.cover_percent
)

select
    cases.purpose,
    cases.facility_id,
    cases.calendar_date,
    late_rate.parameter as rate_name,
    late_rate.source,
    {{ percent_of(
        'cases.uncovered_percent',
        percent_of('late_rate.percent', 'cases.late - cases.old') ~ ' + ' ~ percent_of('old_rate.percent', 'cases.old')
    ) }} as amount
from cases
{{ join_rate("'microfinance_instalments'", 'late_rate') }}
{{ join_rate("'microfinance_old_instalments'", 'old_rate') }}
