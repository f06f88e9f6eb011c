{%- set a_year_ago = add_months(as_of(), -12) -%}

select 'this_year' as period, {{ period_start() }} as from_date, {{ as_of() }} as to_date
union all
select
    'last_year' as period,
    {{ add_months(period_start(), -12) }} as from_date,
    case
        when {{ as_of() }} = last_day({{ as_of() }}) then last_day({{ a_year_ago }}) else {{ a_year_ago }}
    end as to_date
