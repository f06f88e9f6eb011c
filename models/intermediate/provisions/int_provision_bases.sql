{{ config(materialized='view') }}

with cases as (
    select * from {{ ref('int_provision_cases') }}
),

balances as (
    select facility_id, balance_date as from_date, {{ until_next('balance_date', 'facility_id') }} as to_date
    from {{ ref('int_book_balances') }}
    where not {{ flag_setting('balances_include_npa_interest') }}
),

reserves as (
    select
        cases.purpose,
        cases.facility_id,
        cases.calendar_date,
        sum(movements.reserve_change) as unrealised_interest,
        -- A ledger that stops charging an NPA never had this interest in its balance, so it is not deducted.
        sum(case
            when movements.origin = 'accrued' and movements.due_date <= balances.from_date then movements.reserve_change
            else 0
        end) as never_charged
    from cases
    inner join {{ ref('int_reserve_movements') }} as movements
        on cases.facility_id = movements.facility_id and cases.calendar_date >= movements.entry_date
    left join balances
        on
            cases.facility_id = balances.facility_id
            and cases.calendar_date between balances.from_date and balances.to_date
    group by cases.purpose, cases.facility_id, cases.calendar_date
),

bases as (
    select
        cases.*,
        {{ money('coalesce(reserves.unrealised_interest, 0)') }} as unrealised_interest,
        {{ money('case
            when facilities.funded_from <= cases.calendar_date
                then greatest(cases.outstanding - coalesce(reserves.unrealised_interest - reserves.never_charged, 0), 0)
            else 0
        end') }} as provision_base,
        {{ money('coalesce(securities.realisable_value, 0)') }} as realisable_value
    from cases
    inner join {{ ref('int_facilities') }} as facilities on cases.facility_id = facilities.facility_id
    left join reserves
        on
            cases.purpose = reserves.purpose
            and cases.facility_id = reserves.facility_id
            and cases.calendar_date = reserves.calendar_date
    left join {{ ref('int_security_spans') }} as securities
        on
            cases.facility_id = securities.facility_id
            and cases.calendar_date between securities.from_date and securities.to_date
)

select
    *,
    least(provision_base, realisable_value) as secured_amount,
    {{ money('greatest(provision_base - realisable_value, 0)') }} as unsecured_amount
from bases
