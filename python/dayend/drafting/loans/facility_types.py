"""Says what type of facility each account is, from its scheme, its terms or the title of its list."""

from dayend.drafting.columns.class_words import status_of
from dayend.drafting.columns.samples import Sample
from dayend.drafting.columns.vocabulary import meaning, spelt_out

REVOLVING = ("cash_credit", "overdraft")


def settle_scheme(sample: Sample) -> None:
    """Of the columns that could name the scheme, takes the one whose values are best understood."""

    def understood(header: str) -> float:
        values = set(sample.values(header))
        return sum(meaning("facility_type", value) is not None for value in values) / max(len(values), 1)

    for header in [own for own in sample.candidates["scheme"] if _holds_classes(sample, own)]:
        sample.candidates["scheme"].remove(header)
        sample.choose("asset_code", sample.first("asset_code") or header)
    sample.choose("scheme", max(sample.candidates["scheme"], key=understood, default=None))
    sample.add_heading_column("scheme", ("Scheme Name", "Scheme", "Product", "Loan Type", "Account Type", "GL Head"))
    sample.add_heading_column("branch", ("Branch Code", "Branch"))


def _holds_classes(sample: Sample, header: str) -> bool:
    """A plain `Category` may be the asset class. `Regular` and `Standard` name schemes too."""
    statuses = {status_of(sample, value) if len(value) > 2 else None for value in set(sample.values(header))}
    return None not in statuses and bool(statuses - {"STANDARD"})


def facility_types(sample: Sample, scheduled: frozenset[str] = frozenset()) -> dict[str, str | None]:
    """By the scheme's name, or else a term loan if its accounts have an instalment, a first due date or a schedule."""
    if "scheme" not in sample.found:
        return {}
    schemes = sample.cells(sample.found["scheme"])
    repaid = {scheme for scheme, account in zip(schemes, sample.accounts, strict=False) if account in scheduled}
    for name in ("instalment", "instalments_due", "instalments_overdue", "first_due", "disbursed_on"):
        if header := sample.first(name):
            signs = sample.days(header) if name in ("first_due", "disbursed_on") else sample.amounts(header)
            repaid |= {scheme for scheme, sign in zip(schemes, signs, strict=True) if sign}
    if lists_only_loans(sample):
        repaid = {*schemes}
    has_own_codes = sample.profile and sample.profile.facility_types
    return {
        scheme: named_type(sample, scheme) or ("term_loan" if scheme in repaid and not has_own_codes else None)
        for scheme in sample.distinct("scheme")
    }


def lists_only_loans(sample: Sample) -> bool:
    """Each account has a loan's number, and a loan's amount or principal, and no column speaks of a limit."""
    has = sample.first
    is_numbered = {"loan", "lan", "agreement", "contract"} & {*spelt_out(has("account") or "")}
    is_lent = "loan" in spelt_out(has("sanctioned", "disbursed") or "") or has("principal_balance", "overdue_principal")
    has_limits = any({"limit", "drawing", "dp"} & {*spelt_out(header)} for header in sample.header)
    is_split = is_lent and has("overdue_principal")
    is_dated = all("loan" in spelt_out(has(*own) or "") for own in (["sanctioned"], ["opened_on", "disbursed_on"]))
    return bool((is_numbered and is_lent) or is_split or is_dated) and not has_limits


def named_type(sample: Sample, scheme: str) -> str | None:
    codes = sample.profile.facility_types if sample.profile else {}
    return next((kind for kind in codes if scheme.lstrip("0") in codes[kind]), None) or meaning("facility_type", scheme)


def type_in_title(sample: Sample) -> str | None:
    """The kind of facility that a report with no scheme column says it lists."""
    words = [*(" ".join(row) for row in sample.titles), sample.files[0], *sample.sheets, sample.first("account") or ""]
    kinds = {meaning("facility_type", text) for text in words} - {None}
    return kinds.pop() if len(kinds) == 1 else None


def types_by_row(sample: Sample) -> list[str | None]:
    if types := facility_types(sample):
        return [types.get(scheme) for scheme in sample.cells(sample.found["scheme"])]
    has_instalments = sample.first("instalment", "tenure", "first_due")
    return ["term_loan" if has_instalments else type_in_title(sample)] * len(sample.rows)
