lender_name: Fineract example
lender_type: nbfc_middle
mappings:
  - table: facilities
    file: m_loan.csv
    columns:
      facility_id: id
      customer_id: client_id
      opened_on: disbursedon_date
      closed_on: closedon_date
      sanctioned_amount: approved_principal
    constants: {facility_type: term_loan}
    # Loans never disbursed. Leave their schedules out of the export too.
    drop: {disbursedon_date: ["", "NULL"]}

  # One schedule row holds up to four dues.
  - {table: dues, file: m_loan_repayment_schedule.csv, skip_nil_amounts: true, constants: {component: principal},
     columns: {facility_id: loan_id, due_date: duedate, amount: principal_amount}}
  - {table: dues, file: m_loan_repayment_schedule.csv, skip_nil_amounts: true, constants: {component: interest},
     columns: {facility_id: loan_id, due_date: duedate, amount: interest_amount}}
  - {table: dues, file: m_loan_repayment_schedule.csv, skip_nil_amounts: true, constants: {component: charge},
     columns: {facility_id: loan_id, due_date: duedate, amount: fee_charges_amount}}
  - {table: dues, file: m_loan_repayment_schedule.csv, skip_nil_amounts: true, constants: {component: charge},
     columns: {facility_id: loan_id, due_date: duedate, amount: penalty_charges_amount}}

  # Every transaction type is either kept by one of the next three mappings or dropped by all. Any other is a warning.
  - table: disbursements
    file: m_loan_transaction.csv
    columns: {facility_id: loan_id, disbursed_on: transaction_date}
    keep:
      transaction_type_enum:
        - 1   # Disbursement
        - 35  # Capitalized income: a fee added to the principal
        # These raise the balance, and Fineract adds what becomes payable to the schedule. As refunds they would be due
        # twice. The price is that an overpayment handed back still counts against any due raised later.
        - 20  # Credit balance refund
        - 25  # Chargeback
    drop: &left_out
      is_reversed: [1, "true", t]
      transaction_type_enum: [
        0, 3, 7,                 # Invalid, contra, and a mark for rescheduling
        5,                       # A fee paid at disbursal, which is in no schedule row
        10, 19, 32, 34,          # Accruals and income postings
        12, 13, 14, 15,          # Transfers between branches
        38,                      # Contract termination, which only rewrites the schedule
        36, 39, 40, 41, 42, 43,  # The amortization of capitalized income, and buy-down fees, which a third party pays
      ]

  - table: credits
    file: m_loan_transaction.csv
    columns:
      facility_id: loan_id
      credit_date: transaction_date
      kind: transaction_type_enum
      component: transaction_type_enum
      credit_id: id
    codes:
      kind:
        2: payment     # Repayment
        8: payment     # Recovery after a write-off
        17: payment    # Charge payment
        21: payment    # Merchant issued refund
        22: payment    # Payout refund
        28: payment    # Down payment
        4: waiver      # Interest waived
        9: waiver      # Charge waived
        23: waiver     # Goodwill credit
        24: waiver     # Charge refund
        26: waiver     # Charge adjustment
        31: waiver     # Interest payment waiver
        33: waiver     # Interest refund
        37: waiver     # Capitalized income adjustment
        6: write_off
        16: refund     # An overpayment transferred out
        18: refund     # An advance handed back on an active loan
      component: {4: interest, 9: charge, 17: charge}
    otherwise: {component: ""}
    keep: {transaction_type_enum: [2, 4, 6, 8, 9, 16, 17, 18, 21, 22, 23, 24, 26, 28, 31, 33, 37]}
    drop: *left_out

  # Re-aging (29) and re-amortizing (30) spread the arrears over later instalments. A charge-off (27) takes the loan as
  # a loss in the accounts, while the borrower still owes it and it may yet be written off.
  - table: events
    file: m_loan_transaction.csv
    columns: {facility_id: loan_id, event_date: transaction_date, event: transaction_type_enum}
    codes:
      event: {27: loss_identified, 29: restructured, 30: restructured}
    keep: {transaction_type_enum: [27, 29, 30]}
    drop: *left_out
