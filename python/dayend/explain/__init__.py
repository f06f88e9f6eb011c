"""`dayend explain`: why a facility or borrower has its status, from the output folder alone."""

import json
from datetime import date
from pathlib import Path

from dayend.explain.closed import closed_answers
from dayend.explain.facts import gather
from dayend.explain.story import as_text, tell
from dayend.formatting import printable
from dayend.output.folder import open_warehouse_path
from dayend.output.warehouse import read_warehouse


def explanation(
    out: Path, identifier: str, day: date | None, as_json: bool, as_borrower: bool, page: Path | None = None
) -> str:
    with read_warehouse(open_warehouse_path(out)) as connection:
        facts = gather(connection, identifier, day, as_borrower)
        for facility in facts.get("facilities", [facts]):
            facility["closed_periods"] = closed_answers(
                connection, out, facility["facility_id"], facility["calendar_date"]
            )
        if page:
            from dayend.explain.page import write_page

            write_page(connection, facts, page)
    return json.dumps(facts, indent=2, default=str) if as_json else printable(as_text(tell(facts)))
