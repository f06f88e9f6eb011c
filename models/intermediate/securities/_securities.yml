models:
  - name: int_security_spans
    description: A facility's total security as spans, with its own assets and its share of common ones.
  - name: int_valuation_spans
    description: >
      One row for each valuation, until the next. Where several facilities of a borrower list the same asset,
      shared_with is the first of them.
  - name: int_security_shares
    description: Each live facility's share of a common asset as spans, in proportion to its outstanding.
  - name: int_erosion
    description: >
      One row for each spell to which the erosion tests apply, with the first day on which each fails (CB 68).
