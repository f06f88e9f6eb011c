"""The summary that `dayend run` prints when it ends."""

from decimal import Decimal

from dayend.formatting import count, lakh_or_crore, text_table
from dayend.output.review import review_totals
from dayend.sql import Connection, rows, scalar

_STATUSES = ("STANDARD", "SMA-0", "SMA-1", "SMA-2", "NPA")
_NO_SECURITIES = "select message from rpt_data_quality where check_name = 'no_securities'"
_WITH_ESTIMATED_ARREARS = """select count(distinct facility_id) from rpt_data_quality
    where check_name = 'opening_arrears_estimated'"""


def evidence_lines(connection: Connection) -> list[str]:
    query = """select *, coalesce(outstanding / nullif(sum(outstanding) over (), 0), 0) as share
        from rpt_evidence where facilities > 0 order by line_number"""
    return [
        f"{row['meaning']}: {count(row['facilities'])} {'facility' if row['facilities'] == 1 else 'facilities'}, "
        f"{row['share']:.1%} of the outstanding."
        for row in rows(connection, query)
    ]


def _ecl_lines(connection: Connection) -> list[str]:
    [ecl] = rows(
        connection,
        """select count(*) as facilities, sum(allowance) as allowance, sum(iracp_provision) as iracp,
            count(*) filter (basis = 'minimum') as minimum, count(*) filter (basis = 'not_known') as unknown
        from fct_ecl""",
    )
    if not ecl["facilities"]:
        return []
    if ecl["unknown"]:
        return [f"The ECL allowance is not known: no ecl_parameters cover {count(ecl['unknown'])} facilities."]
    allowance, iracp, more = (
        lakh_or_crore(x) for x in (ecl["allowance"], ecl["iracp"], ecl["allowance"] - ecl["iracp"])
    )
    lines = [f"ECL allowance Rs {allowance}, against IRACP provisions of Rs {iracp}: a difference of Rs {more}."]
    if ecl["minimum"]:
        lines.append(f"For {count(ecl['minimum'])} facilities the allowance is RBI's minimum, and not an estimate.")
    return lines


def _ratios(connection: Connection) -> str:
    lines = {row["item"]: row for row in rows(connection, "from rpt_npa_statement")}
    return ", ".join(
        f"{name} Rs {lakh_or_crore(lines[item]['amount'])} ({lines[item + '_ratio']['percent'] or 0}%)"
        for name, item in (("Gross NPA", "gross_npa"), ("net NPA", "net_npa"))
    )


def position_summary(connection: Connection) -> str:
    totals = {
        status: figures
        for status, *figures in connection.execute(
            """select coalesce(status, 'Total'), count(*), coalesce(sum(outstanding), 0),
                coalesce(sum(overdue_amount), 0), coalesce(sum(provision), 0)
            from fct_facility_position group by rollup (status)"""
        ).fetchall()
    }
    body = [[status, *totals.get(status, [0, *[Decimal(0)] * 3])] for status in (*_STATUSES, "Total")]
    header = ["Status", "Facilities", "Outstanding (Rs)", "Overdue (Rs)", "Provision (Rs)"]
    [run] = rows(connection, "from rpt_run")
    review = review_totals(connection)
    ratios = "Gross and net NPA are not known" if review.without_balance else _ratios(connection)
    heading = [f"{review} See returns/needs_review.csv." if review.facilities else str(review)]
    heading += [f"As at {run['as_of']}, for lender_type {run['lender_type']}", *evidence_lines(connection)]
    heading += [f"{message}." for (message,) in connection.execute(_NO_SECURITIES).fetchall()]
    if estimated := scalar(connection, _WITH_ESTIMATED_ARREARS):
        heading.append(
            f"The amount or the age of the arrears is an estimate on {count(estimated)} of the facilities. Where "
            "the book gives a term loan no amount overdue and no instalment, its whole balance is shown as overdue."
        )
    text = "\n".join([*heading, text_table(header, body), "", f"{ratios}.", *_ecl_lines(connection)])
    if restated := scalar(connection, "select count(*) from rpt_restatements"):
        text += f"\nClosed positions that now come out differently: {count(restated)}. See returns/restatements.csv."
    return text
