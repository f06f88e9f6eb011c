"""Where the dbt project is: inside the installed package, or at the top of a checkout."""

from importlib.metadata import version
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
DBT_PROJECT = PACKAGE / "dbt" if (PACKAGE / "dbt" / "dbt_project.yml").exists() else PACKAGE.parents[1]
SAMPLE_BANK = DBT_PROJECT / "seeds" / "sample"
RULEBOOK = DBT_PROJECT / "seeds" / "rules"
# What marks a folder as one that dayend wrote.
STATE_FOLDER = ".dayend"
VERSION = version("dayend")
