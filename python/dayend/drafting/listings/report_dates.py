"""Finds the day on which a listing stands, which may be in a column, a title or the name of its file."""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import PurePosixPath
from typing import NamedTuple

from dayend.book.mapping.titles import in_name
from dayend.book.names import dated
from dayend.book.tables.cells import DATE_IN_TEXT, is_date
from dayend.drafting.columns.samples import FROM_HEADINGS, Sample
from dayend.drafting.columns.vocabulary import fields_named
from dayend.drafting.drafts import Value

_POSITION_LABELS = ("as on", "as at", "as of", "proc date", "position on", "ended", "ending")
# These may give the day of printing, which is often the morning after the position.
_PRINTING_LABELS = ("report date", "run date", "date")
_DAYS_TO_PRINT = 7


class AsOn(NamedTuple):
    """The day on which a listing's balances stand, and where a mapping finds it."""

    value: Value
    days: set[date]


def date_of(sample: Sample, as_of: date | None) -> AsOn | None:
    """A date that the file says is its position's; or else one that fits as_of; or else the first that it gives."""
    if sample.part == FROM_HEADINGS:
        return AsOn({"constant": str(as_of)}, {as_of}) if as_of else None
    if header := sample.first("as_on"):
        return AsOn(header, set(filter(None, sample.days(header))))
    stated = list(_dates(sample, _POSITION_LABELS))
    for header in sample.header:
        if fields_named(header) and (day := DATE_IN_TEXT.search(header)):
            stated.append(AsOn({"constant": day[0]}, set(filter(None, sample.reader.days([day[0]])))))
    printed = [*_dates(sample, _PRINTING_LABELS), *_date_in_name(sample)]
    if header := sample.first("date"):
        days = set(filter(None, sample.days(header)))
        printed += [AsOn(header, days)] if len(days) <= len(sample.files) else []
    in_titles = [day[0] for row in sample.titles for day in DATE_IN_TEXT.finditer(" ".join(row)) if is_date(day[0])]
    if len(sample.files) == 1 and (latest := max(filter(None, sample.reader.days(in_titles)), default=None)):
        printed.append(AsOn({"constant": str(latest)}, {latest}))
    # Files that share no account are parts of one listing, and not listings of different days.
    is_one_listing = len(sample.files) == 1 or len(set(sample.accounts)) == len(sample.rows)
    given = AsOn({"constant": str(as_of)}, {as_of}) if as_of and is_one_listing else None
    fitting = next((own for own in stated or printed if as_of in own.days), None)
    if fitting or stated or not printed:
        return fitting or next(iter(stated), given)
    is_printed_after = as_of and all(0 < (day - as_of).days <= _DAYS_TO_PRINT for day in printed[0].days)
    return given if given and is_printed_after else printed[0]


def _dates(sample: Sample, labels: tuple[str, ...]) -> Iterator[AsOn]:
    for label in labels:
        days = sample.reader.days(sample.under_label(label, is_date=True), sample.is_month_first)
        if all(days):
            yield AsOn({"title": label}, set(filter(None, days)))


def _date_in_name(sample: Sample) -> Iterator[AsOn]:
    # In `Pool 3_Mar-26`, the 3 is set apart from the month as the month is not from the year, so it is no day.
    stems = [PurePosixPath(name).stem for name in sample.files]
    if len(stems) == 1:
        stems = [re.sub(r"(?i)(?<=[a-z] )\d_(?=[a-z]{3,9}-\d\d)", "", stems[0])]
    if day := re.search(rf"(?:{DATE_IN_TEXT.pattern.removeprefix('(?i)')})$", stems[0], re.IGNORECASE):
        pattern = stems[0][: day.start()] + "*"
        if all(days := sample.reader.days(in_name(stem, pattern) or "" for stem in stems)):
            yield AsOn({"file_name": pattern}, set(filter(None, days)))
            return
    if len(stems) == 1 and (stamp := dated(stems[0])) and stamp.last_day:
        yield AsOn({"constant": str(stamp.last_day)}, {stamp.last_day})
