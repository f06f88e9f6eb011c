{{ borrower_days(ref('int_positions')) }}
