models:
  - name: int_customer_borrowers
    description: One row for each customer who shares a well-formed PAN, with the borrower that it belongs to.
  - name: int_facilities
    description: >
      One row for each facility opened by as_of. Its span is its life, and spell_group names the facilities that turn
      NPA together.
  - name: int_reversals
    description: >
      One row for each reversal, by reversed_on or by a negative row. entry_date is the original's, and null if there
      is none.
  - name: int_ledger_entries
    description: >
      The entries that the run sees. Those are all up to as_of, and the dues scheduled after it, with reversed ones
      cancelled.
  - name: int_balance_adjustments
    description: One row for each ledger balance, with the movement needed to bring the entries into line with it.
  - name: int_ledger_days
    description: >
      One row for each facility and day with an entry, with its running totals. This is the one sort of the whole
      ledger.
  - name: int_uncommon_entries
    description: >
      One row for each facility and day with a charge or a credit other than a payment. Keeping these apart keeps
      int_ledger_days narrow.
  - name: int_ledger_detail
    description: int_ledger_days with each kind of entry in its own column.
  - name: int_limit_spans
    description: A CC/OD's limit and usable limit as spans, cut where the stock statement goes stale (CB 15).
  - name: int_security_spans
    description: A facility's total security as spans, each security at its latest valuation.
  - name: int_dcco_spans
    description: The date of commencement of commercial operations in force, as spans.
  - name: int_exposure_spans
    description: Each facility's exposure as spans, for the borrowers who could ever reach a size threshold.
