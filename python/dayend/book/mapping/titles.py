"""Values that a mapping takes from outside the table: a title, a section's heading, or a file's or sheet's name."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import PurePosixPath

from dayend.book.contract import TABLES, Column
from dayend.book.limits import MAX_FIELD_LENGTH, UnreadableFileError
from dayend.book.mapping.schema import Derived, Mapping
from dayend.book.tables.cells import BANNER, DATE_IN_TEXT

# As a `title`, this stands for the whole heading above a section, whatever its label.
WHOLE_HEADING = "*"
_OF_A_NUMBER = re.compile(r"(?i)\b(no|number)\W*$")


@cache
def _label_pattern(label: str) -> re.Pattern[str]:
    return re.compile(r"(?i)(?<!\w)" + r"\W*".join(re.findall(r"\w+", label)) + r"(?![^\W\d])[\s.:#=-]*(.*)")


def after_label(titles: Iterable[list[str]], label: str) -> str | None:
    """The label's first value. In a header, `Account Number` is followed by the next label, which has no digit."""
    values = list(_values_after(titles, label))
    numbers = [value for value in values if re.search(r"\d", value)] if _OF_A_NUMBER.search(label) else []
    return next(iter(numbers or values), None)


def _values_after(titles: Iterable[list[str]], label: str) -> Iterator[str]:
    """What follows the label in its own cell, or else the next cell with anything in it."""
    pattern = _label_pattern(label)
    for cells in titles:
        filled = [cell.strip() for cell in cells if cell.strip(" :-")]
        for cell, following in zip(filled, [*filled[1:], ""], strict=False):
            if (found := pattern.search(cell)) and (value := found[1] or following.lstrip(": ")):
                yield re.split(r"\s{2,}", value)[0]


def in_name(name: str, pattern: str) -> str | None:
    """What the pattern's first * stands for."""
    found = re.fullmatch("(.*?)".join(map(re.escape, pattern.split("*"))), name, re.IGNORECASE)
    return found[1] if found else None


class Heading:
    """The value that one label has as a file is read. It holds from one heading until the next that gives it."""

    def __init__(self, label: str, is_date: bool = False) -> None:
        self._label, self._is_date = label, is_date
        self._seen: set[str] = set()
        self.value: str | None = None

    def read(self, headings: list[list[str]]) -> str | None:
        if self._label == WHOLE_HEADING:
            # A line that was seen before is a page's banner, and starts no new section.
            lines = [re.sub(r"(?i)\bpage\b\D{0,8}\d+.*", "", " ".join(filter(None, row))).strip() for row in headings]
            new = [line for line in lines if line and line not in self._seen and not BANNER.search(line)]
            self._seen.update(lines)
            found = " | ".join(new)[-MAX_FIELD_LENGTH:] or None
        else:
            # Between two sections, the summary of one comes before the title of the next.
            found = after_label(headings if self.value is None else headings[::-1], self._label)
        if found and self._is_date:
            day = DATE_IN_TEXT.search(found)
            found = day[0] if day else self.value or found
        self.value = found or self.value
        return self.value


class TitleValues:
    """The values that a mapping takes from one file's titles and names, in the order of `Mapping.title_columns`."""

    def __init__(self, mapping: Mapping, file_name: str, sheet: str | None) -> None:
        self._mapping, self._file, self._sheet = mapping, PurePosixPath(file_name), sheet
        self._columns = [(TABLES[mapping.table][name], how) for name, how in mapping.title_columns.items()]
        self._headings = {c.name: Heading(how.title, c.is_date) for c, how in self._columns if how.title}
        self._values: list[str] | None = None

    def is_heading(self, cells: list[str]) -> bool:
        labels = (how.title for _, how in self._columns if how.title and how.title != WHOLE_HEADING)
        return any(after_label([cells], label) for label in labels)

    def after(self, headings: list[list[str]]) -> list[str]:
        """The values for a record that comes after these headings."""
        if self._values is None or headings:
            self._values = [self._value(column, how, headings) for column, how in self._columns]
        return self._values

    def _value(self, column: Column, how: Derived, headings: list[list[str]]) -> str:
        if how.title:
            value = self._headings[column.name].read(headings)
            if value and column.is_identifier and not (self._mapping.link and column.name == "facility_id"):
                value = value.split()[0].rstrip(",;")
            sought = f"No title above the header has a value after {how.title!r}"
        elif how.file_name:
            with_suffix = how.file_name.lower().endswith(self._file.suffix.lower())
            value = in_name(self._file.name if with_suffix else self._file.stem, how.file_name)
            sought = f"Its name is not of the form {how.file_name}"
        else:
            value = in_name(self._sheet or "", how.sheet_name or "")
            sought = f"Its sheet's name is not of the form {how.sheet_name}"
        if not value:
            raise UnreadableFileError(f"{sought}, so its {column.name} is not known")
        return value
