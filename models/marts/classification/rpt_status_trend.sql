with month_ends as (
    select calendar_date from {{ ref('dim_date') }}
    where calendar_date in (month_end, {{ as_of() }}) and calendar_date >= {{ add_months(as_of(), -12) }}
),

stressed as (
    select spells.facility_id, spells.status, month_ends.calendar_date
    from {{ ref('int_facility_spells') }} as spells
    inner join month_ends on month_ends.calendar_date between spells.from_date and spells.to_date
    inner join {{ ref('int_facilities') }} as facilities on spells.facility_id = facilities.facility_id
    where spells.status != 'STANDARD' and facilities.funded_from <= month_ends.calendar_date
)

select
    stressed.calendar_date,
    stressed.status,
    count(*) as facilities,
    {{ total('greatest(days.balance, 0)') }} as outstanding
from stressed
inner join {{ ref('int_ledger_days') }} as days
    on stressed.facility_id = days.facility_id and stressed.calendar_date between days.from_date and days.to_date
group by stressed.calendar_date, stressed.status
