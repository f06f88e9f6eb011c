"""Opens a published warehouse for reading."""

from pathlib import Path

import duckdb

from dayend.errors import DataError
from dayend.sql import Connection, connect


def read_warehouse(path: Path) -> Connection:
    try:
        return connect(path, read_only=True)
    except duckdb.IOException as error:
        if "lock" in str(error):
            raise DataError(f"Another program has {path} open for writing. Have it connect read-only.") from None
        raise DataError(f"{path} cannot be opened: {error}") from None
