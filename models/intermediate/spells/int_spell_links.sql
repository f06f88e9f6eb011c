{{ config(materialized='view') }}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

rejoining as (
    select * from {{ ref('int_rejoining_facilities') }}
)

select
    facilities.facility_id,
    facilities.spell_group,
    facilities.from_date,
    least(facilities.to_date, rejoining.alone_until) as to_date,
    coalesce(rejoining.alone_until, {{ end_of_time() }}) as linked_until,
    facilities.from_date as shares_from
from facilities
left join rejoining on facilities.facility_id = rejoining.facility_id

union all

select
    facilities.facility_id,
    rejoining.spell_group,
    greatest(facilities.from_date, rejoining.joins_borrower_on) as from_date,
    facilities.to_date,
    {{ end_of_time() }} as linked_until,
    greatest(facilities.from_date, rejoining.alone_until + 1) as shares_from
from facilities
inner join rejoining on facilities.facility_id = rejoining.facility_id

union all

select facility_id, spell_group, from_date, to_date, {{ end_of_time() }} as linked_until, null as shares_from
from {{ ref('int_joint_holders') }}
