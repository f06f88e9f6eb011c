expectations:
  - type: expect_column_values_to_not_be_null
    description: The returns need a name for each customer
    severity: info
    kwargs: {column: name}
  - type: expect_column_values_to_match_regex
    description: A banking arrangement is sole, multiple or consortium
    severity: info
    kwargs: {column: banking_arrangement, regex: "(?i)^(sole|multiple|consortium)"}
