name: dayend
version: "1.0.0"
profile: dayend
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

# Every setting and its default. docs/settings.md describes them.
vars:
  as_of: null
  book_schema: null
  lender_type: commercial_bank
  period_start: null
  day_end_cutoff: null
  merge_by_pan: true
  placeholder_pans: []
  excess_npa_day: null
  window_tests_in_excess: false
  dcco_grace_days: null
  full_arrears_upgrade_from: null
  appropriation_order: [charge, interest, principal]
  charges_count_as_overdue: true
  co_borrower_contagion: true
  balances_include_npa_interest: true
  provision_rates: {}
  crilc_exclude_crop_loans: true
  crilc_exclude_banks: true

models:
  dayend:
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: table
    marts:
      +materialized: table
      +contract:
        enforced: true
      +persist_docs:
        relation: "{{ target.type == 'duckdb' }}"
        columns: "{{ target.type == 'duckdb' }}"

seeds:
  dayend:
    rules:
      +schema: rulebook
    sample:
      +schema: sample_bank
      +enabled: "{{ var('book_schema', none) is none }}"
