"""Says what the lender's asset codes mean, by their words or by the arrears of the accounts that have them."""

from collections import Counter, defaultdict
from itertools import pairwise

from dayend.drafting.columns.class_words import status_of
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning
from dayend.drafting.drafts import Draft, listed
from dayend.drafting.listings.buckets import NPA_AFTER_DAYS

_LEAST_ACCOUNTS_PER_CODE = 3


def settle_column(sample: Sample) -> None:
    """Of the columns that could be the class, takes the most detailed whose codes are all understood."""
    named = [own for own in sample.candidates["asset_code"] if own in (sample.first("asset_code"), *sample.unnamed)]

    def is_understood(header: str) -> bool:
        return bool(sample.values(header)) and all(status_of(sample, code) for code in set(sample.values(header)))

    def says_as_much(header: str) -> bool:
        """It tells accounts apart if the first column does, and has all of that column's NPAs."""
        pairs = set(zip(sample.cells(named[0]), sample.cells(header), strict=True))
        has_npas = all(status_of(sample, own) == "NPA" for first, own in pairs if status_of(sample, first) == "NPA")
        return has_npas and (len(set(sample.values(header))) > 1 or len(set(sample.values(named[0]))) < 2)

    for header in [own for own in named if _is_of_goods(sample, own)]:
        named.remove(header)
        sample.candidates["asset_code"].remove(header)
        sample.redundant.add(header)
        sample.choose("asset_code", next(iter(named), None))
    if named and not sample.profile:
        usable = [own for own in named if is_understood(own) and says_as_much(own)]
        sample.choose("asset_code", max(usable, key=lambda own: _detail(sample, own), default=named[0]))


def _detail(sample: Sample, header: str) -> tuple[int, int]:
    """How many accounts it marks as NPA, and then how many SMA bands and classes of NPA it names."""
    counts = Counter(sample.values(header))
    grades = {meaning("asset_class", code) or status_of(sample, code) for code in counts}
    return sum(n for code, n in counts.items() if status_of(sample, code) == "NPA"), len(grades - {"STANDARD", "NPA"})


def _is_of_goods(sample: Sample, header: str) -> bool:
    """`Asset Category` may say what was financed, such as a two wheeler."""
    codes = set(sample.values(header))
    is_named = any(meaning("goods", code) or meaning("facility_type", code) for code in codes if len(code) > 2)
    return is_named and not any(status_of(sample, code) for code in codes)


def read_codes(draft: Draft) -> None:
    """Gives an opening its is_npa."""
    sample, header = draft.sample, draft.sample.found["asset_code"]
    by_age = codes_by_age(sample)
    passed_over = [] if by_age else codes_passed_over(sample)
    known = {code: "NY"[own == "NPA"] for code in sample.distinct("asset_code") if (own := status_of(sample, code))}
    known |= by_age
    # A column that calls some loans NPA would not call one of them merely overdue.
    if _has_npas(sample) and not sample.first("npa_date"):
        known |= dict.fromkeys(filter(_says_no_class, passed_over), "N")
        passed_over = [code for code in passed_over if code not in known]
    draft.translate("is_npa", "asset_code", (known | dict.fromkeys(passed_over, "")).get)
    if npas := [code for code, is_npa in known.items() if is_npa == "Y"]:
        draft.guess(f"An account with {listed(npas)} under {header} opens as an NPA, and stays one while in arrears.")
    if by_age:
        draft.guess(f"Tied: each {header} has its own range of days overdue, which says if it is NPA.")
    if passed_over:
        draft.guess(f"Nothing says what {listed(passed_over)} under {header} means, so the figures alone decide.")


def _has_npas(sample: Sample) -> bool:
    return any(status_of(sample, code) == "NPA" for code in sample.distinct("asset_code"))


def name_state(sample: Sample) -> None:
    """A loan's state may be `Active`, `Overdue` or `NPA`. Only the last says anything that its arrears do not."""
    header = sample.first("status")
    states = sample.distinct("status") if header and not sample.first("asset_code") else []
    # A `Y` under `NACH Status` says that there is a mandate.
    if any(meaning("paid_flag", state) == "paid" for state in states):
        return
    others = [state for state in states if status_of(sample, state) != "NPA"]
    if len(others) < len(states) and all(status_of(sample, own) or _says_no_class(own) for own in others):
        sample.choose("asset_code", header)


def _says_no_class(code: str) -> bool:
    """`Delinquent` and `Active` are no class, and say no more than the days overdue."""
    return bool(meaning("no_class", code)) and not meaning("negation", code)


def codes_by_age(sample: Sample) -> dict[str, str]:
    """Y or N for each unknown code, if the codes divide the accounts by their age and one division is at 90 days."""
    unknown = {code for code in sample.distinct("asset_code") if not status_of(sample, code)}
    ages: dict[str, list[int]] = defaultdict(list)
    for code, age in zip(sample.cells(sample.found["asset_code"]), sample.ages, strict=False):
        ages[code].append(age)
    is_npa = {code: {age > NPA_AFTER_DAYS for age in own} for code, own in ages.items()}
    ranges = sorted((min(own), max(own)) for code, own in ages.items() if True not in is_npa[code])
    is_divided = all(len(own) == 1 for own in is_npa.values()) and all(a[1] < b[0] for a, b in pairwise(ranges))
    # A sub-standard loan that has paid part of its arrears is under 90 days too, so a few accounts prove nothing.
    if any(len(ages[code]) < _LEAST_ACCOUNTS_PER_CODE for code in unknown):
        return {}
    # A code that no account without arrears has must keep to the 30 days of one SMA class.
    if any(least and (least - 1) // 30 != (most - 1) // 30 for least, most in ranges):
        return {}
    if not is_divided or not 0 < len(ranges) < len(ages) or ranges[0][0] > 0:
        return {}
    return {code: "NY"[True in own] for code, own in is_npa.items() if code in unknown}


def codes_passed_over(sample: Sample) -> list[str]:
    """The unknown codes, unless one of them may mark an NPA that the days overdue and the NPA dates do not show."""
    unknown = [code for code in sample.distinct("asset_code") if not status_of(sample, code)]
    if all(map(_says_no_class, unknown)) and (sample.ages or _has_npas(sample)):
        return unknown
    if not sample.ages:
        return []
    since = sample.days(header) if (header := sample.first("npa_date")) else [None] * len(sample.rows)
    ages: dict[str, list[int]] = defaultdict(list)
    is_npa: dict[str, set[bool]] = defaultdict(set)
    for code, age, day in zip(sample.cells(sample.found["asset_code"]), sample.ages, since, strict=True):
        ages[code].append(age)
        is_npa[code].add(age > NPA_AFTER_DAYS or day is not None)
    # An NPA date may be left standing after an upgrade, so a code with no arrears at all is no proof of an NPA.
    if any(len(is_npa[code]) > 1 or (True in is_npa[code] and not any(ages[code])) for code in unknown):
        return []
    if any(since) and all(day or age <= NPA_AFTER_DAYS for day, age in zip(since, sample.ages, strict=True)):
        return unknown
    # Where codes are numbers, 2 is often sub-standard, and such a loan may have paid part of its arrears.
    if any(code.isdigit() and True not in is_npa[code] and min(ages[code]) for code in unknown):
        return []
    # With no NPA dates, the codes must follow the days overdue, and NPAs must have a code of their own.
    ranges = sorted((min(own), max(own)) for code, own in ages.items() if True not in is_npa[code])
    is_one_class = all(not least or (least - 1) // 30 == (most - 1) // 30 for least, most in ranges)
    is_divided = all(one[1] < other[0] for one, other in pairwise(ranges))
    return unknown if is_one_class and is_divided and len(ranges) < len(ages) else []
