with figures as (
    select
        periods.period,
        lines.item,
        {{ by_stage('movements.amount', 'movements.item is not null', 'movements.in_stage') }}
    from {{ ref('int_period_ends') }} as periods
    cross join {{ ref('statement_lines') }} as lines
    left join
        {{ ref('int_ecl_movements') }} as movements
        on periods.period = movements.period and lines.item = movements.item
    where
        lines.statement = 'ecl_movement'
        and lines.unit != 'heading'
        and (periods.is_opening_known or lines.item like '%closing')
    group by periods.period, lines.item
)

{{ laid_out("'ecl_movement'", 'figures', ['stage_1', 'stage_2', 'stage_3', 'total'], needs_ecl=true) }}
