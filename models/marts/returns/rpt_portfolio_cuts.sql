with advances as (
    select
        sector,
        branch,
        product,
        status,
        count(*) as facilities,
        sum(outstanding) as outstanding,
        sum(gross) as gross,
        sum(provision) as provision
    from {{ ref('int_advances') }}
    group by sector, branch, product, status
),

cuts as (
    {%- for cut in ['sector', 'branch', 'product'] %}
        select
            '{{ cut }}' as cut,
            coalesce({{ cut }}, '(none)') as segment,
            status,
            facilities,
            outstanding,
            gross,
            provision
        from advances
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    cut,
    segment,
    cast(sum(facilities) as bigint) as facilities,
    {{ total('outstanding') }} as outstanding,
    {{ total('outstanding', "status = 'SMA-0'") }} as sma0_outstanding,
    {{ total('outstanding', "status = 'SMA-1'") }} as sma1_outstanding,
    {{ total('outstanding', "status = 'SMA-2'") }} as sma2_outstanding,
    cast(sum(case when status = 'NPA' then facilities else 0 end) as bigint) as npa_facilities,
    {{ total('outstanding', "status = 'NPA'") }} as npa_outstanding,
    {{ as_percent(total('gross', "status = 'NPA'"), 'sum(gross)') }} as npa_percent,
    {{ total('provision') }} as provision,
    {{ total('gross') }} as gross_advances,
    {{ total('gross', "status = 'NPA'") }} as gross_npa
from cuts
group by cut, segment
