models:
  - name: why_facilities
    description: >
      One row for each facility, with what sets it apart from a plain loan.
  - name: why_days
    description: >
      One row for each facility on each day, even before an opening position, with the figures that were tested.
      Always filter it by facility_id.
  - name: why_circumstances
    description: >
      Spans on which a facility is under a shelter or shares a security, with the shelter's name.
  - name: why_arrears
    description: >
      What must be paid on each facility of a spell_group, on each day, for an upgrade (CB 69).
  - name: why_triggers
    description: >
      Spans on which an NPA test fails and nothing shelters the facility, for each spell_group that it counts for.
  - name: why_holds
    description: >
      The triggers that have a story of their own: how each began, and what would end it.
  - name: why_rules
    description: >
      Each trigger's meaning, with this lender's paragraph and threshold over time.
  - name: why_paragraphs
    description: >
      This lender's own paragraph for each of the commercial banks'.
  - name: why_ledger
    description: >
      One row for each day on which a facility's ledger moved, with its running totals.
  - name: why_settlements
    description: >
      Which credit settled how much of which due.
  - name: why_returned_money
    description: >
      Receipts that bounced, which have a reversed_on, and money that went back out, which has none.
