models:
  - name: int_reversals
    description: >
      One row for each reversal, by reversed_on or by a negative row. entry_date is the original's, and null if there
      is none.
  - name: int_standing_entries
    description: >
      The entries that the run sees. Those are all up to as_of, and the dues scheduled after it, with reversed ones
      cancelled. A negative credit that reverses nothing is a refund.
  - name: int_implied_entries
    description: >
      Entries that follow from others: the due for a refund, devolvement or liquidity drawing, interest debited before
      it is due, and the waiver that a small write-off is.
  - name: int_posted_entries
    description: The standing entries, the implied ones, and those of the openings.
  - name: int_struck_balances
    description: One row for each ledger balance, without the entries that it carried and that were later reversed.
  - name: int_repaid_loans
    description: One row for each loan that a nil ledger balance or a prepayment shows to be repaid, with the day.
  - name: int_foreclosure_entries
    description: Turns the prepayment that repays a loan into a payment, since it meets the arrears too.
  - name: int_ledger_entries
    description: The posted entries, less the dues of a loan that was repaid before they fell.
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
  - name: int_long_schedules
    description: >
      The loans whose dues beyond a year from as_of are kept out of the running totals. If nothing more is paid each is
      overdue within that year, so no later due can change its outlook. The ECL reads such dues from the entries.
