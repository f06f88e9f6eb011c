"""Runs the dbt project on a loaded book."""
