"""The report's charts, drawn by Altair and embedded as SVG."""

from decimal import Decimal
from typing import Any

import altair as alt
import vl_convert

from dayend.formatting import CRORE, LAKH
from dayend.sql import Row

_STATUS_COLOURS = {"SMA-0": "#f2cf7e", "SMA-1": "#e8a23d", "SMA-2": "#d1652c", "NPA": "#8f1d2c"}
_FONT = "Helvetica, Arial, sans-serif"


def _unit(amounts: list[Decimal]) -> tuple[Decimal, str]:
    return (CRORE, "Rs crore") if max(amounts, default=0) >= CRORE else (LAKH, "Rs lakh")


def _svg(chart: Any) -> str:
    styled = (
        chart.configure(font=_FONT)
        .configure_view(stroke=None)
        .configure_axis(gridColor="#e6e9ee", domainColor="#9aa4b1", labelFontSize=11, titleFontWeight="normal")
    )
    return str(vl_convert.vegalite_to_svg(styled.to_dict(validate=False), allowed_base_urls=[]))


def _status_colour(**legend: Any) -> Any:
    scale = alt.Scale(domain=list(_STATUS_COLOURS), range=list(_STATUS_COLOURS.values()))
    return alt.Color("status:N", scale=scale, legend=alt.Legend(title=None, orient="top", **legend))


def trend_chart(trend: list[Row], dates: list[str]) -> str:
    unit, title = _unit([row["outstanding"] for row in trend])
    values = [
        {"month": f"{row['calendar_date']:%b %y}", "status": row["status"], "amount": float(row["outstanding"] / unit)}
        for row in trend
    ]
    return _svg(
        alt.Chart({"values": values}, width=860, height=210)
        .mark_bar()
        .encode(
            x=alt.X("month:N", scale=alt.Scale(domain=dates), title=None, axis=alt.Axis(labelAngle=0)),
            y=alt.Y("amount:Q", title=title),
            color=_status_colour(),
            order=alt.Order("rank:Q"),
        )
        .transform_calculate(rank="indexof(['NPA', 'SMA-2', 'SMA-1', 'SMA-0'], datum.status)")
    )


def bar_chart(bars: list[tuple[str, Decimal]], colour: str) -> str:
    unit, title = _unit([amount for _, amount in bars])
    values = [{"name": name, "amount": float(amount / unit)} for name, amount in bars]
    base = alt.Chart({"values": values}, width=300, height=alt.Step(24)).encode(
        y=alt.Y("name:N", sort=None, title=None, axis=alt.Axis(ticks=False, labelPadding=6)),
        x=alt.X("amount:Q", title=title, axis=alt.Axis(tickCount=5)),
    )
    labels = base.mark_text(align="left", dx=4).encode(text=alt.Text("amount:Q", format=".2f"))
    return _svg(base.mark_bar(color=colour) + labels)
