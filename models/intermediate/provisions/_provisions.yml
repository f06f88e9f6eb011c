models:
  - name: int_reported_days
    description: The recomputed classification of each reported facility on its reported date.
  - name: int_provision_cases
    description: >
      Every provision that is wanted, which is for each position, each reported row, and each watchlisted facility as
      an NPA.
  - name: int_provision_bases
    description: Each case's base, split by security (CB 108).
  - name: int_calamity_plans
    description: >
      One row for each calamity restructuring, with the facility's plans so far, and how many of them carry their
      add-on on an NPA too.
  - name: int_project_phases
    description: >
      A project's DCCO spans, with its quarters of deferment and the dates that decide its phase (CB 109).
  - name: int_provision_rules
    description: The names of the rates that apply to each case.
  - name: int_provisions
    description: Each case priced at the rates in force on its date.
  - name: int_reported_comparison
    description: One row for each reported row, beside the recomputed values.
