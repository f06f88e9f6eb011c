expectations:
  - type: expect_column_values_to_be_unique
    kwargs: {column: borrower_id}
  - type: expect_column_values_to_be_unique
    description: CRILC takes one row for each PAN
    severity: warning
    kwargs: {column: pan}
  - type: expect_column_pair_values_a_to_be_greater_than_b
    description: Exposure is never less than the amount outstanding
    kwargs: {column_A: funded_exposure, column_B: funded_outstanding, or_equal: true}
  - type: expect_column_values_to_be_in_set
    kwargs: {column: status, value_set: [STANDARD, SMA-0, SMA-1, SMA-2, NPA]}
