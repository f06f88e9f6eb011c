{{ config(materialized='view') }}

with unsheltered_triggers as (
    select
        triggers.facility_id,
        links.spell_group,
        greatest(triggers.from_date, unsheltered.from_date, links.from_date) as from_date,
        least(triggers.to_date, unsheltered.to_date, links.linked_until) as to_date,
        triggers.reason,
        triggers.priority
    from {{ ref('int_triggers') }} as triggers
    inner join {{ ref('int_spell_links') }} as links on triggers.facility_id = links.facility_id
    left join {{ ref('int_unsheltered_spans') }} as unsheltered on triggers.facility_id = unsheltered.facility_id
)

select * from unsheltered_triggers
where from_date <= to_date

union all

-- An NPA that only its arrears keep so still makes its borrower NPA on the day that it joins.
select facility_id, spell_group, joins_borrower_on as from_date, joins_borrower_on as to_date, reason, priority
from {{ ref('int_rejoining_facilities') }}
where reason is not null
