"""Decides what each row that failed to read really is: page furniture, a total to check, or an error."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache
from itertools import groupby

from dayend.book.limits import MAX_LISTED_REFUSALS
from dayend.book.tables.cells import (
    BANNER,
    CARRIED_BALANCE,
    COUNT_OF_ROWS,
    RULED_LINE,
    header_key,
    is_label,
    masked,
    shape_of,
)
from dayend.book.tables.facts import facts_in
from dayend.book.tables.summaries import kind_of_summary, neighbours
from dayend.book.values.convert import Converted, Member
from dayend.book.values.readers import why_refused
from dayend.findings import Finding, Severity
from dayend.formatting import rupees
from dayend.sql import Connection, Row, literal, rows

_FIGURE = re.compile(r"(?i)[-\d,.() ]+([dc]r)?")
_TOTAL_IN_WORDS = re.compile(r"(?i)(grand )?total( [^\W\d]+){2}")
_UNIT_IN_TITLE = re.compile(r"(?i)\b(?:in|rs\.?|inr)\W+(lakh|lac|crore|thousand|000(?![-/ ]?\d))")


def review(connection: Connection, part: Converted) -> dict[int, "Review"]:
    """A review of each file in the part."""
    query = f"""
        select
            file_no, count(*) as row_count, count(*) filter (mark is null) as loaded,
            count(*) filter (mark = 'filtered') as filtered, min(source_row) filter (mark = 'filtered') as first,
            count(*) filter (mark = 'suspect') as suspects, max(source_row) filter (mark is null) as last_good
        from {part.relation} group by file_no"""
    tallies = {row["file_no"]: row for row in rows(connection, query)}
    around = cache(lambda: neighbours(connection, part))
    reviews = {
        no: Review(part, member, tallies.get(no, defaultdict(int)), around) for no, member in part.members.items()
    }
    if any(tally["suspects"] for tally in tallies.values()):
        for file_no, suspects in groupby(_suspects(connection, part), key=lambda row: row["file_no"]):
            reviews[file_no].review_suspects(suspects)
    if any(own.totals for own in reviews.values()):
        for file_no, sums in groupby(_running_sums(connection, part), key=lambda row: row["file_no"]):
            reviews[file_no].check_totals(list(sums))
    return reviews


def _suspects(connection: Connection, part: Converted) -> Iterator[Row]:
    cursor = connection.cursor().execute(f"select * from {part.relation} where mark = 'suspect'")
    names = [column[0] for column in cursor.description]
    while batch := cursor.fetchmany(10_000):
        yield from (dict(zip(names, values, strict=True)) for values in batch)


def _totalled(part: Converted) -> list[str]:
    """A statement's running balance is not added up, and neither is an amount that was split by its side."""
    columns = [column.name for column in part.columns if column.is_money and part.mapping.is_in_rows(column.name)]
    is_sided = {name for name, how in part.mapping.columns.items() if not isinstance(how, str) and how.sided}
    return [name for name in columns if (part.mapping.table, name) != ("entries", "balance") and name not in is_sided]


def _running_sums(connection: Connection, part: Converted) -> list[Row]:
    """At each suspect row and each balance carried, the sums so far without the filtered rows and with them."""
    sums = "".join(
        f"""[sum(if(mark is null, coalesce({name}, 0), 0)) over above,
            sum(if(mark = 'suspect', 0, coalesce({name}, 0))) over above] as sums_{name}, """
        for name in _totalled(part)
    )
    has_narration = any(column.name == "narration" for column in part.columns)
    is_carried = f"regexp_matches(narration, {literal(CARRIED_BALANCE.pattern)})" if has_narration else "false"
    return rows(
        connection,
        f"""select {sums} file_no, source_row from {part.relation}
        window above as (partition by file_no order by source_row)
        qualify row_number() over above > 0 and (mark = 'suspect' or {is_carried}) order by file_no, source_row""",
    )


class Review:
    """The findings for one file, and how many of its rows were loaded, skipped or refused."""

    def __init__(
        self, part: Converted, member: Member, tally: Row, around: Callable[[], dict[tuple[int, int], Row]]
    ) -> None:
        self._around = around
        self._part, self._member, self._tally, grid = part, member, tally, member.grid
        self._titles = {shape_of(cells) for _, cells in grid.titles}
        self._carried: dict[int, Row] = {}
        self.totals: dict[int, Row] = {}
        self.findings: list[Finding] = []
        self.read = tally["row_count"] + len(grid.titles) + len(grid.skipped)
        self.loaded, self.skipped, self.refused = tally["loaded"], tally["filtered"], 0

        for line, cells in grid.titles:
            self._review_title(line, cells)
        for line, what in grid.skipped:
            self._skip(line, what)
        if grid.other_table_line:
            message = "A second table, with other columns, follows the statement. It was not read"
            self._note("warning", "table_not_read", grid.other_table_line, message)
        if tally["filtered"]:
            message = f"{tally['filtered']} rows, from this one on, were left out of {part.mapping.table}"
            self._note("info", "rows_filtered", tally["first"], f"{message} by its mapping")

    @property
    def has_records(self) -> bool:
        return bool(self.loaded or self.refused or self._tally["filtered"])

    @property
    def has_suspects(self) -> bool:
        return bool(self._tally["suspects"])

    def _note(self, severity: Severity, check: str, line: int, message: str, facility_id: str | None = None) -> None:
        self.findings.append(Finding(severity, check, self._member.name, line, message, facility_id))

    def _skip(self, line: int, what: str) -> None:
        """Titles and narrations name people, so a skipped row is described and never quoted."""
        self.skipped += 1
        self._note("info", "row_skipped", line, f"Skipped: {what}")

    def _review_title(self, line: int, cells: list[str]) -> None:
        filled = [cell.strip() for cell in cells if cell.strip()]
        text = " ".join(filled)
        self._skip(line, "a title row" if filled else "a blank row")
        is_as_wide = len(filled) == len(self._member.grid.header) > 2
        if is_as_wide and re.search(r"\d[-/.]\w+[-/.]\d", text) and ":" not in filled[0] and not facts_in(cells):
            self._note("warning", "row_above_header", line, "This row looks like data, but is above the header")
        if not self._part.mapping.units and (unit := _UNIT_IN_TITLE.search(text)):
            message = f"The title says {unit[0]!r}. Amounts are read as rupees: give their `units` in a mapping"
            self._note("error", "unit_not_declared", line, message)

    def review_suspects(self, suspects: Iterator[Row]) -> None:
        count, last_good = self._tally["suspects"], self._tally["last_good"]
        for reviewed, row in enumerate(suspects):
            if self.refused >= MAX_LISTED_REFUSALS:
                message = f"{count - reviewed} more rows, from this one on, cannot be read and are not listed"
                self._note("error", "bad_value", row["source_row"], message)
                self.refused += count - reviewed
                break
            self._review(row, is_at_end=last_good is not None and row["source_row"] > last_good)

    def _review(self, row: Row, is_at_end: bool) -> None:
        line, evidence, part = row["source_row"], json.loads(row["evidence"]), self._part
        cells = [(cell or "").strip() for cell in evidence["cells"]]
        filled = [cell for cell in (*cells, evidence["surplus"]) if cell]
        bad = {entry["name"]: entry["text"] for entry in evidence["bad"] if entry}
        own = [column for column in part.columns if part.mapping.is_in_rows(column.name)]
        has_date = any(c.is_date and (row[c.name] or re.search(r"\d", bad.get(c.name) or "")) for c in own)
        amounts = [row[column.name] for column in own if column.is_money and row[column.name] is not None]
        has_key = any(c.is_identifier and row[c.name] and not COUNT_OF_ROWS.fullmatch(row[c.name]) for c in own)
        is_all_figures = all(_FIGURE.fullmatch(cell) or COUNT_OF_ROWS.fullmatch(cell) for cell in filled)
        is_unlabelled_total = len(filled) == len(amounts) or (is_all_figures and len(filled) > 1)
        if not filled:
            self._skip(line, "a blank row")
        elif list(map(header_key, cells)) == list(map(header_key, self._member.grid.header)):
            self._skip(line, "a repeated header")
        elif all(map(RULED_LINE.fullmatch, filled)):
            self._skip(line, "a ruled line")
        elif part.mapping.table == "entries" and not has_date and CARRIED_BALANCE.search(" ".join(filled)):
            self._carried[line] = row
            self._skip(line, "a balance with no date. The first entry's own balance gives the opening")
        elif not has_date and filled == [row.get("narration")]:
            self._skip(line, "the rest of the narration above")
        elif evidence["is_total"] or (not has_date and is_unlabelled_total and not has_key):
            self.totals[line] = row
        elif not has_date and not amounts and (shape_of(cells) in self._titles or BANNER.search(filled[0])):
            self._skip(line, "a page heading or footer")
        elif (
            is_at_end and len(filled) == 1 and len(filled[0].split()) > 2 and not has_date and filled[0][0] != "#"
        ) or (is_at_end and not has_date and not amounts and _TOTAL_IN_WORDS.match(" ".join(filled))):
            self._skip(line, "a closing note")
        elif (summary := self._summary(row, bad)) == "total":
            self.totals[line] = row
        elif summary:
            self._skip(line, "a summary with no date. The running balance shows that it is no entry")
        else:
            self._refuse(row, bad, evidence["surplus"], next((cell for cell in filled if cell.startswith("#")), None))

    def _summary(self, row: Row, bad: dict[str, str | None]) -> str | None:
        """A statement's line with words in place of its date may be a summary."""
        if self._part.mapping.table != "entries" or not is_label(bad.get("entry_date") or ""):
            return None
        around = self._around()[row["file_no"], row["source_row"]]
        is_all_read = not any(bad.get(name) for name in ("debit", "credit", "balance"))
        return kind_of_summary(row, around, is_all_read, {"debit", "credit"} <= {*_totalled(self._part)})

    def _refuse(self, row: Row, bad: dict[str, str | None], surplus: str | None, spoilt: str | None) -> None:
        self.refused += 1
        part = self._part
        causes = [why_refused(bad[c.name], row[c.name], c, part.mapping) for c in part.columns if c.name in bad]
        if surplus:
            shown = masked(surplus[:60])
            causes = [f"The row has more cells than the header: {shown!r}. Is a comma in a value unquoted?"]
        if not causes:
            causes = [f"A cell that `keep` or `drop` reads is {spoilt}" if spoilt else "It looks like a header"]
        # A refused facility is named so that its dues and credits are not all reported as unknown too.
        own_facility = row.get("facility_id") if part.mapping.table == "facilities" else None
        for cause in causes:
            self._note("error", "bad_value", row["source_row"], cause, own_facility)

    def check_totals(self, sums: list[Row]) -> None:
        """A total must equal the rows above it, counted from the top, an earlier total or a balance brought forward.

        A ledger's last total may also take in the balances carried, so that its two sides are equal.
        """
        self.skipped += len(self.totals)
        wrong = set()
        for column in _totalled(self._part):
            starts: list[set[Decimal]] = [{Decimal(0)}, {Decimal(0)}]
            carried: list[Decimal] = []
            for at in sums:
                line, running = at["source_row"], at[f"sums_{column}"]
                if line in self._carried:
                    carried = [*carried[-1:], self._carried[line][column] or Decimal(0)]
                stated = self.totals[line][column] if line in self.totals else None
                agrees = stated is None or any(
                    total + extra - stated in seen
                    for total, seen in zip(running, starts, strict=True)
                    for extra in (0, *carried, sum(carried))
                )
                # With rows refused the sums are short, and the run stops anyway.
                if stated is not None and not agrees and not self.refused:
                    wrong.add(line)
                    message = f"The total of {column} says {rupees(stated)}, but the rows above add up to"
                    self._note("error", "total_mismatch", line, f"{message} {rupees(running[0])}")
                for total, seen in zip(running, starts, strict=True):
                    seen.add(total)
        for line in self.totals:
            if line not in wrong:
                self._note("info", "row_skipped", line, "Skipped: a total row")
