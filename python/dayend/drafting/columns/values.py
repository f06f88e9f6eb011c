"""Reads sample cells with the same SQL that a run uses, so that the two never disagree about a date or an amount."""

import json
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from dayend.book.values.readers import install_readers
from dayend.sql import Connection

_READERS = {
    "amount": """coalesce(
        read_unrounded(rtrim(without_minus_beside_dr(without_unit(text)), '%'), -1, 1), read_nil(text)
    )""",
    "days": "read_number(without_days(text), null)",
    "day": "cast(read_moment(text, false) as date)",
    "month_first": "cast(read_moment(text, true) as date)",
}


class Values:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._read: dict[str, dict[str, Any]] = {kind: {"": None} for kind in _READERS}
        install_readers(connection)

    def amounts(self, texts: Iterable[str]) -> list[Decimal | None]:
        """`Cr` is negative."""
        return self._values("amount", list(texts))

    def counts_of_days(self, texts: Iterable[str]) -> list[Decimal | None]:
        return self._values("days", list(texts))

    def days(self, texts: Iterable[str], month_first: bool = False) -> list[date | None]:
        return self._values("month_first" if month_first else "day", list(texts))

    def _values(self, kind: str, texts: list[str]) -> list[Any]:
        read = self._read[kind]
        if new := set(texts) - read.keys():
            query = f"""select text, try({_READERS[kind]}) from (select unnest(from_json(?, '["varchar"]')) as text)"""
            usable = [text for text in new if len(text) < 60 and text.isprintable()]
            read |= dict.fromkeys(new) | dict(self._connection.execute(query, [json.dumps(usable)]).fetchall())
        return [read[text] for text in texts]
