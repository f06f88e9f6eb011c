models:
  - name: rpt_data_quality
    description: >
      What the checks found in the book. An error stops the run. Grain: one row for each finding.
    data_tests:
      - holds:
          name: rpt_data_quality_is_consistent
          arguments:
            conditions:
              - severity in ('error', 'warning', 'info')
              - message is not null
    columns:
      - name: severity
        data_type: string
        description: error, warning or info.
      - name: check_name
        data_type: string
        description: The check. docs/checks.md lists them.
      - name: source_file
        data_type: string
        description: "{{ doc('source_file') }}"
      - name: source_row
        data_type: bigint
        description: The line of a text file, the row of a sheet, or the row of a Parquet file, from 1.
      - name: message
        data_type: string
        description: What is wrong, in words.
