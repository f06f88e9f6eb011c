"""What `dayend map` says of each file."""

from dayend.drafting.columns.samples import IN_HEADING
from dayend.drafting.drafts import listed
from dayend.drafting.files.readings import Reading
from dayend.drafting.files.unread import unread_columns


def _described(reading: Reading) -> str:
    sample = reading.sample
    sheet = f", sheet {sample.sheets[0]}" if sample.has_siblings else ""
    more = f" and {len(sample.files) - 1} more like it" if len(sample.files) > 1 else ""
    part = " (its headings)" if sample.part else ""
    if header := sample.part.get("under_header"):
        part = f" (the table under {listed(header.split(', ')[:3])})"
    return sample.files[0] + sheet + part + more


def heading(reading: Reading) -> list[str]:
    if not reading.drafts:
        return [f"{_described(reading)}: not read."]
    tables = ", ".join(dict.fromkeys(draft.table for draft in reading.drafts))
    unread = unread_columns(reading.sample, reading.drafts)
    columns = [f"Columns not read: {listed(unread, 100)}."] if unread else []
    return [f"{_described(reading)}: read as {reading.role or 'list of accounts'}, for {tables}.", *columns]


def said_of(reading: Reading) -> list[str]:
    doubts = dict.fromkeys([*(entry.why for entry in reading.unplaced), *reading.remarks])
    if not reading.drafts:
        remedy = "A run passes over it" if reading.sample.is_part_of_a_file else "It belongs under `ignore`"
        needless = [f"Not needed: {_described(reading)}: {reading.needless}. {remedy}."] if reading.needless else []
        return [f"NOT PLACED: {_described(reading)}: {words}." for words in doubts] or needless
    first, *rest = heading(reading)
    guesses = dict.fromkeys(guess.replace(IN_HEADING, "") for draft in reading.drafts for guess in draft.guesses)
    return [first, *(f"  {line}" for line in (*guesses, *rest, *(f"NOT PLACED: {words}." for words in doubts)))]
