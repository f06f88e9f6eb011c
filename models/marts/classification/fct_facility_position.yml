models:
  - name: fct_facility_position
    description: >
      Each facility's classification, provision and outlook at as_of. Grain: one row for each live facility.
    data_tests:
      - grain: {name: fct_facility_position_grain, arguments: {columns: [facility_id]}}
      - holds:
          name: fct_facility_position_is_consistent
          arguments:
            conditions:
              - status in ('STANDARD', 'SMA-0', 'SMA-1', 'SMA-2', 'NPA')
              - "(status = 'NPA') = (npa_date is not null and npa_reason is not null and asset_class != 'STANDARD')"
              - "(dpd > 0) = (overdue_amount > 0)"
              - status_since <= calendar_date
              - provision >= 0
              - provision <= outstanding or stage is not null
              - unrealised_interest >= 0
              - next_status_on is null or next_status_on > calendar_date
    columns:
      - name: calendar_date
        data_type: date
        description: "{{ doc('calendar_date') }}"
      - name: facility_id
        data_type: string
        description: "{{ doc('facility_id') }}"
      - name: borrower_id
        data_type: string
        description: "{{ doc('borrower_id') }}"
      - name: dpd
        data_type: int
        description: "{{ doc('dpd') }}"
      - name: overdue_since
        data_type: date
        description: "{{ doc('overdue_since') }}"
      - name: overdue_amount
        data_type: decimal(18,2)
        description: "{{ doc('overdue_amount') }}"
      - name: outstanding
        data_type: decimal(18,2)
        description: "{{ doc('outstanding') }}"
      - name: status
        data_type: string
        description: "{{ doc('status') }}"
      - name: status_since
        data_type: date
        description: "{{ doc('status_since') }}"
      - name: sma0_date
        data_type: date
        description: "{{ doc('sma0_date') }}"
      - name: sma1_date
        data_type: date
        description: "{{ doc('sma1_date') }}"
      - name: sma2_date
        data_type: date
        description: "{{ doc('sma2_date') }}"
      - name: npa_date
        data_type: date
        description: "{{ doc('npa_date') }}"
      - name: npa_reason
        data_type: string
        description: "{{ doc('npa_reason') }}"
      - name: npa_facility_id
        data_type: string
        description: "{{ doc('npa_facility_id') }}"
      - name: asset_class
        data_type: string
        description: "{{ doc('asset_class') }}"
      - name: unrealised_interest
        data_type: decimal(18,2)
        description: "{{ doc('unrealised_interest') }}"
      - name: secured_amount
        data_type: decimal(18,2)
        description: "{{ doc('secured_amount') }}"
      - name: provision
        data_type: decimal(18,2)
        description: "{{ doc('provision') }}"
      - name: amount_to_cure
        data_type: decimal(18,2)
        description: The least payment today that clears the overdue amount and unserviced interest.
      - name: next_status
        data_type: string
        description: The status it slips to next, borrower-wise, if nothing more is paid. Null if NPA or no slip is scheduled.
      - name: next_status_on
        data_type: date
        description: The day of that slip.
      - name: evidence
        data_type: string
        description: "{{ doc('evidence') }}"
      - name: stage
        data_type: int
        description: "{{ doc('stage') }}"
