seeds:
  - name: rule_parameters
    description: >
      Every threshold and rate, by lender type and the date from which it holds. A lender_type of `all` marks a figure
      that is dayend's own. docs/rules.md explains the sources and the confidence marks.
    config:
      column_types: {effective_from: date, value: "decimal(18,4)"}
    data_tests:
      - grain: {arguments: {columns: [lender_type, parameter, effective_from]}}
    columns:
      - name: confidence
        description: VERIFIED in RBI's text, SECONDARY in a commentary, RECALLED with no source opened, or DERIVED.

  - name: npa_triggers
    description: One row for each reason for an NPA. When two start a spell on one day, the lower priority is named.
    config:
      column_types: {priority: int, outlasts_closure: boolean, defeats_shelter: boolean, is_record_of_recovery: boolean}
    columns:
      - name: outlasts_closure
        description: The trigger holds the borrower in NPA after its own facility is closed.
      - name: defeats_shelter
        description: No exemption or STANDARD override shelters the facility while the trigger is live.
      - name: is_record_of_recovery
        description: The trigger arises from unpaid amounts, so it stops accrual under a central guarantee too.

  - name: journal_rules
    description: >
      The entries that each interest event posts. Those for charging, reversing, accruing and receiving are from the
      annex to RBI's master circular for urban co-operative banks; the others are dayend's own.
    config:
      column_types: {step: int}

  - name: entry_patterns
    description: >
      The words in a narration that give a statement line its kind. They match whole words, whatever the case, digits
      and punctuation, and % stands for any others between. The lowest priority that fits the line's side wins.
    config:
      column_types: {priority: int}
    data_tests:
      - grain: {arguments: {columns: [priority]}}
