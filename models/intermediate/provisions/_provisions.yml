models:
  - name: int_provision_cases
    description: >
      Every provision that is wanted, which is for each position, each reported row, and each watchlisted facility as
      an NPA.
  - name: int_provision_bases
    description: Each case's base, split by security (CB 108).
  - name: int_provision_rules
    description: The names of the rates that apply to each case.
  - name: int_provisions
    description: The provision to hold, which is the ECL allowance where that is in force.
  - name: int_rates
    description: Each rate by date, at the higher of RBI's and the lender's.
  - name: int_arrears_spells
    description: >
      The unbroken defaults of large or restructured borrowers, each with the day on which enough clean months have
      passed.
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
