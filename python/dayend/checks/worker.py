"""Validates tables with Great Expectations. Reads requests until its input ends, then prints the findings as JSON."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import great_expectations as gx
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.execution_engine import pandas_execution_engine
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

from dayend.findings import Finding, Severity
from dayend.sql import Connection, connect

# Frames are bounded: a longer table is validated in batches of about this many rows.
BATCH_ROWS = 250_000
_ROWS_CITED = 20
_SEVERITIES: dict[str, Severity] = {"critical": "error", "warning": "warning", "info": "info"}


def _context(docs: Path) -> Any:
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(docs)},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    return gx.get_context(
        project_config=DataContextConfig(
            store_backend_defaults=InMemoryStoreBackendDefaults(),
            data_docs_sites={"dayend": site},
            analytics_enabled=False,
            progress_bars=ProgressBarsConfig(globally=False),
        )
    )


def _validate(context: Any, connection: Connection, request: dict[str, Any]) -> Iterator[Finding]:
    table = request["table"]
    suite = context.suites.add(gx.ExpectationSuite(name=table))
    for entry in request["expectations"]:
        try:
            options = {key: entry[key] for key in ("type", "kwargs", "severity", "description") if entry.get(key)}
            suite.add_expectation(ExpectationConfiguration(**options).to_domain_obj())
        except Exception as error:  # Whatever is wrong with a user's entry, they need to hear which file it is in.
            yield Finding("error", "bad_expectation", entry["origin"], None, " ".join(str(error).split())[:300])
    asset = context.data_sources.add_pandas(table).add_dataframe_asset(table)
    definition = context.validation_definitions.add(
        gx.ValidationDefinition(name=table, data=asset.add_batch_definition_whole_dataframe(table), suite=suite)
    )
    cursor = connection.execute(_only_the_columns_named(connection, request))
    while len(frame := cursor.fetch_df_chunk(BATCH_ROWS // 2048)):
        shape = {"result_format": "SUMMARY", "partial_unexpected_count": _ROWS_CITED}
        for result in definition.run(batch_parameters={"dataframe": frame}, result_format=shape).results:
            if not result.success:
                yield from _findings(table, result, frame)


def _only_the_columns_named(connection: Connection, request: dict[str, Any]) -> str:
    """Making a frame costs more than validating it, so a suite that is only about some columns gets only those."""
    query: str = request["query"]
    if not all(str(entry.get("type")).startswith("expect_column_") for entry in request["expectations"]):
        return query
    mentioned = json.dumps([entry.get("kwargs") for entry in request["expectations"]]) + " source_file source_row"
    names = [name for name, *_ in connection.execute(f"describe {query}").fetchall() if name in mentioned]
    return f"select {', '.join(names) or '*'} from ({query})"


def _findings(table: str, result: Any, frame: Any) -> Iterator[Finding]:
    config = result.expectation_config
    severity = _SEVERITIES[config.severity.value]
    terms = ", ".join(f"{key}={value}" for key, value in config.kwargs.items() if key != "batch_id")
    wanted = config.description or f"Expected of {table}: {terms}"
    places = result.result.get("partial_unexpected_index_list") or []
    if not places:
        seen = result.result.get("observed_value", "something that it could not be tested on")
        yield Finding(severity, config.type, table, None, f"{wanted}. Found {seen}")
    for place, value in zip(places, result.result.get("partial_unexpected_list", []), strict=False):
        row = frame.loc[place]
        file, line = (row["source_file"], int(row["source_row"])) if "source_row" in row else (table, None)
        count = result.result["unexpected_count"]
        yield Finding(severity, config.type, file, line, f"{wanted}. Found {value!r} (one of {count} such rows)")


def main(scratch: Path, docs: Path) -> None:
    # A fingerprint of each frame takes longer than its validation, and run.json has each file's hash.
    pandas_execution_engine.HASH_THRESHOLD = 0
    context, connection = _context(docs), connect(memory_limit="500MB")
    connection.execute("set threads = 1")
    connection.execute("set temp_directory = ?", [str(scratch)])
    findings = [finding for line in sys.stdin for finding in _validate(context, connection, json.loads(line))]
    context.build_data_docs()
    try:
        print("\n" + json.dumps(findings), end="", flush=True)
    except BrokenPipeError:  # The run was killed, so nobody will collect these.
        shutil.rmtree(docs)
    # The run is waiting, and an orderly exit takes most of a second to free what was imported.
    os._exit(0)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
