models:
  - name: int_evidence
    description: One row for each facility, with how much the book shows of its conduct.
  - name: int_reported_days
    description: The recomputed classification of each reported facility on its reported date.
  - name: int_reported_comparison
    description: One row for each reported row, beside the recomputed values.
