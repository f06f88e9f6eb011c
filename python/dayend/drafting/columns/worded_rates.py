"""Reads a rate that has words after it, such as `14% p.a. (Flat)` or `2% per month`."""

import re
from decimal import Decimal

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import fields_named, meaning

_RATE = re.compile(r"(\d{1,2}(?:\.\d+)?) ?%([^\d%]*)")
_MONTHLY = re.compile(r"(?i)^(?!.*(\bp\.? ?a\b|annu|year)).*(month|\bp\.? ?m\b|/ ?mo?\b)")
_OF_ANOTHER_PERIOD = re.compile(r"(?i)da(y|ily)|week|quarter|half|total|term|tenure")
HIGHEST_MONTHLY_RATE = 5


def settle(sample: Sample) -> None:
    named = (own for own in sample.header if {"rate", "interest"} & {name for _, name in fields_named(own)})
    for header in [own for own in named if sample.rows and not sample.holds("amount", own)]:
        rates = [found for cell in sample.cells(header) if (found := _RATE.fullmatch(cell))]
        words = {found[2] for found in rates}
        periods = {bool(_MONTHLY.search(own)) for own in words}
        is_one_period = len(periods) == 1 and not any(map(_OF_ANOTHER_PERIOD.search, words))
        is_one_period &= True not in periods or all(Decimal(own[1]) <= HIGHEST_MONTHLY_RATE for own in rates)
        if len(rates) < len(sample.rows) or not is_one_period or sample.first("rate") not in (None, header):
            continue
        way, months = ("per_month", 12) if periods.pop() else ("per_year", 1)
        sample.choose("rate", None)
        sample.derive("rate", f"the rate under {header}", {way: [header]}, [Decimal(own[1]) * months for own in rates])
        sample.reasons.append(f"{header} is taken as the rate for a {way.removeprefix('per_')}.")
        methods = {meaning("repayment_type", own) for own in words}
        if len(methods) > 1 and not sample.first("repayment_type"):
            sample.choose("repayment_type", header)
        elif method := methods.pop():
            sample.constants["repayment_type"] = method
        return
