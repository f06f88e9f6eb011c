unit_tests:
  - name: hidden_restructurings_and_long_deferments_start_holds
    model: int_hold_starts
    description: >
      CAP capitalises arrears with no plan; CALAMITY has one 30 days away. WAIVED was NPA the day before its waiver.
      Two years' deferment is allowed, but not a day more.
    given:
      - input: ref('stg_events')
        format: csv
        rows: |
          facility_id,event_date,event,related_date
          CALAMITY,2025-03-31,calamity_restructured,
          WITHIN,2025-01-01,dcco_revised,2027-03-31
          BEYOND,2025-01-01,dcco_revised,2027-04-01
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,original_dcco,is_infrastructure,is_revolving
          WITHIN,2025-03-31,false,false
          BEYOND,2025-03-31,false,false
          CAP,,false,false
          CALAMITY,,false,false
          CURRENT,,false,false
      - input: ref('int_uncommon_entries')
        format: csv
        rows: |
          facility_id,entry_date,capitalised
          CAP,2025-03-01,100
          CALAMITY,2025-03-01,100
          CURRENT,2025-03-01,100
      - input: ref('int_dues_ageing')
        format: csv
        rows: |
          facility_id,from_date,to_date
          CAP,2025-02-01,2025-02-28
          CALAMITY,2025-02-01,2025-02-28
      - input: ref('int_large_waivers')
        format: csv
        rows: |
          facility_id,entry_date
          WAIVED,2025-03-01
          CURRENT,2025-03-01
      - input: ref('int_trigger_overdue')
        format: csv
        rows: |
          facility_id,from_date,to_date
          WAIVED,2025-02-28,2025-02-28
      - {input: ref('int_trigger_crop_overdue'), rows: []}
      - input: ref('int_parameters')
        format: csv
        rows: |
          capitalisation_match_days
          30
      - input: ref('int_dated_parameters')
        format: csv
        rows: |
          from_date,to_date,dcco_infrastructure_months,dcco_other_months
          1800-01-01,2999-12-31,36,24
    expect:
      format: csv
      rows: |
        facility_id,event_date,reason
        CAP,2025-03-01,restructured
        WAIVED,2025-03-01,restructured
        BEYOND,2025-01-01,dcco

  - name: release_needs_a_year_and_a_tenth_repaid
    model: int_hold_terms
    description: >
      Principal starts on 1 June 2023, so the year ends on 1 June 2024, but a tenth is repaid only on 1 December. A
      small MSME needs the year alone, and a co-operative's year starts with the first interest. For HOLIDAY, whose
      interest has not resumed, the year has not begun.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_plans')
        format: csv
        rows: |
          facility_id,event_date,reason,watched_from,is_revolving,is_small_msme,monitored_from_first_due,monitoring_months,monitoring_repaid_percent
          A,2023-01-15,restructured,2023-01-15,false,false,false,12,10
          MSME,2023-01-15,restructured,2023-01-15,false,true,false,12,10
          HOLIDAY,2023-01-15,restructured,2023-01-15,false,true,false,12,10
          COOP,2023-01-15,restructured,2023-01-15,false,false,true,12,0
      - input: ref('int_ledger_detail')
        format: csv
        rows: |
          facility_id,from_date,interest_due,principal_due
          A,2023-02-01,10,0
          A,2023-06-01,10,99
          MSME,2023-06-01,10,1
          HOLIDAY,2023-01-15,10,1
          HOLIDAY,2023-06-01,0,1
          COOP,2023-02-01,10,0
      - input: ref('int_plan_repayments')
        format: csv
        rows: |
          facility_id,event_date,reason,share_repaid_on
          A,2023-01-15,restructured,2024-12-01
      - {input: ref('stg_events'), rows: []}
    expect:
      format: csv
      rows: |
        facility_id,earliest_release_on
        A,2024-12-01
        MSME,2024-06-01
        HOLIDAY,2999-12-31
        COOP,2024-02-01
