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

    def yardstick(self, name: str, book: Path) -> Timing:
        return self.sql("\n" + (HERE / f"{name}.sql").read_text().replace("$book", literal(book)))

    def round(self, book: Path) -> list[Timing]:
        """The floor and all that is measured by it, back to back, because a shared machine's speed drifts."""
        floor = self.yardstick("floor", book)
        status = timed("-m", "dayend", "status", book, "--as-of", AS_OF, "--out", self.folder / "status")
        timings = [floor, status, self.run(book, "--set", "ecl=true"), self.run(book)]
        click.echo("Floor, status, ECL and run: " + ", ".join(f"{each.seconds:.1f} s" for each in timings), err=True)
        return timings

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


def lengthen(book: Path) -> None:
    """Carries each term loan's 18 instalments on to 240."""
    script = f"""
        create table dues as from read_csv({literal(book / "dues.csv")}, types = {{amount: 'decimal(18,2)'}});
        copy (
            from dues
            union all
            select facility_id, cast(max(due_date) + to_months(month) as date), min(amount), component
            from dues, generate_series(1, 222) as months (month)
            where facility_id in (select facility_id from dues where component = 'principal')
            group by facility_id, component, month
            order by due_date, facility_id
        ) to {literal(book / "dues.csv")}"""
    timed("-c", _QUERY, ":memory:", script, book.parent / "spill")


def time_the_sample_bank(bench: Bench) -> None:
    demo = ("-m", "dayend", "demo", "--out", bench.folder / "demo")
    parse = (
        *("-c", "from dbt.cli.main import cli; cli()", "parse", "--no-partial-parse"),
        *("--project-dir", DBT_PROJECT, "--profiles-dir", DBT_PROJECT / "profiles"),
        *("--target-path", bench.folder / "target", "--log-path", bench.folder / "logs"),
    )
    first = timed(*demo)
    parses, reruns = zip(*((timed(*parse), timed(*demo)) for _ in range(3)), strict=True)
    cold = "dbt parse", bench.record("Cold dbt parse", typical(parses))
    bench.record("dayend demo, the first time", first, cold, "4")
    bench.record("dayend demo again", typical(reruns), cold, "1.75")


def time_the_large_book(bench: Bench, facilities: int, rounds: int) -> Timing:
    book, many = bench.book("large", facilities), count(facilities)
    floors, statuses, with_ecl, runs = zip(*(bench.round(book) for _ in range(rounds)), strict=True)
    floor = "floor", bench.record(f"Floor, {many}", typical(floors))
    whole = bench.record(f"dayend run, {many}", typical(runs), floor, "7, in 6 GB")
    bench.record("The same with ecl=true", typical(with_ecl), ("the run", whole), "1.3")
    bench.record(f"dayend status, {many}", typical(statuses), floor, "4")
    warehouse, facility = f"{book}-out/warehouse.duckdb", f"L{facilities // 2 + 1:09d}"
    past = "select status, count(*) from fct_facility_daily where calendar_date = '2025-08-14' group by 1"
    bench.record("Statuses on a past date", bench.sql(past, warehouse), floor, "0.15")
    history = f"from fct_facility_daily where facility_id = '{facility}'"
    bench.record("One facility's history", bench.sql(history, warehouse), floor, "0.08")
    bench.record("dayend explain", timed("-m", "dayend", "explain", facility, "--out", f"{book}-out"), floor, "0.08")
    bench.record("The run with memory_limit=2GB", bench.run(book, "--set", "memory_limit=2GB"), floor, "finishes")
    return whole


def time_other_shapes(bench: Bench, facilities: int, ten_times: Timing) -> None:
    book, few = bench.book("small", facilities), count(facilities)
    floor = "its floor", bench.record(f"Floor, {few}", bench.yardstick("floor", book))
    plain = few, bench.record(f"dayend run, {few}", bench.run(book), floor)
    bench.record("Growth to ten times the facilities", ten_times, plain, "12")
    long = shutil.copytree(book, bench.folder / "long")
    lengthen(long)
    long_floor = "its floor", bench.record("Floor, with 20-year schedules", bench.yardstick("floor", long))
    bench.record("dayend run, with 20-year schedules", bench.run(long), long_floor, "3")
    skewed = shutil.copytree(book, bench.folder / "skewed")
    skew(skewed, facilities * 10)
    bench.record("With one huge borrower and overdraft", bench.run(skewed), plain, "no blow-up")
    # Last, so that the memory it takes and gives back cannot disturb another figure.
    bench.record(f"Date spine, {few}", bench.yardstick("date_spine", book), floor)


@click.command()
@click.option("--facilities", default=1_000_000, show_default=True, help="The large book. The small one is a tenth.")
@click.option("--rounds", type=click.IntRange(1), default=3, show_default=True, help="Of the floor and the large runs.")
def main(facilities: int, rounds: int) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["XDG_CACHE_HOME"] = temporary
        bench = Bench(Path(temporary))
        time_the_sample_bank(bench)
        whole = time_the_large_book(bench, facilities, rounds)
        time_other_shapes(bench, facilities // 10, whole)
    click.echo(text_table(["Measure", "Seconds", "Peak GB", "Ratio", "Goal"], bench.lines))


if __name__ == "__main__":
    main()
