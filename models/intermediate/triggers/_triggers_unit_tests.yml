unit_tests:
  - name: two_short_seasons_or_one_long
    model: int_trigger_crop_overdue
    description: >
      A season of 12 months is short, so 24 months; one of 13 is long. KISAN's interest goes unserviced without a
      break.
    given:
      - input: ref('int_overdue_spans')
        format: csv
        rows: |
          facility_id,is_on_crop_norms,from_date,to_date,overdue_since
          SHORT,true,2023-01-31,2026-01-01,2023-01-31
          LONG,true,2023-01-31,2026-01-01,2023-01-31
      - input: ref('int_unserviced_interest')
        format: csv
        rows: |
          facility_id,from_date,to_date,unserviced_interest
          KISAN,2023-01-31,2023-06-30,5
          KISAN,2023-07-01,2026-01-01,9
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,crop_season_months,is_on_crop_norms
          SHORT,12,true
          LONG,13,true
          KISAN,6,true
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,short_crop_season_months,short_crop_seasons,long_crop_seasons
          1800-01-01,2999-12-31,12,2,1
    expect:
      format: csv
      rows: |
        facility_id,from_date
        SHORT,2025-01-31
        LONG,2024-02-29
        KISAN,2024-01-31

  - name: day_91_is_excess_or_a_stale_statement
    model: int_trigger_excess
    description: >
      1 January is day 1, so 1 April is day 91.
    given:
      - input: ref('int_excess_ageing')
        format: csv
        rows: |
          facility_id,from_date,to_date,overdue_since,is_above_limit,is_on_crop_norms
          OVER,2025-01-01,2025-04-05,2025-01-01,true,false
          STALE,2025-01-01,2025-04-05,2025-01-01,false,false
          CURED,2025-01-01,2025-03-31,2025-01-01,true,false
          KISAN,2025-01-01,2025-04-05,2025-01-01,true,true
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,excess_npa_day,stale_extra_days,stale_stock_statement
          1800-01-01,2999-12-31,91,0,true
    expect:
      format: csv
      rows: |
        facility_id,from_date,reason
        OVER,2025-04-01,excess
        STALE,2025-04-01,stale_stock_statement

  - name: window_tests_pause_while_above_the_limit
    model: int_trigger_out_of_order
    description: >
      A's test fails from 1 to 30 April, but it is in excess from the 10th to the 19th.
    overrides: {vars: {window_tests_in_excess: false}}
    given:
      - input: ref('int_failed_windows')
        format: csv
        rows: |
          facility_id,from_date,to_date,window_credits,window_interest
          A,2025-04-01,2025-04-30,50,100
          B,2025-04-01,2025-04-30,0,0
      - input: ref('int_excess_ageing')
        format: csv
        rows: |
          facility_id,from_date,to_date,is_above_limit
          A,2025-04-10,2025-04-19,true
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,window_tests_above_limit
          1800-01-01,2999-12-31,false
    expect:
      format: csv
      rows: |
        facility_id,from_date,to_date,reason
        A,2025-04-01,2025-04-09,interest_not_covered
        A,2025-04-20,2025-04-30,interest_not_covered
        B,2025-04-01,2025-04-30,no_credits

  - name: a_late_review_counts_only_while_in_debit
    model: int_trigger_limit_not_reviewed
    description: >
      1 January plus 180 days is 30 June.
    given:
      - input: ref('int_limit_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,review_due_on
          A,2024-01-01,2025-12-31,2025-01-01
      - input: ref('int_debit_runs')
        format: csv
        rows: |
          facility_id,from_date,to_date,is_on_crop_norms
          A,2024-01-01,2025-07-31,false
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,review_grace_days
          1800-01-01,2999-12-31,180
      - input: ref('int_rule_spans')
        format: csv
        rows: |
          rule,from_date,to_date,starts_anew
          limit_not_reviewed,1800-01-01,2999-12-31,true
    expect:
      format: csv
      rows: |
        from_date,to_date
        2025-06-30,2025-07-31

  - name: only_a_later_clearance_ends_an_impairment
    model: int_trigger_impairment
    description: >
      The clearance of 1 June ends the fraud, but not the write-off made that same day. B's is recovered.
    given:
      - input: ref('stg_events')
        format: csv
        rows: |
          facility_id,event_date,event
          A,2025-01-01,fraud
          A,2025-06-01,cleared
      - input: ref('int_write_offs')
        format: csv
        rows: |
          facility_id,entry_date,recovered_on
          A,2025-06-01,
          B,2025-07-01,2025-08-01
    expect:
      format: csv
      rows: |
        reason,from_date,to_date
        fraud,2025-01-01,2025-05-31
        write_off,2025-06-01,2999-12-31
        write_off,2025-07-01,2025-07-31

  - name: an_old_npa_lasts_until_the_next_payment
    model: int_trigger_brought_forward
    description: >
      A payment on the cut-over day does not count. A non-funded facility's trigger ends at the cut-over. BARE has no
      dues, so only a nil balance ends its trigger.
    given:
      - input: ref('stg_events')
        format: csv
        rows: |
          facility_id,event_date,event,related_date
          LOAN,2025-03-31,npa_brought_forward,2023-06-29
          BG,2025-03-31,npa_brought_forward,2023-06-29
          BARE,2025-03-31,npa_brought_forward,2023-06-29
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,funded_from,is_revolving
          LOAN,1800-01-01,false
          BG,,false
          BARE,1800-01-01,false
      - input: ref('int_posted_entries')
        format: csv
        rows: |
          book_table,facility_id,amount
          dues,LOAN,5
      - {input: ref('int_struck_balances'), rows: []}
      - {input: ref('int_openings'), rows: []}
      - input: ref('int_ledger_detail')
        format: csv
        rows: |
          facility_id,from_date,to_date,paid,balance
          LOAN,2025-03-31,2025-05-09,5,20
          LOAN,2025-05-10,2999-12-31,5,15
          BARE,2025-05-10,2025-05-31,5,15
          BARE,2025-06-01,2999-12-31,15,0
    expect:
      format: csv
      rows: |
        facility_id,from_date,to_date
        LOAN,2023-06-29,2025-05-09
        BG,2023-06-29,2025-03-31
        BARE,2023-06-29,2025-05-31

  - name: a_write_off_is_recovered_with_all_that_was_then_owed
    model: int_write_offs
    description: >
      400 is written off and 600 left. 900 comes in, but 50 goes out again, so the next 149.99 is a paisa short.
    given:
      - input: ref('int_uncommon_entries')
        format: csv
        rows: |
          facility_id,entry_date,written_off
          A,2025-01-01,400
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,balance
          A,2025-01-01,600
      - input: ref('int_ledger_entries')
        format: csv
        rows: |
          book_table,facility_id,entry_date,entry_type,amount
          credits,A,2025-02-01,prepayment,900
          credits,A,2025-03-01,refund,50
          credits,A,2025-04-01,payment,149.99
          credits,A,2025-05-01,payment,0.01
    expect:
      format: csv
      rows: |
        to_recover,recovered_on
        1000,2025-05-01

  - name: only_an_npa_override_is_a_trigger
    model: int_trigger_override
    description: >
      A STANDARD override is a shelter instead.
    given:
      - input: ref('stg_overrides')
        format: csv
        rows: |
          facility_id,from_date,to_date,status
          A,2025-01-01,2025-01-31,NPA
          B,2025-01-01,2025-01-31,STANDARD
    expect:
      format: csv
      rows: |
        facility_id,from_date,to_date
        A,2025-01-01,2025-01-31

  - name: a_lower_threshold_never_back_dates
    model: int_trigger_overdue
    description: >
      Overdue since 1 October 2023, a loan passes 180 days on 29 March 2024. One overdue since 20 October passed 150
      days on 18 March, but that threshold starts on 31 March.
    given:
      - input: ref('int_overdue_spans')
        format: csv
        rows: |
          facility_id,is_tested_for_order,is_on_crop_norms,from_date,to_date,overdue_since
          A,false,false,2023-10-01,2024-03-30,2023-10-01
          B,false,false,2023-10-20,2024-04-30,2023-10-20
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,npa_after_days
          1992-04-01,2024-03-30,180
          2024-03-31,2999-12-31,150
    expect:
      format: csv
      rows: |
        facility_id,from_date,to_date
        A,2024-03-29,2024-03-30
        B,2024-03-31,2024-04-30

  - name: a_missed_dcco_has_the_time_allowed_on_its_own_day
    model: int_trigger_dcco
    description: >
      The first DCCO is revised nine days late. The second expires under the project rules, so it has 210 days, to 29
      April.
    given:
      - input: ref('int_dcco_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,dcco,commenced_on
          A,1800-01-01,2025-04-09,2025-03-31,2026-05-05
          A,2025-04-10,2999-12-31,2025-10-01,2026-05-05
      - input: ref('int_rules')
        format: csv
        rows: |
          parameter,from_date,to_date,value
          dcco_grace_days,1992-04-01,2025-09-30,0
          dcco_grace_days,2025-10-01,2999-12-31,210
    expect:
      format: csv
      rows: |
        from_date,to_date
        2025-04-01,2025-04-09
        2026-04-30,2026-05-04

  - name: a_failed_plan_holds_until_a_fresh_one
    model: int_trigger_hold
    description: >
      A plan that keeps its class holds nothing until it fails.
    given:
      - input: ref('int_plan_outcomes')
        format: csv
        rows: |
          facility_id,event_date,keeps_class,earliest_release_on,first_default_on,has_failed,superseded_on
          BAD,2023-01-15,false,2024-02-01,2023-05-01,true,2024-06-01
          BAD,2024-06-01,false,2025-07-01,,false,
          KEPT,2023-01-15,true,2024-02-01,,false,
          SLIPPED,2023-01-15,true,2024-02-01,2023-09-01,true,
    expect:
      format: csv
      rows: |
        facility_id,from_date,to_date,defaulted_on
        BAD,2023-01-15,2024-05-31,2023-05-01
        BAD,2024-06-01,2025-06-30,
        SLIPPED,2023-09-01,2999-12-31,2023-09-01

  - name: only_a_partners_npa_is_a_trigger
    model: int_trigger_co_lending
    description: >
      A partner's SMA changes the status, but starts no spell.
    given:
      - input: ref('int_partner_spans')
        format: csv
        rows: |
          facility_id,from_date,to_date,status
          A,2026-01-05,2026-02-04,SMA-2
          A,2026-02-05,2026-03-01,NPA
    expect:
      format: csv
      rows: |
        from_date,to_date
        2026-02-05,2026-03-01

  - name: an_enhancement_is_npa_after_90_days_drawn
    model: int_trigger_credit_enhancement
    description: >
      A part repayment does not start the count again.
    given:
      - input: ref('int_ledger_days')
        format: csv
        rows: |
          facility_id,from_date,to_date,balance
          A,2027-04-01,2027-04-30,100
          A,2027-05-01,2027-08-31,50
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,facility_type
          A,credit_enhancement
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,enhancement_npa_day
          1800-01-01,2999-12-31,90
    expect:
      format: csv
      rows: |
        from_date,to_date
        2027-06-30,2027-08-31
