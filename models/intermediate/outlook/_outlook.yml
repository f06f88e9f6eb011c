models:
  - name: int_outlook
    description: One row for each performing facility that will slip if nothing is paid, with its first slip.
  - name: int_coming_npas
    description: One row for each facility of a performing borrower that turns NPA within the watchlist's days.
  - name: int_remedies
    description: One row for each of those facilities with a trigger of its own, with what averts it.
