"""`dayend map`: drafts a book's mappings from its files."""

import re
from pathlib import Path

import yaml

from dayend.book.discover import Book
from dayend.drafting.drafts import Draft
from dayend.drafting.plan import Plan, Reading, described
from dayend.errors import CallError, DataError
from dayend.settings import SETTINGS_FILE


def map_book(folder: Path, as_of: str | None) -> str:
    """Adds `mappings` to the folder's settings file, and returns what a person should check."""
    book = Book.open(folder)
    path = folder / SETTINGS_FILE
    if book.mappings:
        raise CallError(f"{path} has mappings already, and they were left as they are. Remove them to map afresh.")
    plan = Plan(book, as_of or (str(book.settings["as_of"]) if "as_of" in book.settings else None))
    summary = [line for reading in plan.readings for line in _summary(reading)]
    summary += [f"NOT PLACED: {words}" for words in plan.unplaced]
    if not any(reading.drafts for reading in plan.readings):
        if summary:
            raise DataError("\n".join([*summary, "Nothing could be mapped, so nothing was written."]))
        return "No file here needs a mapping."
    kept = path.read_text(encoding="utf-8-sig") if path.exists() else ""
    kept = re.sub(r"(?m)^mappings:.*\n?", "", kept).rstrip()
    lines = [*([kept, ""] if kept else []), "# Drafted by dayend map. Each comment is a guess to check.", "mappings:"]
    for reading in plan.readings:
        lines += ["", *(_comment(line) for line in _heading(reading))]
        lines += [line for draft in reading.drafts for line in _entry(draft)]
    lines += [_comment(f"NOT PLACED: {words}") for words in plan.unplaced]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    return "\n".join([*summary, "", f"Wrote {path}. Check its comments, then:", _next_step(folder, as_of)])


def _next_step(folder: Path, as_of: str | None) -> str:
    return f"  dayend run {folder} --as-of {as_of or 'YYYY-MM-DD'} --lender-type TYPE"


def _heading(reading: Reading) -> list[str]:
    tables = ", ".join(dict.fromkeys(draft.table for draft in reading.drafts)) or "nothing"
    lines = [f"{described(reading.sample)}: read as {reading.role}, for {tables}."]
    read = {header for draft in reading.drafts for header in draft.headers()}
    if reading.drafts and (unread := [header for header in reading.sample.header if header and header not in read]):
        lines.append(f"Columns not read: {', '.join(unread)}.")
    unplaced = [*reading.unplaced, *(words for draft in reading.drafts for words in draft.unplaced)]
    return lines + [f"NOT PLACED: {words}." for words in unplaced]


def _summary(reading: Reading) -> list[str]:
    first, *rest = _heading(reading)
    guesses = dict.fromkeys(guess for draft in reading.drafts for guess in draft.guesses)
    return [first, *(f"  {line}" for line in (*guesses, *rest))]


def _comment(words: str, indent: int = 2) -> str:
    """On one line, whatever a file or header is called."""
    return f"{' ' * indent}# {''.join(letter if letter.isprintable() else ' ' for letter in words)}"


def _entry(draft: Draft) -> list[str]:
    text = yaml.dump(draft.fields, Dumper=_PlainDumper, sort_keys=False, allow_unicode=True, default_flow_style=False)
    guesses = [_comment(guess, 4) for guess in draft.guesses]
    return [f"  - table: {draft.table}", *guesses, *(f"    {line}" for line in text.rstrip("\n").split("\n"))]


class _PlainDumper(yaml.SafeDumper):
    """Lists on one line, and no anchors."""

    def ignore_aliases(self, data: object) -> bool:
        return True


_PlainDumper.add_representer(
    list, lambda dumper, items: dumper.represent_sequence("tag:yaml.org,2002:seq", items, True)
)
