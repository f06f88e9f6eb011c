models:
  - name: int_paid_days
    description: int_ledger_detail to as_of, with the total of dues paid so far under each facility type's own rule.
  - name: int_settlements
    description: Which credit settled which due. A view, for looking up one facility at a time.
  - name: int_cash_basis_spans
    description: Days on which a facility's interest is income only when received.
  - name: int_cash_basis_days
    description: int_paid_days for the few facilities that were ever on the cash basis.
  - name: int_income_dues
    description: Their interest and charge dues, laid end to end, with the first cash-basis day on or after each.
  - name: int_income_settlements
    description: Which credit settled which of those dues.
  - name: int_income_write_offs
    description: The part of each of those dues that a write-off took.
  - name: int_reserve_movements
    description: Each due's way into and out of the overdue interest reserve.
  - name: int_reserve_events
    description: Those movements by facility, day and event.
  - name: int_interest_events
    description: One row for each facility, day and event that posts to the journal.
  - name: int_postings
    description: The two lines of each entry in journal_rules.
  - name: int_component_paid
    description: For loans aged by component, one row for each component and day on which more of it was met.
  - name: int_component_settlements
    description: For those loans, which credit settled which due.
