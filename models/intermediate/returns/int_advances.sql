{{ config(materialized='view') }}

select
    positions.facility_id,
    positions.status,
    positions.asset_class,
    positions.dpd,
    facilities.sector,
    facilities.branch,
    facilities.product,
    positions.outstanding,
    provisions.provision_base,
    provisions.secured_amount,
    provisions.secured_percent,
    provisions.provision
from {{ ref('int_positions') }} as positions
inner join {{ ref('fct_provisions') }} as provisions on positions.facility_id = provisions.facility_id
inner join {{ ref('int_facilities') }} as facilities on positions.facility_id = facilities.facility_id
where facilities.is_funded
