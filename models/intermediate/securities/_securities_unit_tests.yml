unit_tests:
  - name: a_common_asset_is_shared_by_what_each_owes
    model: int_security_shares
    description: >
      The plot of 100 secures 10 on A and 20 on B, and A alone once B has closed.
    given:
      - input: ref('int_valuation_spans')
        format: csv
        rows: |
          facility_id,shared_with,security_id,valued_on,from_date,to_date,realisable_value,assessed_value
          A,A,plot,2025-01-01,2025-01-01,2999-12-31,100,100
          B,A,plot,2025-01-01,2025-01-01,2999-12-31,100,100
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,from_date,to_date
          A,2025-01-01,2999-12-31
          B,2025-01-01,2025-05-31
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2025-01-01,2999-12-31,10
          B,2025-01-01,2999-12-31,20
    expect:
      format: csv
      rows: |
        facility_id,from_date,realisable_value
        A,2025-01-01,33.33
        B,2025-01-01,66.67
        A,2025-06-01,100

  - name: each_security_counts_at_its_latest_valuation
    model: int_security_spans
    description: >
      The house falls from 100 to 60, and the stock stays at 30.
    given:
      - input: ref('int_valuation_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,realisable_value,assessed_value
          A,2025-01-01,2025-05-31,100,100
          A,2025-01-01,2999-12-31,30,40
          A,2025-06-01,2999-12-31,60,100
      - {input: ref('int_security_shares'), rows: []}
    expect:
      format: csv
      rows: |
        from_date,realisable_value,assessed_value
        2025-01-01,130,140
        2025-06-01,90,140

  - name: erosion_needs_less_than_half_or_a_tenth
    model: int_erosion
    description: >
      Exactly 50% of assessed value, and exactly 10% of outstanding, are not below. H's secured loan is only half of
      its spell, so the tests do not apply.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_npa_runs')
        format: csv
        rows: |
          facility_id,spell_group,npa_date,from_date,to_date
          A,G,2025-01-01,2025-01-01,2025-12-31
          B,H,2025-01-01,2025-01-01,2025-12-31
          CLEAN,H,2025-01-01,2025-01-01,2025-12-31
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2024-01-01,2999-12-31,1000
          B,2024-01-01,2999-12-31,1000
          CLEAN,2024-01-01,2999-12-31,1000
      - input: ref('int_security_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,realisable_value,assessed_value
          A,2024-01-01,2025-02-28,500,1000
          A,2025-03-01,2025-05-31,100,1000
          A,2025-06-01,2999-12-31,99.99,1000
          B,2024-01-01,2999-12-31,0,1000
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,is_unsecured
          A,false
          B,false
      - input: ref('int_parameters')
        format: csv
        rows: |
          watchlist_days,erosion_share_percent
          30,50
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,erosion_doubtful_percent,erosion_loss_percent,erosion
          1800-01-01,2999-12-31,50,10,true
    expect:
      format: csv
      rows: |
        spell_group,doubtful_on,loss_on
        G,2025-03-01,2025-06-01
