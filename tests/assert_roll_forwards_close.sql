-- Opening, plus what came, less what went, is closing: in this year and the last, wherever all four are known.
with rows_of_blocks as (
    {%- for suffix in ['', '_last_year'] %}
        select
            '{{ suffix }}' || regexp_replace(item, '_[a-z]+$', '') as block,
            total_npa{{ suffix }}
            * case when item like '%opening' or item like '%additions' then 1 else -1 end as amount
        from {{ ref('rpt_asset_quality') }}
        where {{ matches('item', '.*_(opening|additions|reductions|closing)') }}
        {%- for mart, columns, ends in [
            ('rpt_restructured_accounts', ['standard', 'substandard', 'doubtful', 'loss'], "'^.*_'"),
            ('rpt_ecl_movement', ['stage_1', 'stage_2', 'stage_3'], "'_.*$'"),
        ] %}
            {%- for column in columns %}
                union all
                select
                    '{{ column }}{{ suffix }}' || regexp_replace(item, {{ ends }}, '') as block,
                    {{ column }}{{ suffix }} * case when item like '%closing%' then -1 else 1 end as amount
                from {{ ref(mart) }}
                where unit != 'heading'
            {%- endfor %}
        {%- endfor %}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select block, sum(amount) as difference
from rows_of_blocks
group by block
having count(amount) = count(*) and sum(amount) != 0
