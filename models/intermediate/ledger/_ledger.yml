models:
  - name: int_customer_borrowers
    description: One row for each customer who shares a well-formed PAN, with the borrower that it belongs to.
  - name: int_facilities
    description: >
      One row for each facility opened by as_of. Its span is its life, the daily views start at known_from, and
      spell_group names the facilities that turn
      NPA together. A letter of credit or guarantee is funded from its first devolvement (CB 35).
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
  - name: int_limit_spans
    description: A CC/OD's limit and usable limit as spans, cut where the stock statement goes stale (CB 15).
  - name: int_security_spans
    description: A facility's total security as spans, with its own assets and its share of common ones.
  - name: int_dcco_spans
    description: The date of commencement of commercial operations in force, as spans.
  - name: int_exposure_spans
    description: Each facility's exposure as spans, for the borrowers who could ever reach a size threshold.
  - name: int_valuation_spans
    description: >
      One row for each valuation, until the next. Where several facilities of a borrower list the same asset,
      shared_with is the first of them.
  - name: int_security_shares
    description: Each live facility's share of a common asset as spans, in proportion to its outstanding.
  - name: int_joint_holders
    description: One row for each joint facility and other borrower who holds it.
  - name: int_evidence
    description: One row for each facility, with how much the book shows of its conduct.
  - name: int_system_exposures
    description: What all lenders together have lent to a borrower, where the book says.
