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

  - name: on_lending_has_its_spells_alone
    model: int_facilities
    description: >
      A facility is live to the day before closure. One opened after as_of is not seen.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('stg_facilities')
        format: csv
        rows: |
          facility_id,customer_id,opened_on,closed_on,exemption
          A,C,2025-01-01,2025-06-01,
          P,C,2025-01-01,,pacs_on_lending
          LATER,C,2026-04-01,,
      - {input: ref('int_standing_entries'), rows: []}
      - {input: ref('int_openings'), rows: []}
      - {input: ref('int_input_gate'), rows: []}
      - input: ref('int_customer_borrowers')
        rows: []
      - input: ref('int_rule_spans')
        format: csv
        rows: |
          rule,to_date,starts_anew
          pacs_on_lending,2999-12-31,true
      - input: ref('int_regime')
        format: csv
        rows: |
          out_of_order,crop_overdue,borrower_wise,lease_stands_alone,full_arrears_upgrade,gross_is_principal
          true,true,true,false,true,true
    expect:
      format: csv
      rows: |
        facility_id,borrower_id,spell_group,to_date
        A,C,BC,2025-05-31
        P,C,FP,2999-12-31

  - name: a_reversal_pairs_by_the_time_as_written
    model: int_reversals
    description: >
      With a cut-off of 18:00. TOLD_TWICE and UNTIMED must each lose June's credit and keep February's. REPAID bounces
      in the morning, so its noon credit stands.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_book_ledger')
        format: csv
        rows: |
          book_table,facility_id,entered_at,entry_date,entry_type,amount,reversed_on
          credits,TOLD_TWICE,2025-02-05 00:00:00,2025-02-05,payment,100,
          credits,TOLD_TWICE,2025-06-05 00:00:00,2025-06-05,payment,100,2025-06-07
          credits,TOLD_TWICE,2025-06-07 19:00:00,2025-06-08,payment,-100,
          credits,UNTIMED,2025-02-05 00:00:00,2025-02-05,payment,100,
          credits,UNTIMED,2025-06-05 19:00:00,2025-06-06,payment,100,
          credits,UNTIMED,2025-06-05 00:00:00,2025-06-05,payment,-100,
          credits,REPAID,2025-06-05 00:00:00,2025-06-05,payment,100,
          credits,REPAID,2025-06-07 10:00:00,2025-06-07,payment,-100,
          credits,REPAID,2025-06-07 12:00:00,2025-06-07,payment,100,
    expect:
      format: csv
      rows: |
        facility_id,entry_date,reversed_on
        TOLD_TWICE,2025-06-05,2025-06-07
        UNTIMED,2025-06-06,2025-06-05
        REPAID,2025-06-05,2025-06-07

  - name: a_negative_row_reverses_the_latest_earlier_entry
    model: int_reversals
    description: >
      The first negative takes February's credit, the second January's, and the third finds nothing.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_book_ledger')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount,entered_at
          credits,A,2025-01-05,payment,100,2025-01-05
          credits,A,2025-02-05,payment,100,2025-02-05
          credits,A,2025-02-06,payment,70,2025-02-06
          credits,A,2025-02-08,payment,-100,2025-02-08
          credits,A,2025-02-09,payment,-100,2025-02-09
          credits,A,2025-02-10,payment,-100,2025-02-10
          credits,A,2025-03-05,payment,100,2025-03-05
    expect:
      format: csv
      rows: |
        entry_date,reversed_on,amount
        2025-02-05,2025-02-08,100
        2025-01-05,2025-02-09,100
        ,2025-02-10,100

  - name: a_negative_write_off_leaves_a_later_payment_alone
    model: int_reversals
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_book_ledger')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount,entered_at
          credits,A,2025-06-01,write_off,100,2025-06-01
          credits,A,2025-06-05,payment,100,2025-06-05
          credits,A,2025-06-10,write_off,-100,2025-06-10
    expect:
      format: csv
      rows: |
        entry_date,entry_type,reversed_on
        2025-06-01,write_off,2025-06-10

  - name: the_run_sees_only_what_has_happened
    model: int_standing_entries
    description: >
      A reversal after as_of has not happened. Scheduled dues are kept. A negative payment that reverses nothing is a
      refund.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_book_ledger')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount
          credits,A,2026-03-30,payment,1
          credits,A,2026-03-31,payment,2
          credits,A,2026-04-01,payment,3
          dues,A,2026-04-01,principal,4
      - input: ref('int_reversals')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount,reversed_on
          credits,A,2026-03-30,payment,1,2026-03-31
          credits,A,2026-03-31,payment,2,2026-04-01
          credits,A,,payment,5,2026-03-31
    expect:
      format: csv
      rows: |
        entry_date,entry_type,amount
        2026-03-30,payment,1
        2026-03-30,payment,-1
        2026-03-31,payment,2
        2026-04-01,principal,4
        2026-03-31,refund,5

  - name: some_entries_imply_others
    model: int_implied_entries
    description: >
      A liquidity drawing, an unscheduled devolvement and a refund on a loan are due at once. A write-off of 100 is a
      waiver, and one of 100.01 is not. Interest debited early moves the balance then, and not again.
    given:
      - input: ref('int_standing_entries')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount,debited_on
          disbursements,LIQUID,2026-01-01,disbursement,1,
          disbursements,LC,2026-01-01,disbursement,2,
          disbursements,SCHEDULED,2026-01-01,disbursement,3,
          dues,SCHEDULED,2026-06-01,principal,3,
          credits,LOAN,2026-01-01,refund,4,
          credits,CC,2026-01-01,refund,5,
          credits,LOAN,2026-02-01,write_off,100,
          credits,LOAN,2026-03-01,write_off,100.01,
          dues,LOAN,2026-12-01,interest,6,2026-01-31
      - input: ref('stg_facilities')
        format: csv
        rows: |
          facility_id,facility_type,is_revolving,is_contingent
          LIQUID,securitisation_liquidity,false,false
          LC,letter_of_credit,false,true
          SCHEDULED,guarantee,false,true
          LOAN,term_loan,false,false
          CC,cash_credit,true,false
      - input: ref('int_parameters')
        format: csv
        rows: |
          small_amount
          100
    expect:
      format: csv
      rows: |
        facility_id,entry_date,entry_type,amount
        LIQUID,2026-01-01,principal,1
        LC,2026-01-01,principal,2
        LOAN,2026-01-01,principal,4
        LOAN,2026-02-01,write_off,-100
        LOAN,2026-02-01,waiver,100
        LOAN,2026-01-31,early_debit,6
        LOAN,2026-12-01,early_debit,-6

  - name: only_a_prepayment_or_a_ledger_balance_proves_repayment
    model: int_repaid_loans
    description: >
      PAID reaches nil by payments alone. AGAIN is lent to afterwards, and LOST was written off.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_posted_entries')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount
          disbursements,PREPAID,2025-01-01,disbursement,900
          disbursements,STRUCK,2025-01-01,disbursement,900
          disbursements,PAID,2025-01-01,disbursement,900
          disbursements,AGAIN,2025-01-01,disbursement,900
          disbursements,LOST,2025-01-01,disbursement,900
          credits,PREPAID,2025-02-01,prepayment,900
          credits,PAID,2025-02-01,prepayment,1
          credits,PAID,2025-03-01,payment,899
          credits,AGAIN,2025-02-01,prepayment,900
          disbursements,AGAIN,2025-03-01,disbursement,1
          credits,LOST,2025-02-01,write_off,900
      - input: ref('int_struck_balances')
        format: csv
        rows: |
          facility_id,balance_date,balance
          STRUCK,2025-03-31,0
          LOST,2025-03-31,0
      - input: ref('stg_facilities')
        format: csv
        rows: |
          facility_id,facility_type,is_revolving,is_contingent
          PREPAID,term_loan,false,false
          STRUCK,term_loan,false,false
          PAID,term_loan,false,false
          AGAIN,term_loan,false,false
          LOST,term_loan,false,false
    expect:
      format: csv
      rows: |
        facility_id,repaid_on,is_foreclosed
        PREPAID,2025-02-01,true
        STRUCK,2025-03-31,false

  - name: a_balance_struck_before_a_bounce_gets_the_credit_back
    model: int_struck_balances
    description: >
      The ledger's 900 includes a credit of 100 that bounced two days later.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_book_balances')
        format: csv
        rows: |
          facility_id,balance_date,outstanding
          A,2025-02-01,900
          A,2025-02-03,1050
      - input: ref('int_reversals')
        format: csv
        rows: |
          facility_id,entry_date,entry_type,amount,reversed_on
          A,2025-02-01,payment,100,2025-02-03
    expect:
      format: csv
      rows: |
        balance_date,balance
        2025-02-01,1000
        2025-02-03,1050

  - name: each_kind_of_entry_moves_the_right_totals
    model: int_ledger_days
    description: >
      Balance: 1000 + 10 + 5 = 1015, less 1 + 2 + 4 + 16 = 992. Only the payment, waiver and capitalisation settle
      dues: 1 + 4 + 8.
    given:
      - input: ref('int_ledger_entries')
        format: csv
        rows: |
          facility_id,entry_date,entry_type,amount
          A,2025-01-01,disbursement,1000
          A,2025-02-01,principal,100
          A,2025-02-01,interest,10
          A,2025-02-01,charge,5
          A,2025-02-02,payment,1
          A,2025-02-02,prepayment,2
          A,2025-02-02,waiver,4
          A,2025-02-02,capitalisation,8
          A,2025-02-02,write_off,16
      - input: ref('int_balance_adjustments')
        rows: []
      - {input: ref('int_input_gate'), rows: []}
      - input: ref('stg_facilities')
        rows: []
    expect:
      format: csv
      rows: |
        from_date,to_date,balance,dues_to_date,credits_to_date
        2025-01-01,2025-01-31,1000,0,0
        2025-02-01,2025-02-01,1015,115,0
        2025-02-02,2999-12-31,992,115,13

  - name: a_stock_statement_lasts_three_months
    model: int_limit_spans
    description: >
      30 November plus three months clips to 28 February, so the limit is unusable from 1 March.
    given:
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,is_revolving,sanctioned_amount
          A,true,500
      - input: ref('stg_limits')
        format: csv
        rows: |
          facility_id,effective_from,sanctioned_limit,drawing_power,stock_statement_date
          A,2024-12-10,1000,800,2024-11-30
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,stock_statement_months,stale_stock_statement
          1800-01-01,2999-12-31,3,true
    expect:
      format: csv
      rows: |
        from_date,to_date,operative_limit,usable_limit
        1800-01-01,2024-12-09,500,500
        2024-12-10,2025-02-28,800,800
        2025-03-01,2999-12-31,800,0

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
