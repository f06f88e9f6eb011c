"""`make bench`: times dayend against its yardsticks, all in one run, and prints the ratios. Needs Linux or macOS."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from statistics import median
from typing import NamedTuple

import click
import duckdb

from dayend.formatting import count, text_table
from dayend.project import DBT_PROJECT
from dayend.sql import literal

AS_OF = date(2026, 3, 31)
HERE = Path(__file__).parent
_QUERY = """
import os, sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=os.path.exists(sys.argv[1]), config={'temp_directory': sys.argv[3]})
connection.execute(sys.argv[2]).fetchall()
"""


class Timing(NamedTuple):
    seconds: float
    peak_gb: float


def timed(*command: object) -> Timing:
    """In a fresh process, so that each figure includes start-up and has its own peak memory.

    A child's peak starts from its parent's, so nothing large may be done in this process.
    """
    started = time.perf_counter()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen([sys.executable, *map(str, command)], stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            raise click.ClickException(log.read())
    return Timing(time.perf_counter() - started, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))


def typical(timings: Sequence[Timing]) -> Timing:
    return Timing(median(timing.seconds for timing in timings), max(timing.peak_gb for timing in timings))


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lines: list[list[str]] = []

    def record(self, name: str, timing: Timing, against: tuple[str, Timing] | None = None, goal: str = "") -> Timing:
        ratio = f"{timing.seconds / against[1].seconds:.2f} x {against[0]}" if against else ""
        self.lines.append([name, f"{timing.seconds:.1f}", f"{timing.peak_gb:.1f}", ratio, goal])
        click.echo("  ".join(self.lines[-1]), err=True)
        return timing

    def book(self, name: str, facilities: int) -> Path:
        timed("-m", "dayend", "generate", self.folder / name, "--facilities", facilities, "--as-of", AS_OF)
        return self.folder / name

    def sql(self, query: str, database: object = ":memory:") -> Timing:
        return timed("-c", _QUERY, database, query, self.folder / "spill")

    def yardstick(self, name: str, book: Path, database: object = ":memory:") -> Timing:
        return self.sql("\n" + (HERE / f"{name}.sql").read_text().replace("$book", literal(book)), database)

    def round(self, book: Path) -> tuple[Timing, Timing, Timing]:
        """Both floors and a run, back to back, because a shared machine's speed drifts from minute to minute."""
        database = self.folder / "floor.duckdb"
        stored = self.yardstick("stored_floor", book, database)
        database.unlink()
        floor, whole = self.yardstick("floor", book), self.run(book)
        click.echo(f"Floors {floor.seconds:.1f} s and {stored.seconds:.1f} s, run {whole.seconds:.1f} s", err=True)
        return floor, stored, whole

    def run(self, book: Path, *options: str) -> Timing:
        shutil.rmtree(f"{book}-out", ignore_errors=True)
        return timed("-m", "dayend", "run", book, "--as-of", AS_OF, "--out", f"{book}-out", *options)


def skew(book: Path, overdraft_entries: int) -> None:
    """Gives 10,000 facilities to one borrower, and adds one very busy overdraft."""
    duckdb.execute(
        f"""create table facilities as from read_csv({literal(book / "facilities.csv")});
        update facilities set customer_id = 'C000000001' where facility_id <= 'L000010000';
        insert into facilities by name select
            'BUSY' as facility_id, 'C000000001' as customer_id, 'overdraft' as facility_type,
            date '2024-01-01' as opened_on, 100000 as sanctioned_amount;
        copy facilities to {literal(book / "facilities.csv")}"""
    )
    for table, paise in (("credits", 0), ("disbursements", 50)):
        with (book / f"{table}.csv").open("a") as file:
            for number in range(overdraft_entries // 2):
                day = date.fromordinal(date(2024, 1, 1).toordinal() + number % 800)
                file.write(f"BUSY,{day},{1000 + number // 800}.{paise:02d}\n")


@click.command()
@click.option("--facilities", default=1_000_000, show_default=True, help="The large book. The small one is a tenth.")
@click.option("--rounds", type=click.IntRange(1), default=3, show_default=True, help="Of the floors and the large run.")
def main(facilities: int, rounds: int) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(Path(temporary))
        small, large = bench.book("small", facilities // 10), bench.book("large", facilities)
        few, many = count(facilities // 10), count(facilities)

        floors, stored_floors, runs = zip(*(bench.round(large) for _ in range(rounds)), strict=True)
        floor = "floor", bench.record(f"Floor, {many}", typical(floors))
        stored = "stored floor", bench.record(f"Stored floor, {many}", typical(stored_floors))
        whole = bench.record(f"dayend run, {many}", typical(runs), floor, "5, in 6 GB")
        bench.record("The same run", whole, stored)
        warehouse = f"{large}-out/warehouse.duckdb"
        statuses = "select status, count(*) from fct_facility_daily where calendar_date = '2025-08-14' group by 1"
        bench.record("Statuses on a past date", bench.sql(statuses, warehouse), floor, "0.15")
        facility = f"L{facilities // 2 + 1:09d}"
        history = f"from fct_facility_daily where facility_id = '{facility}'"
        bench.record("One facility's history", bench.sql(history, warehouse), floor, "0.08")
        bench.record(
            "dayend explain", timed("-m", "dayend", "explain", facility, "--out", f"{large}-out"), floor, "0.08"
        )
        bench.record("The run with memory_limit=2GB", bench.run(large, "--set", "memory_limit=2GB"), floor, "finishes")

        small_floor = "its floor", bench.record(f"Floor, {few}", bench.yardstick("floor", small))
        plain = f"{few}", bench.record(f"dayend run, {few}", bench.run(small), small_floor)
        bench.record("Growth to ten times the facilities", whole, plain, "12")
        bench.record("The same with ecl=true", bench.run(small, "--set", "ecl=true"), plain, "1.3")
        status = timed("-m", "dayend", "status", small, "--as-of", AS_OF, "--out", bench.folder / "status")
        bench.record(f"dayend status, {few}", status, plain)
        skewed = shutil.copytree(small, bench.folder / "skewed")
        skew(skewed, facilities)
        bench.record("With one huge borrower and overdraft", bench.run(skewed), plain, "no blow-up")

        parse = timed(
            *("-c", "from dbt.cli.main import cli; cli()", "parse", "--no-partial-parse"),
            *("--project-dir", DBT_PROJECT, "--profiles-dir", DBT_PROJECT / "profiles"),
            *("--target-path", bench.folder / "target", "--log-path", bench.folder / "logs"),
        )
        cold = "dbt parse", bench.record("Cold dbt parse", parse)
        bench.record("dayend demo", timed("-m", "dayend", "demo", "--out", bench.folder / "demo"), cold, "4")
        # Last, so that the memory it takes and gives back cannot disturb another figure.
        bench.record(f"Date spine, {few}", bench.yardstick("date_spine", small), small_floor)
    click.echo(text_table(["Measure", "Seconds", "Peak GB", "Ratio", "Goal"], bench.lines))


if __name__ == "__main__":
    main()
