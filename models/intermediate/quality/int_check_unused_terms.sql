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
    ('interest_rate', 'not takes_terms and interest_rate is not null', 'its type has no instalments', 'info'),
    ('exemption', "exemption = 'deposit_backed' and not has_security",
        'the deposit must be in securities for it to shelter a balance', 'warning'),
] %}

with secured as (
    select distinct facility_id from {{ ref('stg_securities') }}
),

facilities as (
    select facilities.*, secured.facility_id is not null as has_security
    from {{ ref('int_facilities') }} as facilities
    left join secured on facilities.facility_id = secured.facility_id
)

{% for column, condition, cause, severity in cases -%}
    select
        {{ finding(severity, 'no_effect', 'facilities') }},
        {{ sentence('The ' ~ column ~ ' of facility {facility_id} has no effect: ' ~ cause) }} as message
    from facilities
    where {{ condition }}
    union all
{% endfor %}
select
    {{ finding('warning', 'doubtful_exemption', 'facilities') }},
    {{ sentence('Facility {facility_id} is a {facility_type}, not a bill, yet bill_under_lc shelters it') }} as message
from {{ ref('int_facilities') }} as facilities
where exemption = 'bill_under_lc' and facility_type != 'bill'
