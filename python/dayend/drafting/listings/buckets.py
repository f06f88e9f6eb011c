"""Finds the ageing buckets in a listing that only repeat its arrears, so that they need not be read."""

import re
from itertools import product

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import is_of_earlier_day, meaning, spelt_out

NPA_AFTER_DAYS = 90
_BUCKET = re.compile(r"(?i)(?:b|bkt|bucket)?[\W_]*(\d{1,3})\+?")
_BAND = re.compile(
    r"(?i)(\d+)\s*(?:-|to|_|\u2013)\s*(\d+)"
    r"|(?:>|above|over|par|more than)\W*(\d+)"
    r"|(\d+)\s*(?:days)?\s*(?:\+|(?:and|&) above|plus)"
)


def note_numbers(sample: Sample, counts: list[int]) -> None:
    """`BKT2` adds nothing if it counts the instalments in the arrears. The last bucket may hold all above three."""
    for header in sample.header if any(counts) else []:
        numbers = [int(own[1]) for cell in sample.cells(header) if (own := _BUCKET.fullmatch(cell))]
        if not {"bkt", "bucket"} & {*spelt_out(header)} or not numbers:
            continue
        if numbers == [min(count, max(*numbers, 4)) for count in counts]:
            sample.redundant.add(header)
            sample.reasons.append(f"Tied: {header} is the number of instalments in the arrears, and is not needed.")


def _band(text: str) -> range | None:
    """The days that `31-60`, `90+` or `PAR>30` stands for."""
    if not (found := _BAND.search(text)):
        return None
    return range(int(found[1]), int(found[2]) + 1) if found[1] else range(int(found[3] or found[4]), 100_000)


def name_days(sample: Sample) -> None:
    """A plain `Days` is the days overdue if each lies in the bucket that is named beside it."""
    counts = [own for own in sample.spare("count") if {"days", "dpd", "age", "ageing"} & {*spelt_out(own)}]
    for header, buckets in product(counts, sample.unnamed) if not sample.first("dpd", "overdue_since") else ():
        lines = list(zip(sample.figures(header), map(_band, sample.cells(buckets)), strict=True))
        is_of_arrears = {"par", "dpd", "overdue", "bucket", "bkt", "delinquent"} & {*spelt_out(buckets)}
        is_varied = len({band for _, band in lines if band}) > 1 and any(days % 30 for days, _ in lines)
        if is_of_arrears and is_varied and all(int(days) in band if band else not days for days, band in lines):
            sample.adopt(f"Tied: each {header} lies within its {buckets}, so it is the days overdue.", dpd=header)
            return


def _is_npa(mark: str) -> bool:
    return meaning("status", mark) == "NPA" or bool(meaning("asset_class", mark))


def note_bands(sample: Sample, ages: list[int]) -> None:
    """Buckets, and amounts under a class, add nothing if they agree with every account's age, or are last month's."""
    amounts = sample.spare("amount")
    bands = {header: band for header in amounts if (band := _band(header))}
    agreeing: list[str] = []
    if bands:
        # A row's arrears may be spread over the buckets, and then the oldest that is filled gives its age.
        ordered = sorted(bands, key=lambda header: -bands[header].start)
        for age, *figures in zip(ages, *map(sample.figures, ordered), strict=True):
            oldest = next((bands[header] for header, own in zip(ordered, figures, strict=True) if own), None)
            if age not in oldest if oldest else age > max(min(band.start for band in bands.values()), 0):
                break
        else:
            agreeing += bands
    sample.redundant |= {h for h in sample.unnamed if is_of_earlier_day(h) and {"bkt", "bucket"} & {*spelt_out(h)}}
    read = {header for name, header in sample.found.items() if name != "status"}
    for header in (header for header in sample.header if header not in (*read, *bands)):
        if header in amounts:
            words = " ".join(spelt_out(header))
            status = "NPA" if meaning("asset_class", words) else meaning("status", words)
            lines = zip(sample.figures(header), ages, strict=True)
            fits = [(status == "NPA") == (age > NPA_AFTER_DAYS) for own, age in lines if own and status]
        elif "NPA" in (marks := sample.cells(header)) and not any("SMA" in mark.upper() for mark in marks):
            fits = [age > NPA_AFTER_DAYS for mark, age in zip(marks, ages, strict=True) if _is_npa(mark)]
        else:
            labels = list(zip(map(_band, sample.cells(header)), ages, strict=True))
            fits = [age in band if band else not age for band, age in labels] if any(band for band, _ in labels) else []
        agreeing += [header] if fits and all(fits) else []
    if agreeing:
        sample.redundant.update(agreeing)
        sample.reasons.append(f"Tied: the age of each account's arrears agrees with {', '.join(agreeing)}.")
