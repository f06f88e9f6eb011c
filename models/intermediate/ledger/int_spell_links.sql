{{ config(materialized='view') }}

select facility_id, spell_group, from_date, to_date, false as is_joint
from {{ ref('int_facilities') }}
union all
select facility_id, spell_group, from_date, to_date, true as is_joint
from {{ ref('int_joint_holders') }}
