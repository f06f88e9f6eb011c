"""Builds straight into the file that will be published, reading the book through views on its Parquet files."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import duckdb

from dayend.engines.dbt import SOURCE_SCHEMA, run_dbt
from dayend.progress import Progress
from dayend.settings import Settings
from dayend.sql import DEFAULT_MEMORY_LIMIT, connect


def build(
    sources: Mapping[str, str],
    settings: Settings,
    selection: Sequence[str],
    warehouse: Path,
    scratch: Path,
    progress: Progress,
) -> None:
    with connect(warehouse) as connection:
        connection.execute(f"create schema {SOURCE_SCHEMA}")
        for name, query in sources.items():
            connection.execute(f"create view {SOURCE_SCHEMA}.{name} as {query}")
    run_on_duckdb(["build", "--exclude-resource-type", "unit_test", *selection], settings, warehouse, scratch, progress)
    _detach_from_the_book(warehouse)


def run_on_duckdb(
    command: Sequence[str], settings: Settings, warehouse: Path, scratch: Path, progress: Progress
) -> None:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    os.environ["DAYEND_DATABASE"] = str(warehouse)
    os.environ["DAYEND_MEMORY_LIMIT"] = settings.memory_limit or DEFAULT_MEMORY_LIMIT
    try:
        run_dbt(command, settings.dbt_vars(), "duckdb", scratch, progress)
    finally:
        if DuckDBConnectionManager._ENV is not None:
            DuckDBConnectionManager._ENV.close()
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]


def _detach_from_the_book(warehouse: Path) -> None:
    """Drops the views that lead back to the book's files, so that the warehouse stands alone."""
    with connect(warehouse) as connection:
        connection.execute(f"drop schema {SOURCE_SCHEMA} cascade; drop schema if exists main_staging cascade")
        views = connection.execute("select view_name from duckdb_views() where schema_name = 'main_intermediate'")
        for (view,) in views.fetchall():
            try:
                connection.execute(f"describe select * from main_intermediate.{view}")
            except duckdb.CatalogException:
                connection.execute(f"drop view main_intermediate.{view}")
