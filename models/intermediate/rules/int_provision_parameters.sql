{{ dated_columns(
    whole_numbers=['npa_after_days', 'wilful_step_months', 'hire_band_months', 'microfinance_full_days',
        'calamity_clean_months'],
    decimals=['hire_depreciation_percent', 'calamity_repaid_percent'],
    rules=[
        'wilful_director', 'liquidity_facility', 'ecgc', 'cgtmse', 'crgftlih', 'deposit_needs_no_provision',
        'hire_purchase_grid', 'microfinance_provision', 'calamity_write_back',
    ],
) }}
