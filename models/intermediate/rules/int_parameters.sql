{%- set whole_numbers = [
    'sma1_after_days', 'sma2_after_days', 'npa_after_days', 'excess_npa_day', 'window_days',
    'stock_statement_months', 'review_grace_days',
    'short_crop_season_months', 'short_crop_seasons', 'long_crop_seasons',
    'revolving_default_days', 'monitoring_months', 'msme_default_days', 'capitalisation_match_days',
    'dcco_grace_days', 'dcco_infrastructure_months', 'dcco_other_months',
    'substandard_months', 'doubtful_2_after_months', 'doubtful_3_after_months',
    'pan_merge_limit', 'current_account_turnover_test', 'main_return_due_days', 'main_return_months',
    'files_weekly_return', 'ecl_applies', 'silent_credits_days', 'bounce_match_days', 'brief_spell_days',
    'watchlist_days', 'period_end_days', 'fresh_loan_days', 'near_npa_days', 'relapse_days', 'most_instalments',
] -%}
{%- set decimals = [
    'monitoring_repaid_percent', 'erosion_doubtful_percent', 'erosion_loss_percent', 'erosion_share_percent',
    'redrawn_percent', 'rating_exposure', 'small_msme_exposure',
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
