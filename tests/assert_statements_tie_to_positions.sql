with positions as (
    select
        {{ total('positions.outstanding') }} as advances,
        {{ total('positions.outstanding', "positions.status = 'NPA'") }} as npa,
        {{ total('positions.provision') }} as provision
    from {{ ref('fct_facility_position') }} as positions
    inner join {{ ref('dim_facility') }} as facilities on positions.facility_id = facilities.facility_id
    where facilities.is_funded
),

statements as (
    select
        'npa_statement' as statement,
        {{ total('amount', "item = 'gross_advances'") }} as advances,
        {{ total('amount', "item = 'gross_npa'") }} as npa,
        {{ total('amount', "item in ('npa_provisions', 'standard_provisions')") }} as provision
    from {{ ref('rpt_npa_statement') }}

    union all
    select
        'asset_classes' as statement,
        sum(outstanding) as advances,
        {{ total('outstanding', "asset_class != 'STANDARD'") }} as npa,
        sum(provision) as provision
    from {{ ref('rpt_asset_classes') }}

    union all
    select cut, sum(outstanding) as advances, sum(npa_outstanding) as npa, sum(provision) as provision
    from {{ ref('rpt_portfolio_cuts') }}
    group by cut

    union all
    select 'npa_movement' as statement, null as advances, amount, null as provision
    from {{ ref('rpt_npa_movement') }}
    where item = 'closing'
)

select statements.*
from statements
cross join positions
where
    statements.advances != positions.advances
    or statements.npa != positions.npa
    or statements.provision != positions.provision
