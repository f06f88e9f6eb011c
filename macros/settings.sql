{# Settings as SQL. #}

{% macro date_setting(name, default) -%}
    {{ "date '" ~ setting(name) ~ "'" if setting(name) else default }}
{%- endmacro %}


{% macro flag_setting(name) -%}
    {{ setting(name) | lower }}
{%- endmacro %}


{# Only the sample bank has a default date. Nothing reads the clock. #}
{% macro as_of_day() -%}
    {%- set day = setting('as_of') -%}
    {%- if execute and not day and setting('book_schema') -%}
        {{ exceptions.raise_compiler_error('Set as_of, as in --vars "{as_of: 2026-03-31}".') }}
    {%- endif -%}
    {{ return(day or '2026-03-31') }}
{%- endmacro %}


{% macro as_of() -%}
    date '{{ as_of_day() }}'
{%- endmacro %}


{% macro financial_year_start(day) -%}
    make_date(year({{ add_months(day, -3) }}), 4, 1)
{%- endmacro %}


{% macro period_start() -%}
    {{ date_setting('period_start', financial_year_start(as_of())) }}
{%- endmacro %}


{% macro lender_type() -%}
    '{{ setting('lender_type') }}'
{%- endmacro %}


{# Seconds after midnight. #}
{% macro day_end_cutoff_seconds() -%}
    {%- if not setting('day_end_cutoff') -%}
        {{ return(none) }}
    {%- endif -%}
    {%- set parts = (setting('day_end_cutoff') ~ ':0').split(':') | map('int') | list -%}
    {{ return(parts[0] * 3600 + parts[1] * 60 + parts[2]) }}
{%- endmacro %}


{% macro placeholder_pans() -%}
    {{ quoted(setting('placeholder_pans') | map('upper') | list) }}
{%- endmacro %}


{% macro appropriation_order() -%}
    {{ return(setting('appropriation_order')) }}
{%- endmacro %}


{# The components that can be overdue, in the order in which a credit meets them. #}
{% macro overdue_components() -%}
    {%- set left_out = [] if setting('charges_count_as_overdue') else ['charge'] -%}
    {{ return(appropriation_order() | reject('in', left_out) | list) }}
{%- endmacro %}


{# The rulebook parameters that the settings replace, as {parameter: value}. #}
{% macro parameter_settings() -%}
    {%- set chosen = dict(setting('provision_rates')) -%}
    {%- for name in ['excess_npa_day', 'dcco_grace_days', 'revolving_sicr_days', 'ecl_default_life_years'] if setting(name) -%}
        {%- do chosen.update({name: setting(name)}) -%}
    {%- endfor -%}
    {{ return(chosen) }}
{%- endmacro %}


{% macro provision_rate_names() -%}
    {{ return([
        'standard_farm', 'standard_micro_small', 'standard_medium', 'standard_housing', 'standard_teaser_housing',
        'standard_cre', 'standard_cre_rh', 'standard_other',
        'construction_cre', 'construction_cre_rh', 'construction_other', 'operating_project',
        'deferment_infrastructure', 'deferment_other', 'calamity', 'calamity_npa',
        'substandard', 'substandard_unsecured', 'substandard_infrastructure_escrow',
        'doubtful_1_secured', 'doubtful_2_secured', 'doubtful_3_secured', 'doubtful_unsecured',
        'loss', 'fraud', 'liquidity_facility', 'failed_restructuring', 'delayed_plan', 'delayed_plan_year',
        'wilful_standard', 'wilful_substandard', 'wilful_substandard_unsecured', 'wilful_doubtful_1', 'wilful_doubtful',
        'hire_purchase_0', 'hire_purchase_1', 'hire_purchase_2', 'hire_purchase_3', 'hire_purchase_4',
        'microfinance_instalments', 'microfinance_old_instalments', 'microfinance_portfolio',
    ]) }}
{%- endmacro %}
