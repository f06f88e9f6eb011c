"""Small helpers for talking to DuckDB."""

from pathlib import Path
from typing import Any

import duckdb

Row = dict[str, Any]
Connection = duckdb.DuckDBPyConnection

DEFAULT_MEMORY_LIMIT = "4GB"


def literal(text: str | Path) -> str:
    """Text as an SQL string, for the places that take no bound parameter."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def exact_path(path: Path) -> str:
    """A path for DuckDB's file readers, which would otherwise take * ? [ as wildcards."""
    return literal("".join(f"[{letter}]" if letter in "*?[" else letter for letter in str(path)))


def shown_name(name: str | Path) -> str:
    """A file's name as text, with any byte that is not UTF-8 written out."""
    return str(name).encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace")


def is_utf8(path: Path) -> bool:
    """DuckDB can open no other."""
    return shown_name(path) == str(path)


def connect(database: Path | None = None, memory_limit: str | None = None, read_only: bool = False) -> Connection:
    """A connection that downloads nothing and writes files that DuckDB 1.x can open."""
    connection = duckdb.connect(
        database or ":memory:",
        read_only=read_only,
        config={
            "autoinstall_known_extensions": False,
            "storage_compatibility_version": "v1.0.0",
            "memory_limit": memory_limit or DEFAULT_MEMORY_LIMIT,
        },
    )
    connection.execute("set enable_progress_bar = false")
    return connection


def rows(connection: Connection, query: str, *parameters: object) -> list[Row]:
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, values, strict=True)) for values in cursor.fetchall()]


def scalar(connection: Connection, query: str, *parameters: object) -> Any:
    return connection.execute(query, parameters).fetchall()[0][0]
