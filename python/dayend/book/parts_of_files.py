"""Gives a mapping its own part of a file that has several, and reports the tables that no mapping took."""

from collections.abc import Iterator

from dayend.book.contract import TABLES
from dayend.book.discover import Source
from dayend.book.formats.files import Rows
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping.schema import Mapping
from dayend.book.tables.cells import header_key
from dayend.book.tables.facts import BETWEEN_VALUES, facts_table
from dayend.book.tables.grid import Grid, NumberedRow
from dayend.book.tables.headers import split_at_header, wanted_by
from dayend.book.tables.several import Tables
from dayend.findings import Finding


class PartsOfFiles:
    def __init__(self) -> None:
        # For each file or sheet: the first line of each table that is still unread, and a header that it lacks.
        self._unread: dict[str, dict[str, int]] = {}
        self._lacking: dict[str, str] = {}

    def table(self, source: Source, rows: Rows) -> tuple[Grid, Iterator[NumberedRow]]:
        mapping, tables = source.mapping, Tables(rows.rows, source.mapping.under_header)
        if not mapping.under_header:
            return _headings(mapping, tables)
        file = source.name + (f"#{rows.sheet.name}" if rows.sheet else "")
        unread = self._unread.setdefault(file, {name: tables.first_line(name) for name in tables.names})
        if not (name := tables.named(mapping.under_header)):
            self._lacking[file] = mapping.under_header
            return Grid([]), iter(())
        unread.pop(name, None)
        return split_at_header(tables.rows(name), wanted_by(mapping))

    def findings(self) -> Iterator[Finding]:
        """A loan that has had no receipts may have no table of them. If another table is unread, it may be that one."""
        for file, unread in self._unread.items():
            if lacking := self._lacking.get(file):
                message = f"It has no table under the header {lacking}"
                if unread:
                    message += ", and nothing reads the table on this row. Correct `under_header` if it has changed"
                    yield Finding("error", "unreadable_file", file, min(unread.values()), message)
                else:
                    yield Finding("warning", "empty_delivery", file, None, message)
            for line in unread.values():
                message = "No mapping's `under_header` names the table that starts on this row, so it was not read"
                yield Finding("warning", "table_not_read", file, line, message)


def _headings(mapping: Mapping, tables: Tables) -> tuple[Grid, Iterator[NumberedRow]]:
    wanted, key_column = set(map(header_key, mapping.wanted_headers)), mapping.required_columns[0]
    key = mapping.headers_of(key_column)[-1] if mapping.is_in_rows(key_column) else None
    grid, records = facts_table(tables.rows(), lambda label: header_key(label) in wanted, key)
    if not records:
        raise UnreadableFileError(f"No heading in it has {f'the label {key}' if key else 'a label that is mapped'}")
    identifiers = (name for name, column in TABLES[mapping.table].items() if column.is_identifier)
    keys = {
        header_key(header) for name in identifiers if mapping.is_in_rows(name) for header in mapping.headers_of(name)
    }
    for line, cells in records:
        for label, cell in zip(grid.header, cells, strict=True):
            if header_key(label) in keys and BETWEEN_VALUES in cell:
                raise UnreadableFileError(f"An account's headings give two values for {label}", line)
    return grid, iter(records)
