with hired as (
    select * from {{ ref('int_provision_rules') }}
    where method = 'hire_purchase'
),

schedules as (
    select
        facility_id,
        max(case when due > 0 then from_date end) as last_due_on,
        max(case when from_date <= {{ as_of() }} then balance end) as peak
    from {{ ref('int_ledger_days') }}
    where facility_id in (select hired.facility_id from hired)
    group by facility_id
),

aged as (
    select
        hired.*,
        coalesce(facilities.asset_cost, facilities.sanctioned_amount, schedules.peak) as cost,
        greatest(
            1200
            - parameters.hire_depreciation_percent
            * {{ months_between('facilities.opened_on', 'hired.calendar_date') }},
            0
        )
            as twelve_hundredths_left,
        case
            when {{ add_months('schedules.last_due_on', 'parameters.hire_band_months') }} <= hired.calendar_date then 4
            else
                least(
                    coalesce(
                        {{ whole_quotient(months_between('hired.overdue_since', 'hired.calendar_date'),
                            'parameters.hire_band_months') }},
                        0
                    ),
                    4
                )
        end as band
    from hired
    inner join {{ ref('int_facilities') }} as facilities on hired.facility_id = facilities.facility_id
    inner join schedules on hired.facility_id = schedules.facility_id
    inner join {{ ref('int_provision_parameters') }} as parameters
        on hired.calendar_date between parameters.from_date and parameters.to_date
),

cases as (
    select
        *,
        least(provision_base, {{ share_of('greatest(cost, 0)', 'twelve_hundredths_left', 1200) }}) as net_book_value,
        'hire_purchase_' || cast(cast(band as int) as string) as rate_name
    from aged
)

-- What the asset does not cover, and then a share of what it does. Other security comes off the second part alone.
select
    cases.purpose,
    cases.facility_id,
    cases.calendar_date,
    cases.rate_name,
    grid.source,
    cases.provision_base - cases.net_book_value
    + greatest({{ percent_of('grid.percent', 'cases.net_book_value') }} - cases.realisable_value, 0) as amount
from cases
{{ join_rate('cases.rate_name', 'grid') }}
