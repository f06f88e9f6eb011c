{%- set event_rules = {
    'restructured_standard': 'restructured_standard', 'ownership_changed': 'ownership_changed',
    'insolvency_filed': 'failed_restructuring', 'insolvency_admitted': 'failed_restructuring',
    'director_wilful_default': 'wilful_director', 'dcco_revised': 'dcco', 'project_breach': 'dcco',
} %}

with facilities as (
    select * from {{ ref('int_facilities') }}
),

asked as (
    {%- for column, rule, condition in [
        ('exemption', 'exemption', 'exemption is not null'),
        ('cover_scheme', 'cover_scheme', 'cover_scheme is not null'),
        ('original_dcco', "'dcco'", 'original_dcco is not null'),
        ('crop_season_months', "'none'", 'has_crop_season and not is_on_crop_norms'),
    ] %}
        select
            facility_id,
            source_file,
            source_row,
            {{ rule }} as rule,
            '{{ column }} ' || cast({{ column }} as string) as subject
        from facilities
        where {{ condition }}
        union all
    {%- endfor %}
    {%- for column, rule in [
        ('stock_statement_date', 'stale_stock_statement'), ('review_due_on', 'limit_not_reviewed'),
    ] %}
        select
            facility_id,
            min(source_file) as source_file,
            min(source_row) as source_row,
            '{{ rule }}' as rule,
            '{{ column }}' as subject
        from {{ ref('stg_limits') }}
        where {{ column }} is not null
        group by facility_id
        union all
    {%- endfor %}
    select
        facility_id,
        source_file,
        source_row,
        case event
            {% for event, rule in event_rules.items() %}                when '{{ event }}' then '{{ rule }}'
            {% endfor %}
        end as rule,
        event || ' event' as subject
    from {{ ref('stg_events') }}
    where event in ({{ quoted(event_rules.keys() | list) }})
)

select
    {{ finding('warning', 'not_for_this_lender', 'asked') }},
    concat(
        {{ sentence('The {asked.subject} of facility {asked.facility_id} has no effect: the Directions for
            {' ~ lender_type() ~ '} have no such rule') }},
        case when asked.rule = 'restructured_standard' then '. It is taken as an ordinary restructuring' else '' end
    ) as message
from asked
anti join {{ ref('int_rule_spans') }} as spans on asked.rule = spans.rule

union all
select
    {{ finding('warning', 'repeated_restructuring') }},
    {{ sentence('Facility {plans.facility_id} was restructured before, so its plan of {plans.event_date}
        cannot keep its class') }}
from {{ ref('int_plans') }} as plans
inner join
    {{ ref('stg_events') }} as events
    on plans.facility_id = events.facility_id and plans.event_date = events.event_date
semi join {{ ref('int_rule_spans') }} as spans on events.event = spans.rule
where events.event = 'restructured_standard' and plans.reason = 'restructured' and not plans.keeps_class
