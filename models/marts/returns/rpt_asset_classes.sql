with advances as (
    select
        *,
        {{ money('least(round(' ~ percent_of('secured_percent', 'secured_amount') ~ ', 2), provision)') }}
            as secured_provision
    from {{ ref('int_advances') }}
),

classes as (
    select
        asset_class,
        count(*) as facilities,
        count(case when secured_amount > 0 then 1 end) as secured_facilities,
        sum(outstanding) as outstanding,
        sum(secured_amount) as secured_amount,
        sum(provision) as provision,
        sum(secured_provision) as secured_provision
    from advances
    group by asset_class
),

layout as (
    {%- for asset_class in asset_classes() %}
        {%- for part in ['secured', 'unsecured'] if asset_class.startswith('DOUBTFUL') %}
            select '{{ asset_class }}' as asset_class, '{{ part }}' as part union all
        {%- else %}
            select '{{ asset_class }}' as asset_class, 'whole' as part {{ 'union all' if asset_class != 'LOSS' }}
        {%- endfor %}
    {%- endfor %}
),

-- A doubtful account is counted once: as secured if it has any security. Its unrealised interest is in the unsecured part.
lines as (
    select
        layout.asset_class,
        layout.part,
        {%- for whole, secured in [
            ('facilities', 'secured_facilities'), ('outstanding', 'secured_amount'), ('provision', 'secured_provision')
        ] %}
            coalesce(case layout.part
                when 'secured' then classes.{{ secured }}
                when 'unsecured' then classes.{{ whole }} - classes.{{ secured }}
                else classes.{{ whole }}
            end, 0) as {{ whole }}{{ ',' if not loop.last }}
        {%- endfor %}
    from layout
    left join classes on layout.asset_class = classes.asset_class
)

select
    cast(row_number() over (order by {{ severity('asset_class', asset_classes()) }}, part) as int) as line_number,
    asset_class,
    part,
    facilities,
    {{ money('outstanding') }} as outstanding,
    {{ as_percent('outstanding', 'sum(outstanding) over ()') }} as share_percent,
    {{ money('provision') }} as provision
from lines
