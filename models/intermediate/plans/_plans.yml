models:
  - name: int_hold_starts
    description: One row for each restructuring, declared or implied by a capitalisation or waiver, and each breach.
  - name: int_hold_terms
    description: One row for each hold, with the day on which it ends if the borrower never defaults.
  - name: int_large_waivers
    description: One row for each facility and day on which more than a small amount was waived, charges apart.
  - name: int_plans
    description: Each restructuring or project breach, with the terms that this lender and this borrower put it under.
  - name: int_plan_repayments
    description: When the shares of principal that end a plan's monitoring and specified periods were repaid.
  - name: int_plan_outcomes
    description: Whether and when each plan failed, and when something took its place.
