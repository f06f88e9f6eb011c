"""`dayend map`: drafts a book's mappings from its files."""

import re
import tempfile
from pathlib import Path

from dayend.book.discover import Book
from dayend.book.load import load_book
from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.columns.values import Values
from dayend.drafting.files.readings import Reading
from dayend.drafting.plan import Plan
from dayend.drafting.settings_text import text_of_settings
from dayend.drafting.summary import said_of
from dayend.errors import CallError, DataError
from dayend.progress import Progress
from dayend.settings import SETTINGS_FILE
from dayend.sql import connect

# A larger book is not loaded on trial, as its first run will say the same.
_TRIED_BELOW_BYTES = 200_000_000
_ERRORS_SHOWN = 10


def map_book(folder: Path, as_of: str | None) -> str:
    """Adds `mappings` to the folder's settings file, and returns what a person should check."""
    book = Book.open(folder)
    path = folder / SETTINGS_FILE
    if book.mappings:
        raise CallError(f"{path} has mappings already, and they were left as they are. Remove them to map afresh.")
    with connect() as connection:
        reader = Values(connection)
        plan = Plan(book, reader.days([as_of or str(book.settings.get("as_of") or "")])[0], reader)
    summary = [line for reading in plan.readings for line in said_of(reading)]
    summary += [f"NOT PLACED: {f'{entry.file}: ' if entry.file else ''}{entry.why}." for entry in plan.unplaced]
    summary += [f"NOT PLACED: {words}." for words in plan.folder.remarks]
    summary += [f"Not read, as `ignore` lists it: {name}." for name in book.ignored if summary]
    if not any(reading.drafts or reading.unfinished for reading in plan.readings):
        if summary:
            raise DataError("\n".join([*summary, "Nothing could be mapped, so nothing was written."]))
        return "No file here needs a mapping."
    unplaced = [*(_located(entry, r) for r in plan.readings for entry in r.unplaced), *plan.unplaced]
    _write(path, plan, unplaced)
    if not any(reading.drafts for reading in plan.readings):
        raise DataError("\n".join([*summary, f"Nothing could be mapped. {path} has a draft for you to finish."]))
    proofs, refusals = _trial(folder, bool(unplaced))
    summary += [*proofs, *(f"NOT PLACED: {words}" for words in refusals)]
    # Beside other entries, a refusal most often follows from one of them, and goes when that is settled.
    if refusals and not unplaced:
        _write(path, plan, unplaced := [Unplaced(why=words) for words in refusals])
    todo = "Check its comments, then"
    if unplaced:
        todo = "A run is refused until each entry under `not_placed` is settled. Then"
    elif any("NOT PLACED" in line for line in summary):
        todo = "See to what is NOT PLACED above, and check its comments, then"
    command = f"  dayend run {folder} --as-of {as_of or 'YYYY-MM-DD'} --lender-type TYPE"
    return "\n".join([*summary, "", f"Wrote {path}. {todo}:", command])


def _located(entry: Unplaced, reading: Reading) -> Unplaced:
    sample = reading.sample
    sheet = sample.sheets[0] if sample.has_siblings else None
    place = {"file": reading.files[0], "sheet": sheet, "under_header": sample.part.get("under_header")}
    return entry.model_copy(update=place)


def _write(path: Path, plan: Plan, unplaced: list[Unplaced]) -> None:
    path.write_text(text_of_settings(path, plan, unplaced), encoding="utf-8", newline="\n")


def _trial(folder: Path, is_unfinished: bool) -> tuple[list[str], list[str]]:
    """Loads the book under its new mappings, as a run would, and says what tied and what was refused."""
    if sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) > _TRIED_BELOW_BYTES:
        return [], []
    with connect() as connection, tempfile.TemporaryDirectory(prefix="dayend-") as scratch:
        findings = load_book(connection, Book.open(folder), Path(scratch), Progress()).findings
    totals = {(f.source_file, f.source_row) for f in findings if f.message == "Skipped: a total row"}
    errors = [f for f in findings if f.severity == "error" and f.check_name not in ("not_placed", "unmatched_file")]
    # A mapping that is known to be unfinished may well lack a column or a code.
    errors = [f for f in errors if not (is_unfinished and re.search(" has no column | not a known code", f.message))]
    lines = [f"Tied: {len(totals)} rows of totals agree with the rows above them."] if totals else []
    return lines, [str(error).removeprefix("error: ") for error in errors[:_ERRORS_SHOWN]]
