{{ config(materialized='view') }}

with unsheltered_triggers as (
    select
        triggers.facility_id,
        links.spell_group,
        {{ shared_span('triggers', 'unsheltered') }},
        triggers.reason,
        triggers.priority
    from {{ ref('int_triggers') }} as triggers
    inner join {{ ref('int_spell_links') }} as links on triggers.facility_id = links.facility_id
    left join {{ ref('int_unsheltered_spans') }} as unsheltered on triggers.facility_id = unsheltered.facility_id
)

select * from unsheltered_triggers
where from_date <= to_date
