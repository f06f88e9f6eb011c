models:
  - name: int_check_receipts
    description: >
      One row for each sign that receipts are missing from the book or a branch, for each facility that it affects,
      and for each receipt or bounce that seems to be given as the wrong kind.

  - name: int_check_conduct
    description: One row for each facility whose entries have a pattern that suggests they were misread or are incomplete.

  - name: int_check_balances
    description: >
      One row for each facility whose balance does not fit its dues, its sanction or the balance that the lender gave.

  - name: int_check_terms
    description: One row for each loan whose terms are too few, or do not agree with each other or with its dues.

  - name: int_check_assumptions
    description: >
      One row for each thing that a built schedule assumed, if it matters and the lender's figures do not confirm it.

  - name: int_check_built_schedules
    description: One row for each loan whose receipts do not fit the schedule that was built from its terms.

  - name: int_check_openings
    description: One row for each thing that an opening position leaves unknown, or that its own figures contradict.

  - name: int_check_statements
    description: >
      One row for each account statement that starts late, breaks, stops early or ends on another balance than ours.

  - name: int_check_borrowers
    description: >
      One row for each doubtful or missing PAN, LEI or CIN, each merge of customers, and each shared security or
      co-borrower that needs a look.

  - name: int_check_npas
    description: One row for each NPA that the rules require but that may come from a gap in the book.

  - name: int_check_unused_terms
    description: >
      One row for each term of a facility that has no effect, is incomplete, or asks for a rule that this lender does
      not have.

  - name: int_check_rows
    description: >
      One row for each event, limit, adjustment or column of an entry that has no effect or may not have the effect
      intended, and for each due, credit, disbursement or statement line that is counted twice.

  - name: int_status_findings
    description: Every finding but those about provisions, which the nightly run does not work out.

  - name: int_positions_for_review
    description: One row for each live facility whose status or balance may be wrong, so that a person should look at it.
    config: {access: protected}
