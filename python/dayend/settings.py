"""Settings from dayend.yml and the command line. Their defaults are the vars in dbt_project.yml."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError, field_validator

from dayend.errors import CallError, did_you_mean
from dayend.rulebook import LENDER_TYPES, lowest_rates

SETTINGS_FILE = "dayend.yml"
Model = TypeVar("Model", bound=BaseModel)


def _as_list(value: object) -> object:
    return [part.strip() for part in value.split(",") if part.strip()] if isinstance(value, str) else value


def _iso_date(value: object) -> object:
    try:
        return date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError("must be a date written like 2026-03-31") from None


Day = Annotated[date, BeforeValidator(_iso_date), Field(ge=date(1900, 1, 1), le=date(2199, 12, 31))]
Pan = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9]+$")]
Percent = Annotated[Decimal, Field(ge=0, le=100, decimal_places=4)]


class Settings(BaseModel):
    """None means not set, so dbt's default holds."""

    model_config = ConfigDict(extra="forbid")

    as_of: Day | None = None
    lender_type: str | None = None
    asset_size_crore: Annotated[Decimal, Field(ge=0, lt=10**9, decimal_places=2)] | None = None
    takes_deposits: bool | None = None
    glide_path: bool | None = None
    period_start: Day | None = None
    day_end_cutoff: Annotated[str, StringConstraints(pattern=r"^([01]?\d|2[0-3])(:[0-5]\d){1,2}$")] | None = None
    merge_by_pan: bool | None = None
    placeholder_pans: Annotated[list[Pan], BeforeValidator(_as_list)] | None = None
    excess_npa_day: Annotated[int, Field(ge=90, le=91)] | None = None
    window_tests_in_excess: bool | None = None
    dcco_grace_days: Annotated[int, Field(ge=0, le=9999)] | None = None
    full_arrears_upgrade_from: Day | None = None
    appropriation_order: Annotated[list[str], BeforeValidator(_as_list)] | None = None
    charges_count_as_overdue: bool | None = None
    co_borrower_contagion: bool | None = None
    balances_include_npa_interest: bool | None = None
    provision_rates: dict[str, Percent] | None = None
    crilc_exclude_crop_loans: bool | None = None
    crilc_exclude_banks: bool | None = None
    ecl: bool | None = None
    ecl_floor_basis: Literal["portfolio", "account"] | None = None
    revolving_sicr_days: Annotated[int, Field(ge=0, le=99)] | None = None
    ecl_default_life_years: Annotated[int, Field(ge=1, le=99)] | None = None
    lease_loss_rates: Annotated[list[Percent], BeforeValidator(_as_list), Field(min_length=5, max_length=5)] | None = (
        None
    )
    lender_name: str | None = None
    memory_limit: Annotated[str, StringConstraints(pattern=r"^\d+(\.\d+)? ?[MGT]i?B$")] | None = None

    @field_validator("lender_type")
    @classmethod
    def _in_the_rulebook(cls, name: str | None) -> str | None:
        if name is not None and name.lower() not in LENDER_TYPES:
            raise ValueError(f"must be one of {', '.join(LENDER_TYPES)}")
        return name and name.lower()

    @field_validator("appropriation_order")
    @classmethod
    def _each_component_once(cls, order: list[str] | None) -> list[str] | None:
        if order is not None and sorted(order) != ["charge", "interest", "principal"]:
            raise ValueError("must list charge, interest and principal once each")
        return order

    def dbt_vars(self) -> dict[str, Any]:
        """The lender's name stays out: dbt would render it as a template, and no model needs it."""
        chosen = self.model_dump(mode="json", exclude_none=True, exclude={"lender_name", "memory_limit"})
        if self.provision_rates:
            chosen["provision_rates"] = {name: f"{rate:.4f}" for name, rate in self.provision_rates.items()}
        if self.asset_size_crore is not None:
            chosen["asset_size_crore"] = f"{self.asset_size_crore:.2f}"
        if self.lease_loss_rates:
            chosen["lease_loss_rates"] = [f"{rate:.4f}" for rate in self.lease_loss_rates]
        return chosen


def validated(model: type[Model], values: object, origin: str) -> Model:
    try:
        return model.model_validate(values)
    except ValidationError as failure:
        problems = []
        for error in failure.errors():
            name = ".".join(str(part) for part in error["loc"])
            if error["type"] == "extra_forbidden":
                problems.append(f"{origin}: unknown setting {name}.{did_you_mean(name, model.model_fields)}")
            else:
                cause = error["msg"].removeprefix("Value error, ")
                problems.append(f"{origin}: {name} = {error['input']!r}: {cause}" if name else f"{origin}: {cause}")
        raise CallError("\n".join(problems)) from None


class _TextLoader(yaml.BaseLoader):
    """Reads every value as text, so that 18:00, 007 and NO stay as typed, and refuses a repeated key."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [str(key.value) for key, _ in node.value]
        for key in keys:
            if keys.count(key) > 1:
                raise yaml.MarkedYAMLError(problem=f"{key} is given twice", problem_mark=node.start_mark)
        return super().construct_mapping(node, deep)


def _parse_yaml(text: str | bytes, origin: str) -> Any:
    try:
        return yaml.load(text, _TextLoader)
    except yaml.YAMLError as error:
        raise CallError(f"{origin} is not valid YAML: {error}") from None


def read_settings_file(folder: Path) -> dict[str, Any]:
    path = folder / SETTINGS_FILE
    content = _parse_yaml(path.read_bytes(), SETTINGS_FILE) if path.exists() else None
    if content and not isinstance(content, dict):
        raise CallError(f"{SETTINGS_FILE} must hold lines of the form `name: value`.")
    return content or {}


def parse_assignments(assignments: Sequence[str]) -> dict[str, Any]:
    """--set KEY=VALUE options, where KEY may be provision_rates.NAME."""
    values: dict[str, Any] = {}
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        if not equals:
            raise CallError(f"--set takes KEY=VALUE, not {assignment!r}.")
        if key.startswith("provision_rates."):
            values.setdefault("provision_rates", {})[key.partition(".")[2]] = text
        else:
            is_structured = text.startswith(("[", "{")) and key != "lender_name"
            values[key] = _parse_yaml(text, f"--set {key}") if is_structured else text
    return values


def resolve(from_file: Mapping[str, Any], from_flags: Mapping[str, Any]) -> Settings:
    """A flag beats the file. A blank value unsets."""
    chosen: dict[str, Any] = {}
    for origin, layer in ((SETTINGS_FILE, from_file), ("command line", from_flags)):
        values = {key: None if value in ("", "null", "~") else value for key, value in layer.items()}
        given = validated(Settings, values, origin).model_dump(exclude_unset=True)
        if given.get("provision_rates"):
            given["provision_rates"] = (chosen.get("provision_rates") or {}) | given["provision_rates"]
        chosen |= given
    settings = Settings(**chosen)
    if settings.as_of and settings.period_start and settings.period_start > settings.as_of:
        raise CallError(f"period_start {settings.period_start} is after as_of {settings.as_of}.")
    _refuse_rates_below_rbi(settings)
    return settings


def _refuse_rates_below_rbi(settings: Settings) -> None:
    """A dbt test guards the same for plain dbt; this refuses before the book is read."""
    minimums = lowest_rates(settings.lender_type or "commercial_bank", settings.as_of or date.max)
    for name, rate in (settings.provision_rates or {}).items():
        if name not in minimums:
            raise CallError(f"provision_rates has no rate called {name}.{did_you_mean(name, minimums)}")
        if rate < minimums[name]:
            raise CallError(f"provision_rates.{name} is {rate}%, below RBI's minimum of {minimums[name]}%.")
