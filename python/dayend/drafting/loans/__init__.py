"""Reads a loan master: whose each loan is, its type and its terms."""
