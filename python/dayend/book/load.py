"""Loads a whole book: every file typed, every row accounted for."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import duckdb

from dayend.book import listed_loans
from dayend.book.contract import TABLES
from dayend.book.deliveries.withdrawals import with_reused_numbers_told_apart, withdraw
from dayend.book.discover import Book, Source
from dayend.book.estimates import assumed_receipt_dates, counted_arrears, estimated_balances, unknown_asset_codes
from dayend.book.formats.text_files import survey
from dayend.book.intake import Intake, Taken
from dayend.book.leftovers import rows_no_mapping_took
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping import links
from dayend.book.mapping.schema import Derived
from dayend.book.names import dated
from dayend.book.paid_counts import count_overdue
from dayend.book.values.convert import Converted
from dayend.book.values.readers import install_readers
from dayend.book.values.rounding import with_running_totals_rounded
from dayend.databases import DatabaseError, require_address
from dayend.findings import Finding
from dayend.progress import Progress
from dayend.settings import SETTINGS_FILE
from dayend.sql import Connection, exact_path, literal

# The lender may accept these errors, so the models still run.
_LEAVE_THE_BOOK_WHOLE = {"delivery_not_read"}


class InputFile(NamedTuple):
    source_file: str
    book_table: str
    sha256: str
    rows_read: int
    rows_loaded: int
    rows_skipped: int
    rows_refused: int


@dataclass
class LoadedBook:
    parts: list[Converted] = field(default_factory=list)
    files: list[InputFile] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    # A refused file leaves a hole that would set off every later check.
    is_whole: bool = True
    # The file that holds a table whose rows were changed after its parts were read.
    revised: dict[str, Path] = field(default_factory=dict)

    def query(self, table: str, *extras: str) -> str:
        """The table's good rows, with every column of the contract."""
        if table in self.revised:
            return f"select * from read_parquet({exact_path(self.revised[table])}, hive_partitioning = false)"
        columns = ", ".join(f"cast(null as {column.data_type}) as {name}" for name, column in TABLES[table].items())
        empty = f"select {columns}, '' as source_file, cast(null as bigint) as source_row where false"
        parts = [part.good_rows(*extras) for part in self.parts if part.feeds(table)]
        return " union all by name ".join([empty, *parts])

    def revise(self, connection: Connection, table: str, query: str, path: Path) -> None:
        connection.execute(f"copy ({query}) to {literal(path)}")
        self.revised[table] = path

    def count_as_skipped(self, file_no: int, row_count: int) -> None:
        file = self.files[file_no]
        self.files[file_no] = file._replace(
            rows_loaded=file.rows_loaded - row_count, rows_skipped=file.rows_skipped + row_count
        )


def load_book(connection: Connection, book: Book, scratch: Path, progress: Progress) -> LoadedBook:
    """Writes the typed rows to Parquet files under `scratch`."""
    install_readers(connection)
    sources, findings = book.sources()
    intake = Intake(connection, scratch)
    files = [source for source in sources if not source.mapping.database_table]
    findings += _take_database_tables(intake, [s for s in sources if s.mapping.database_table], scratch, progress)
    with ThreadPoolExecutor(1) as surveyor:
        surveys = {path: surveyor.submit(survey, path) for path in dict.fromkeys(source.path for source in files)}
        for place, source in enumerate(files, 1):
            progress.tick(source.name, place, len(files))
            try:
                intake.take_file(source, surveys[source.path].result())
            except (UnreadableFileError, duckdb.InvalidInputException, PermissionError, FileNotFoundError) as error:
                line, message = getattr(error, "line", None), str(error).partition("\n")[0]
                findings.append(Finding("error", "unreadable_file", source.name, line, message))
    intake.finish()
    findings += intake.notices
    is_whole = not any(f.severity == "error" and f.check_name not in _LEAVE_THE_BOOK_WHOLE for f in findings)
    loaded = LoadedBook(intake.parts, [_input_file(taken) for taken in intake.taken], is_whole=is_whole)
    loaded.findings = list(dict.fromkeys([*findings, *_empty_deliveries(intake.taken)]))
    for taken in intake.taken:
        loaded.findings += taken.findings + (taken.review.findings if taken.review else [])
    # The loans are listed before other files are linked to them, and their dues added up after any are replaced.
    has_master = any(part.feeds("facilities") for part in loaded.parts)
    if listing := [part for part in loaded.parts if part.mapping.lists_loans and not has_master]:
        query = listed_loans.facilities(loaded.query, listing)
        loaded.revise(connection, "facilities", query, scratch / "listed-facilities.parquet")
    _link_accounts(connection, loaded)
    _withdraw_rows(connection, loaded, scratch)
    for part in loaded.parts:
        if isinstance(how := part.mapping.columns.get("instalments_overdue"), Derived) and how.due_less_paid:
            loaded.findings += count_overdue(connection, part, loaded.query("facilities"))
    _revise_tables(connection, loaded, scratch)
    if listing:
        query = listed_loans.completed(loaded.query)
        loaded.revise(connection, "facilities", query, scratch / "completed-facilities.parquet")
        lent = listed_loans.amounts_lent(loaded.query)
        loaded.findings += listed_loans.warnings(connection, lent)
        query = f"from ({loaded.query('disbursements')}) union all by name {lent}"
        loaded.revise(connection, "disbursements", query, scratch / "listed-disbursements.parquet")
    loaded.findings += [*rows_no_mapping_took(connection, loaded.parts), *_copied_files(loaded.files)]
    loaded.findings += [*counted_arrears(connection, loaded.parts), *assumed_receipt_dates(loaded.parts)]
    loaded.findings += [*estimated_balances(connection, loaded.parts), *unknown_asset_codes(connection, loaded.parts)]
    return loaded


def _take_database_tables(
    intake: Intake, sources: list[Source], scratch: Path, progress: Progress
) -> Iterator[Finding]:
    for variable in dict.fromkeys(source.mapping.database for source in sources):
        own = [source for source in sources if source.mapping.database == variable]
        try:
            require_address(variable)
            # SQLAlchemy is an extra, so it is imported only for a book that needs it.
            from dayend.book.formats.database_tables import copy_tables

            copies = copy_tables(variable, sorted({source.name for source in own}), scratch, progress)
            for source in own:
                intake.take_query(source, *copies[source.name])
        except DatabaseError as error:
            yield Finding("error", "unreadable_database", SETTINGS_FILE, None, str(error))
        except (UnreadableFileError, duckdb.InvalidInputException) as error:
            yield Finding("error", "unreadable_file", source.name, None, str(error).partition("\n")[0])


def _input_file(taken: Taken) -> InputFile:
    own = taken.review
    counts = (own.read, own.loaded, own.skipped, own.refused) if own else (0, 0, 0, 0)
    return InputFile(taken.name, taken.source.mapping.table, taken.sha256, *counts)


def _empty_deliveries(files: list[Taken]) -> Iterator[Finding]:
    """A blank template is no delivery, but a file that a mapping names is, and so is one with a date in its name."""
    for taken in files:
        if (
            taken.review
            and not taken.review.has_records
            and (taken.source.mapping.names_its_source or dated(taken.name))
        ):
            message = "This delivery has a header and no rows. If the export failed, fetch it again"
            yield Finding("warning", "empty_delivery", taken.name, None, message)


def _link_accounts(connection: Connection, loaded: LoadedBook) -> None:
    if linking := [part for part in loaded.parts if part.mapping.link]:
        accounts = links.known_accounts(connection, loaded.query("facilities"), loaded.query("customers"))
        for part in linking:
            for file_no, row_count, finding in links.link(connection, part, accounts):
                loaded.count_as_skipped(file_no, row_count)
                loaded.findings.append(finding)


def _withdraw_rows(connection: Connection, loaded: LoadedBook, scratch: Path) -> None:
    withdrawals, doubts = withdraw(connection, loaded.parts, scratch)
    loaded.findings += doubts
    for gone in withdrawals:
        loaded.count_as_skipped(gone.file_no, gone.row_count)
        file = loaded.files[gone.file_no]
        message = f"{gone.row_count} rows of {file.book_table}, from this one on, were {gone.reason}"
        loaded.findings.append(Finding("info", gone.check_name, file.source_file, gone.first_row, message))


def _revise_tables(connection: Connection, loaded: LoadedBook, scratch: Path) -> None:
    """Makes the changes that need all of a table's rows at once."""
    for table in sorted({part.mapping.table for part in loaded.parts if part.mapping.round_to_paise}):
        if "amount" in TABLES[table]:
            rounded = with_running_totals_rounded(table, loaded.query(table, "unrounded"))
            query = f"select * exclude (unrounded) from ({rounded})"
            loaded.revise(connection, table, query, scratch / f"rounded-{table}.parquet")
    receipts = [part for part in loaded.parts if part.feeds("credits") and part.mapping.replaces]
    if any(column.name == "credit_id" for part in receipts for column in part.columns):
        query = with_reused_numbers_told_apart(loaded.query("credits"))
        loaded.revise(connection, "credits", query, scratch / "numbered-credits.parquet")
    supplements = [[part] for part in loaded.parts if part.mapping.supplements and not part.mapping.by_instalment]
    # One loan's overdue instalments may be in several files.
    merged = [part for part in loaded.parts if part.mapping.by_instalment]
    instalments = [[part for part in merged if part.mapping.table == table] for table in ("facilities", "openings")]
    for place, parts in enumerate(filter(None, [*supplements, *instalments])):
        table = parts[0].mapping.table
        for part in parts:
            loaded.findings += links.unmatched_supplements(connection, table, loaded.query(table), part)
        query = links.supplemented(table, loaded.query(table), parts)
        loaded.revise(connection, table, query, scratch / f"supplemented-{place}.parquet")


def _copied_files(files: list[InputFile]) -> Iterator[Finding]:
    first_seen: dict[tuple[str, str], str] = {}
    for file in files:
        path = file.source_file.partition("#")[0]
        original = first_seen.setdefault((file.book_table, file.sha256), path)
        if original != path and file.rows_loaded:
            yield Finding("warning", "copied_file", path, None, f"It is a copy of {original}. Both are counted")
