"""The steps of `run`, `status` and `check`: read the book, build the models, check, write the files, publish."""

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
from dayend.checks.acceptance import Acceptances, as_published
from dayend.checks.junit import write_junit
from dayend.checks.results import CheckResults, write_findings
from dayend.checks.suites import Validator, read_suites
from dayend.continuity import findings_for_a_month_end, findings_for_a_night, latest_day
from dayend.engines import on_duckdb, on_spark
from dayend.engines.sources import records_query, source_queries
from dayend.engines.workings import drop_workings
from dayend.errors import CallError, DataError
from dayend.findings import Finding
from dayend.output.closing import RUN_RECORD, sha256, verify_closed_periods
from dayend.output.crilc_forms import write_crilc_forms
from dayend.output.exports import write_parquet
from dayend.output.folder import CHECKS, LAST_CHECK, WAREHOUSE, OutputFolder, write_json
from dayend.output.nightly import STATUS, refuse_an_earlier_night, write_status
from dayend.output.returns import write_return_files
from dayend.output.run_record import who_and_when
from dayend.output.summary import position_summary
from dayend.output.workbook import write_workbook
from dayend.progress import Progress
from dayend.project import VERSION
from dayend.report.chart_process import Draw, chart_process
from dayend.report.page import write_report
from dayend.settings import Settings
from dayend.sql import Connection, connect, exact_path, is_utf8, literal, scalar, shown_name

REPORT = "report.html"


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
    """Builds the models into `warehouse`, with no expectations, no comparison with earlier runs and no other file."""
    _build(job, _load(job, scratch), [], warehouse, scratch)


def run(job: Job) -> None:
    if job.settings.as_of is None:
        raise CallError("Give the date to classify up to, as in --as-of 2026-03-31.")
    if job.engine == "spark":
        on_spark.require_spark()
    suites = read_suites(job.book.folder)
    with _workspace(job) as (folder, validator), chart_process() as draw:
        folder.refuse_foreign([WAREHOUSE, REPORT, RUN_RECORD])
        closed = verify_closed_periods(folder)
        loaded = _load(job, folder.scratch, validator, suites)
        _compare_with_earlier(job, loaded, folder, findings_for_a_month_end)
        nodes = _build(job, loaded, closed, folder.staged / WAREHOUSE, folder.scratch)
        with connect(folder.staged / WAREHOUSE, job.settings.memory_limit) as connection:
            if not _has_errors(connection):
                job.progress.step("Writing the returns, the report and Parquet")
                for table in sorted(suites.keys() - TABLES.keys()):
                    copy = folder.scratch / f"{table}.parquet"
                    connection.execute(f"copy {table} to {literal(copy)}")
                    validator.submit(table, f"from read_parquet({exact_path(copy)})", suites[table])
            results = _conclude_checks(job, connection, loaded, validator, folder)
            _stop_unless_passed(connection, results, folder)
            _write_outputs(job, connection, loaded, results, folder, draw)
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
        refuse_an_earlier_night(folder, as_of)
        loaded = _load(job, folder.scratch, validator, suites)
        _compare_with_earlier(job, loaded, folder, findings_for_a_night)
        _build(job, loaded, [], folder.scratch / WAREHOUSE, folder.scratch, on_duckdb.build_status)
        with connect(folder.scratch / WAREHOUSE, job.settings.memory_limit) as connection:
            results = _conclude_checks(job, connection, loaded, validator, folder)
            _stop_unless_passed(connection, results, folder)
            summary = write_status(connection, job.settings, folder)
        shutil.move(folder.staged / CHECKS, folder.staged / STATUS / CHECKS)
        folder.publish(only=f"{STATUS}/")
    click.echo(f"\n{summary}\n{results.summary(job.out / STATUS / CHECKS)}\n\nStatus {job.out / STATUS}")


def check(job: Job) -> None:
    suites = read_suites(job.book.folder)
    with _workspace(job) as (folder, validator):
        loaded = _load(job, folder.scratch, validator, suites)
        job.settings.as_of = job.settings.as_of or _last_day_of_business(loaded)
        _compare_with_earlier(job, loaded, folder, findings_for_a_month_end)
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
    """Reads the book, and submits its tables to the validator, which tests their expectations in the background."""
    job.progress.step(f"Reading {job.book.path}")
    with connect(scratch / "load.duckdb", job.settings.memory_limit) as connection:
        loaded = load_book(connection, job.book, scratch, job.progress)
    if validator and suites:
        for table in suites.keys() & TABLES.keys():
            validator.submit(table, loaded.query(table), suites[table])
    return loaded


def _compare_with_earlier(
    job: Job, loaded: LoadedBook, folder: OutputFolder, compare: Callable[..., list[Finding]]
) -> None:
    # If a file could not be read, its facilities would all seem to have left the book.
    if loaded.is_whole:
        with connect(folder.scratch / "load.duckdb", job.settings.memory_limit) as connection:
            loaded.findings += compare(connection, loaded, job.settings, folder)


def _build(
    job: Job,
    loaded: LoadedBook,
    closed: Sequence[Path],
    warehouse: Path,
    scratch: Path,
    build: Callable[..., Any] | None = None,
) -> Any:
    if not loaded.is_whole:
        with connect(warehouse) as connection:
            findings = _findings_query(loaded.findings, Acceptances(connection, loaded, job.settings.as_of), scratch)
            connection.execute(f"create table rpt_data_quality as {findings}")
        return []
    sources = source_queries(loaded, closed, scratch)
    job.progress.step(f"Building and testing the models on {sum(file.rows_loaded for file in loaded.files):,} rows")
    build = build or (on_spark.build if job.engine == "spark" else on_duckdb.build)
    return build(sources, job.settings, warehouse, scratch, job.progress)


def _findings_query(findings: list[Finding], acceptances: Acceptances, scratch: Path) -> str:
    """A query that gives findings which dbt has not seen as rows of rpt_data_quality."""
    records = [(*finding, acceptances.accepts(finding)) for finding in map(as_published, findings)]
    return records_query((*Finding._fields, "is_accepted"), records, scratch / "later_findings.json")


def _last_day_of_business(loaded: LoadedBook) -> date:
    """The as_of of a `dayend check` that is given none: the date of the book's latest transaction or balance."""
    dated = {
        "facilities": "opened_on",
        "credits": "credit_date",
        "disbursements": "disbursed_on",
        "balances": "balance_date",
        "openings": "opening_date",
        "entries": "entry_date",
    }
    earliest = date(2000, 1, 1)
    with connect() as connection:
        return max(latest_day(connection, loaded, dated, date.max) or earliest, earliest)


def _has_errors(connection: Connection) -> bool:
    return bool(
        scalar(connection, "select count(*) from rpt_data_quality where severity = 'error' and not is_accepted")
    )


def _conclude_checks(
    job: Job, connection: Connection, loaded: LoadedBook, validator: Validator, folder: OutputFolder
) -> CheckResults:
    outcomes, acceptances = validator.outcomes, Acceptances(connection, loaded, job.settings.as_of)
    for outcome in outcomes:
        outcome.accepted = [finding for finding in outcome.findings if acceptances.accepts(as_published(finding))]
    found = _findings_query(validator.findings(), acceptances, folder.scratch)
    connection.execute(f"insert into rpt_data_quality by name {found}")
    # After an error, some checks may not have run, so an entry that matches nothing may still be needed.
    if not _has_errors(connection):
        acceptances.report_unused(connection)
    results = CheckResults.read(connection, outcomes, [file.source_file for file in loaded.files], job.is_strict)
    write_findings(connection, folder.staged / CHECKS / "findings.csv")
    write_junit(results, folder.staged / CHECKS / "junit.xml")
    if job.junit:
        try:
            write_junit(results, job.junit)
        except OSError as error:
            raise DataError(f"{job.junit} cannot be written ({error.strerror}), so nothing was published.") from None
    return results


def _stop_unless_passed(connection: Connection, results: CheckResults, folder: OutputFolder) -> None:
    if not results.passed:
        _publish_findings(connection, results, folder)
        raise DataError("The checks failed, so nothing was published. Any earlier results are as they were.")


def _publish_findings(connection: Connection, results: CheckResults, folder: OutputFolder) -> None:
    shutil.move(folder.staged / CHECKS, folder.staged / LAST_CHECK)
    connection.execute(f"attach {literal(folder.staged / LAST_CHECK / 'findings.duckdb')} as findings")
    connection.execute("create table findings.rpt_data_quality as from rpt_data_quality; detach findings")
    click.echo(results.summary(folder.path / LAST_CHECK), err=not results.passed)
    folder.publish(only=f"{LAST_CHECK}/")


def _write_outputs(
    job: Job, connection: Connection, loaded: LoadedBook, results: CheckResults, folder: OutputFolder, draw: Draw
) -> None:
    as_of = job.settings.as_of
    staged, lender = folder.staged, shown_name(job.settings.lender_name or job.book.path.resolve().stem)
    with connection.cursor() as own, ThreadPoolExecutor(1) as background:
        # The returns and the report keep one core busy, while the Parquet export uses the others.
        presented = background.submit(_present, own, staged, lender, as_of, results, folder.scratch, draw)
        write_parquet(connection, staged / "parquet")
        presented.result()
    record = {
        "as_of": as_of,
        "product_version": VERSION,
        **who_and_when(),
        "engine": job.engine,
        "settings": job.settings.model_dump(mode="json", exclude_none=True),
        "inputs": [file._asdict() for file in loaded.files],
        "returns": {f"returns/{path.name}": sha256(path) for path in sorted((staged / "returns").iterdir())},
    }
    write_json(staged / RUN_RECORD, record)


def _present(
    connection: Connection, staged: Path, lender: str, as_of: date, results: CheckResults, scratch: Path, draw: Draw
) -> None:
    write_return_files(connection, staged / "returns")
    write_workbook(connection, staged / "returns" / "returns.xlsx", lender, as_of, scratch)
    write_crilc_forms(connection, staged / "returns", lender)
    write_report(connection, staged / REPORT, lender, results, draw)
