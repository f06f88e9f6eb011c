models:
  - name: int_rules
    description: >
      One row for each value that a parameter takes for this lender type, as a span, with any setting applied.
  - name: int_parameters
    description: One row, holding the thresholds in force at as_of as columns.
