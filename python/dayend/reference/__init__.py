"""A slow, plain, day-by-day reading of the rules, to test the models against.

It shares nothing with the SQL, not even the seeds: its figures are typed in again in rules.py.
"""

from dayend.reference.borrower import Outcome, simulate
from dayend.reference.rules import Rules

__all__ = ["Outcome", "Rules", "simulate"]
