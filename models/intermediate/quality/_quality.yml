models:
  - name: int_check_contract
    description: Findings against what _sources.yml demands of every table.
  - name: int_check_references
    description: Findings on rows that name an unknown facility or customer, or lie outside a facility's life.
  - name: int_check_terms
    description: Findings on facilities, overrides, events, securities and limits that contradict themselves.
  - name: int_check_entries
    description: Findings on negative rows, reversals and dues that a facility cannot have.
  - name: int_check_balances
    description: Findings on what a loan's entries leave owing at as_of.
  - name: int_check_struck_balances
    description: Findings on `balances` rows that do not fit the entries.
  - name: int_check_identifiers
    description: Findings on PAN, LEI and CIN, and each merge by PAN.
  - name: int_check_coverage
    description: Findings on a run whose date the credits, the facilities or the rules do not reach.
  - name: int_check_rulebook
    description: Findings on days before the rulebook, and on rates set below RBI's.
  - name: int_input_findings
    description: Every finding that needs no classification. All errors are among them.
  - name: int_input_gate
    description: Fails if the input has an error. Every mart, and all that a mart's view reads, comes after it.
  - name: int_check_duplicates
    description: Findings on dues, credits and disbursements that are given twice.
  - name: int_check_schedules
    description: Findings on loans whose dues, disbursements or prepayments are probably not what they say.
  - name: int_check_links
    description: Findings on shared securities and co-borrowers.
  - name: int_check_unused_terms
    description: Findings on a facility's columns that do nothing on that facility.
  - name: int_check_unused_rows
    description: Findings on events, limits, dues and credits, or their columns, that do nothing on their facility.
  - name: int_check_spells
    description: Findings on NPAs that the rules require but that may be an accident of the ledger.
  - name: int_check_scope
    description: Inputs that ask for a rule which this lender does not have.
  - name: int_check_records
    description: Errors in openings and statement lines that would make the ledger meaningless.
  - name: int_check_statements
    description: >
      Findings on statements: breaks in the running balance, and statements that stop early.
  - name: int_check_openings
    description: Findings on what an opening position leaves unknown, or has had to assume.
  - name: int_check_ecl_parameters
    description: Errors in what the book gives for expected credit loss.
  - name: int_check_ecl
    description: What the allowance has had to assume, and ECL inputs that are not read.
  - name: int_check_provisions
    description: What a provision has had to assume.
  - name: int_status_findings
    description: Every finding but those on provisions and allowances, which the nightly day-end does not work out.
