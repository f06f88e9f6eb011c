"""The entries under `not_placed` in dayend.yml: what `dayend map` could not place, and a run must not pass over."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from dayend.book.mapping.schema import Mapping, Texts
from dayend.book.tables.cells import header_key
from dayend.errors import CallError
from dayend.findings import Finding
from dayend.settings import SETTINGS_FILE, validated


class Unplaced(BaseModel):
    model_config = ConfigDict(extra="forbid")

    why: str
    file: str | None = None
    # Which part of the file it speaks of, where the file has several.
    sheet: str | None = None
    under_header: str | None = None
    # The entry is settled once mappings of the file read all these columns.
    columns: Texts = []
    # The entry is settled once any mapping reads the file.
    is_unread: bool = False

    def finding(self, mappings: list[Mapping]) -> Finding | None:
        """An error, unless the file's mappings have settled the entry."""
        mappings = list(filter(self._reads_it, mappings))
        read = {header_key(header) for mapping in mappings for header in mapping.wanted_headers}
        if (self.is_unread and mappings) or (self.columns and read.issuperset(map(header_key, self.columns))):
            return None
        message = f"NOT PLACED: {self.why}. {self._remedy()}"
        return Finding("error", "not_placed", self.file or SETTINGS_FILE, None, message)

    def _reads_it(self, mapping: Mapping) -> bool:
        has_sheet = not (self.sheet and mapping.sheet) or header_key(self.sheet) in map(header_key, mapping.sheet)
        is_same_table = header_key(self.under_header or "") == header_key(mapping.under_header or "")
        return has_sheet and (is_same_table or not self.under_header) and not (self.is_unread and mapping.from_headings)

    def _remedy(self) -> str:
        delete = "delete this entry's lines under `not_placed`"
        if self.is_unread and (self.sheet or self.under_header):
            part = f"sheet {self.sheet}" if self.sheet else f"table under {self.under_header}"
            return f"In {SETTINGS_FILE}, give its {part} a mapping. If that is not needed, {delete}"
        if self.is_unread and self.file:
            return (
                f"In {SETTINGS_FILE}, give the file a mapping. If none of it is needed, add the line "
                f'`ignore: ["{self.file}"]`'
            )
        if self.columns:
            return (
                f"To read it, add a line such as `NAME: {self.columns[0]}` under the file's `columns` in "
                f"{SETTINGS_FILE}, where NAME is dayend's name for it, such as npa_date or amount. "
                f"If it does not matter, {delete}"
            )
        return f"Correct the file or its mapping, unless this does not apply. Then {delete} in {SETTINGS_FILE}"


def parse_unplaced(entries: Any) -> list[Unplaced]:
    if entries and not isinstance(entries, list):
        raise CallError(f"{SETTINGS_FILE}: not_placed must be a list, each entry starting `- why: TEXT`.")
    return [validated(Unplaced, entry, f"{SETTINGS_FILE}, not_placed {n}") for n, entry in enumerate(entries or [], 1)]
