unit_tests:
  - name: the_next_slip_is_the_first_worse_status
    model: int_outlook
    description: >
      A's own next step is SMA-1, but its borrower turns NPA first. B goes on in SMA-0 before it slips.
    overrides: {vars: {as_of: "2026-03-31"}}
    given:
      - input: ref('int_facility_spells')
        format: csv
        rows: |
          facility_id,to_date,status
          A,2026-03-31,SMA-0
          B,2026-03-31,SMA-0
      - input: ref('int_sma_spans')
        format: csv
        rows: |
          facility_id,from_date,status
          A,2026-04-20,SMA-1
          B,2026-04-05,SMA-0
          B,2026-04-20,SMA-1
      - input: ref('int_npa_runs')
        format: csv
        rows: |
          facility_id,from_date
          A,2026-04-10
    expect:
      format: csv
      rows: |
        facility_id,next_status,next_status_on
        A,NPA,2026-04-10
        B,SMA-1,2026-04-20
