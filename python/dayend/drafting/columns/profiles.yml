# Layouts whose meaning their headers and figures cannot show. A file has a profile if it has all the headers in `has`.
#   fields: the header to take for a field of headers.csv, or "" for none
#   asset_codes: what the lender's own codes mean
#   facility_types: the codes that stand for each type of facility
#   days_start_after_due: the system shows 0 days on the due date, where dpd counts that date as day 1

- name: a BaNCS report of loans
  has: [NEW IRAC, OLD IRAC]
  fields: {asset_code: NEW IRAC}
  # These meanings are inferred from exports, and not from the vendor's manual.
  asset_codes:
    {"0": standard, "1": standard, "2": standard, "3": standard, "4": substandard,
     "5": doubtful 1, "6": doubtful 2, "7": doubtful 3, "8": loss}
  note: IRAC codes 00 to 03 are taken as standard, 04 as substandard, 05 to 07 as doubtful and 08 as loss

- name: a Finacle list of accounts
  has: [FORACID, MAIN_CLASSIFICATION_USER]
  fields: {asset_code: MAIN_CLASSIFICATION_USER}
  # Each bank sets its own codes. These are the usual ones.
  asset_codes: {"1": standard, "2": npa}
  note: Classification 001 is taken as performing, and 002 as NPA

- name: a credit bureau's consumer file
  has: [High Credit/Sanctioned Amt, Asset Classification, No of Days Past Due]
  # Its member code is the lender's own number at the bureau.
  fields: {customer: ""}
  # These meanings are recalled from the bureaus' reporting format, which was not opened.
  asset_codes: {"1": standard, "2": substandard, "3": doubtful, "4": loss, "5": standard}
  facility_types:
    term_loan: ["1", "2", "3", "4", "5", "6", "7", "8", "9", "13", "17", "32", "33", "34", "40", "41", "42", "51"]
    credit_card: ["10", "31", "35"]
    lease: ["11"]
    overdraft: ["12", "38"]
  note: Classifications 01 and 05 are taken as performing, and 02 to 04 as NPA. Account types are the bureau's

- name: Tally's list of outstanding bills
  has: [Date, Ref. No., Party's Name, Pending Amount, Due on, Overdue by days]
  fields: {account: Ref. No., customer: Party's Name, opened_on: Date, outstanding: Pending Amount, dpd: Overdue by days}
  days_start_after_due: true
  note: Each bill is a facility, and each party a borrower. Its days overdue start the day after the due date, so one is added

- name: a Mifos or Fineract ageing report
  has: [Days in Arrears, Office/Branch]
  days_start_after_due: true
  note: Its days in arrears start the day after the due date, so one is added

- name: Fineract's table of loans
  has: [principal_outstanding_derived, total_outstanding_derived]
  fields: {outstanding: "", principal_balance: principal_outstanding_derived}
  note: Its total outstanding takes in the interest of the whole term, so the principal outstanding is read

- name: a Frappe Lending list of loans
  has: [ID, Applicant Type, Applicant, Loan Amount]
  fields: {account: ID, customer: Applicant}
  note: Its Loan Account is a ledger head, so the loan's number is its ID

- name: a Frappe Lending report of repayments
  has: [Loan Repayment, Against Loan, Paid Amount]
  fields: {received: Paid Amount, principal: "", interest: "", demanded: ""}
  note: Its Principal Amount is what was still owed, so only Paid Amount is read
