"""What was reported for a closed date, what the answer is now, and which rows changed it."""

from datetime import date
from pathlib import Path

from dayend.output.closing import CLOSED
from dayend.sql import Connection, Row, exact_path, literal, rows, scalar

_COMPARED = ("status", "asset_class", "npa_date", "dpd", "overdue_amount", "outstanding")


def closed_answers(connection: Connection, out: Path, facility_id: str, day: date) -> list[Row]:
    """For the day itself if it is closed, and for every earlier closed day that has since been restated."""
    has_causes = scalar(connection, "select count(*) from duckdb_tables() where table_name = 'rpt_restatement_causes'")
    answers = []
    for path in sorted((out / CLOSED).glob("????-??-??/fct_facility_position.parquet")):
        closed_on = date.fromisoformat(path.parent.name)
        if closed_on > day:
            break
        where = f"where facility_id = {literal(facility_id)} and calendar_date = date '{closed_on}'"
        reported, now = (
            next(iter(rows(connection, f"select {', '.join(_COMPARED)} from {source} {where}")), None)
            for source in (f"read_parquet({exact_path(path)}, hive_partitioning = false)", "fct_facility_daily")
        )
        if reported != now or closed_on == day:
            causes = f"from rpt_restatement_causes {where} order by cause, entry_date desc, source_file, source_row"
            changed_by = rows(connection, causes) if has_causes else []
            answers.append({"calendar_date": closed_on, "reported": reported, "now": now, "changed_by": changed_by})
    return answers
