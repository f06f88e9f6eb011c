expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: customer_id}
  - type: expect_column_values_to_be_between
    description: A crop season is normally between 3 and 24 months
    severity: info
    kwargs: {column: crop_season_months, min_value: 3, max_value: 24}
  - type: expect_column_values_to_be_between
    description: A sanctioned amount under Rs 100 suggests that the file is in lakh or crore
    severity: info
    kwargs: {column: sanctioned_amount, min_value: 100, mostly: 0.9}
