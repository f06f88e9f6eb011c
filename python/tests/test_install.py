"""The package as users get it. These tests install from the package index."""

import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import duckdb
import pytest

from dayend.output.folder import files_under
from dayend.verify import PUBLISHED, compare

pytestmark = pytest.mark.install
CHECKOUT = Path(__file__).parents[2]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_gives_the_published_values_and_writes_nothing_inside_itself(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, CHECKOUT)
    requirement = next(tmp_path.glob("*.whl"), f"git+{CHECKOUT.as_uri()}")
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, requirement)
    installed = files_under(site)

    book = shutil.copytree(PUBLISHED / "illustrations" / "book", tmp_path / "book")
    # Dependencies come from this environment, and dayend from the installed copy, which is first on the path.
    environment = {"PYTHONPATH": f"{site}:{sysconfig.get_path('purelib')}", "PYTHONDONTWRITEBYTECODE": "1"}
    where = run(sys.executable, "-c", "from dayend.project import *; print(DBT_PROJECT)", cwd=tmp_path, env=environment)
    assert Path(where.strip()).is_relative_to(site)
    run(site / "bin" / "dayend", "run", book, "--as-of", "2026-03-31", "--out", "out", cwd=tmp_path, env=environment)

    with duckdb.connect(tmp_path / "out" / "warehouse.duckdb", read_only=True) as connection:
        compared = compare(connection, PUBLISHED / "illustrations" / "expected.csv")
    assert sum(row.published == row.computed for row in compared) == 146
    assert files_under(site) == installed


def test_duckdb_1_opens_a_renamed_warehouse(demo, tmp_path):
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path / "old", "duckdb==1.1.3")
    shutil.copy(demo / "warehouse.duckdb", tmp_path / "renamed.duckdb")
    script = """
import duckdb
connection = duckdb.connect("renamed.duckdb", read_only=True)
marts = connection.execute("select table_name from information_schema.tables where table_schema = 'main'").fetchall()
rows = {name: connection.execute(f"from {name} order by all").fetchall() for (name,) in sorted(marts)}
print(duckdb.__version__, {name: (len(found), found[:3]) for name, found in rows.items()})
"""
    old = run(sys.executable, "-c", script, cwd=tmp_path, env={"PYTHONPATH": str(tmp_path / "old")}).split(" ", 1)
    new = run(sys.executable, "-c", script, cwd=tmp_path).split(" ", 1)
    assert (old[0], old[1]) == ("1.1.3", new[1])
