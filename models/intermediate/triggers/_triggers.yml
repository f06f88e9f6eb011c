models:
  - name: int_trigger_overdue
    description: Dues overdue for longer than the threshold in force that day (CB 42).
  - name: int_trigger_crop_overdue
    description: Crop loans overdue for two short seasons or one long one (CB 42(6)-(7)).
  - name: int_trigger_excess
    description: >
      A CC/OD above its usable limit for too long, through excess or a stale stock statement (CB 5(7)(i), 15).
  - name: int_trigger_out_of_order
    description: The two window tests, on days when the account is within its limit (CB 5(7)(ii)-(iii)).
  - name: int_trigger_limit_not_reviewed
    description: A limit in use whose review is too late (CB 42(5)).
  - name: int_trigger_dcco
    description: A project past its DCCO that has not commenced operations.
  - name: int_hold_starts
    description: One row for each restructuring, declared or implied by a capitalisation, and each project breach.
  - name: int_hold_terms
    description: One row for each hold, with the day on which it ends if the borrower never defaults.
  - name: int_trigger_hold
    description: Each hold, until its release or a fresh restructuring. A default bars release.
  - name: int_trigger_impairment
    description: Loss, fraud and write-off, until a later cleared event (CB 67, 72).
  - name: int_trigger_brought_forward
    description: An NPA from before the book's history, until its next payment.
  - name: int_trigger_override
    description: NPA overrides (CB 38).
  - name: int_triggers
    description: >
      Every trigger's spans, within the facility's life unless the trigger outlasts closure. To add a rule, add its
      model here and its row to npa_triggers.
