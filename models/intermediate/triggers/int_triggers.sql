{%- set rules = [
    'overdue', 'crop_overdue', 'excess', 'out_of_order', 'limit_not_reviewed',
    'hold', 'dcco', 'impairment', 'brought_forward', 'override', 'co_lending', 'credit_enhancement',
] %}

with triggers as (
    {%- for rule in rules %}
        select facility_id, from_date, to_date, reason from {{ ref('int_trigger_' ~ rule) }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

reasons as (
    select * from {{ ref('npa_triggers') }}
),

while_live as (
    select
        triggers.facility_id,
        facilities.spell_group,
        greatest(triggers.from_date, facilities.from_date, in_force.from_date) as from_date,
        least(triggers.to_date, in_force.to_date, case when not reasons.outlasts_closure then facilities.to_date end)
            as to_date,
        triggers.reason,
        reasons.priority,
        reasons.defeats_shelter,
        reasons.is_record_of_recovery
    from triggers
    inner join facilities on triggers.facility_id = facilities.facility_id
    inner join reasons on triggers.reason = reasons.reason
    {{ join_in_force('reasons.rule', 'triggers') }}
)

select * from while_live
where from_date <= to_date
