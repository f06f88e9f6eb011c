lender_name: Finacle-style example
mappings:
  - table: facilities
    file: gam.txt
    header: &accounts [foracid, cif_id, sol_id, schm_type, acct_opn_date, sanct_lim, clr_bal_amt, extract_date]
    columns:
      facility_id: foracid
      customer_id: cif_id
      branch: sol_id
      facility_type: schm_type
      opened_on: acct_opn_date
      sanctioned_amount: sanct_lim
    codes:
      facility_type: {LAA: term_loan, ODA: overdraft, CCA: cash_credit}

  - table: balances
    file: gam.txt
    header: *accounts
    columns: {facility_id: foracid, balance_date: extract_date, outstanding: clr_bal_amt}
    negate: outstanding

  - table: dues
    file: ldt.txt
    header: [foracid, dmd_flow_id, dmd_eff_date, dmd_amt, del_flg]
    columns: {facility_id: foracid, due_date: dmd_eff_date, amount: dmd_amt, component: dmd_flow_id}
    codes:
      component: {PRDEM: principal, INDEM: interest}
    drop: {del_flg: "Y"}

  # Every transaction, on the side that part_tran_type gives. Interest, charges and reversals are read from the narration.
  - table: entries
    file: htd.txt
    header: &entries [foracid, value_date, part_tran_type, tran_amt, tran_particular]
    columns: {facility_id: foracid, entry_date: value_date, debit: tran_amt, narration: tran_particular}
    keep: {part_tran_type: D}

  - table: entries
    file: htd.txt
    header: *entries
    columns: {facility_id: foracid, entry_date: value_date, credit: tran_amt, narration: tran_particular}
    keep: {part_tran_type: C}
