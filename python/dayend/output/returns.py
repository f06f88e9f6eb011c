"""The returns: which there are, and their CSV files."""

from dataclasses import dataclass
from pathlib import Path

from dayend.output.exports import write_csv
from dayend.sql import Connection, scalar


@dataclass(frozen=True)
class Return:
    name: str
    sheet: str
    title: str
    order: str
    columns: str = "*"
    totals: tuple[str, ...] = ()
    # Left out when the book has no `reported` table.
    is_for_auditors: bool = False
    # By default, the whole of the mart that has its name.
    source: str | None = None

    @property
    def query(self) -> str:
        return f"select {self.columns} from {self.source or f'rpt_{self.name}'} order by {self.order}"


_EXPOSURES = ("funded_exposure", "non_funded_exposure", "investment_exposure", "aggregate_exposure")
_CUT_TOTALS = (
    *("facilities", "outstanding", "sma0_outstanding", "sma1_outstanding", "sma2_outstanding"),
    *("npa_facilities", "npa_outstanding", "provision"),
)
RETURNS = [
    Return("npa_statement", "NPA statement", "Gross and net NPAs", "line_number", "* exclude (item)"),
    Return("npa_movement", "NPA movement", "Movement of NPAs", "line_number", "* exclude (item)"),
    Return(
        "asset_classes",
        "Asset classes",
        "Advances and provisions by asset class",
        "line_number",
        totals=("facilities", "outstanding", "provision"),
    ),
    *(
        Return(
            f"npa_by_{cut}",
            f"By {cut}",
            f"NPA and SMA by {cut}",
            "segment",
            f"segment as {cut}, * exclude (cut, segment)",
            _CUT_TOTALS,
            source=f"rpt_portfolio_cuts where cut = '{cut}'",
        )
        for cut in ("sector", "branch", "product")
    ),
    Return(
        "crilc_main",
        "Large borrowers",
        "CRILC-style section 1: large borrowers",
        "aggregate_exposure desc, borrower_id",
        totals=(*_EXPOSURES, "funded_outstanding", "non_funded_outstanding", "written_off"),
    ),
    Return(
        "crilc_write_offs",
        "Written off",
        "CRILC-style section 2: written-off accounts",
        "borrower_id",
        totals=("written_off",),
    ),
    Return("crilc_current_accounts", "Current accounts", "CRILC-style section 3: current accounts", "borrower_id"),
    Return(
        "crilc_weekly_default",
        "Weekly defaults",
        "CRILC-style weekly returns: large borrowers moving into and out of default",
        "reference_date desc, movement, borrower_id, movement_date",
    ),
    Return("crilc_exclusions", "Left out", "Exposure left out of the CRILC-style returns", "all", totals=("exposure",)),
    Return("return_calendar", "Due dates", "Due dates and NIL returns", "reference_date desc, return_name"),
    Return("journal_summary", "Journal", "Interest journal by month and branch", "all", totals=("debit", "credit")),
    Return(
        "watchlist",
        "Watchlist",
        "Borrowers who turn NPA in the next 30 days if nothing is paid",
        "npa_on, borrower_id",
        totals=("amount_to_avert", "outstanding", "provision_at_stake"),
    ),
    Return("overrides", "Overrides", "Overrides, for the audit committee", "all"),
    Return("divergence_summary", "Divergence", "As reported and as recomputed", "all", is_for_auditors=True),
    Return(
        "memorandum_of_changes",
        "Memorandum of changes",
        "Memorandum of changes",
        "reported_on, facility_id",
        totals=("gross_npa_change", "provision_change", "interest_to_reverse"),
        is_for_auditors=True,
    ),
]
# One row for each facility or finding, so too long to be useful in a workbook.
_LISTINGS = {
    "facility_status": """
        select
            calendar_date, facility_id, borrower_id, status, asset_class, dpd, overdue_since, npa_date, npa_reason,
            outstanding, overdue_amount, unrealised_interest, provision
        from fct_facility_position order by facility_id""",
    "red_flags": "from rpt_red_flags order by flag_date, facility_id, flag",
    "restatements": "from rpt_restatements order by calendar_date, facility_id",
    "divergence": "from rpt_divergence order by reported_on, facility_id",
}


def applicable_returns(connection: Connection) -> list[Return]:
    has_reported = scalar(connection, "select count(*) > 0 from rpt_divergence_summary")
    return [spec for spec in RETURNS if has_reported or not spec.is_for_auditors]


def write_return_files(connection: Connection, folder: Path) -> None:
    for name, query in ({spec.name: spec.query for spec in applicable_returns(connection)} | _LISTINGS).items():
        write_csv(connection, query, folder / f"{name}.csv")
