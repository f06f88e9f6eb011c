with floored as (
    select cases.*, {{ percent_of('portfolio.percent', 'cases.provision_base') }} as floor_amount
    from {{ ref('int_account_provisions') }} as cases
    {{ join_rate("'microfinance_portfolio'", 'portfolio') }}
    where portfolio.percent is not null and cases.purpose != 'watchlist'
),

short as (
    select
        purpose,
        facility_id,
        calendar_date,
        {{ money('greatest(round(floor_amount, 2) - provision, 0)') }} as lacking,
        {{ money('greatest(round(sum(floor_amount) over portfolio, 2) - sum(provision) over portfolio, 0)') }}
            as shortfall
    from floored
    window portfolio as (partition by purpose, calendar_date)
)

select
    purpose,
    facility_id,
    calendar_date,
    {{ shared_out('shortfall', 'lacking', 'purpose, calendar_date', 'facility_id') }} as top_up
from short
