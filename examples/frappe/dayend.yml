lender_name: Frappe Lending example
lender_type: nbfc_middle
mappings:
  - table: facilities
    file: loan.csv
    columns:
      facility_id: name
      customer_id: applicant
      opened_on: posting_date
      sanctioned_amount: loan_amount
      product: loan_product
    constants: {facility_type: term_loan}
    # docstatus 0 is a draft and 2 is cancelled.
    drop: &unsubmitted {docstatus: [0, 2]}

  - table: disbursements
    file: loan_disbursement.csv
    columns: {facility_id: against_loan, disbursed_on: disbursement_date, amount: disbursed_amount}
    drop: *unsubmitted

  # Use Loan Demand, not the statement report, which leaves out principal dues.
  - table: dues
    file: loan_demand.csv
    columns: {facility_id: loan, due_date: demand_date, amount: demand_amount, component: demand_subtype}
    keep: {demand_type: [EMI, Normal, BPI]}
    drop: *unsubmitted

  # The subtype of a charge is the lender's own item code, so the type decides.
  - table: dues
    file: loan_demand.csv
    columns: {facility_id: loan, due_date: demand_date, amount: demand_amount, component: demand_type}
    codes:
      component: {Charges: charge, Penalty: charge, Additional Interest: interest}
    keep: {demand_type: [Charges, Penalty, Additional Interest]}
    drop: *unsubmitted

  - table: credits
    file: loan_repayment.csv
    columns:
      facility_id: against_loan
      credit_date: value_date
      amount: amount_paid
      kind: repayment_type
      component: repayment_type
      credit_id: name
    codes:
      kind:
        Normal Repayment: payment
        Advance Payment: payment
        # Frappe raises a principal demand for what is prepaid, which the receipt must settle.
        Pre Payment: payment
        Loan Closure: payment
        Charge Payment: payment
        Principal Adjustment: payment
        Interest Adjustment: payment
        Security Deposit Adjustment: payment
        Subsidy Adjustments: payment
        # These are the cash received. What a settlement gives up comes as waivers and a Loan Write Off.
        Partial Settlement: payment
        Full Settlement: payment
        Write Off Recovery: payment
        Write Off Settlement: payment
        Interest Waiver: waiver
        Additional Interest Waiver: waiver
        Penalty Waiver: waiver
        Charges Waiver: waiver
        # A restructuring demands this interest again in the first new instalment, so it must leave the balance now.
        Interest Carry Forward: waiver
        Principal Capitalization: capitalisation
        Interest Capitalization: capitalisation
        Penalty Capitalization: capitalisation
        Charges Capitalization: capitalisation
      component:
        Charge Payment: charge
        Interest Adjustment: interest
        Interest Waiver: interest
        Additional Interest Waiver: interest
        Penalty Waiver: charge
        Charges Waiver: charge
        Interest Carry Forward: interest
        Principal Capitalization: principal
        Interest Capitalization: interest
        Penalty Capitalization: charge
        Charges Capitalization: charge
    otherwise: {component: ""}
    drop: *unsubmitted

  - table: credits
    file: loan_write_off.csv
    optional: true
    columns: {facility_id: loan, credit_date: posting_date, amount: write_off_amount, credit_id: name}
    constants: {kind: write_off}
    drop: *unsubmitted

  # A security deposit was never credited to the loan, so its return is no refund of the loan's.
  - table: credits
    file: loan_refund.csv
    optional: true
    columns: {facility_id: loan, credit_date: value_date, amount: refund_amount, credit_id: name}
    constants: {kind: refund}
    drop: {docstatus: [0, 2], is_security_amount_refund: 1}
