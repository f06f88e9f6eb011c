with sma as (
    select * from {{ ref('int_sma_spells') }}
),

runs as (
    select * from {{ ref('int_npa_runs') }}
    where from_date <= {{ as_of() }}
),

classes as (
    select * from {{ ref('int_class_spans') }}
),

performing as (
    {{ gaps_between('runs', 'facility_id') }}
),

-- While a facility stays NPA, its SMA dates keep the values of its first NPA day.
non_performing as (
    select
        runs.facility_id,
        {{ shared_span('runs', 'classes') }},
        runs.from_date as status_since,
        sma.sma0_date,
        sma.sma1_date,
        sma.sma2_date,
        runs.npa_date,
        runs.npa_reason,
        runs.npa_facility_id,
        classes.asset_class
    from runs
    inner join classes on runs.spell_group = classes.spell_group and runs.npa_date = classes.npa_date
    inner join sma on runs.facility_id = sma.facility_id and runs.from_date between sma.from_date and sma.to_date
),

spells as (
    select
        sma.facility_id,
        sma.borrower_id,
        {{ shared_span('sma', 'non_performing') }},
        sma.overdue_since,
        sma.overdue_amount,
        'NPA' as status,
        non_performing.status_since,
        non_performing.sma0_date,
        non_performing.sma1_date,
        non_performing.sma2_date,
        non_performing.npa_date,
        non_performing.npa_reason,
        non_performing.npa_facility_id,
        non_performing.asset_class
    from sma
    inner join non_performing on sma.facility_id = non_performing.facility_id

    union all

    select
        sma.facility_id,
        sma.borrower_id,
        {{ shared_span('sma', 'performing') }},
        sma.overdue_since,
        sma.overdue_amount,
        sma.status,
        greatest(sma.status_since, performing.from_date) as status_since,
        sma.sma0_date,
        sma.sma1_date,
        sma.sma2_date,
        null as npa_date,
        null as npa_reason,
        null as npa_facility_id,
        'STANDARD' as asset_class
    from sma
    left join performing on sma.facility_id = performing.facility_id
)

select * from spells
where from_date <= to_date
