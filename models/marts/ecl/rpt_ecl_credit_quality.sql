with loans as (
    select
        period,
        ecl_category,
        stage,
        {{ dpd_band(dpd_on('calendar_date', 'overdue_since')) }} as band,
        sum(provision_base) as gross,
        {{ known_total('drawn_allowance') }} as allowance
    from {{ ref('int_ecl_balances') }}
    where side = 'closing' and is_loan
    group by all
),

{%- set lines = [] %}
{%- for name in dpd_bands() %}
    {%- do lines.append((name, 'gross', 'band = ' ~ loop.index)) %}
{%- endfor %}

figures as (
    {%- for particulars, amount, rows in lines + [
        ('Gross carrying amount', 'gross', 'true'), ('Impairment loss allowance', 'allowance', 'true'),
        ('Net carrying amount', 'gross - allowance', 'true'),
    ] %}
        select
            period,
            ecl_category,
            {{ loop.index }} as line_number,
            '{{ particulars }}' as particulars,
            {{ by_stage(amount, rows) }}
        from loans
        group by period, ecl_category
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

{{ years_side_by_side('figures', ['ecl_category', 'line_number', 'particulars']) }}
