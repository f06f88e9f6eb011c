with figures as (
    {%- for item, amount in [
        ('gross', 'provision_base'), ('allowance', 'drawn_allowance'), ('net', 'provision_base - drawn_allowance'),
    ] %}
        select period, '{{ item }}' as item, {{ by_stage(amount) }}
        from {{ ref('int_ecl_balances') }}
        where side = 'closing' and is_loan
        group by period
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

{{ laid_out("'ecl_summary'", 'figures', ['stage_1', 'stage_2', 'stage_3', 'total'], needs_ecl=true) }}
