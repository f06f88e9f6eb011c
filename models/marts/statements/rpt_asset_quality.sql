with ends as (
    select period, 'opening' as side, from_date - 1 as day from {{ ref('int_period_ends') }}
    where is_opening_known
    union all
    select period, 'closing' as side, to_date as day from {{ ref('int_period_ends') }}
),

by_class as (
    {%- for block, amount in [
        ('gross', 'totals.gross'), ('provisions', 'totals.provision'),
        ('net', 'totals.gross - totals.interest_in_gross - totals.provision'),
    ] %}
        select
            {%- for class, condition in class_conditions('totals.asset_class').items() %}
                {{ money('null') if (block, class) == ('net', 'standard') else total(amount, condition) }}
                    as {{ class }},
            {%- endfor %}
            ends.period,
            '{{ block }}_' || ends.side as item
        from ends
        left join {{ ref('int_position_totals') }} as totals on ends.day = totals.calendar_date
        group by ends.period, ends.side
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

figures as (
    select
        period,
        item,
        by_class.standard,
        by_class.substandard,
        by_class.doubtful,
        by_class.loss,
        rolled.amount as total_npa,
        by_class.standard + rolled.amount as total
    from {{ ref('int_npa_roll_forwards') }} as rolled
    left join by_class using (period, item)
)

{{ laid_out(
    "case when regime.nbfc_disclosures then 'nbfc_asset_quality' else 'asset_quality' end",
    'figures',
    ['standard', 'substandard', 'doubtful', 'loss', 'total_npa', 'total']
) }}
