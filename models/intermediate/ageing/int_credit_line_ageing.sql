with causes as (
    select facility_id, from_date, to_date, overdue_since, overdue_amount
    from {{ ref('int_interest_ageing') }}
    union all
    select excess.facility_id, excess.from_date, excess.to_date, excess.overdue_since, excess.overdue_amount
    from {{ ref('int_excess_ageing') }} as excess
    cross join {{ ref('int_regime') }} as regime
    where not regime.out_of_order
),

pieces as (
    {{ pieces_of('causes', 'facility_id') }}
)

select
    pieces.facility_id,
    pieces.from_date,
    pieces.to_date,
    min(causes.overdue_since) as overdue_since,
    max(causes.overdue_amount) as overdue_amount
from pieces
inner join
    causes
    on pieces.facility_id = causes.facility_id and pieces.from_date between causes.from_date and causes.to_date
group by pieces.facility_id, pieces.from_date, pieces.to_date
