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
    least(provisions.provision, provisions.provision_base) as provision,
    case
        when not regime.gross_is_principal then positions.outstanding
        when facilities.facility_type in ('investment', 'derivative') then 0
        else provisions.provision_base
    end as gross
from {{ ref('int_positions') }} as positions
inner join {{ ref('fct_provisions') }} as provisions on positions.facility_id = provisions.facility_id
inner join {{ ref('int_facilities') }} as facilities on positions.facility_id = facilities.facility_id
cross join {{ ref('int_regime') }} as regime
where facilities.is_funded
