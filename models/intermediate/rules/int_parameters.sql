{%- set whole_numbers = [
    'sma1_after_days', 'sma2_after_days', 'npa_after_days', 'excess_npa_day', 'window_days',
    'short_crop_season_months', 'short_crop_seasons', 'long_crop_seasons',
    'revolving_default_days', 'capitalisation_match_days',
    'pan_merge_limit', 'current_account_turnover_test', 'main_return_due_days', 'main_return_months',
    'files_weekly_return', 'ecl_applies', 'silent_credits_days', 'bounce_match_days', 'brief_spell_days',
    'watchlist_days', 'period_end_days', 'fresh_loan_days', 'near_npa_days', 'relapse_days', 'most_instalments',
] -%}
{%- set decimals = [
    'erosion_share_percent', 'redrawn_percent', 'small_msme_exposure', 'divergence_percent',
    'large_exposure', 'large_write_off', 'large_current_account', 'small_amount',
] -%}

select
    {%- for name in whole_numbers + decimals %}
        cast(
            max(case when parameter = '{{ name }}' then value end)
            as {{ 'decimal(18, 4)' if name in decimals else 'int' }}
        ) as {{ name }}{% if not loop.last %},{% endif %}
    {% endfor %}
from {{ ref('int_rules') }}
where {{ as_of() }} between from_date and to_date
