models:
  - name: int_rules
    description: >
      One row for each value that a parameter takes for this lender type, as a span, with any setting applied.
  - name: int_parameters
    description: One row, holding the thresholds in force at as_of as columns.
  - name: int_lineage
    description: >
      The types and traits whose rulebook rows this lender follows, the nearest with the least distance. The traits
      come from asset_size_crore, takes_deposits and glide_path.
  - name: int_paragraphs
    description: This lender's own paragraph for each of the commercial banks' that it has.
  - name: int_rule_spans
    description: The days on which each rule applies to this lender.
  - name: int_dated_parameters
    description: >
      The figures and rules that classify a day, as columns, with a row for each span over which they stand still.
  - name: int_provision_parameters
    description: The same for the figures and rules of provisioning, other than rates.
  - name: int_regime
    description: One row, with whether each rule that shapes a facility or a statement applies to this lender.
