-- With the ledger days, which follow one another by construction, this is the grain of both daily views.
with covered as (
    select
        facility_id,
        min(from_date) as from_date,
        max(to_date) as to_date,
        sum({{ days_between('from_date', 'to_date') }} + 1) as days
    from {{ ref('int_facility_spells') }}
    group by facility_id
),

live as (
    select facility_id, known_from as from_date, least(to_date, {{ as_of() }}) as to_date
    from {{ ref('int_facilities') }}
    where known_from <= to_date
)

select facility_id
from live
full outer join covered using (facility_id)
where
    live.from_date is distinct from covered.from_date
    or live.to_date is distinct from covered.to_date
    or covered.days != {{ days_between('live.from_date', 'live.to_date') }} + 1
