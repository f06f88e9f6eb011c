models:
  - name: int_calamity_plans
    description: >
      One row for each calamity restructuring, with the facility's plans so far, and how many of them carry their
      add-on on an NPA too.
  - name: int_project_phases
    description: >
      A project's DCCO spans, with its quarters of deferment and the dates that decide its phase (CB 109).
  - name: int_resolution_failures
    description: Each plan that came late or failed, with the day from which it costs more.
  - name: int_resolution_add_ons
    description: The same until a plan, a new owner, insolvency or clean months release it.
  - name: int_calamity_write_backs
    description: The day on which a calamity plan's extra provision is earned back.
  - name: int_wilful_spans
    description: The days on which a borrower has a director listed more than once as a wilful defaulter.
