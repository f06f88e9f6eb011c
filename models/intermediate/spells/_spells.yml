models:
  - name: int_live_triggers
    description: Triggers on days when their facility is not sheltered, once for each spell_group that they count for.
  - name: int_npa_spells
    description: >
      One row for each NPA spell of a borrower, from its first trigger until all arrears are cleared (CB 44, 69, 71).
      Spells that start after as_of are what follows if nothing is paid.
  - name: int_npa_runs
    description: Each facility's unbroken runs of NPA days.
  - name: int_class_spans
    description: Each spell cut into asset classes.
  - name: int_sma_spells
    description: >
      Each facility's life to as_of, cut wherever its ageing or SMA status changes, as if there were no NPA.
  - name: int_facility_spells
    description: >
      int_sma_spells with the NPA runs and classes laid over them. Every daily view, position and movement reads this.
  - name: int_positions
    description: One row for each facility live at as_of.
  - name: int_rejoining_facilities
    description: >
      A facility that had its spells alone until a change in the rules, and whether it was NPA the day before.
      It has a reason if it is still irregular on the day itself.
  - name: int_spell_links
    description: >
      The days on which a facility's triggers and arrears count towards a spell group. It shares that group's spells
      from shares_from, which is null where it only counts towards them, as in a joint holder's group.
  - name: int_spell_ages
    description: The day from which a spell is aged into classes, where that is earlier than its NPA date.
