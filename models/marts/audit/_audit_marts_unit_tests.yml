unit_tests:
  - name: a_class_alone_or_a_rounded_provision_is_named_as_the_cause
    model: rpt_divergence
    description: >
      The lender's list of March has no SMA, and that of April has one. C's provision is rounded to the rupee, and D's
      is 20 paise short.
    given:
      - input: ref('int_reported_comparison')
        format: csv
        rows: |
          facility_id,reported_on,reported_status,status,reported_provision,provision
          A,2025-03-31,STANDARD,SMA-1,,
          A,2025-04-30,STANDARD,SMA-2,,
          B,2025-04-30,SMA-0,SMA-0,,
          C,2025-04-30,NPA,NPA,475,475.30
          D,2025-04-30,NPA,NPA,475.10,475.30
      - {input: ref('int_triggers'), rows: []}
      - {input: ref('int_positions_for_review'), rows: []}
    expect:
      format: csv
      rows: |
        facility_id,reported_on,likely_cause
        A,2025-03-31,"The lender reported no SMA at all on this day, so its list may give only the asset class"
        A,2025-04-30,The SMA band does not follow from the days overdue
        C,2025-04-30,The provision is rounded to the rupee
        D,2025-04-30,"The provision is short: check the rate, security value and base"
