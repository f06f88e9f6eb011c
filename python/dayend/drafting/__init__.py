"""`dayend map`: drafts a book's mappings from its files."""

import glob
import json
import re
import tempfile
from pathlib import Path
from typing import Any

import yaml

from dayend.book.discover import Book
from dayend.book.load import load_book
from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.drafts import listed
from dayend.drafting.plan import Plan
from dayend.drafting.readings import Reading
from dayend.drafting.samples import IN_HEADING
from dayend.drafting.unread import unread_columns
from dayend.drafting.values import Values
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
    summary = [line for reading in plan.readings for line in _summary(reading)]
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
    path.write_text(_settings_text(path, plan, unplaced), encoding="utf-8", newline="\n")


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


def _settings_text(path: Path, plan: Plan, unplaced: list[Unplaced]) -> str:
    """The file's other settings are kept as they were written."""
    saved = path.read_bytes() if path.exists() else b""
    kept = saved.decode("utf-16" if saved[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig").replace("\r\n", "\n")
    kept = re.sub(r"(?m)^(# Drafted by dayend map.*\n)?(mappings|not_placed):.*\n?(([ -].*)?\n)*", "", kept).rstrip()
    lines = [*([kept, ""] if kept else []), "# Drafted by dayend map. Each comment is a guess to check.", "mappings:"]
    for reading in plan.readings:
        lines += ["", *(_comment(line) for line in _heading(reading))]
        for draft in reading.drafts:
            table, *fields = _entry({"table": draft.table} | draft.fields)
            lines += [table, *(_comment(guess, 4) for guess in draft.guesses), *fields]
        if reading.unfinished:
            lines.append(_comment("To read it, choose the table and one column for each name, and remove the # marks:"))
            lines += [_comment(line[2:]) for line in _entry(reading.unfinished)]
    if needless := _needless_files(plan, kept):
        lines += ["", "ignore:", *(f"  - {json.dumps(glob.escape(name), ensure_ascii=False)}" for name in needless)]
    if unplaced:
        lines += ["", "not_placed:", _comment("A run is refused until each of these is mapped, ignored or deleted.")]
        lines += [line for entry in unplaced for line in _entry(entry.model_dump(exclude_defaults=True))]
    return "\n".join(lines) + "\n"


def _needless_files(plan: Plan, settings: str) -> list[str]:
    """The whole files that were proved to add nothing, unless the user keeps a list of their own."""
    needless = (own.sample for own in plan.readings if own.needless and not own.sample.is_part_of_a_file)
    return [] if re.search(r"(?m)^ignore:", settings) else [name for own in needless for name in own.files]


def _described(reading: Reading) -> str:
    sample = reading.sample
    sheet = f", sheet {sample.sheets[0]}" if sample.has_siblings else ""
    more = f" and {len(sample.files) - 1} more like it" if len(sample.files) > 1 else ""
    part = " (its headings)" if sample.part else ""
    if header := sample.part.get("under_header"):
        part = f" (the table under {listed(header.split(', ')[:3])})"
    return sample.files[0] + sheet + part + more


def _heading(reading: Reading) -> list[str]:
    if not reading.drafts:
        return [f"{_described(reading)}: not read."]
    tables = ", ".join(dict.fromkeys(draft.table for draft in reading.drafts))
    unread = unread_columns(reading.sample, reading.drafts)
    columns = [f"Columns not read: {listed(unread, 100)}."] if unread else []
    return [f"{_described(reading)}: read as {reading.role or 'list of accounts'}, for {tables}.", *columns]


def _summary(reading: Reading) -> list[str]:
    doubts = dict.fromkeys([*(entry.why for entry in reading.unplaced), *reading.remarks])
    if not reading.drafts:
        remedy = "A run passes over it" if reading.sample.is_part_of_a_file else "It belongs under `ignore`"
        needless = [f"Not needed: {_described(reading)}: {reading.needless}. {remedy}."] if reading.needless else []
        return [f"NOT PLACED: {_described(reading)}: {words}." for words in doubts] or needless
    first, *rest = _heading(reading)
    guesses = dict.fromkeys(guess.replace(IN_HEADING, "") for draft in reading.drafts for guess in draft.guesses)
    return [first, *(f"  {line}" for line in (*guesses, *rest, *(f"NOT PLACED: {words}." for words in doubts)))]


def _comment(words: str, indent: int = 2) -> str:
    """On one line, whatever a file or header is called."""
    return f"{' ' * indent}# {''.join(letter if letter.isprintable() else ' ' for letter in words)}"


def _entry(fields: dict[str, Any]) -> list[str]:
    text = yaml.dump([fields], Dumper=_PlainDumper, sort_keys=False, allow_unicode=True, width=116)
    return [f"  {line}" for line in text.rstrip("\n").split("\n")]


class _PlainDumper(yaml.SafeDumper):
    """Lists of words on one line, and no anchors."""

    def ignore_aliases(self, data: object) -> bool:
        return True


_PlainDumper.add_representer(
    list,
    lambda dumper, items: dumper.represent_sequence(
        "tag:yaml.org,2002:seq", items, not any(isinstance(item, dict) for item in items)
    ),
)
