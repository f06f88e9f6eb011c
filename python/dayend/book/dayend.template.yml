# Settings for this book. Each is shown with its default or an example; a flag on the command line beats this file.

# lender_name: Sample Bank
# lender_type: commercial_bank   # or small_finance_bank, ucb, nbfc_base, nbfc_middle, nbfc_upper, hfc
# as_of: 2026-03-31
# period_start: 2025-04-01       # for the NPA movement and journal summary; by default the financial year's start

# day_end_cutoff: "18:00"        # a credit timed after this belongs to the next day
# merge_by_pan: true
# placeholder_pans: [AAAAA0000A]
# excess_npa_day: 91             # or 90
# window_tests_in_excess: false
# dcco_grace_days: 0
# full_arrears_upgrade_from: 2022-10-01
# charges_count_as_overdue: true
# co_borrower_contagion: true

# appropriation_order: [charge, interest, principal]
# balances_include_npa_interest: true
# provision_rates: {substandard: 20}   # per cent; never below RBI's
# crilc_exclude_crop_loans: true
# crilc_exclude_banks: true
# memory_limit: 4GB

# To read an export as it is, map it to a table. dayend's name is on the left, the file's on the right.
# mappings:
#   - table: dues
#     file: demands*.txt
#     columns: {facility_id: Account No, due_date: Demand Date, amount: Demand Amt, component: Flow}
#     codes:
#       component: {PRDEM: principal, INDEM: interest}
#     drop: {Deleted: "Y"}

# Files in this folder that are not part of the book.
# ignore: [notes.xlsx]
