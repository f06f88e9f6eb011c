models:
  - name: stg_facilities
    description: One row for each account, with its defaults filled. A closure after as_of has not happened yet.
  - name: stg_customers
    description: One row for each customer, with identifiers in upper case.
  - name: stg_co_borrowers
    description: One row for each other holder of a joint facility.
  - name: stg_ledger
    description: >
      One row for each due, credit and disbursement. It is not cut at as_of, because the outlook reads scheduled dues
      and a red flag reads what followed a period-end; int_standing_entries makes the cut. entered_at is the moment
      as written, and entry_date the day that it counts on, after any day_end_cutoff.
  - name: stg_balances
    description: One row for each ledger balance struck up to as_of.
  - name: stg_limits
    description: One row for each set of CC/OD terms that took effect up to as_of.
  - name: stg_securities
    description: One row for each valuation up to as_of.
  - name: stg_events
    description: One row for each event up to as_of.
  - name: stg_overrides
    description: One row for each override that began up to as_of.
  - name: stg_reported
    description: One row for each classification that the lender reported up to as_of.
  - name: stg_openings
    description: One row for each opening position up to as_of.
  - name: stg_entries
    description: One row for each statement line. Like stg_ledger, it is not cut at as_of.
  - name: stg_adjustments
    description: Figures for the statements that no ledger shows, up to as_of.
  - name: stg_ecl_parameters
    description: The lender's own PD and LGD. With no scenario named, there is one, of full weight.
