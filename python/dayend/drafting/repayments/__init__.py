"""Reads schedules and receipts, and tests them against each other and the loans."""
