models:
  - name: int_shelter_deposit
    description: Days on which a deposit covers the outstanding (CB 55).
  - name: int_shelter_central_guarantee
    description: Days before the Central Government repudiates its guarantee (CB 58).
  - name: int_shelter_bill_under_lc
    description: Days on which a bill under a letter of credit is not overdue (CB 50-51).
  - name: int_shelters
    description: Every shelter's spans, with STANDARD overrides.
  - name: int_unsheltered_spans
    description: >
      The days on which a facility that has a shelter can be NPA. A facility with no row can be on any day.
  - name: int_contagion_shelters
    description: The shelters that also keep a facility out of its borrower's NPA spell.
  - name: int_exposed_spans
    description: The days on which a facility that ever has such a shelter shares its borrower's spell.
