models:
  - name: int_ecl_parameters
    description: The figures of the ECL Directions by date, and whether ECL is on, and in force, on those days.
  - name: int_ecl_facilities
    description: Each facility's category and segment. Empty when ECL is off.
  - name: int_stage_causes
    description: Each thing that sets a stage, while it lasts. The lowest priority wins.
  - name: int_stage_spells
    description: The days on which something sets a stage. On all others a facility is in Stage 1.
  - name: int_ecl_exposures
    description: The stage and exposure of each case that is provided for.
  - name: int_ecl_floors
    description: RBI's least allowance for each case.
  - name: int_ecl_estimates
    description: The lender's own estimate, for each case that a segment covers.
  - name: int_allowances
    description: The estimate after the floor test, on the account in Stage 3 and otherwise on its category and stage.
  - name: int_ecl_balances
    description: The allowances at the opening and closing of each period.
  - name: int_ecl_movements
    description: The entries that take each stage from its opening to its closing.
  - name: int_loan_histories
    description: The days over which each loan is seen to owe something.
