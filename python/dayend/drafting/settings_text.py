"""Writes the drafts as the text of a settings file."""

import glob
import json
import re
from pathlib import Path
from typing import Any

import yaml

from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.plan import Plan
from dayend.drafting.summary import heading


def text_of_settings(path: Path, plan: Plan, unplaced: list[Unplaced]) -> str:
    """The file's other settings are kept as they were written."""
    saved = path.read_bytes() if path.exists() else b""
    kept = saved.decode("utf-16" if saved[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig").replace("\r\n", "\n")
    kept = re.sub(r"(?m)^(# Drafted by dayend map.*\n)?(mappings|not_placed):.*\n?(([ -].*)?\n)*", "", kept).rstrip()
    lines = [*([kept, ""] if kept else []), "# Drafted by dayend map. Each comment is a guess to check.", "mappings:"]
    for reading in plan.readings:
        lines += ["", *(_comment(line) for line in heading(reading))]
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
