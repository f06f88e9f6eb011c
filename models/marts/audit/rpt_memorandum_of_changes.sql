select
    divergence.reported_on,
    divergence.facility_id,
    borrowers.name,
    divergence.outstanding,
    divergence.reported_status,
    divergence.status,
    divergence.reported_asset_class,
    divergence.asset_class,
    divergence.reported_npa_date,
    divergence.npa_date,
    {{ money("case
        when not coalesce(facilities.funded_from <= divergence.reported_on, false) then 0
        when (divergence.status = 'NPA') = (divergence.reported_status = 'NPA') then 0
        when divergence.status = 'NPA' then divergence.outstanding
        else -divergence.outstanding
    end") }} as gross_npa_change,
    {{ money('divergence.provision - divergence.reported_provision') }} as provision_change,
    {{ money("case when divergence.reported_status != 'NPA' then divergence.unrealised_interest else 0 end") }}
        as interest_to_reverse,
    divergence.likely_cause
from {{ ref('rpt_divergence') }} as divergence
inner join {{ ref('int_facilities') }} as facilities on divergence.facility_id = facilities.facility_id
inner join {{ ref('dim_borrower') }} as borrowers on divergence.borrower_id = borrowers.borrower_id
where divergence.differs_in != 'dpd'
