models:
  - name: int_trigger_overdue
    description: Dues overdue for longer than the threshold in force that day (CB 42).
  - name: int_trigger_crop_overdue
    description: >
      A facility on crop norms that is overdue for two short seasons or one long one (CB 42(6)-(7), 57). For a CC/OD,
      that is an unbroken excess, or unbroken unserviced interest.
  - name: int_trigger_excess
    description: >
      A CC/OD above its usable limit for too long, through excess or a stale stock statement (CB 5(7)(i), 15).
  - name: int_trigger_out_of_order
    description: The two window tests, on days when the account is within its limit (CB 5(7)(ii)-(iii)).
  - name: int_trigger_limit_not_reviewed
    description: A limit in use whose review is too late (CB 42(5)).
  - name: int_trigger_dcco
    description: A project past its DCCO that has not commenced operations.
  - name: int_trigger_hold
    description: Each hold, until its release or a fresh restructuring. A default bars release.
  - name: int_trigger_impairment
    description: Loss, fraud and write-off, until a later cleared event or a write-off's recovery (CB 67, 72).
  - name: int_trigger_brought_forward
    description: An NPA from before the book's history, until its next payment; with no dues, until it is repaid.
  - name: int_trigger_override
    description: NPA overrides (CB 38).
  - name: int_triggers
    description: >
      Every trigger's spans, within the facility's life unless the trigger outlasts closure. To add a rule, add its
      model here and its row to npa_triggers.
  - name: int_write_offs
    description: One row for each facility and day with a write-off, with the day by which all then owed was recovered.
  - name: int_partner_spans
    description: A co-lending partner's SMA or NPA, in force until its next notice. Of two on one day the worse counts.
  - name: int_trigger_co_lending
    description: The partner's NPA is ours.
  - name: int_trigger_credit_enhancement
    description: A drawn credit enhancement that stays outstanding too long.
