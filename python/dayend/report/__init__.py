"""The month-end report: one HTML file with no script and no outside resource."""
