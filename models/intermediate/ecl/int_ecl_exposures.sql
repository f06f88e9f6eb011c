with facilities as (
    select * from {{ ref('int_ecl_facilities') }}
),

cases as (
    select rules.*
    from {{ ref('int_provision_rules') }} as rules
    semi join facilities on rules.facility_id = facilities.facility_id
),

drawings as (
    select entries.facility_id, entries.entry_date, entries.amount
    from {{ ref('int_ledger_entries') }} as entries
    semi join facilities on entries.facility_id = facilities.facility_id
    where entries.book_table = 'disbursements'
),

drawn as (
    select
        cases.purpose,
        cases.facility_id,
        cases.calendar_date,
        {{ total('drawings.amount', 'drawings.entry_date <= cases.calendar_date') }} as amount
    from cases
    inner join drawings on cases.facility_id = drawings.facility_id
    group by cases.purpose, cases.facility_id, cases.calendar_date
),

facts as (
    select
        cases.*,
        facilities.ecl_category,
        facilities.product,
        facilities.facility_type,
        facilities.is_contingent or facilities.facility_type = 'credit_enhancement' as is_guarantee,
        facilities.discount_percent,
        parameters.is_in_force,
        case when cases.purpose = 'watchlist' then 3 else coalesce(stages.stage, 1) end as stage,
        case when cases.purpose = 'watchlist' then 'npa' else coalesce(stages.stage_reason, 'performing') end
            as stage_reason,
        least(stages.since, cases.calendar_date) as impaired_since,
        {{ money("coalesce(greatest(case
            when facilities.facility_type in ('investment', 'derivative') then 0
            when facilities.is_revolving then limits.sanctioned_limit - cases.outstanding
            when facilities.is_contingent or facilities.facility_type in ('credit_card', 'credit_enhancement')
                then facilities.sanctioned_amount - cases.outstanding
            when facilities.opening_date is null then facilities.sanctioned_amount - drawn.amount
        end, 0), 0)") }} as undrawn,
        coalesce(facilities.ccf_percent, case
            when facilities.facility_type in ('guarantee', 'credit_enhancement') then parameters.ccf_guarantee
            when facilities.facility_type = 'letter_of_credit' then parameters.ccf_letter_of_credit
            when facilities.facility_type = 'credit_card' then parameters.ccf_card
            when facilities.is_revolving then parameters.ccf_revolving
            else parameters.ccf_loan
        end) as ccf_percent
    from cases
    inner join facilities on cases.facility_id = facilities.facility_id
    inner join {{ ref('int_ecl_parameters') }} as parameters
        on cases.calendar_date between parameters.from_date and parameters.to_date
    left join {{ ref('int_stage_spells') }} as stages
        on cases.facility_id = stages.facility_id and cases.calendar_date between stages.from_date and stages.to_date
    left join {{ ref('int_limit_spans') }} as limits
        on cases.facility_id = limits.facility_id and cases.calendar_date between limits.from_date and limits.to_date
    left join drawn
        on
            cases.purpose = drawn.purpose
            and cases.facility_id = drawn.facility_id
            and cases.calendar_date = drawn.calendar_date
)

select
    {%- for column in [
        'purpose', 'facility_id', 'calendar_date', 'asset_class', 'overdue_since', 'provision_base', 'realisable_value',
        'is_fraud', 'is_wilful', 'calamity_plans', 'ecl_category', 'product', 'facility_type', 'is_guarantee',
        'discount_percent', 'is_in_force', 'stage', 'stage_reason', 'impaired_since', 'undrawn', 'ccf_percent',
    ] %}
        {{ column }},
    {%- endfor %}
    {{ money('provision_base + round(' ~ percent_of('ccf_percent', 'undrawn') ~ ', 2)') }} as exposure
from facts
