"""Books as Python rows, and the means to write and run them."""

import csv
import os
import subprocess
import sys
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from unittest import mock

import duckdb

from dayend.book.contract import TABLES
from dayend.book.discover import Book
from dayend.book.load import load_book
from dayend.engines import on_duckdb
from dayend.pipeline import Job, build_warehouse
from dayend.progress import Progress
from dayend.project import DBT_PROJECT
from dayend.settings import Settings
from dayend.sql import connect, rows

CASES = Path(__file__).with_name("cases")
EXAMPLES = Path(__file__).parents[2] / "examples"


def day(text):
    return date.fromisoformat(text) if isinstance(text, str) else text


def days(count):
    return timedelta(days=count)


class BookBuilder:
    """Each method adds one row. Dates may be ISO text, and amounts whole numbers or text."""

    def __init__(self):
        self.tables = defaultdict(list)

    def add(self, table, **row):
        self.tables[table].append({name: _typed(name, value) for name, value in row.items() if value is not None})

    def facility(self, facility_id, opened_on, facility_type="term_loan", customer_id=None, drawn=None, **terms):
        customer_id = customer_id or f"C-{facility_id}"
        self.add(
            "facilities",
            facility_id=facility_id,
            customer_id=customer_id,
            facility_type=facility_type,
            opened_on=opened_on,
            **terms,
        )
        if drawn:
            self.draw(facility_id, opened_on, drawn)

    def read(self, folder):
        for path in folder.iterdir():
            with path.open(newline="") as file:
                for row in csv.DictReader(file):
                    self.add(path.stem, **{name: _read(path.stem, name, value) for name, value in row.items()})

    def draw(self, facility_id, on, amount):
        self.add("disbursements", facility_id=facility_id, disbursed_on=on, amount=amount)

    def due(self, facility_id, on, amount, component=None, **more):
        self.add("dues", facility_id=facility_id, due_date=on, amount=amount, component=component, **more)

    def credit(self, facility_id, on, amount, **more):
        self.add("credits", facility_id=facility_id, credit_date=on, amount=amount, **more)

    def limit(self, facility_id, on, amount, **more):
        self.add("limits", facility_id=facility_id, effective_from=on, sanctioned_limit=amount, **more)

    def security(self, facility_id, on, value, **more):
        self.add("securities", facility_id=facility_id, valued_on=on, realisable_value=value, **more)

    def event(self, facility_id, on, event, related_date=None):
        self.add("events", facility_id=facility_id, event_date=on, event=event, related_date=related_date)

    def override(self, facility_id, from_date, to_date, status, checker="checker"):
        terms = {"status": status, "reason": "test", "maker": "maker", "checker": checker}
        self.add("overrides", facility_id=facility_id, from_date=from_date, to_date=to_date, **terms)


_AMOUNTS = ("amount", "outstanding", "_limit", "_power", "_value", "cover_cap", "cover_percent", "provision")


def _read(table, name, text):
    """A cell of a CSV file, in the type that the input contract gives its column."""
    data_type = TABLES[table][name].data_type
    if not text:
        return None
    if data_type == "boolean":
        return text == "true"
    return int(text) if data_type == "int" else Decimal(text) if data_type.startswith("decimal") else text


def _typed(name, value):
    if name.endswith(("_on", "_date", "_from", "_dcco")):
        return day(value)
    return Decimal(value).quantize(Decimal("0.01")) if name.endswith(_AMOUNTS) else value


def write_book(tables, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for table, records in tables.items():
        if records:
            with (folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list({name: None for record in records for name in record}))
                writer.writeheader()
                writer.writerows(records)
    return folder


def dayend(*arguments, expect=0, **options):
    """Runs the command as a user would."""
    command = [sys.executable, "-m", "dayend", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == expect, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


# Python's collector would scan the parsed project again and again, and once more at exit.
_DBT = "import atexit, gc; gc.set_threshold(2_000_000); atexit.register(gc.freeze); from dbt.cli.main import cli; cli()"


def dbt(folder, *arguments, expect=0, project=DBT_PROJECT):
    """Runs plain dbt on the project, writing only in `folder`. A test that reads dbt's log or JSON must ask for it.

    dbt parses the whole project unless its last command in the folder had the same target and vars.
    """
    command = [sys.executable, "-c", _DBT, *arguments, "--profiles-dir", DBT_PROJECT / "profiles"]
    command += ["--target-path", folder / "target", "--log-path", folder / "logs"]
    environment = os.environ | {"DAYEND_DATABASE": str(folder / "warehouse.duckdb")}
    environment |= {"DBT_WRITE_JSON": "false", "DBT_LOG_LEVEL_FILE": "none"}
    done = subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == expect, done.stdout[-5000:]
    return done.stdout


def load_own_tables(cursor, **tables):
    """Makes the schema `raw`, on either engine, from one term loan and the queries in `tables`."""
    loan = "select 'L1' facility_id, 'C1' customer_id, 'term_loan' facility_type, date '2021-01-01' opened_on"
    cursor.execute("drop schema if exists raw cascade")
    cursor.execute("create schema raw")
    for name, select in {"facilities": loan, **tables}.items():
        cursor.execute(f"create table raw.{name} as {select}")


OWN_TABLES = ("--vars", "{book_schema: raw, as_of: 2021-07-31}")


def dbt_on_own_tables(folder, model, expect=0):
    """Builds up to `model` from the schema `raw`."""
    selection = ["--select", f"+{model}", "dayend.rules", "--resource-type", "seed", "model"]
    return dbt(folder, "build", *selection, *OWN_TABLES, expect=expect)


def query(out, sql, *parameters):
    with duckdb.connect(out / "warehouse.duckdb", read_only=True) as connection:
        return rows(connection, sql, *parameters)


def values(out, sql):
    return [tuple(row.values()) for row in query(out, sql)]


def differences(ours, expected):
    """The first few keys on which two dicts disagree, with both values."""
    if ours == expected:
        return []
    keys = sorted(key for key in ours.keys() | expected.keys() if ours.get(key) != expected.get(key))
    return [(key, *_unlike(ours.get(key), expected.get(key))) for key in keys[:5]]


def _unlike(ours, expected):
    if isinstance(ours, dict) and isinstance(expected, dict):
        names = [name for name in ours.keys() | expected.keys() if ours.get(name) != expected.get(name)]
        return {name: ours.get(name) for name in names}, {name: expected.get(name) for name in names}
    return ours, expected


def unmet(out, expected, rupees_off=0):
    """The rows of an expected.csv that the run's daily view, or else its positions, does not give."""

    def is_met(facility_id, calendar_date, column, value):
        table = "fct_facility_position" if column in ("provision", "needs_review") else "fct_facility_daily"
        sql = f"select {column} from {table} where facility_id = ? and calendar_date = ?"
        [(ours,)] = [row.values() for row in query(out, sql, facility_id, calendar_date)]
        if isinstance(ours, Decimal):
            return abs(ours - Decimal(value)) <= rupees_off
        if isinstance(ours, bool):
            return str(ours) == value
        return ours == Decimal(value) if isinstance(ours, int) else str(ours or "") == value

    with expected.open(newline="") as file:
        return [row for row in csv.DictReader(file) if not is_met(**row)]


def findings(out, check_name):
    return [
        message for (message,) in values(out, f"select message from rpt_data_quality where check_name = '{check_name}'")
    ]


def marts(out):
    """Every mart's rows, in a fixed order, but for those that describe the input files themselves."""
    names = query(out, "select table_name from information_schema.tables where table_schema = 'main'")
    skipped = ("rpt_data_quality", "rpt_input_files")
    with duckdb.connect(out / "warehouse.duckdb", read_only=True) as connection:
        return {
            name: connection.execute(f"from {name} order by all").fetchall()
            for name in sorted(row["table_name"] for row in names)
            if name not in skipped
        }


def build(tables, folder, as_of, only=(), **settings):
    """Runs the models alone, in this process, and returns the folder that holds the warehouse.

    `only` names the models to build and test, with all that they read. One mart takes about half the time of all.
    """
    book = Book.open(write_book(tables, folder / "book"))
    selection = ["--select", *(f"+{model}" for model in only), "--indirect-selection", "cautious"] if only else []
    run = on_duckdb.run_on_duckdb
    with mock.patch.object(on_duckdb, "run_on_duckdb", lambda command, *rest: run([*command, *selection], *rest)):
        build_warehouse(Job(book, Settings(as_of=as_of, **settings), folder), folder / "warehouse.duckdb", folder)
    return folder


def load(folder, scratch):
    """Reads a book without running the models. Returns what was loaded, and a function for one table's rows."""
    scratch.mkdir(exist_ok=True)
    connection = connect()
    loaded = load_book(connection, Book.open(folder), scratch, Progress())
    return loaded, lambda table, columns: connection.execute(
        f"select {columns} from ({loaded.query(table)})"
    ).fetchall()
