unit_tests:
  - name: five_crore_exactly_is_large
    model: int_large_borrowers
    description: >
      Two facilities add up to exactly Rs 5 crore. SHORT is a paisa under once its crop loan is left out.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_crilc_exposures')
        format: csv
        rows: |
          borrower_id,exposure_kind,exposure,from_date,to_date,excluded_as
          EXACT,funded,30000000,2025-01-01,2999-12-31,
          EXACT,non_funded,20000000,2025-01-01,2999-12-31,
          SHORT,funded,49999999.99,2025-01-01,2999-12-31,
          SHORT,funded,100,2025-01-01,2999-12-31,crop_loan
      - input: ref('int_parameters')
        format: csv
        rows: |
          large_exposure
          50000000
    expect:
      format: csv
      rows: |
        borrower_id,aggregate_exposure
        EXACT,50000000

  - name: a_cc_od_defaults_after_30_days_and_a_loan_at_once
    model: int_default_spans
    description: >
      The CC/OD's day 31 is 31 January, and the loan's default follows on without a break.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,borrower_id
          CC,B
          LOAN,B
      - input: ref('int_exposure_spans')
        format: csv
        rows: |
          borrower_id
          B
      - input: ref('int_overdue_spans')
        format: csv
        rows: |
          facility_id,is_tested_for_order,from_date,to_date,overdue_since
          CC,true,2025-01-01,2025-02-10,2025-01-01
          LOAN,false,2025-02-11,2025-02-20,2025-02-11
      - input: ref('int_npa_runs')
        rows: []
      - input: ref('int_parameters')
        format: csv
        rows: |
          revolving_default_days
          30
    expect:
      format: csv
      rows: |
        from_date,to_date
        2025-01-31,2025-02-20

  - name: an_upgrade_carries_its_own_credit_out_with_it
    model: int_npa_flows
    description: >
      A opens the year at 1000, is debited 50, repays 200, has 100 written off, and is upgraded from 750.
    overrides: {vars: {as_of: "2026-03-31", period_start: null}}
    given:
      - input: ref('int_npa_runs')
        format: csv
        rows: |
          facility_id,from_date,to_date
          A,2025-01-01,2025-09-30
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,funded_from
          A,1800-01-01
      - input: ref('int_ledger_detail')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance,movement,paid,prepaid,waived,written_off
          A,2024-01-01,2025-04-30,1000,1000,0,0,0,0
          A,2025-05-01,2025-09-30,750,-250,200,0,0,100
          A,2025-10-01,2999-12-31,450,-300,300,0,0,0
    expect:
      format: csv
      rows: |
        flow,amount
        opening,1000
        additions,50
        recoveries,200
        write_offs,100
        upgrades,750
