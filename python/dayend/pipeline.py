"""A run from end to end: load, build, check, present, publish."""

import contextlib
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import click
import duckdb

from dayend.book.contract import TABLES
from dayend.book.discover import Book
from dayend.book.load import LoadedBook, load_book
from dayend.checks.results import CheckResults
from dayend.checks.suites import Validator, read_suites
from dayend.engines import on_duckdb, on_spark
from dayend.engines.sources import records_query, source_queries
from dayend.engines.workings import drop_workings
from dayend.errors import CallError, DataError
from dayend.findings import Finding
from dayend.output.closing import RUN_RECORD, sha256, verify_closed_periods
from dayend.output.exports import write_parquet
from dayend.output.folder import LAST_CHECK, WAREHOUSE, OutputFolder, write_json
from dayend.output.nightly import STATUS, last_night, write_status
from dayend.output.returns import write_return_files
from dayend.output.summary import position_summary
from dayend.output.workbook import write_workbook
from dayend.progress import Progress
from dayend.project import VERSION
from dayend.report.page import write_report
from dayend.settings import Settings
from dayend.sql import Connection, connect, exact_path, is_utf8, literal, scalar, shown_name

CHECKS = "checks"
REPORT = "report.html"
_FINDING_COLUMNS = "severity, check_name, source_file, source_row, message"


@dataclass
class Job:
    book: Book
    settings: Settings
    out: Path
    engine: str = "duckdb"
    is_strict: bool = False
    junit: Path | None = None
    progress: Progress = field(default_factory=Progress)


def build_warehouse(job: Job, warehouse: Path, scratch: Path) -> None:
    """The models alone, with none of a run's files."""
    _build(job, _load(job, scratch), [], warehouse, scratch)


def run(job: Job) -> None:
    if job.settings.as_of is None:
        raise CallError("Give the date to classify up to, as in --as-of 2026-03-31.")
    if job.engine == "spark":
        on_spark.require_spark()
    suites = read_suites(job.book.folder)
    with _workspace(job) as (folder, validator):
        folder.refuse_foreign([WAREHOUSE, REPORT, RUN_RECORD])
        closed = verify_closed_periods(folder)
        loaded = _load(job, folder.scratch, validator, suites)
        nodes = _build(job, loaded, closed, folder.staged / WAREHOUSE, folder.scratch)
        with connect(folder.staged / WAREHOUSE, job.settings.memory_limit) as connection:
            if not scalar(connection, "select count(*) from rpt_data_quality where severity = 'error'"):
                job.progress.step("Writing the returns, the report and Parquet")
                for table in sorted(suites.keys() - TABLES.keys()):
                    copy = folder.scratch / f"{table}.parquet"
                    connection.execute(f"copy {table} to {literal(copy)}")
                    validator.submit(table, f"from read_parquet({exact_path(copy)})", suites[table])
            results = _conclude_checks(job, connection, loaded, validator, folder)
            _stop_unless_passed(connection, results, folder)
            _write_outputs(job, job.settings.as_of, connection, loaded, results, folder)
            summary = position_summary(connection)
            drop_workings(connection, nodes)
            connection.execute("checkpoint")
        job.progress.step("Publishing")
        folder.publish(sparing=(f"{STATUS}/",))
    click.echo(f"\n{summary}\n\n{results.summary(job.out / CHECKS)}\n")
    for name, what in ((REPORT, "Report"), ("returns", "Returns"), (WAREHOUSE, "Warehouse"), ("parquet", "Parquet")):
        click.echo(f"{what:<10} {job.out / name}")


def status(job: Job) -> None:
    if (as_of := job.settings.as_of) is None:
        raise CallError("Give the date to classify up to, as in --as-of 2026-03-31.")
    suites = read_suites(job.book.folder)
    with _workspace(job) as (folder, validator):
        earlier = last_night(folder, as_of)
        loaded = _load(job, folder.scratch, validator, suites)
        _build(job, loaded, [], folder.scratch / WAREHOUSE, folder.scratch, on_duckdb.build_status)
        with connect(folder.scratch / WAREHOUSE, job.settings.memory_limit) as connection:
            results = _conclude_checks(job, connection, loaded, validator, folder)
            _stop_unless_passed(connection, results, folder)
            summary = write_status(connection, as_of, earlier, folder.staged / STATUS)
        shutil.move(folder.staged / CHECKS, folder.staged / STATUS / CHECKS)
        folder.publish(only=f"{STATUS}/")
    click.echo(f"\n{summary}\n{results.summary(job.out / STATUS / CHECKS)}\n\nStatus {job.out / STATUS}")


def check(job: Job) -> None:
    suites = read_suites(job.book.folder)
    with _workspace(job) as (folder, validator):
        loaded = _load(job, folder.scratch, validator, suites)
        job.settings.as_of = job.settings.as_of or _last_day_of_business(loaded)
        _build(job, loaded, [], folder.scratch / WAREHOUSE, folder.scratch, on_duckdb.check)
        with connect(folder.scratch / WAREHOUSE, job.settings.memory_limit) as connection:
            results = _conclude_checks(job, connection, loaded, validator, folder)
            _publish_findings(connection, results, folder)
    if not results.passed:
        raise DataError("The checks failed.")


@contextlib.contextmanager
def _workspace(job: Job) -> Iterator[tuple[OutputFolder, Validator]]:
    if job.out.resolve() == job.book.path.resolve():
        raise CallError("--out must not be the book's own folder.")
    if not is_utf8(job.out.resolve()) or "?" in "".join(job.out.resolve().parts[1:]):
        raise CallError(f"DuckDB cannot write under {job.out.resolve()}: the path has a ? or is not UTF-8.")
    try:
        with (
            OutputFolder(job.out).held() as folder,
            Validator(folder.scratch, folder.staged / CHECKS / "data_docs") as validator,
        ):
            yield folder, validator
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        raise DataError(f"{error}\nNothing was published. Check the free disk space and memory_limit.") from None


def _load(
    job: Job, scratch: Path, validator: Validator | None = None, suites: dict[str, Any] | None = None
) -> LoadedBook:
    """Reads the book, and sets the validator to work on its tables."""
    job.progress.step(f"Reading {job.book.path}")
    with connect(scratch / "load.duckdb", job.settings.memory_limit) as connection:
        loaded = load_book(connection, job.book, scratch, job.progress)
    if validator and suites:
        for table in suites.keys() & TABLES.keys():
            validator.submit(table, loaded.query(table), suites[table])
    return loaded


def _build(
    job: Job,
    loaded: LoadedBook,
    closed: Sequence[Path],
    warehouse: Path,
    scratch: Path,
    build: Callable[..., Any] | None = None,
) -> Any:
    sources = source_queries(loaded, closed, scratch)
    if not loaded.is_whole:
        with connect(warehouse) as connection:
            connection.execute(
                f"create table rpt_data_quality as select {_FINDING_COLUMNS} from ({sources['load_findings']})"
            )
        return []
    job.progress.step(f"Building and testing the models on {sum(file.rows_loaded for file in loaded.files):,} rows")
    build = build or (on_spark.build if job.engine == "spark" else on_duckdb.build)
    return build(sources, job.settings, warehouse, scratch, job.progress)


def _last_day_of_business(loaded: LoadedBook) -> date:
    """For a check with no as_of: the latest date on which something is known to have happened."""
    dated = {
        "facilities": "opened_on",
        "credits": "credit_date",
        "disbursements": "disbursed_on",
        "balances": "balance_date",
        "openings": "opening_date",
        "entries": "entry_date",
    }
    days = " union all ".join(f"select max({day}) as day from ({loaded.query(table)})" for table, day in dated.items())
    with connect() as connection:
        latest: date = scalar(connection, f"select cast(greatest(max(day), date '2000-01-01') as date) from ({days})")
    return latest


def _conclude_checks(
    job: Job, connection: Connection, loaded: LoadedBook, validator: Validator, folder: OutputFolder
) -> CheckResults:
    expected = records_query(Finding._fields, validator.findings(), folder.scratch / "expectations.json")
    connection.execute(f"insert into rpt_data_quality select {_FINDING_COLUMNS} from ({expected})")
    results = CheckResults.read(connection, [file.source_file for file in loaded.files], job.is_strict)
    results.write(connection, folder.staged / CHECKS)
    if job.junit:
        results.write_junit(job.junit)
    return results


def _stop_unless_passed(connection: Connection, results: CheckResults, folder: OutputFolder) -> None:
    if not results.passed:
        _publish_findings(connection, results, folder)
        raise DataError("The checks failed, so nothing was published. Earlier results are as they were.")


def _publish_findings(connection: Connection, results: CheckResults, folder: OutputFolder) -> None:
    shutil.move(folder.staged / CHECKS, folder.staged / LAST_CHECK)
    connection.execute(f"attach {literal(folder.staged / LAST_CHECK / 'findings.duckdb')} as findings")
    connection.execute("create table findings.rpt_data_quality as from rpt_data_quality; detach findings")
    folder.publish(only=f"{LAST_CHECK}/")
    click.echo(results.summary(folder.path / LAST_CHECK), err=not results.passed)


def _write_outputs(
    job: Job, as_of: date, connection: Connection, loaded: LoadedBook, results: CheckResults, folder: OutputFolder
) -> None:
    staged, lender = folder.staged, shown_name(job.settings.lender_name or job.book.path.resolve().stem)
    with connection.cursor() as own, ThreadPoolExecutor(1) as background:
        # These keep one core busy, and the Parquet export takes the rest.
        presented = background.submit(_present, own, staged, lender, as_of, results, folder.scratch)
        write_parquet(connection, staged / "parquet")
        presented.result()
    record = {
        "as_of": as_of,
        "product_version": VERSION,
        "engine": job.engine,
        "settings": job.settings.model_dump(mode="json", exclude_none=True),
        "inputs": [file._asdict() for file in loaded.files],
        "returns": {f"returns/{path.name}": sha256(path) for path in sorted((staged / "returns").iterdir())},
    }
    write_json(staged / RUN_RECORD, record)


def _present(
    connection: Connection, staged: Path, lender: str, as_of: date, results: CheckResults, scratch: Path
) -> None:
    write_return_files(connection, staged / "returns")
    write_workbook(connection, staged / "returns" / "returns.xlsx", lender, as_of, scratch)
    write_report(connection, staged / REPORT, lender, results)
