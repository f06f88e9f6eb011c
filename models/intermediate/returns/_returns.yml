models:
  - name: int_crilc_exposures
    description: int_exposure_spans, marking what the CRILC-style returns leave out.
  - name: int_large_borrowers
    description: One row for each borrower that is large at as_of.
  - name: int_default_spans
    description: Unbroken runs of days on which a sizeable borrower is in default.
  - name: int_reporting_weeks
    description: One row for each week of the weekly return that has ended by as_of.
  - name: int_borrower_write_offs
    description: One row for each borrower with write-offs not yet cleared.
  - name: int_current_accounts
    description: One row for each holder of current accounts, at the latest balances.
  - name: int_advances
    description: One row for each funded facility at as_of. The statements all read this.
