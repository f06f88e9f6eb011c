"""Reads a listing of balances and arrears on one day."""
