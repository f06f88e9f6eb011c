with facilities as (
    select * from {{ ref('int_facilities') }}
    where joins_borrower_on is not null
),

triggers as (
    select triggers.facility_id, {{ shared_span('triggers', 'unsheltered') }}, triggers.reason, triggers.priority
    from {{ ref('int_triggers') }} as triggers
    semi join facilities on triggers.facility_id = facilities.facility_id
    left join {{ ref('int_unsheltered_spans') }} as unsheltered on triggers.facility_id = unsheltered.facility_id
),

unpaid as (
    select facility_id, from_date, to_date from {{ ref('int_overdue_spans') }}
    union all
    select facility_id, from_date, to_date from {{ ref('int_unserviced_interest') }}
    where unserviced_interest > 0
),

-- Closure ends arrears, whatever the ledger still shows.
arrears as (
    select unpaid.facility_id, {{ shared_span('unpaid', 'facilities') }}
    from unpaid
    inner join facilities on unpaid.facility_id = facilities.facility_id
),

irregular as (
    select facility_id, from_date, to_date from triggers
    where from_date <= to_date
    union all
    select facility_id, from_date, to_date from arrears
    where from_date <= to_date
),

islands as (
    {{ merge_spans('irregular', 'facility_id') }}
),

carried as (
    select
        facilities.facility_id,
        max(islands.to_date) as to_date,
        min_by(triggers.reason, triggers.priority) as reason,
        min(triggers.priority) as priority
    from facilities
    inner join islands
        on
            facilities.facility_id = islands.facility_id
            and facilities.joins_borrower_on - 1 between islands.from_date and islands.to_date
    inner join triggers
        on
            facilities.facility_id = triggers.facility_id
            and triggers.from_date between islands.from_date and least(
                triggers.to_date, facilities.joins_borrower_on - 1
            )
    group by facilities.facility_id
)

select
    facilities.facility_id,
    facilities.spell_group as own_group,
    'B' || facilities.borrower_id as spell_group,
    facilities.joins_borrower_on,
    carried.facility_id is not null as was_npa,
    case when carried.to_date >= facilities.joins_borrower_on then carried.reason end as reason,
    carried.priority
from facilities
left join carried on facilities.facility_id = carried.facility_id
