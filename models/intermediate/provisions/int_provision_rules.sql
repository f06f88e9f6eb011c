{{ config(materialized='view') }}

with bases as (
    select * from {{ ref('int_provision_bases') }}
),

calamities as (
    select * from {{ ref('int_calamity_plans') }}
),

full_provision_triggers as (
    select triggers.facility_id, triggers.from_date, triggers.to_date
    from {{ ref('int_triggers') }} as triggers
    inner join {{ ref('int_facilities') }} as facilities on triggers.facility_id = facilities.facility_id
    where facilities.facility_type = 'securitisation_liquidity' and triggers.reason = 'overdue'
),

stale_drawings as (
    {{ merge_spans('full_provision_triggers', 'facility_id') }}
),

fraud_triggers as (
    select * from {{ ref('int_triggers') }}
    where reason = 'fraud'
),

frauds as (
    {{ merge_spans('fraud_triggers', 'facility_id') }}
),

facts as (
    select
        bases.*,
        facilities.sector,
        facilities.is_unsecured,
        facilities.is_infrastructure,
        facilities.has_escrow,
        facilities.cover_scheme,
        facilities.cover_percent,
        facilities.cover_cap,
        bases.asset_class = 'STANDARD' as is_standard,
        projects.facility_id is not null as is_project,
        coalesce(projects.commenced_on <= bases.calendar_date, false) as has_commenced,
        coalesce(
            projects.first_interest_on <= bases.calendar_date
            and coalesce(projects.first_principal_on > bases.calendar_date, true),
            false
        ) as is_interest_only,
        projects.quarters_deferred,
        calamities.plans,
        calamities.plans_outlasting_npa,
        frauds.facility_id is not null as is_fraud,
        stale_drawings.facility_id is not null as is_stale_drawing
    from bases
    inner join {{ ref('int_facilities') }} as facilities on bases.facility_id = facilities.facility_id
    left join {{ ref('int_project_phases') }} as projects
        on
            bases.facility_id = projects.facility_id
            and bases.calendar_date between projects.from_date and projects.to_date
    left join calamities
        on
            bases.facility_id = calamities.facility_id
            and bases.calendar_date between calamities.from_date and calamities.to_date
    left join frauds
        on bases.facility_id = frauds.facility_id and bases.calendar_date between frauds.from_date and frauds.to_date
    left join stale_drawings
        on
            bases.facility_id = stale_drawings.facility_id
            and bases.calendar_date between stale_drawings.from_date and stale_drawings.to_date
)

select
    purpose,
    facility_id,
    calendar_date,
    asset_class,
    outstanding,
    unrealised_interest,
    provision_base,
    realisable_value,
    secured_amount,
    unsecured_amount,
    case
        when is_standard then 'standard_' || sector
        when asset_class = 'SUBSTANDARD' and is_unsecured and is_infrastructure and has_escrow
            then 'substandard_infrastructure_escrow'
        when asset_class = 'SUBSTANDARD' and is_unsecured then 'substandard_unsecured'
        when asset_class = 'SUBSTANDARD' then 'substandard'
        when asset_class = 'DOUBTFUL-1' then 'doubtful_1_secured'
        when asset_class = 'DOUBTFUL-2' then 'doubtful_2_secured'
        when asset_class = 'DOUBTFUL-3' then 'doubtful_3_secured'
        else 'loss'
    end as class_rule,
    case when asset_class like 'DOUBTFUL%' then 'doubtful_unsecured' end as unsecured_rule,
    case
        when is_fraud then 'fraud'
        when is_stale_drawing and not is_standard then 'liquidity_facility'
        when not (is_standard and is_project) then null
        when has_commenced and not is_interest_only then 'operating_project'
        when sector in ('cre', 'cre_rh') then 'construction_' || sector
        else 'construction_other'
    end as floor_rule,
    case when is_standard and is_project and not has_commenced then quarters_deferred else 0 end as quarters_deferred,
    case when is_infrastructure then 'deferment_infrastructure' else 'deferment_other' end as deferment_rule,
    cast(coalesce(case when is_standard then plans else plans_outlasting_npa end, 0) as int) as calamity_plans,
    case when is_standard then 'calamity' else 'calamity_npa' end as calamity_rule,
    case
        when cover_scheme = 'ecgc' and asset_class like 'DOUBTFUL%' and not is_fraud then cover_scheme
        when cover_scheme = 'cgtmse' and not is_standard then cover_scheme
    end as cover_scheme,
    cover_percent,
    cover_cap
from facts
