with days as (
    select facility_id, balance, {{ each_day('from_date', 'least(to_date, ' ~ as_of() ~ ')') }} as calendar_date
    from {{ ref('int_ledger_days') }}
    where from_date <= {{ as_of() }}
)

select
    days.facility_id,
    days.calendar_date,
    {{ money('greatest(days.balance, 0)') }} as outstanding,
    {{ dpd_on('days.calendar_date', 'overdue.overdue_since') }} as dpd,
    overdue.overdue_since,
    {{ money('coalesce(overdue.overdue_amount, 0)') }} as overdue_amount,
    limits.sanctioned_limit,
    limits.operative_limit,
    limits.usable_limit,
    limits.is_stale,
    limits.stock_statement_date,
    limits.review_due_on,
    windows.window_credits,
    windows.window_interest,
    projects.dcco,
    partners.status as partner_status,
    runs.spell_group,
    classes.class_reason
from days
{%- for alias, model in {
    'overdue': 'int_overdue_spans',
    'limits': 'int_limit_spans',
    'windows': 'int_failed_windows',
    'projects': 'int_dcco_spans',
    'partners': 'int_partner_spans',
    'runs': 'int_npa_runs',
}.items() %}
    left join {{ ref(model) }} as {{ alias }}
        on
            days.facility_id = {{ alias }}.facility_id
            and days.calendar_date between {{ alias }}.from_date and {{ alias }}.to_date
{%- endfor %}
left join {{ ref('int_class_spans') }} as classes
    on runs.spell_group = classes.spell_group and days.calendar_date between classes.from_date and classes.to_date
