models:
  - name: int_customer_borrowers
    description: One row for each customer who shares a well-formed PAN, with the borrower that it belongs to.
  - name: int_exposure_spans
    description: Each facility's exposure as spans, for the borrowers who could ever reach a size threshold.
  - name: int_joint_holders
    description: One row for each joint facility and other borrower who holds it.
  - name: int_system_exposures
    description: What all lenders together have lent to a borrower, where the book says.
