unit_tests:
  - name: a_deposit_shelters_while_it_covers_the_outstanding
    model: int_shelter_deposit
    description: >
      Equal cover is enough; a paisa less is not.
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,exemption
          A,deposit_backed
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2025-01-01,2025-01-31,100
          A,2025-02-01,2999-12-31,100.01
      - input: ref('int_security_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,realisable_value
          A,2025-01-01,2999-12-31,100
    expect:
      format: csv
      rows: |
        from_date,to_date
        2025-01-01,2025-01-31

  - name: a_guarantee_shelters_until_repudiated
    model: int_shelter_central_guarantee
    description: >
      The day of repudiation is not sheltered.
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,exemption
          A,central_guarantee
      - input: ref('stg_events')
        format: csv
        rows: |
          facility_id,event_date,event
          A,2025-06-01,guarantee_repudiated
    expect:
      format: csv
      rows: |
        facility_id,to_date
        A,2025-05-31

  - name: a_bill_under_lc_is_sheltered_while_not_overdue
    model: int_shelter_bill_under_lc
    description: >
      The shelter lapses for the ten overdue days.
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,exemption
          A,bill_under_lc
      - input: ref('int_overdue_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date
          A,2025-06-01,2025-06-10
    expect:
      format: csv
      rows: |
        from_date,to_date
        1800-01-01,2025-05-31
        2025-06-11,2999-12-31

  - name: nothing_shelters_a_fraud
    model: int_unsheltered_spans
    description: >
      Sheltered through 2025, but for the fraud in June. Being overdue does not lift the shelter.
    given:
      - input: ref('int_shelters')
        format: csv
        rows: |
          facility_id,from_date,to_date
          A,2025-01-01,2025-12-31
      - input: ref('int_triggers')
        format: csv
        rows: |
          facility_id,from_date,to_date,defeats_shelter
          A,2025-06-01,2025-06-30,true
          A,2025-09-01,2025-09-30,false
    expect:
      format: csv
      rows: |
        from_date,to_date
        1800-01-01,2024-12-31
        2025-06-01,2025-06-30
        2026-01-01,2999-12-31
