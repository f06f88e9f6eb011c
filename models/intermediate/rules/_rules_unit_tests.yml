unit_tests:
  - name: rules_are_dated_and_settings_replace_them
    model: int_rules
    description: >
      A value holds until the next row. Other lender types' rows are ignored.
    overrides: {vars: {lender_type: nbfc_base, excess_npa_day: 90, dcco_grace_days: null, provision_rates: {}}}
    given:
      - input: ref('rule_parameters')
        format: csv
        rows: |
          lender_type,parameter,effective_from,value
          nbfc_base,npa_after_days,1992-04-01,180
          nbfc_base,npa_after_days,2024-03-31,150
          ucb,npa_after_days,1992-04-01,90
          nbfc_base,excess_npa_day,1992-04-01,91
    expect:
      format: csv
      rows: |
        parameter,from_date,to_date,value
        npa_after_days,1992-04-01,2024-03-30,180
        npa_after_days,2024-03-31,2999-12-31,150
        excess_npa_day,1992-04-01,2999-12-31,90
