unit_tests:
  - name: a_moratorium_is_a_relief_only_within_rbis_dates
    model: int_moratoria
    description: EXTENDED is two events with no break between them. LATE runs a day past the last that RBI allowed.
    given:
      - input: ref('stg_events')
        format: csv
        rows: |
          facility_id,event_date,event,related_date
          EXTENDED,2020-03-01,moratorium,2020-05-31
          EXTENDED,2020-06-01,moratorium,2020-08-31
          LATE,2020-03-01,moratorium,2020-09-01
          PLAN,2021-07-01,moratorium,2022-06-30
          PLAN,2021-07-01,covid_restructured,
      - input: ref('int_rules')
        rows: [{parameter: moratorium_relief, from_date: 2020-03-01, to_date: 2020-08-31, value: 1}]
      - {input: ref('int_parameters'), rows: [{capitalisation_match_days: 30}]}
    expect:
      format: csv
      rows: |
        facility_id,to_date,is_relief,is_restructuring
        EXTENDED,2020-08-31,true,false
        LATE,2020-09-01,false,true
        PLAN,2022-06-30,false,false

  - name: a_due_on_a_holiday_moves_or_is_skipped
    model: int_loan_periods
    description: 2 and 3 October are holidays. The periods to spare after the second instalment are not shown.
    overrides: {vars: {as_of: "2025-10-10"}}
    given:
      - input: ref('int_loan_terms')
        format: csv
        rows: |
          facility_id,origin,holiday_rule,is_bullet,runs_until_repaid,instalments,instalment_limit,first_period_from,first_due_on,period_months,period_days
          NEXT,terms,next_day,false,false,2,2,2025-09-25,2025-10-02,0,7
          SKIP,terms,skip,false,false,1,2,2025-09-25,2025-10-02,0,7
      - {input: ref('stg_holidays'), rows: [{holiday_date: 2025-10-02}, {holiday_date: 2025-10-03}]}
      - {input: ref('stg_facilities'), rows: [{facility_id: NEXT}, {facility_id: SKIP}]}
      - {input: ref('int_parameters'), rows: [{whole_schedules_up_to: 1000}]}
      - {input: ref('int_rules'), rows: [{parameter: ecl_applies, from_date: 1992-04-01, to_date: 2999-12-31, value: 0}]}
      - {input: ref('int_moratoria'), rows: []}
      - {input: ref('int_opening_rows'), rows: []}
      - {input: ref('int_recorded_ledger'), rows: []}
    expect:
      format: csv
      rows: |
        facility_id,instalment_number,period_from,period_to
        NEXT,1,2025-09-25,2025-10-04
        NEXT,2,2025-10-04,2025-10-09
        SKIP,1,2025-09-25,2025-10-09

  - name: interest_follows_a_prepayment
    model: int_instalments
    description: >
      At 10% a year, 1,000 bears 100, and an instalment of 400 leaves 700. With 200 prepaid that day, 500 bears 50 and
      leaves 150, which bears 15 and is the last.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_loan_terms')
        format: csv
        rows: |
          facility_id,origin,yearly_rate,instalments,last_lent_on,runs_until_repaid,uses_statement_interest
          A,terms,0.1,4,2021-01-01,false,false
      - input: ref('int_period_flows')
        format: csv
        rows: |
          facility_id,is_after_opening,period_number,instalment_number,period_to,is_given,is_instalment,is_interest_on_top,moved,instalment,rate,other_interest
          A,false,1,1,2022-01-01,false,true,false,800,400,0.1,100
          A,false,2,2,2023-01-01,false,true,false,0,400,0.1,0
          A,false,3,3,2024-01-01,false,true,false,0,400,0.1,0
          A,false,4,4,2025-01-01,false,true,false,0,400,0.1,0
    expect:
      format: csv
      rows: |
        due_date,principal,interest,balance
        2022-01-01,300,100,500
        2023-01-01,350,50,150
        2024-01-01,150,15,0

  - name: an_estimated_due_allows_for_rounding
    model: int_rounding_differences
    description: >
      2% of 1,000 is 20. WITHIN is 20 short, which moves to its next due. BEYOND is a paisa shorter. The instalment of
      GIVEN is not an estimate.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_loan_terms')
        rows: [{facility_id: WITHIN, origin: terms}, {facility_id: BEYOND, origin: terms}, {facility_id: GIVEN, origin: terms}]
      - input: ref('int_instalments')
        format: csv
        rows: |
          facility_id,due_date,principal,is_estimate,is_last,is_used,is_given
          WITHIN,2026-03-05,1000,true,false,true,false
          WITHIN,2026-04-05,1000,true,false,true,false
          BEYOND,2026-03-05,1000,true,false,true,false
          GIVEN,2026-03-05,1000,false,false,true,false
      - input: ref('int_recorded_ledger')
        format: csv
        rows: |
          facility_id,book_table,entry_type,entry_date,amount
          WITHIN,credits,payment,2026-03-05,980
          BEYOND,credits,payment,2026-03-05,979.99
          GIVEN,credits,payment,2026-03-05,999.99
      - {input: ref('int_parameters'), rows: [{small_amount: 100, rounding_percent: 2}]}
      - {input: ref('int_openings'), rows: []}
    expect:
      format: csv
      rows: |
        facility_id,due_date,difference
        WITHIN,2026-03-05,-20
        WITHIN,2026-04-05,20

  - name: a_sale_of_security_makes_the_rest_fall_due
    model: int_ledger_exceptions
    description: Of 1,000 lent, 100 had fallen due and 50 was prepaid before the sale, so 850 is recalled.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_recorded_ledger')
        format: csv
        rows: |
          facility_id,book_table,entry_type,entry_date,amount,component,is_from_statement
          A,disbursements,disbursement,2025-01-01,1000,,false
          A,dues,principal,2025-02-01,100,principal,false
          A,credits,prepayment,2025-02-10,50,,false
          A,credits,security_sale,2025-09-01,300,,false
          A,dues,principal,2026-02-01,900,principal,false
      - {input: ref('stg_facilities'), rows: [{facility_id: A, is_revolving: false}]}
      - {input: ref('stg_events'), rows: []}
      - {input: ref('int_statement_ledger'), rows: []}
      - {input: ref('int_loan_terms'), rows: []}
      - {input: ref('int_openings'), rows: []}
      - {input: ref('int_opening_entries'), rows: []}
      - {input: ref('int_built_entries'), rows: []}
    expect:
      rows: [{facility_id: A, recalled_on: 2025-09-01, recalled_principal: 850}]

  - name: interest_overdue_is_no_instalment_of_equal_principal
    model: int_openings
    description: >
      Each has Rs 7,500 of principal overdue, and an instalment of Rs 2,500 on the 11th. With Rs 283 of interest, that is
      three instalments of principal alone, or part of a fourth where the instalment includes the interest. OLDER owes
      five months' interest of Rs 775.
    given:
      - input: ref('int_opening_rows')
        format: csv
        rows: |
          facility_id,opening_date,starts_history,outstanding,overdue_amount,overdue_interest
          EQUAL,2026-03-31,true,77783,7783,283
          EMI,2026-03-31,true,77783,7783,283
          OLDER,2026-03-31,true,81375,11375,3875
      - input: ref('int_loan_terms')
        format: csv
        rows: |
          facility_id,repayment_type,is_bullet,instalment,instalments,first_due_on,period_months,period_days,days_clipped,period_rate
          EQUAL,equal_principal,false,2500,60,2023-08-11,1,0,0,0.01
          EMI,emi,false,2500,60,2023-08-11,1,0,0,0.01
          OLDER,equal_principal,false,2500,60,2023-08-11,1,0,0,0.01
      - input: ref('stg_facilities')
        rows: [{facility_id: EQUAL}, {facility_id: EMI}, {facility_id: OLDER}]
    expect:
      format: csv
      rows: |
        facility_id,overdue_since
        EQUAL,2026-01-11
        EMI,2025-12-11
        OLDER,2025-11-11
