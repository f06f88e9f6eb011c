"""Says what an asset code means, by its words alone."""

from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out


def class_words(sample: Sample, code: str) -> str:
    """The lender's code in words. A flag of 0 or 1 is only understood under a header that asks whether it is NPA."""
    if sample.profile and sample.profile.asset_codes:
        return sample.profile.asset_codes.get(code.lstrip("0") or "0", code)
    is_flag = {*spelt_out(sample.first("asset_code") or "")} in ({"is", "npa"}, {"npa", "flag"}, {"npa"})
    return {"0": "standard", "1": "npa"}.get(code, code) if is_flag else code


def status_of(sample: Sample, code: str) -> str | None:
    words = class_words(sample, code)
    return "NPA" if meaning("asset_class", words) else meaning("status", words)


def says_overdue(sample: Sample, code: str) -> bool:
    is_late = meaning("no_class", code) == "late" and not meaning("negation", code)
    return is_late or "SMA" in (status_of(sample, code) or "")
