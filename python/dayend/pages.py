"""Every HTML page that dayend writes: text stays text, and nothing is fetched."""

from datetime import date
from decimal import Decimal

import jinja2

from dayend import formatting
from dayend.labels import label
from dayend.project import PACKAGE


def render(template: str, **values: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {
        "money": lambda amount: "" if amount is None else formatting.lakh_or_crore(Decimal(amount)),
        "rupees": formatting.rupees,
        "count": formatting.count,
        "percent": lambda value: "n/a" if value is None else f"{value}%",
        "day": lambda day: f"{day.day} {day:%b %Y}" if isinstance(day, date) else "",
        "label": label,
    }
    return environment.get_template(template).render(**values)
