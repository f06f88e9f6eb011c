unit_tests:
  - name: a_part_quarter_of_deferment_counts_as_a_whole
    model: int_project_phases
    description: >
      31 March to 30 September is two quarters, and a day more is three.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_dcco_spans')
        format: csv
        rows: |
          facility_id,dcco
          TWO,2026-09-30
          THREE,2026-10-01
      - input: ref('int_facilities')
        format: csv
        rows: |
          facility_id,original_dcco,is_revolving
          TWO,2026-03-31,false
          THREE,2026-03-31,false
      - input: ref('int_ledger_days')
        rows: []
      - {input: ref('int_rule_spans'), rows: []}
      - {input: ref('stg_events'), rows: []}
    expect:
      format: csv
      rows: |
        facility_id,quarters_deferred
        TWO,2
        THREE,3
