lender_name: Frappe Lending example
lender_type: nbfc_middle
mappings:
  # docstatus 1 is a submitted document; 0 is a draft and 2 is cancelled.
  - table: facilities
    file: loan.csv
    columns:
      facility_id: name
      customer_id: applicant
      opened_on: posting_date
      sanctioned_amount: loan_amount
      product: loan_product
    constants: {facility_type: term_loan}
    keep: {docstatus: 1}

  - table: disbursements
    file: loan_disbursement.csv
    columns: {facility_id: against_loan, disbursed_on: disbursement_date, amount: disbursed_amount}
    keep: {docstatus: 1}

  # Use Loan Demand, not the statement report, which leaves out principal dues.
  - table: dues
    file: loan_demand.csv
    columns: {facility_id: loan, due_date: demand_date, amount: demand_amount, component: demand_subtype}
    codes:
      component: {Penalty: charge, Additional Interest: interest}
    keep: {docstatus: 1}

  - table: credits
    file: loan_repayment.csv
    columns:
      facility_id: against_loan
      credit_date: value_date
      amount: amount_paid
      kind: repayment_type
      credit_id: name
    codes:
      kind:
        Normal Repayment: payment
        Advance Payment: payment
        Pre Payment: prepayment
        Interest Waiver: waiver
        Penalty Waiver: waiver
        Charges Waiver: waiver
    keep: {docstatus: 1}
