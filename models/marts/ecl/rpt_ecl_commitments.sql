with undrawn as (
    select *, case when is_guarantee then 'Guarantees and letters of credit' else 'Loan commitments' end as kind
    from {{ ref('int_ecl_balances') }}
    where side = 'closing' and undrawn > 0
),

figures as (
    select period, kind, 1 as line_number, ecl_category as particulars, {{ by_stage('undrawn') }}
    from undrawn
    group by period, kind, ecl_category
    {%- for particulars, amount in [
        ('Total notional amount', 'undrawn'), ('Impairment loss allowance', 'undrawn_allowance'),
    ] %}
        union all
        select
            period,
            kind,
            {{ loop.index + 1 }} as line_number,
            '{{ particulars }}' as particulars,             {{ by_stage(amount) }}
        from undrawn
        group by period, kind
    {%- endfor %}
)

{{ years_side_by_side('figures', ['kind', 'line_number', 'particulars']) }}
