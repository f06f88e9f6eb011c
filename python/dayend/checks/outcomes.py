"""What became of each expectation, and the page that shows it."""

from dataclasses import dataclass
from pathlib import Path

from dayend.findings import Finding
from dayend.pages import render


@dataclass
class Outcome:
    table: str
    expectation: str
    wanted: str
    findings: list[Finding]


def write_outcomes_page(outcomes: list[Outcome], folder: Path) -> None:
    """In place of Great Expectations' own Data Docs, which run input text as script and load more from the internet."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "index.html").write_text(render("checks/outcomes.html", outcomes=outcomes), encoding="utf-8")
