"""Reads a lender's files into typed tables. No classification rule lives here."""
