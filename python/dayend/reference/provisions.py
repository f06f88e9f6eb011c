"""One facility's provision."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from dayend.reference.account import Account
from dayend.reference.income import Income
from dayend.reference.ledger import latest
from dayend.reference.rules import ZERO, Record, add_months

_FULL = Decimal(100)


def provide(account: Account, income: Income, asset_class: str, day: date) -> Record:
    facility, rules = account.facility, account.rules
    deducted = income.unrealised()
    struck = latest(account.rows["balances"], "balance_date", day)
    if struck and not rules.balances_include_npa_interest:
        deducted -= income.unrealised(accrued_up_to=struck["balance_date"])
    base = max(account.ledger.outstanding - deducted, ZERO) if account.is_funded else ZERO
    secured = min(base, (account.security(day) or (ZERO,))[0])
    is_standard, is_doubtful = asset_class == "STANDARD", asset_class.startswith("DOUBTFUL")

    cover = ZERO
    is_covered = {"ecgc": is_doubtful and "fraud" not in account.triggers, "cgtmse": not is_standard}
    if is_covered.get(facility.get("cover_scheme") or ""):
        cover = (base - secured) * facility["cover_percent"] / 100
        if facility.get("cover_cap") is not None:
            cover = min(cover, facility["cover_cap"])

    is_stale_drawing = account.type == "securitisation_liquidity" and "overdue" in account.triggers and rules.is_bank
    if is_standard:
        on_secured = on_unsecured = _standard_percent(account, day)
    elif asset_class == "LOSS" or "fraud" in account.triggers or is_stale_drawing:
        on_secured = on_unsecured = _FULL
    elif is_doubtful:
        on_secured, on_unsecured = rules.doubtful_secured_percent(int(asset_class[-1])), _FULL
    else:
        is_escrowed = bool(facility.get("is_infrastructure") and facility.get("has_escrow"))
        on_secured = on_unsecured = rules.substandard_percent(bool(facility.get("is_unsecured")), is_escrowed)
    plans_from = date.min if is_standard else date(2026, 7, 1)
    add_on = 5 * len({on for on in account.dates_of("calamity_restructured") if plans_from <= on <= day})

    exact = (secured * on_secured + (base - secured - cover) * on_unsecured + base * add_on) / 100
    return {
        "unrealised_interest": income.unrealised(),
        "secured_amount": secured,
        "provision": min(exact, base).quantize(Decimal("0.01"), ROUND_HALF_UP),
    }


def _standard_percent(account: Account, day: date) -> Decimal:
    facility = account.facility
    sector = facility.get("sector") or "other"
    percent, dcco = account.rules.standard_percent(sector), account.dcco(day)
    if dcco is None or day < date(2025, 10, 1):
        return percent
    components = {due.component for due in account.ledger.all_dues}
    is_interest_only = components and "principal" not in components and not account.ledger.is_revolving
    if account.has_commenced(day) and not is_interest_only:
        return max(percent, Decimal("0.40"))
    quarters = 0
    while not account.has_commenced(day) and add_months(facility.get("original_dcco") or dcco, 3 * quarters) < dcco:
        quarters += 1
    per_quarter = Decimal("0.375" if facility.get("is_infrastructure") else "0.5625")
    return max(percent, Decimal("1.25" if sector == "cre" else "1")) + quarters * per_quarter
