expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: percent, min_value: 0, max_value: 100}
  - type: expect_column_values_to_be_between
    kwargs: {column: amount, min_value: 0}
