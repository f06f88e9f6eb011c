"""`dayend explain`: why a facility or borrower has its status, from the warehouse alone."""

import json
from datetime import date
from pathlib import Path

from dayend.explain.facts import gather
from dayend.explain.story import tell
from dayend.formatting import printable
from dayend.output.folder import open_warehouse_path
from dayend.output.warehouse import read_warehouse


def explanation(out: Path, identifier: str, day: date | None, as_json: bool, as_borrower: bool) -> str:
    with read_warehouse(open_warehouse_path(out)) as connection:
        facts = gather(connection, identifier, day, as_borrower)
    return json.dumps(facts, indent=2, default=str) if as_json else printable(tell(facts))
