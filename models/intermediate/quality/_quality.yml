models:
  - name: int_check_contract
    description: Findings against what _sources.yml demands of every table.
  - name: int_check_references
    description: Findings on rows that name an unknown facility or customer, or lie outside a facility's life.
  - name: int_check_terms
    description: Findings on facilities, overrides, events, securities and limits that contradict themselves.
  - name: int_check_entries
    description: Findings on single dues, credits and disbursements.
  - name: int_check_balances
    description: Findings on what a loan's entries leave owing at as_of.
  - name: int_check_struck_balances
    description: Findings on `balances` rows that do not fit the entries.
  - name: int_check_identifiers
    description: Findings on PAN, LEI and CIN, and each merge by PAN.
  - name: int_check_coverage
    description: Findings on dates that the credits or the rulebook do not reach.
