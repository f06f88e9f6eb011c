"""`make bench`: times today's code beside release 1.0.0 and two plain queries, and prints the ratios.

Needs Linux or macOS, and a git clone that holds that release's commit.
"""

import argparse
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Collection, Sequence
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from typing import NamedTuple

import click
import duckdb

from dayend.formatting import count, text_table
from dayend.sql import literal

AS_OF = date(2026, 3, 31)
HERE = Path(__file__).parent
TODAY = HERE.resolve().parent
BASELINE = "8de12f1"
MEASURES = {
    "small": "dayend demo, with the parsed project cached",
    "run": "dayend run on the large book",
    "status": "dayend status on the large book",
    "ecl": "the large run with ecl=true",
    "queries": "queries on the large book's warehouse, and dayend explain",
    "memory": "the large run with memory_limit=2GB",
    "shapes": "a tenth of the large book: as it is, with long schedules, and with one huge borrower",
}
_QUERY = """
import os, sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=os.path.exists(sys.argv[1]), config={'temp_directory': sys.argv[3]})
connection.execute(sys.argv[2]).fetchall()
"""


class Timing(NamedTuple):
    seconds: float
    peak_gb: float


def timed(*command: object, code: Path = TODAY) -> Timing:
    """Runs Python in a fresh process, so that each figure includes start-up and has its own peak memory.

    `code` is the checkout whose dayend is imported. A child's peak memory starts from its parent's, so nothing large
    may be done in this process.
    """
    environment = os.environ | {"PYTHONPATH": str(code / "python")}
    started = time.perf_counter()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen([sys.executable, *map(str, command)], stdout=log, stderr=log, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            raise click.ClickException(log.read())
    return Timing(time.perf_counter() - started, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))


def typical(timings: Sequence[Timing]) -> Timing:
    return Timing(median(timing.seconds for timing in timings), max(timing.peak_gb for timing in timings))


def extract_baseline(folder: Path) -> Path:
    archive = subprocess.run(["git", "-C", TODAY, "archive", BASELINE], capture_output=True, check=False)
    if archive.returncode:
        raise click.ClickException(
            f"This clone lacks commit {BASELINE}. If it is shallow, run `git fetch --unshallow`."
        )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
    return folder


class Bench:
    def __init__(self, folder: Path, rounds: int) -> None:
        self.folder, self.rounds = folder, rounds
        self.baseline = extract_baseline(folder / BASELINE)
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

    def demo(self, code: Path = TODAY) -> Timing:
        return timed("-m", "dayend", "demo", "--out", self.folder / f"demo-{code.name}", code=code)

    def status(self, book: Path, night: int, code: Path = TODAY) -> Timing:
        """Each round is one night later than the last, so that it is compared with a published night."""
        as_of = AS_OF - timedelta(self.rounds - night - 1)
        return timed("-m", "dayend", "status", book, "--as-of", as_of, "--out", f"{book}-{code.name}", code=code)

    def run(self, book: Path, *options: str, code: Path = TODAY) -> Timing:
        shutil.rmtree(f"{book}-out", ignore_errors=True)
        return timed("-m", "dayend", "run", book, "--as-of", AS_OF, "--out", f"{book}-out", *options, code=code)

    def in_rounds(self, measures: dict[str, Callable[[int], Timing]]) -> dict[str, Timing]:
        """Takes every measure once in each round, back to back, because a shared machine's speed drifts."""
        timings: dict[str, list[Timing]] = {name: [] for name in measures}
        for number in range(self.rounds):
            for name, measure in measures.items():
                timings[name].append(measure(number))
                click.echo(f"Round {number + 1}, {name}: {timings[name][-1].seconds:.1f} s", err=True)
        return {name: typical(taken) for name, taken in timings.items()}

    def record_pair(self, name: str, today: Timing, baseline: Timing, goal: str) -> None:
        self.record(f"{name}, at {BASELINE}", baseline)
        self.record(name, today, (BASELINE, baseline), goal)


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


def time_the_small_book(bench: Bench, first: Timing) -> None:
    parse = (
        *("-c", "from dbt.cli.main import cli; cli()", "parse", "--no-partial-parse"),
        *("--project-dir", TODAY, "--profiles-dir", TODAY / "profiles"),
        *("--target-path", bench.folder / "target", "--log-path", bench.folder / "logs"),
    )
    times = bench.in_rounds({"baseline demo": lambda _: bench.demo(bench.baseline), "demo": lambda _: bench.demo()})
    bench.record_pair("dayend demo again", times["demo"], times["baseline demo"], "0.7")
    cold = "dbt parse", bench.record("Cold dbt parse", timed(*parse))
    bench.record("dayend demo, the first time", first, cold, "4")


def time_the_large_book(bench: Bench, facilities: int, chosen: Collection[str]) -> Timing | None:
    """Returns the time of the plain run, if one of the chosen measures needed it."""
    book, many = bench.book("large", facilities), count(facilities)
    measures: dict[str, Callable[[int], Timing]] = {"floor": lambda _: bench.yardstick("floor", book)}
    if "status" in chosen:
        measures["baseline status"] = lambda night: bench.status(book, night, bench.baseline)
        measures["status"] = lambda night: bench.status(book, night)
    if "ecl" in chosen:
        measures["ecl"] = lambda _: bench.run(book, "--set", "ecl=true")
    if "run" in chosen:
        measures["baseline run"] = lambda _: bench.run(book, code=bench.baseline)
    if {"run", "ecl", "queries"} & set(chosen):
        measures["run"] = lambda _: bench.run(book)  # Last, so that the queries read its warehouse.
    times = bench.in_rounds(measures)
    floor = "floor", bench.record(f"Floor, {many}", times["floor"])
    for name, goal, goal_by_floor in (("run", "1.3", "7, in 6 GB"), ("status", "1.1", "4")):
        if name in chosen:
            bench.record_pair(f"dayend {name}, {many}", times[name], times[f"baseline {name}"], goal)
            bench.record("The same against the floor", times[name], floor, goal_by_floor)
    if "ecl" in chosen:
        bench.record("The run with ecl=true", times["ecl"], ("the run", times["run"]), "1.3")
    if "queries" in chosen:
        time_queries(bench, Path(f"{book}-out"), f"L{facilities // 2 + 1:09d}", floor)
    if "memory" in chosen:
        bench.record("The run with memory_limit=2GB", bench.run(book, "--set", "memory_limit=2GB"), floor, "finishes")
    return times.get("run")


def time_queries(bench: Bench, out: Path, facility: str, floor: tuple[str, Timing]) -> None:
    past = "select status, count(*) from fct_facility_daily where calendar_date = '2025-08-14' group by 1"
    bench.record("Statuses on a past date", bench.sql(past, out / "warehouse.duckdb"), floor, "0.15")
    ratio = "select calendar_date, branch, sum(gross_npa) / sum(gross_advances) from fct_facility_monthly group by all"
    bench.record("The NPA ratio by month and branch", bench.sql(ratio, out / "warehouse.duckdb"), floor, "0.1")
    history = f"from fct_facility_daily where facility_id = '{facility}'"
    bench.record("One facility's history", bench.sql(history, out / "warehouse.duckdb"), floor, "0.08")
    bench.record("dayend explain", timed("-m", "dayend", "explain", facility, "--out", out), floor, "0.08")


def time_other_shapes(bench: Bench, facilities: int, ten_times: Timing | None) -> None:
    book, few = bench.book("small", facilities), count(facilities)
    floor = "its floor", bench.record(f"Floor, {few}", bench.yardstick("floor", book))
    plain = few, bench.record(f"dayend run, {few}", bench.run(book), floor)
    if ten_times:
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


def main() -> None:
    names = "; ".join(f"{name}: {meaning}" for name, meaning in MEASURES.items())
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", action="extend", choices=MEASURES, metavar="NAME", help=names)
    parser.add_argument("--facilities", type=int, default=1_000_000, help="The size of the large book.")
    parser.add_argument("--rounds", type=int, default=3, help="How often small, run, status and ecl are timed.")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1.")
    chosen = set(options.only or MEASURES)
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["XDG_CACHE_HOME"] = temporary
        bench = Bench(Path(temporary), options.rounds)
        # These two runs fill the cache of each version's parsed project.
        first, _ = bench.demo(), bench.demo(bench.baseline)
        if "small" in chosen:
            time_the_small_book(bench, first)
        whole = time_the_large_book(bench, options.facilities, chosen) if chosen - {"small", "shapes"} else None
        if "shapes" in chosen:
            time_other_shapes(bench, options.facilities // 10, whole)
    click.echo(text_table(["Measure", "Seconds", "Peak GB", "Ratio", "Goal"], bench.lines))


if __name__ == "__main__":
    try:
        main()
    except click.ClickException as error:
        sys.exit(error.message)
