models:
  - name: int_facilities
    description: >
      One row for each facility opened by as_of. Its span is its life, the daily views start at known_from, and
      spell_group names the facilities that turn
      NPA together. A letter of credit or guarantee is funded from its first devolvement (CB 35).
  - name: int_limit_spans
    description: A CC/OD's limit and usable limit as spans, cut where the stock statement goes stale (CB 15).
  - name: int_dcco_spans
    description: The date of commencement of commercial operations in force, as spans.
