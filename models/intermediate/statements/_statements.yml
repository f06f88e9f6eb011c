models:
  - name: int_npa_flows
    description: Each facility's part in the movement of NPAs.
  - name: int_periods
    description: The period of the statements, and the same period a year earlier.
  - name: int_statement_days
    description: The first and last day-ends of both periods, and whether each is closed or known.
  - name: int_past_positions
    description: Each facility on those of the days that are before as_of, as it now comes out.
  - name: int_statement_positions
    description: Each facility on each of the days, on RBI's basis. A closed day has its figures as closed.
  - name: int_period_ends
    description: The periods that can be stated.
  - name: int_period_positions
    description: The opening and closing positions of the facilities whose own movement a statement shows.
  - name: int_position_totals
    description: The positions by day, class and sector.
  - name: int_adjustment_totals
    description: The adjustments of each day, as columns.
  - name: int_technical_write_offs
    description: What has been written off and not recovered, on each day.
  - name: int_npa_figures
    description: Gross and net advances and NPAs on each known day.
  - name: int_npa_movements
    description: Each facility's movement of gross NPAs in each period, on RBI's basis.
  - name: int_npa_changes
    description: Each period's movement of gross NPAs, their provisions and net NPAs.
  - name: int_npa_roll_forwards
    description: The rows of the asset-quality note, for all NPAs together.
  - name: int_concentration
    description: The largest borrowers' totals in each period.
