unit_tests:
  - name: a_shared_pan_makes_one_borrower
    model: int_customer_borrowers
    description: >
      10 sorts before 9 as text. A malformed PAN, a placeholder, and one on more customers than the limit merge
      nobody.
    overrides: {vars: {merge_by_pan: true, placeholder_pans: [AAAAA0000A]}}
    given:
      - input: ref('stg_customers')
        format: csv
        rows: |
          customer_id,pan
          9,ABCPD1234E
          10,ABCPD1234E
          M1,NOPAN
          M2,NOPAN
          P1,AAAAA0000A
          P2,AAAAA0000A
          X1,XXXPX1111X
          X2,XXXPX1111X
          X3,XXXPX1111X
      - input: ref('int_parameters')
        format: csv
        rows: |
          pan_merge_limit
          2
    expect:
      format: csv
      rows: |
        customer_id,borrower_id
        9,10
        10,10
        P1,P1
        P2,P2
        X1,X1
        X2,X2
        X3,X3

  - name: a_loan_counts_at_its_limit_until_fully_drawn
    model: int_exposure_spans
    description: >
      60 of 100 drawn counts as 100. Once the last 40 is drawn it counts at its outstanding, 90.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,borrower_id,facility_type,is_contingent,is_revolving,sanctioned_amount,from_date,to_date
          A,B,term_loan,false,false,100,2025-01-01,2999-12-31
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2025-01-01,2025-01-31,60
          A,2025-02-01,2999-12-31,90
      - input: ref('int_ledger_entries')
        format: csv
        rows: |
          book_table,facility_id,entry_date,amount
          disbursements,A,2025-01-01,60
          disbursements,A,2025-02-01,40
      - input: ref('int_limit_spans')
        rows: []
      - input: ref('int_parameters')
        format: csv
        rows: |
          large_exposure,small_msme_exposure
          100,500
    expect:
      format: csv
      rows: |
        from_date,exposure
        2025-01-01,100
        2025-02-01,90
