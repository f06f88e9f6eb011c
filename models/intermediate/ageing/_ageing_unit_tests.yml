unit_tests:
  - name: a_cards_surplus_lapses_on_each_due_date
    model: int_card_lapses
    description: >
      1000 paid against a minimum of 50 leaves 950, which lapses on the due date and not before.
      A bill for nothing has a due date too.
    given:
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,due,dues_to_date,credits_to_date
          A,2025-01-10,0,0,1000
          A,2025-01-20,50,50,1000
          A,2025-02-20,60,110,1000
          A,2025-03-01,0,110,3000
          A,2025-03-20,0,110,3000
      - input: ref('int_ledger_entries')
        format: csv
        rows: |
          book_table,facility_id,entry_date,amount
          dues,A,2025-03-20,0
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,facility_type
          A,credit_card
    expect:
      format: csv
      rows: |
        from_date,lapsed_to_date
        2025-01-10,0
        2025-01-20,950
        2025-02-20,950
        2025-03-01,950
        2025-03-20,2890

  - name: credits_settle_the_oldest_due_first
    model: int_dues_ageing
    description: >
      A paisa short leaves January's due the oldest. The paisa moves the date on to February's.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,due,dues_to_date,credits_to_date
          A,2025-01-01,2025-01-31,100,100,0
          A,2025-02-01,2025-02-09,100,200,99.99
          A,2025-02-10,2025-02-19,0,200,100
          A,2025-02-20,2999-12-31,0,200,200
      - input: ref('int_card_lapses')
        rows: []
      - {input: ref('int_component_facilities'), rows: []}
      - {input: ref('int_component_ageing'), rows: []}
      - input: ref('int_facilities')
        rows: []
    expect:
      format: csv
      rows: |
        from_date,to_date,overdue_since,overdue_amount
        2025-01-01,2025-01-31,2025-01-01,100
        2025-02-01,2025-02-09,2025-01-01,100.01
        2025-02-10,2025-02-19,2025-02-01,100

  - name: one_day_at_the_limit_breaks_the_run
    model: int_excess_ageing
    description: >
      A balance equal to the limit is not above it.
    given:
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2025-01-01,2025-01-09,100.01
          A,2025-01-10,2025-01-19,120
          A,2025-01-20,2025-01-20,100
          A,2025-01-21,2025-01-31,110
      - input: ref('int_limit_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,operative_limit,usable_limit
          A,1800-01-01,2999-12-31,100,100
      - {input: ref('int_openings'), rows: []}
    expect:
      format: csv
      rows: |
        from_date,overdue_since,overdue_amount
        2025-01-01,2025-01-01,0.01
        2025-01-10,2025-01-01,20
        2025-01-21,2025-01-21,10

  - name: sma_bands_follow_rbis_illustration
    model: int_own_sma_spans
    description: >
      CB 31: a due of 31 March 2021 is SMA-1 on 30 April and SMA-2 on 30 May. A CC/OD has no SMA-0, and a crop loan no
      SMA.
    given:
      - input: ref('int_overdue_spans')
        format: csv
        rows: |
          facility_id,is_tested_for_order,is_on_crop_norms,from_date,to_date,overdue_since
          LOAN,false,false,2021-03-31,2021-06-15,2021-03-31
          CC,true,false,2021-03-31,2021-04-30,2021-03-31
          CROP,false,true,2021-06-01,2021-06-15,2021-03-31
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,sma1_after_days,sma2_after_days
          1800-01-01,2999-12-31,30,60
    expect:
      format: csv
      rows: |
        facility_id,from_date,status,sma0_date,sma1_date,sma2_date
        LOAN,2021-03-31,SMA-0,2021-03-31,,
        LOAN,2021-04-30,SMA-1,2021-03-31,2021-04-30,
        LOAN,2021-05-30,SMA-2,2021-03-31,2021-04-30,2021-05-30
        CC,2021-03-31,STANDARD,,,
        CC,2021-04-30,SMA-1,,2021-04-30,
        CROP,2021-06-01,STANDARD,,,

  - name: a_credit_does_not_service_later_interest
    model: int_unserviced_interest
    description: >
      500 clears January's 100, and the other 400 is not carried forward to February's.
    given:
      - input: ref('int_revolving_days')
        format: csv
        rows: |
          facility_id,from_date,interest_due,income_due,serviced
          A,2025-01-31,100,100,0
          A,2025-02-10,0,0,500
          A,2025-02-28,100,100,30
      - input: ref('int_debit_runs')
        format: csv
        rows: |
          facility_id,from_date,to_date
          A,2025-01-01,2025-03-15
    expect:
      format: csv
      rows: |
        from_date,to_date,unserviced_interest
        2025-01-31,2025-02-09,100
        2025-02-28,2025-03-15,70

  - name: a_test_can_fail_on_a_day_with_no_transaction
    model: int_failed_windows
    description: >
      The credit of 10 January is in the 90-day window through 9 April.
    given:
      - input: ref('int_revolving_days')
        format: csv
        rows: |
          facility_id,from_date,received,interest_due
          A,2025-01-10,500,0
          A,2025-01-31,0,100
      - input: ref('int_debit_runs')
        format: csv
        rows: |
          facility_id,from_date,to_date,is_on_crop_norms
          A,2025-01-01,2025-04-20,false
      - {input: ref('int_evidence'), rows: []}
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,window_days
          1800-01-01,2999-12-31,90
      - input: ref('int_regime')
        format: csv
        rows: |
          out_of_order,crop_overdue,borrower_wise,lease_stands_alone,full_arrears_upgrade,gross_is_principal
          true,true,true,false,true,true
    expect:
      format: csv
      rows: |
        from_date,to_date,window_credits,window_interest
        2025-04-10,2025-04-20,0,100

  - name: a_named_credit_settles_only_its_component
    model: int_component_ageing
    description: >
      Two instalments of 100 and 10. Interest of 50 is paid, which leaves January's principal the oldest. The next 100
      meets it, so February's is.
    overrides: {vars: {as_of: "2026-03-31", charges_count_as_overdue: true}}
    given:
      - input: ref('int_component_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,principal_dues,interest_dues,charge_dues,principal_credits,interest_credits,charge_credits,other_credits
          A,2025-01-01,2025-01-31,100,10,0,0,50,0,0
          A,2025-02-01,2025-02-09,200,20,0,0,50,0,0
          A,2025-02-10,2999-12-31,200,20,0,0,50,0,100
    expect:
      format: csv
      rows: |
        from_date,overdue_since,overdue_amount
        2025-01-01,2025-01-01,100
        2025-02-01,2025-01-01,200
        2025-02-10,2025-02-01,100
