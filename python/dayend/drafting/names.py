"""What files' names say: which are deliveries of one export, and in what order."""

import re
from calendar import month_abbr

from dayend.book.discover import matches

_MONTHS = [name.lower() for name in month_abbr[1:]]
_MONTH = r"(?<![a-z])(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])"  # noqa: E501
_YEAR_FIRST = re.compile(r"(?<!\d)(?P<year>20\d\d)[-_.]?(?P<month>0[1-9]|1[0-2])(?:[-_.]?(?P<day>[0-3]\d))?(?!\d)")
_OTHER_FORMS = [
    re.compile(r"(?<!\d)(?:(?P<day>[0-3]\d)[-_.]?)?(?P<month>0[1-9]|1[0-2])[-_.]?(?P<year>20\d\d)(?!\d)"),
    re.compile(rf"(?i)(?P<year>20\d\d)[-_. /]*(?P<month>{_MONTH})(?P<day>)"),
    re.compile(rf"(?i)(?:(?P<day>\d\d?)[-_. ]?)?(?P<month>{_MONTH})[-_. ']*(?P<year>20\d\d|\d\d)?"),
]


def dated(name: str) -> tuple[int, int, int] | None:
    """The year, month and day in a name. A part that it lacks is 0."""
    for form in (_YEAR_FIRST, *_OTHER_FORMS):
        if found := form.search(name):
            month = found["month"].lower()
            number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
            return int(found["year"] or 0) % 100, number, int(found["day"] or 0)
    return None


def file_patterns(own: list[str], others: list[str]) -> list[str]:
    """A pattern that next month's file will match too, if name order is date order; or else the names, by date."""
    if all(map(_YEAR_FIRST.search, own)):
        patterns = {_YEAR_FIRST.sub("*", name) for name in own}
    elif len(own) > 1 and not any(map(dated, own)):
        patterns = {re.sub(r"\d+", "*", name) for name in own}
    else:
        patterns = set()
    if len(patterns) == 1 and [name for name in (*own, *others) if matches(name, *patterns)] == own:
        return [*patterns]
    return sorted(own, key=lambda name: (dated(name) or (0, 0, 0), name))
