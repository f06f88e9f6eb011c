{{ match_credits_to_dues(ref('int_cash_basis_days'), ['interest', 'charge']) }}
