"""The words that lenders use, from headers.csv, words.csv and profiles.yml."""

import csv
import re
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from pathlib import Path

import yaml

from dayend.book.tables.cells import DATE_IN_TEXT, header_key

# Words that a header may gain or lose without changing what it names.
_FILLERS = frozenset({"amount", "loan", "account", "current", "total", "actual"})
# Alone, each of these says too little for a header with an unknown word beside it to be taken for it.
_VAGUE = frozenset({"date", "name", "type", "status", "id", "no", "code", "rate", "balance", "period", "term"})
# A header of this rank or more has a word that the vocabulary does not know.
LOOSE = 200
# A header may say how its dates are written, as in `Value Date (dd/mm/yyyy)`.
DATE_FORM = re.compile(r"(?i)\b(dd\W?(mm+|mon)\W?yy+|(?P<month_first>mm\W?dd\W?yy+)|yy+\W?mm\W?dd)\b")
# These words add nothing to `Balance as on date` or `Rate per annum`.
_UP_TO_DATE = re.compile(
    r"(\w[\W_]+)(?:(?:as[\W_]+(?:on|of|at)|till)[\W_]+(?:cut\W?off(?:\Wdate)?|date)|per[\W_]+annum)(?![a-z])"
)
BALANCES = ("outstanding", "principal_balance", "balance")
AGES = (
    "overdue_since",
    "oldest_due",
    "last_due_paid",
    "months_paid",
    "paid_so_far",
    "paid_of_terms",
    "dpd",
    "instalments_overdue",
)
AMOUNTS_OVERDUE = ("overdue", "overdue_principal", "overdue_interest", "excess")
ARREARS = (*AGES, *AMOUNTS_OVERDUE, "npa_date", "asset_code")


def _read(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _words(text: str) -> list[str]:
    """Devanagari's vowel signs are part of a word, though Python counts them as no letter. `Un-Paid` is one word."""
    return re.findall(r"(?:[^\W_]|[\u0900-\u097f])+", re.sub(r"(?<![a-z])un[\W_]+(?=[a-z]{3})", "un", text.lower()))


_WORDS, _FIELDS = _read("words.csv"), _read("headers.csv")


_SPELLINGS = {word: row["meaning"] for row in _WORDS if row["list"] == "spelling" for word in row["pattern"].split("|")}


_QUALIFIERS = {word for row in _WORDS if row["list"] == "qualifier" for word in row["pattern"].split("|")}


_NEUTRAL = {word for row in _WORDS if row["list"] == "neutral" for word in row["pattern"].split("|")}


_KNOWN = {*_SPELLINGS, *_QUALIFIERS, *(word for row in _FIELDS for word in _words(row["headers"]))}


@cache
def meaning(list_name: str, text: str) -> str | None:
    """The first meaning in the list whose pattern is in the text, as whole words."""
    words = " ".join(_words(text))
    rows = (row for row in _WORDS if row["list"] == list_name)
    return next((row["meaning"] or None for row in rows if re.search(rf"\b({row['pattern']})\b", words)), None)


@cache
def _parted(word: str) -> tuple[str, ...]:
    """`acctno` is `acct` and `no`. Gives the fewest known words that make it up, or nothing."""
    if word in _KNOWN:
        return (word,)
    splits = (
        (word[:cut], *rest)
        for cut in range(len(word) - 2, 1, -1)
        if len(word) <= 30 and word[:cut] in _KNOWN and (rest := _parted(word[cut:]))
    )
    return min(splits, key=len, default=())


def _completed(word: str) -> str:
    """An export may cut its headers short, as in `LIMIT_SANCTI`, or turn two letters round, as in `Recievable`."""
    turned = {word[:n] + word[n + 1] + word[n] + word[n + 2 :] for n in range(1, len(word) - 1) if len(word) < 20}
    wholes = {_SPELLINGS.get(own, own) for own in _KNOWN if len(word) > 5 and (own.startswith(word) or own in turned)}
    return wholes.pop() if len(wholes) == 1 else word


@cache
def spelt_out(header: str) -> tuple[str, ...]:
    """`Sanct. Amt (Rs)` is `sanction amount`. A date, and the number after a repeated header, are left out."""
    text = (
        re.sub(r"(?<![A-Z]{2})([a-z])([A-Z])", r"\1 \2", re.sub(r" \(\d+\)$", "", header)).lower().replace("#", " no ")
    )
    text = DATE_FORM.sub("", re.sub(r"\bemi['\u2019]s\b", "emis", text.replace("_", " ")))
    if day := DATE_IN_TEXT.search(text):
        text = re.sub(r"\bas (on|at|of)\b", "", _UP_TO_DATE.sub(r"\1", text.replace(day[0], "")))
    text = _UP_TO_DATE.sub(r"\1", text)
    text = re.sub(r"(?<![a-z])([ao])[/.]([cds])(?![a-z])", r"\1\2", text)
    text = re.sub(r"\bout[\W_]+(?=standing)", "out", text)
    text = re.sub(r"over[\W_]+(?=due|drawn)", "over", text.replace("w.e.f", "wef").replace("d.p", "dp"))
    parts = (part for word in _words(text) for part in _parted(word) or (_completed(word),))
    return tuple(filter(None, (_SPELLINGS.get(part, part) for part in parts)))


HOLDS = {row["field"]: row["holds"] for row in _FIELDS}


# In headers.csv, `overdue/arrears since/from` stands for four headers.
_HEADERS = [
    (row["field"], rank, frozenset(spelt_out(" ".join(words))))
    for row in _FIELDS
    for rank, name in enumerate(row["headers"].split("|"))
    # A field with no headers is one that only the figures can show.
    if name
    for words in product(*(word.split("/") for word in name.split()))
]


@cache
def fields_named(header: str) -> list[tuple[int, str]]:
    """Each field that the header may be, with a rank: the lower, the surer."""
    if "%" in header:
        named = fields_named(header.replace("%", " "))
        named = [(rank, "rate" if name == "interest" else name) for rank, name in named]
        return [(rank, name) for rank, name in named if HOLDS[name] != "amount" or name.endswith("rate")]
    if len(header) > 80:
        return []
    own = frozenset(spelt_out(header))
    if exact := [(rank, name) for name, rank, known in _HEADERS if own == known]:
        return exact
    unknown = own - _KNOWN - set(_SPELLINGS.values())
    core = own - _FILLERS - unknown
    is_too_vague = own == {"value"} or (core <= _VAGUE and any(len(word) > 2 for word in unknown))
    # A lender may put its initials before `Account No`.
    is_too_vague &= own - unknown != {"account", "no"} or any(len(word) > 4 for word in unknown)
    if not (len(unknown) > 1 or is_too_vague or any(word.isdigit() for word in unknown)):
        for words, base in ((core, LOOSE if unknown else 100), (core - _NEUTRAL, LOOSE)):
            if named := [(base + rank, name) for name, rank, known in _HEADERS if words and words == known - _FILLERS]:
                # `Current Principal` is what is left, and not what was lent.
                named = [pair for pair in named if pair[1] != "sanctioned" or not {"current", "principal"} <= own]
                # `Maturity Amount` is no date, though `Maturity` is, and `Irr Amount` is no rate.
                barred = {"date", "rate"} if "amount" in own else set()
                return [(rank, name) for rank, name in named if not barred & {HOLDS[name], name}]
    # `Payment Date (Repayment Schedule)` says in brackets where it comes from.
    if (noted := re.fullmatch(r"(.+?)\s*\((\w{4,} \w{4,}[\w ]*)\)", header)) and not _QUALIFIERS & {*_words(noted[2])}:
        return [(LOOSE + rank, name) for rank, name in fields_named(noted[1])]
    # `Days Past Due (DPD)` says the same thing twice.
    if twice := re.fullmatch(r"(.+?)\s*\((.+)\)", header):
        inside = {name for _, name in fields_named(twice[2])}
        if same := [(rank, name) for rank, name in fields_named(twice[1]) if name in inside]:
            return same
        # A column may be marked as a statement's side or balance, whatever it is called.
        if marked := inside & {"debit", "credit", "balance"}:
            return [(LOOSE, name) for name in sorted(marked)]
    # `Date Opened/Disbursed` is either of two headers.
    if either := re.fullmatch(r"(.*?)(\w{3,}) ?/ ?(\w{3,})(.*)", header):
        start, one, other, end = either.groups()
        readings = (start + one + end, start + other + end, start + one, other + end)
        return [(LOOSE + rank, name) for text in readings for rank, name in fields_named(text)]
    return []


def is_of_another_matter(header: str) -> bool:
    """`PDC Received Date` and `Penalty Paid` say nothing of whether an instalment was paid."""
    return bool(meaning("other_matter", " ".join(spelt_out(header))))


def is_of_earlier_day(header: str) -> bool:
    """`Previous Due` and `Opening Arrears` are of the start of the month, and not of today."""
    return bool({"previous", "prev", "prior", "open", "last", "old", "bf", "som", "bom"} & {*spelt_out(header)})


def field_hinted(header: str, kind: str) -> str | None:
    """The field that one word of an unknown header suggests, given that its column holds dates, or amounts."""
    words = spelt_out(header)
    return None if _QUALIFIERS & {*words} or "%" in header else meaning(f"{kind}_hint", " ".join(words))


@dataclass(frozen=True)
class Profile:
    """A known layout. profiles.yml describes the fields."""

    name: str
    has: list[str]
    note: str
    fields: dict[str, str] = field(default_factory=dict)
    asset_codes: dict[str, str] = field(default_factory=dict)
    facility_types: dict[str, list[str]] = field(default_factory=dict)
    days_start_after_due: bool = False


_PROFILES = [Profile(**entry) for entry in yaml.safe_load(Path(__file__).with_name("profiles.yml").read_bytes())]


def profile_of(header: list[str]) -> Profile | None:
    keys = set(map(header_key, header))
    return next((profile for profile in _PROFILES if keys.issuperset(map(header_key, profile.has))), None)
