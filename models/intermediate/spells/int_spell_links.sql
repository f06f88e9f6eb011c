{{ config(materialized='view') }}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

rejoining as (
    select * from {{ ref('int_rejoining_facilities') }}
),

links as (
    select
        facilities.facility_id,
        facilities.spell_group,
        facilities.from_date,
        least(facilities.to_date, rejoining.joins_borrower_on - 1) as to_date,
        coalesce(rejoining.joins_borrower_on - 1, {{ end_of_time() }}) as linked_until,
        facilities.from_date as shares_from
    from facilities
    left join rejoining on facilities.facility_id = rejoining.facility_id and not rejoining.was_npa

    union all

    select
        facilities.facility_id,
        rejoining.spell_group,
        greatest(facilities.from_date, rejoining.joins_borrower_on) as from_date,
        facilities.to_date,
        {{ end_of_time() }} as linked_until,
        case when not rejoining.was_npa then greatest(facilities.from_date, rejoining.joins_borrower_on) end
            as shares_from
    from facilities
    inner join rejoining on facilities.facility_id = rejoining.facility_id

    union all

    select facility_id, spell_group, from_date, to_date, {{ end_of_time() }} as linked_until, null as shares_from
    from {{ ref('int_joint_holders') }}
)

select * from links

union all

-- One that was NPA when it joined its borrower keeps its own group, and so its date and class. All that counts against
-- the borrower counts against that group too, so the two are cured together, and their later spells are the same.
select
    links.facility_id,
    rejoining.own_group as spell_group,
    greatest(links.from_date, rejoining.joins_borrower_on) as from_date,
    links.to_date,
    links.linked_until,
    null as shares_from
from links
inner join rejoining on links.spell_group = rejoining.spell_group and links.facility_id != rejoining.facility_id
where rejoining.was_npa
