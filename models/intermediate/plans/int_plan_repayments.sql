with plans as (
    select * from {{ ref('int_plans') }}
),

-- The share repaid is of all the borrower's loans at the time of the plan.
loans as (
    select
        plans.facility_id,
        plans.event_date,
        plans.reason,
        plans.monitoring_repaid_percent,
        plans.specified_repaid_percent,
        facilities.facility_id as loan_id,
        sum(greatest(days.balance, 0)) over (partition by plans.facility_id, plans.event_date, plans.reason) as debt
    from plans
    inner join {{ ref('int_facilities') }} as facilities
        on
            plans.spell_group = facilities.spell_group
            and plans.event_date between facilities.from_date and facilities.to_date
    inner join {{ ref('int_ledger_days') }} as days
        on facilities.facility_id = days.facility_id and plans.event_date between days.from_date and days.to_date
    where not facilities.is_revolving
),

-- Any default ends the count, so a due that matters here was paid when it fell due.
repayments as (
    select
        loans.*,
        days.from_date as day,
        sum(days.principal_due + days.prepaid)
            over (partition by loans.facility_id, loans.event_date, loans.reason order by days.from_date)
            as repaid
    from loans
    inner join
        {{ ref('int_ledger_detail') }} as days
        on loans.loan_id = days.facility_id and loans.event_date < days.from_date
    where days.from_date <= {{ as_of() }}
)

select
    facility_id,
    event_date,
    reason,
    min(case when repaid >= {{ percent_of('monitoring_repaid_percent', 'debt') }} then day end) as share_repaid_on,
    min(case when repaid >= {{ percent_of('specified_repaid_percent', 'debt') }} then day end) as specified_repaid_on
from repayments
group by facility_id, event_date, reason
