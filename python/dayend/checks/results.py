"""rpt_data_quality, summed up by check and written for people and for CI."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from dayend.csv_files import write_csv
from dayend.findings import Finding, Severity
from dayend.formatting import count
from dayend.sql import Connection, rows

_EXAMPLES_KEPT = 100
_ERRORS_SHOWN = 40
_BY_SEVERITY = "severity != 'error', severity != 'warning'"


@dataclass
class Check:
    severity: Severity
    name: str
    count: int
    examples: list[Finding]


@dataclass
class CheckResults:
    checks: list[Check]
    files: list[str]
    is_strict: bool

    @classmethod
    def read(cls, connection: Connection, files: list[str], is_strict: bool) -> "CheckResults":
        found = rows(
            connection,
            f"""select severity, check_name, count(*) as count,
                min((source_file, source_row, message), {_EXAMPLES_KEPT}) as examples
            from rpt_data_quality group by severity, check_name order by {_BY_SEVERITY}, check_name""",
        )
        checks = [
            Check(
                row["severity"],
                row["check_name"],
                row["count"],
                [Finding(row["severity"], row["check_name"], *example) for example in row["examples"]],
            )
            for row in found
        ]
        return cls(checks, files, is_strict)

    def total(self, severity: Severity) -> int:
        return sum(check.count for check in self.checks if check.severity == severity)

    def fails(self, check: Check) -> bool:
        return check.severity == "error" or (self.is_strict and check.severity == "warning")

    @property
    def passed(self) -> bool:
        return not any(map(self.fails, self.checks))

    def summary(self, folder: Path) -> str:
        """Some errors of every kind, and the first warning of every kind."""
        failing = [check for check in self.checks if check.severity == "error"]
        lines: list[str] = []
        for check in self.checks:
            if check.severity != "info":
                shown = check.examples[: max(3, _ERRORS_SHOWN // len(failing)) if check.severity == "error" else 1]
                lines += map(str, shown)
                if check.count > len(shown):
                    lines.append(f"  and {count(check.count - len(shown))} more [{check.name}]")
        tally = f"Errors: {count(self.total('error'))}. Warnings: {count(self.total('warning'))}."
        return "\n".join([*lines, f"{tally} All findings: {folder / 'findings.csv'}"])

    def write(self, connection: Connection, folder: Path) -> None:
        query = f"from rpt_data_quality order by {_BY_SEVERITY}, source_file, source_row, check_name, message"
        write_csv(connection, query, folder / "findings.csv")
        self.write_junit(folder / "junit.xml")

    def write_junit(self, path: Path) -> None:
        """A test case for each check that found something, and a passing one for each file with no failure shown."""
        suite = ElementTree.Element("testsuite", name="dayend data quality")
        for check in self.checks:
            case = ElementTree.SubElement(suite, "testcase", classname=f"dayend.{check.severity}", name=check.name)
            text = _xml_text("\n".join([*map(str, check.examples), f"{check.count} in all"]))
            if self.fails(check):
                ElementTree.SubElement(
                    case, "failure", message=text.partition("\n")[0], type=check.severity
                ).text = text
            else:
                ElementTree.SubElement(case, "system-out").text = text
        faulty = {finding.source_file for check in self.checks if self.fails(check) for finding in check.examples}
        for name in dict.fromkeys(self.files):
            if name not in faulty:
                ElementTree.SubElement(suite, "testcase", classname="dayend.file", name=_xml_text(name))
        suite.attrib |= {"tests": str(len(suite)), "failures": str(sum(map(self.fails, self.checks))), "errors": "0"}
        root = ElementTree.Element("testsuites")
        root.append(suite)
        ElementTree.indent(root)
        path.parent.mkdir(parents=True, exist_ok=True)
        ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _xml_text(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "?", text)
