{# Settings as SQL. Each is checked here, so that a bad --vars value stops the build and never reaches a query. #}

{% macro checked_setting(name, value, pattern) -%}
    {%- if not modules.re.fullmatch(pattern, value | string) -%}
        {{ exceptions.raise_compiler_error('The setting ' ~ name ~ ' cannot be ' ~ value ~ '. See docs/settings.md.') }}
    {%- endif -%}
    {{ return(value | string) }}
{%- endmacro %}


{% macro date_setting(name, default) -%}
    {%- if var(name, none) is none -%}
        {{ default }}
    {%- else -%}
        date '{{ checked_setting(name, var(name), '[0-9]{4}-[0-9][0-9]-[0-9][0-9]') }}'
    {%- endif -%}
{%- endmacro %}


{% macro flag_setting(name) -%}
    {{ checked_setting(name, var(name) | lower, 'true|false') }}
{%- endmacro %}


{# Only the sample bank has a default date. Nothing reads the clock. #}
{% macro as_of() -%}
    {%- if execute and var('as_of', none) is none and var('book_schema', none) is not none -%}
        {{ exceptions.raise_compiler_error('Set as_of, as in --vars "{as_of: 2026-03-31}".') }}
    {%- endif -%}
    {{ date_setting('as_of', "date '2026-03-31'") }}
{%- endmacro %}


{% macro financial_year_start(day) -%}
    make_date(year({{ add_months(day, -3) }}), 4, 1)
{%- endmacro %}


{% macro period_start() -%}
    {{ date_setting('period_start', financial_year_start(as_of())) }}
{%- endmacro %}


{% macro lender_type() -%}
    '{{ checked_setting(
        'lender_type', var('lender_type'), 'commercial_bank|small_finance_bank|ucb|nbfc_(base|middle|upper)|hfc'
    ) }}'
{%- endmacro %}


{# Seconds after midnight. YAML reads an unquoted 18:00 as the number 1080, and 18:00:00 as 64800. #}
{% macro day_end_cutoff_seconds() -%}
    {%- set cutoff = var('day_end_cutoff', none) -%}
    {%- if cutoff is none -%}
        {{ return(none) }}
    {%- elif cutoff is number -%}
        {{ return(cutoff * 60 if cutoff < 24 * 60 else cutoff) }}
    {%- endif -%}
    {%- set parts = (checked_setting('day_end_cutoff', cutoff, '([01]?[0-9]|2[0-3])(:[0-5][0-9]){1,2}') ~ ':0').split(':') -%}
    {{ return(parts[0] | int * 3600 + parts[1] | int * 60 + parts[2] | int) }}
{%- endmacro %}


{% macro placeholder_pans() -%}
    ''
    {%- for pan in var('placeholder_pans') -%}
        , '{{ checked_setting('placeholder_pans', pan | upper, '[A-Z0-9]+') }}'
    {%- endfor -%}
{%- endmacro %}


{% macro appropriation_order() -%}
    {%- if var('appropriation_order') | sort != ['charge', 'interest', 'principal'] -%}
        {{ exceptions.raise_compiler_error('appropriation_order must list charge, interest and principal once each.') }}
    {%- endif -%}
    {{ return(var('appropriation_order')) }}
{%- endmacro %}


{# The components that can be overdue, in the order in which a credit meets them. #}
{% macro overdue_components() -%}
    {%- set left_out = [] if flag_setting('charges_count_as_overdue') == 'true' else ['charge'] -%}
    {{ return(appropriation_order() | reject('in', left_out) | list) }}
{%- endmacro %}


{# The rulebook parameters that the settings replace, as {parameter: value}. #}
{% macro parameter_settings() -%}
    {%- set chosen = {} -%}
    {%- for name, pattern in {'excess_npa_day': '9[01]', 'dcco_grace_days': '[0-9]{1,4}'}.items() -%}
        {%- if var(name, none) is not none -%}
            {%- do chosen.update({name: checked_setting(name, var(name), pattern)}) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- for name, percent in var('provision_rates').items() -%}
        {%- set rate = checked_setting('provision_rates', name, provision_rate_names() | join('|')) -%}
        {%- do chosen.update({rate: checked_setting(rate, percent, '100([.]0*)?|[0-9][0-9]?([.][0-9]{1,4})?')}) -%}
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
        'loss', 'fraud', 'liquidity_facility',
    ]) }}
{%- endmacro %}
