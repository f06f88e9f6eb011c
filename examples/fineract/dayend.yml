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

  - table: disbursements
    file: m_loan_transaction.csv
    columns: {facility_id: loan_id, disbursed_on: transaction_date}
    keep: {transaction_type_enum: 1, is_reversed: [0, "false"]}

  # 2 repayment, 4 interest waiver, 5 paid at disbursal, 6 write-off, 8 recovery, 9 charge waiver. 10, accrual, is no credit.
  - table: credits
    file: m_loan_transaction.csv
    columns: {facility_id: loan_id, credit_date: transaction_date, kind: transaction_type_enum, credit_id: id}
    codes:
      kind: {2: payment, 4: waiver, 5: payment, 6: write_off, 8: payment, 9: waiver}
    keep: {transaction_type_enum: [2, 4, 5, 6, 8, 9], is_reversed: [0, "false"]}
