-- Columns and events that do nothing on their facility, or not what the user may expect.

{#- Each is (column, when it does nothing, why, severity). It is a warning where the user may expect a lower figure. -#}
{%- set not_provided_for = 'a letter of credit or guarantee takes no provision until it devolves' -%}
{%- set cases = [
    ('crop_season_months', 'crop_season_months > 0 and not has_crop_season',
        'crop norms need a funded facility and a season of at most 120 months', 'warning'),
    ('cover_cap', 'cover_cap > 0 and cover_scheme is null', 'it has no cover_scheme', 'warning'),
    ('cover_scheme', 'cover_scheme is not null and not is_funded', not_provided_for, 'info'),
    ('has_escrow', 'has_escrow and not is_funded', not_provided_for, 'info'),
    ('has_escrow', 'has_escrow and is_funded and not (is_unsecured and is_infrastructure)',
        'it lowers the rate only on an unsecured infrastructure loan', 'info'),
    ('schedule of terms', 'not takes_terms and (coalesce(instalment, instalment_count) is not null
        or first_due_on is not null or frequency is not null)', 'its type has no instalments', 'info'),
    ('first_due_on or frequency', 'takes_terms and (first_due_on is not null or frequency is not null)
        and coalesce(interest_rate, instalment, instalment_count) is null', 'it has no rate or instalment', 'warning'),
    ('repayment_type, day_count, interest_before_first_due or holiday_rule',
        'coalesce(repayment_type, day_count, interest_before_first_due, holiday_rule) is not null
        and (not takes_terms or coalesce(interest_rate, instalment, instalment_count) is null)',
        'no schedule is built for it', 'info'),
    ('dues_at_month_end', 'dues_at_month_end and first_due_on != last_day(first_due_on)',
        'its first due is not on the last day of a month', 'warning'),
    ('interest_rate', 'not takes_terms and interest_rate is not null', 'its type has no instalments', 'info'),
    ('exemption', "exemption = 'deposit_backed' and not has_security",
        'the deposit must be in securities for it to exempt the loan', 'warning'),
] %}

{%- set event_rules = {
    'restructured_standard': 'restructured_standard', 'ownership_changed': 'ownership_changed',
    'insolvency_filed': 'failed_restructuring', 'insolvency_admitted': 'failed_restructuring',
    'director_wilful_default': 'wilful_director', 'dcco_revised': 'dcco', 'project_breach': 'dcco',
} %}

with secured as (
    select distinct facility_id from {{ ref('stg_securities') }}
),

facilities as (
    select facilities.*, secured.facility_id is not null as has_security
    from {{ ref('int_facilities') }} as facilities
    left join secured on facilities.facility_id = secured.facility_id
),

-- What the book asks for that only some lenders' Directions have.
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
            '{{ column }} ' || cast({{ column }} as string) as request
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
            '{{ column }}' as request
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
            {%- for event, rule in event_rules.items() %}
                when '{{ event }}' then '{{ rule }}'
            {%- endfor %}
        end as rule,
        event || ' event' as request
    from {{ ref('stg_events') }}
    where event in ({{ quoted(event_rules.keys() | list) }})
)

{% for column, condition, cause, severity in cases -%}
    select
        {{ finding('no_effect', 'facilities', severity=severity) }},
        {{ sentence('The ' ~ column ~ ' of facility {facility_id} has no effect: ' ~ cause) }} as message
    from facilities
    where {{ condition }}
    union all
{% endfor %}
select
    {{ finding('doubtful_exemption', 'facilities') }},
    {{ sentence('Facility {facility_id} is a {facility_type}, not a bill, yet it has the exemption bill_under_lc.
        The exemption is applied') }} as message
from facilities
where exemption = 'bill_under_lc' and facility_type != 'bill'

union all
select
    {{ finding('not_for_this_lender', 'asked') }},
    concat(
        {{ sentence('The {asked.request} of facility {asked.facility_id} has no effect: the Directions for
            {' ~ lender_type() ~ '} have no such rule') }},
        case when asked.rule = 'restructured_standard' then '. It is taken as an ordinary restructuring' else '' end
    )
from asked
anti join {{ ref('int_rule_spans') }} as spans on asked.rule = spans.rule

union all
select
    {{ finding('repeated_restructuring', facility='plans.facility_id') }},
    {{ sentence('Facility {plans.facility_id} was restructured before, so its plan of {plans.event_date}
        cannot keep its class') }}
from {{ ref('int_restructuring_terms') }} as plans
inner join
    {{ ref('stg_events') }} as events
    on plans.facility_id = events.facility_id and plans.event_date = events.event_date
semi join {{ ref('int_rule_spans') }} as spans on events.event = spans.rule
where events.event = 'restructured_standard' and plans.reason = 'restructured' and not plans.keeps_class

union all
select
    {{ finding('no_limit', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} is a CC/OD with no sanctioned_amount and no row in limits, so all
        that it owes counts as excess') }}
from facilities
anti join {{ ref('stg_limits') }} as limits on facilities.facility_id = limits.facility_id
where
    facilities.facility_type in ('cash_credit', 'overdraft')
    and facilities.sanctioned_amount is null
    and facilities.opened_on <= {{ as_of() }}

union all
select
    {{ finding('doubtful_cover', 'facilities') }},
    {{ sentence('Facility {facility_id} has cover_scheme {cover_scheme} and cover_percent {cover_percent}.
        Cover needs both, and 75 per cent is written 75') }}
from {{ ref('stg_facilities') }} as facilities
where (cover_scheme is not null) != coalesce(cover_percent > 1, false) and coalesce(cover_percent != 0, true)

union all
select
    {{ finding('no_effect', 'changes') }},
    {{ sentence('This change to the terms of {changes.facility_id} has no effect: no schedule is built or split for
        it') }}
from {{ ref('stg_term_changes') }} as changes
anti join {{ ref('int_loan_terms') }} as terms
    on changes.facility_id = terms.facility_id and terms.origin in ('terms', 'split')
where changes.effective_from <= {{ as_of() }}

union all
select
    {{ finding('no_effect', 'events') }},
    {{ sentence('The recall of {events.facility_id} has no effect: a CC/OD has no instalments to bring forward. Give a
        limit of nil from that day in limits') }}
from {{ ref('stg_events') }} as events
inner join facilities on events.facility_id = facilities.facility_id
where events.event = 'recalled' and facilities.is_revolving

union all
select
    {{ finding('relief_outside_window', 'events') }},
    {{ sentence('RBI allowed no relief for the {events.event} event of {events.facility_id} on {events.event_date}, so
        it is taken as a restructuring. Check its dates. A holiday that was agreed at sanction is a later
        first_due_on') }}
from {{ ref('stg_events') }} as events
semi join {{ ref('int_restructurings') }} as plans
    on events.facility_id = plans.facility_id and events.event_date = plans.event_date
where events.event in ('moratorium', 'covid_restructured')

union all
select
    {{ finding('dues_in_moratorium', facility='moratoria.facility_id') }},
    {{ sentence('Facility {moratoria.facility_id} has dues of {Rs sum(ledger.amount)} within its moratorium from
        {moratoria.from_date}. They count as overdue from the day after it ends. Give its schedule as it was
        revised') }}
from {{ ref('int_moratoria') }} as moratoria
inner join {{ ref('int_recorded_ledger') }} as ledger
    on
        moratoria.facility_id = ledger.facility_id
        and ledger.entry_date between moratoria.from_date and moratoria.to_date
inner join facilities on moratoria.facility_id = facilities.facility_id
where
    moratoria.is_relief
    and not facilities.is_revolving
    and (ledger.entry_type = 'principal' or (ledger.entry_type = 'interest' and not ledger.is_from_statement))
group by moratoria.facility_id, moratoria.from_date
having sum(ledger.amount) > 0

union all
select
    {{ finding('npa_interest_uncharged', 'facilities') }},
    {{ sentence('The last interest on CC/OD {facilities.facility_id} was debited on {last_debited_on}. What has not been
        debited since is still in arrears, so it stays NPA. Give that interest, or the event cleared if it was paid') }}
from {{ ref('int_uncharged_interest') }} as uncharged
inner join facilities on uncharged.facility_id = facilities.facility_id
inner join {{ ref('int_positions') }} as positions on uncharged.facility_id = positions.facility_id
-- An account that has had no credit since would be NPA whatever became of its interest.
semi join {{ ref('int_ledger_days') }} as days
    on uncharged.facility_id = days.facility_id and uncharged.from_date <= days.from_date and days.credited > 0
where uncharged.to_date >= {{ as_of() }} and positions.status = 'NPA'

union all
select
    {{ finding('no_effect', 'ledger', severity='info') }},
    {{ sentence('This {entry_type} of {Rs amount} on {facility_id} settles no due and lowers no balance, as the borrower
        still owes it') }}
from {{ ref('int_recorded_ledger') }} as ledger
where book_table = 'credits' and entry_type in ('guarantee_claim', 'interest_suspended') and {{ stands_at_as_of() }}

union all
select
    {{ finding('crop_season_not_standard', 'facilities') }},
    {{ sentence('Facility {facility_id} was opened on {opened_on} with a crop season of
        {crop_season_months} months, which
        is used as given. A Kisan Credit Card sanctioned from {in_force.from_date} has a season of
        {kcc_short_season_months} or {kcc_long_season_months} months, so if it is one, its NPA date is wrong') }}
from facilities
inner join {{ ref('int_rule_spans') }} as in_force
    on in_force.rule = 'kcc_seasons' and facilities.opened_on between in_force.from_date and in_force.to_date
cross join {{ ref('int_parameters') }} as parameters
where
    facilities.is_on_crop_norms
    and facilities.crop_season_months not in (parameters.kcc_short_season_months, parameters.kcc_long_season_months)
