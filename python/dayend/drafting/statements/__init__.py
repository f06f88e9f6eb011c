"""Reads an account statement, whose running balance proves the reading."""
