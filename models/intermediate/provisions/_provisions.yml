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
    description: The provision to hold, which is the ECL allowance where that is in force.
  - name: int_reported_comparison
    description: One row for each reported row, beside the recomputed values.
  - name: int_rates
    description: Each rate by date, at the higher of RBI's and the lender's.
  - name: int_arrears_spells
    description: >
      The unbroken defaults of large or restructured borrowers, each with the day on which enough clean months have
      passed.
  - name: int_resolution_failures
    description: Each plan that came late or failed, with the day from which it costs more.
  - name: int_resolution_add_ons
    description: The same until a plan, a new owner, insolvency or clean months release it.
  - name: int_calamity_write_backs
    description: The day on which a calamity plan's extra provision is earned back.
  - name: int_wilful_spans
    description: The days on which a borrower has a director listed more than once as a wilful defaulter.
  - name: int_hire_provisions
    description: An NBFC's provision on a non-performing lease or hire purchase. The asset depreciates by whole months.
  - name: int_instalment_provisions
    description: A microfinance NPA's provision, on its overdue instalments.
  - name: int_account_provisions
    description: Each case's provision, before any floor on the whole portfolio.
  - name: int_portfolio_top_ups
    description: >
      A floor on the whole portfolio is made up by the accounts that hold less than it, in proportion to what they
      lack.
  - name: int_iracp_provisions
    description: Each case's provision under the IRACP Directions, with its share of any floor on the portfolio.
