"""The files of the nightly day-end. docs/nightly.md gives their form."""

import shutil
from datetime import date
from pathlib import Path

from dayend.csv_files import write_csv
from dayend.errors import CallError
from dayend.formatting import count
from dayend.output.folder import OutputFolder, read_json, write_json
from dayend.sql import Connection, exact_path, literal, rows, scalar

STATUS = "status"
_RECORD = "status.json"
_TONIGHT, _LAST_NIGHT = "facility_status.parquet", "last_night.parquet"
_TAGS = ("status", "asset_class", "npa_date")
_POSITIONS = """
    select
        calendar_date, facility_id, borrower_id, status, asset_class, dpd, overdue_since, npa_date, npa_reason,
        outstanding, overdue_amount, evidence
    from main_intermediate.int_positions join main_intermediate.int_evidence using (facility_id)"""


def last_night(folder: OutputFolder, as_of: date) -> Path | None:
    """What the changes are measured from. A night that is run again is compared with the one before it."""
    record = read_json(folder.path / STATUS / _RECORD)
    if record and record["as_of"] > str(as_of):
        raise CallError(f"{folder.path / STATUS} is already at {record['as_of']}. Give another --out for {as_of}.")
    path = folder.path / STATUS / (_LAST_NIGHT if record and record["as_of"] == str(as_of) else _TONIGHT)
    return path if record and path.exists() else None


def write_status(connection: Connection, as_of: date, earlier: Path | None, target: Path) -> str:
    """Returns a summary."""
    target.mkdir(parents=True, exist_ok=True)
    connection.execute(f"copy ({_POSITIONS}) to {literal(target / _TONIGHT)} (format parquet)")
    write_csv(connection, f"{_POSITIONS} order by facility_id", target / "facility_status.csv")
    if earlier:
        before = (
            f"read_parquet({exact_path(shutil.copyfile(earlier, target / _LAST_NIGHT))}, hive_partitioning = false)"
        )
    else:
        before = f"(from main_intermediate.int_facility_spells where date '{as_of}' - 1 between from_date and to_date)"
    changes = f"""
        select
            date '{as_of}' as calendar_date, facility_id,
            {", ".join(f"earlier.{tag} as previous_{tag}, tonight.{tag}" for tag in _TAGS)},
            tonight.dpd, tonight.npa_reason
        from ({_POSITIONS}) as tonight full join {before} as earlier using (facility_id)
        where {" or ".join(f"earlier.{tag} is distinct from tonight.{tag}" for tag in _TAGS)}
        order by facility_id"""
    write_csv(connection, changes, target / "changes.csv")
    write_json(target / _RECORD, {"as_of": as_of})
    tally = rows(connection, f"select status, count(*) as facilities from ({_POSITIONS}) group by all order by all")
    statuses = ", ".join(f"{count(row['facilities'])} {row['status']}" for row in tally) or "nothing is live"
    changed = scalar(connection, f"select count(*) from ({changes})")
    return f"As at {as_of}: {statuses}. Changed since the last night: {count(changed)}."
