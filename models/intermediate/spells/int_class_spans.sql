with parameters as (
    select * from {{ ref('int_parameters') }}
),

spells as (
    select spells.*
    from {{ ref('int_npa_spells') }} as spells
    cross join parameters
    where spells.from_date <= {{ as_of() }} + parameters.watchlist_days
),

impairments as (
    select * from {{ ref('int_live_triggers') }}
    where reason in ('fraud', 'loss_identified')
),

erosion as (
    select * from {{ ref('int_erosion') }}
),

impaired as (
    select
        spells.spell_group,
        spells.from_date as npa_date,
        spells.to_date,
        min(case when impairments.reason = 'fraud' then impairments.from_date end) as fraud_on,
        min(case when impairments.reason = 'loss_identified' then impairments.from_date end) as identified_on
    from spells
    left join impairments
        on spells.spell_group = impairments.spell_group and {{ spans_overlap('spells', 'impairments') }}
    group by spells.spell_group, spells.from_date, spells.to_date
),

milestones as (
    select
        impaired.*,
        erosion.doubtful_on as eroded_on,
        least(
            {{ add_months('impaired.npa_date', 'parameters.substandard_months') }},
            impaired.fraud_on,
            erosion.doubtful_on
        ) as doubtful_on,
        least(impaired.identified_on, erosion.loss_on) as loss_on
    from impaired
    cross join parameters
    left join erosion on impaired.spell_group = erosion.spell_group and impaired.npa_date = erosion.npa_date
),

bands as (
    select 'DOUBTFUL-1' as asset_class, 0 as after_months, doubtful_2_after_months as until_months from parameters
    union all
    select 'DOUBTFUL-2' as asset_class, doubtful_2_after_months, doubtful_3_after_months from parameters
    union all
    select 'DOUBTFUL-3' as asset_class, doubtful_3_after_months, null as until_months from parameters
),

classes as (
    select
        spell_group,
        npa_date,
        npa_date as from_date,
        least(to_date, doubtful_on - 1, loss_on - 1) as to_date,
        'SUBSTANDARD' as asset_class,
        'age' as class_reason
    from milestones

    union all

    select
        milestones.spell_group,
        milestones.npa_date,
        {{ add_months('milestones.doubtful_on', 'bands.after_months') }} as from_date,
        least(
            milestones.to_date,
            {{ add_months('milestones.doubtful_on', 'bands.until_months') }} - 1,
            milestones.loss_on - 1
        ) as to_date,
        bands.asset_class,
        case milestones.doubtful_on
            when milestones.fraud_on then 'fraud'
            when milestones.eroded_on then 'erosion'
            else 'age'
        end as class_reason
    from milestones
    cross join bands

    union all

    select
        spell_group,
        npa_date,
        loss_on as from_date,
        to_date,
        'LOSS' as asset_class,
        case when loss_on = identified_on then 'loss_identified' else 'erosion' end as class_reason
    from milestones
)

select * from classes
where from_date <= to_date
