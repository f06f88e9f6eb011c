with totals as (
    select
        days.day,
        {{ total('totals.gross', 'not totals.is_npa') }} as standard,
        {{ total('totals.gross', 'totals.is_npa') }} as gross_npa,
        {{ total('totals.gross') }} as gross_advances,
        {{ total('totals.interest_in_gross', 'totals.is_npa') }} as interest_in_gross,
        {{ total('totals.unrealised_interest', 'totals.is_npa') }} as memorandum_interest,
        {{ total('totals.provision', 'totals.is_npa') }} as npa_provisions,
        {{ total('totals.provision', 'not totals.is_npa') }} as standard_provisions
    from {{ ref('int_statement_days') }} as days
    left join {{ ref('int_position_totals') }} as totals on days.day = totals.calendar_date
    where days.is_known
    group by days.day
),

written_off as (
    select
        write_offs.day,
        sum(write_offs.unrecovered) as technical_write_offs,
        {{ total('write_offs.unrecovered', 'positions.gross > 0') }} as written_off_in_npas
    from {{ ref('int_technical_write_offs') }} as write_offs
    left join {{ ref('int_period_positions') }} as positions
        on
            write_offs.facility_id = positions.facility_id
            and write_offs.day = positions.calendar_date
            and positions.side = 'closing'
    group by write_offs.day
),

deducted as (
    select
        totals.*,
        adjustments.claims_received,
        adjustments.part_payments_in_suspense,
        adjustments.sundries_balance,
        adjustments.floating_provisions,
        adjustments.provisions_held,
        adjustments.profit_before_provisions,
        adjustments.profit_after_tax,
        coalesce(written_off.technical_write_offs, 0) as technical_write_offs,
        coalesce(written_off.written_off_in_npas, 0) as written_off_in_npas,
        coalesce(adjustments.claims_received, 0) + coalesce(adjustments.part_payments_in_suspense, 0)
        + case
            when
                regime.annex_1
                then coalesce(adjustments.sundries_balance, 0) + coalesce(adjustments.floating_provisions, 0)
            else 0
        end as other_deductions
    from totals
    inner join {{ ref('int_adjustment_totals') }} as adjustments on totals.day = adjustments.day
    left join written_off on totals.day = written_off.day
    cross join {{ ref('int_regime') }} as regime
)

select
    *,
    interest_in_gross + npa_provisions + other_deductions as deductions,
    gross_advances - interest_in_gross - npa_provisions - other_deductions as net_advances,
    greatest(gross_npa - interest_in_gross - npa_provisions - other_deductions, 0) as net_npa
from deducted
