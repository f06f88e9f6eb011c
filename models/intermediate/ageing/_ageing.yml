models:
  - name: int_card_lapses
    description: One row for each ledger day of a credit card, with the surplus that has lapsed so far.
  - name: int_dues_ageing
    description: Spans in which dues are unpaid, first in first out, with the oldest one's date.
  - name: int_excess_ageing
    description: Spans in which a CC/OD is above its usable limit, with the first day of the unbroken run.
  - name: int_overdue_spans
    description: >
      Both kinds of ageing, within each facility's life. After as_of, overdue_amount is not kept up to date.
  - name: int_sma_spans
    description: Overdue spans cut into SMA bands.
  - name: int_revolving_days
    description: The ledger days of CC/OD accounts.
  - name: int_debit_runs
    description: Unbroken runs of days on which a CC/OD's balance is positive.
  - name: int_unserviced_interest
    description: Spans in which a CC/OD has interest, or interest and charges, that no credit has yet met.
  - name: int_failed_windows
    description: >
      Spans in which a CC/OD in debit has no credits in the window, or less than its interest, whatever its limit.
  - name: int_named_credits
    description: One row for each facility, day, component and kind of the credits that settle only that component.
  - name: int_component_facilities
    description: >
      The loans that must be aged component by component, since a credit names one or charges are never overdue.
  - name: int_component_days
    description: >
      Their ledger days, with the dues and named credits so far of each component, and the other credits so far.
  - name: int_component_ageing
    description: >
      Their spans of unpaid dues. Credits that name a component meet its oldest dues, and the other credits flow over
      what is left.
  - name: int_interest_ageing
    description: The oldest unserviced interest of a CC/OD, at a lender whose Directions have no out-of-order test.
  - name: int_credit_line_ageing
    description: >
      Such a CC/OD is overdue from that interest or its first day in excess, whichever is earlier, for the greater
      amount.
  - name: int_own_sma_spans
    description: Each overdue span cut into SMA bands, by the lender's own record alone.
