with written_off as (
    select periods.period, {{ total('write_offs.written_off') }} as written_off
    from {{ ref('int_period_ends') }} as periods
    left join
        {{ ref('int_write_offs') }} as write_offs
        on write_offs.entry_date between periods.from_date and periods.to_date
    group by periods.period
),

years as (
    select
        changes.*,
        written_off.written_off,
        {%- for figure in ['net_npa', 'floating_provisions', 'technical_write_offs', 'npa_provisions'] %}
            opening.{{ figure }} as {{ figure }}_opening,
            closing.{{ figure }} as {{ figure }}_closing,
        {%- endfor %}
        closing.gross_npa,
        closing.gross_advances,
        closing.net_advances,
        closing.floating_provisions - opening.floating_provisions as floating_change,
        -- What claims, suspense and floating provisions did to net NPAs, which belongs to no one account.
        closing.net_npa - (closing.gross_npa - closing.interest_in_gross - closing.npa_provisions)
        - opening.net_npa + (opening.gross_npa - opening.interest_in_gross - opening.npa_provisions) as net_adjusted,
        case when opening.day is not null then 0 end as nil_if_known
    from {{ ref('int_period_ends') }} as periods
    inner join {{ ref('int_npa_changes') }} as changes on periods.period = changes.period
    inner join written_off on periods.period = written_off.period
    inner join {{ ref('int_npa_figures') }} as closing on periods.to_date = closing.day
    left join {{ ref('int_npa_figures') }} as opening on periods.from_date - 1 = opening.day
)

{{ as_items('years', [
    ('gross_opening', 'npa_opening'),
    ('gross_additions', 'additions'),
    ('gross_reductions', 'upgrades + recoveries + technical_write_offs + other_write_offs'),
    ('gross_closing', 'gross_npa'),
    'upgrades', 'recoveries', 'technical_write_offs', 'other_write_offs',
    ('provisions_opening', 'npa_provisions_opening'),
    ('provisions_additions', 'provision_rises + nil_if_known'),
    ('provisions_reductions', 'provision_falls + nil_if_known'),
    ('provisions_closing', 'npa_provisions_closing'),
    ('net_opening', 'net_npa_opening'),
    ('net_additions', 'net_rises + greatest(net_adjusted, 0) + nil_if_known'),
    ('net_reductions', 'net_falls + greatest(-net_adjusted, 0) + nil_if_known'),
    ('net_closing', 'net_npa_closing'),
    ('floating_opening', 'floating_provisions_opening'),
    ('floating_additions', 'case when floating_change <= 0 then 0 else floating_change end'),
    ('floating_reductions', 'case when floating_change >= 0 then 0 else -floating_change end'),
    ('floating_closing', 'floating_provisions_closing'),
    ('written_off_opening', 'technical_write_offs_opening'),
    ('written_off_additions', 'written_off'),
    ('written_off_reductions', 'technical_write_offs_opening + written_off - technical_write_offs_closing'),
    ('written_off_closing', 'technical_write_offs_closing'),
    ('gross_npa_ratio', as_percent('gross_npa', 'gross_advances')),
    ('net_npa_ratio', as_percent('net_npa_closing', 'net_advances')),
    ('provision_coverage', as_percent('npa_provisions_closing', 'gross_npa')),
]) }}
