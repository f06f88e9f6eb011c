with facilities as (
    select * from {{ ref('int_facilities') }}
),

ageing as (
    select facility_id, from_date, to_date, overdue_since, overdue_amount
    from {{ ref('int_dues_ageing') }}
    union all
    select facility_id, from_date, to_date, overdue_since, overdue_amount
    from {{ ref('int_excess_ageing') }}
    where (select regime.out_of_order from {{ ref('int_regime') }} as regime)
    union all
    select facility_id, from_date, to_date, overdue_since, overdue_amount
    from {{ ref('int_credit_line_ageing') }}
),

while_live as (
    select
        ageing.facility_id,
        facilities.is_revolving,
        facilities.is_tested_for_order,
        facilities.is_on_crop_norms,
        {{ shared_span('ageing', 'facilities') }},
        ageing.overdue_since,
        {{ money('ageing.overdue_amount') }} as overdue_amount
    from ageing
    inner join facilities on ageing.facility_id = facilities.facility_id
)

select * from while_live
where from_date <= to_date
