models:
  - name: int_period_end_credits
    description: >
      One row for each facility and day, in a quarter's last days, with a credit to an account that was NPA or about
      to be.
  - name: int_flag_period_end_credit
    description: >
      A credit that kept an account out of NPA at a quarter's end and was then reversed or redrawn (CB 47-49).
  - name: int_flag_fresh_loan
    description: Old arrears cleared just after a fresh loan to the same borrower.
  - name: int_flag_own_transfer
    description: A credit that matches a drawal made the same day on another of the borrower's accounts.
  - name: int_flag_excess_dodged
    description: An excess ended just before NPA by a raised limit, or only briefly.
  - name: int_flag_silent_excess
    description: An account with no credits that escapes the window tests by being in excess.
  - name: int_flag_waiver_upgrade
    description: An upgrade on the day of a waiver that is not itself a restructuring.
  - name: int_flag_above_schedule
    description: An opening balance that its terms and its arrears do not account for.
