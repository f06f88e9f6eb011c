from decimal import Decimal

import pytest
import yaml
from click.testing import CliRunner

from dayend.cli import main
from dayend.project import DBT_PROJECT, SAMPLE_BANK
from dayend.settings import Settings, parse_assignments, resolve


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--set merge_by_pn=false", "Did you mean merge_by_pan?"),
        ("--set excess_npa_day=89", "excess_npa_day"),
        ("--set day_end_cutoff=25:00", "day_end_cutoff"),
        ("--set placeholder_pans=A');--", "placeholder_pans"),
        ("--set appropriation_order=interest", "once each"),
        ("--set provision_rates.substandard=14.99", "below RBI's minimum of 15%"),
        ("--set provision_rates.substandrd=20", "Did you mean substandard?"),
        ("--set nonsense", "KEY=VALUE"),
        ("--lender-type bank", "commercial_bank"),
        ("--as-of 31/03/2026", "2026-03-31"),
        ("", "--as-of"),
    ],
)
def test_a_wrong_call_exits_with_2(tmp_path, options, cause):
    result = CliRunner().invoke(main, ["run", str(SAMPLE_BANK), "--out", str(tmp_path / "out"), *options.split()])
    assert (result.exit_code, cause in result.output) == (2, True), result.output
    assert not (tmp_path / "out").exists()


def test_a_flag_beats_the_file():
    from_file = {"lender_type": "hfc", "merge_by_pan": "no", "provision_rates": {"loss": "100", "substandard": "11"}}
    settings = resolve(from_file, parse_assignments(["lender_type=UCB", "provision_rates.substandard=12"]))
    assert (settings.lender_type, settings.merge_by_pan) == ("ucb", False)
    assert settings.provision_rates == {"loss": Decimal(100), "substandard": Decimal(12)}


def test_each_setting_that_a_model_reads_is_a_dbt_var():
    declared = yaml.safe_load((DBT_PROJECT / "dbt_project.yml").read_text())["vars"]
    assert set(declared) - {"book_schema"} == set(Settings.model_fields) - {"lender_name", "memory_limit"}
