"""Drafts for files with a row for each account: masters, balance listings, opening positions and securities."""

from collections.abc import Iterator

from dayend.drafting.drafts import Draft, Value
from dayend.drafting.samples import Sample, amount
from dayend.drafting.vocabulary import meaning

_ARREARS = ("overdue", "overdue_principal", "overdue_interest", "overdue_since", "dpd", "npa_date", "asset_code")
_REVOLVING = ("cash_credit", "overdraft")


def facility_types(sample: Sample) -> dict[str, str | None]:
    """By the scheme's name, or else a term loan if its accounts have an instalment."""
    if "scheme" not in sample.found:
        return {}
    with_instalment = set()
    if header := sample.first("instalment"):
        pairs = zip(sample.cells(sample.found["scheme"]), sample.cells(header), strict=True)
        with_instalment = {scheme for scheme, instalment in pairs if amount(instalment)}
    return {
        scheme: meaning("facility_type", scheme) or ("term_loan" if scheme in with_instalment else None)
        for scheme in sample.distinct("scheme")
    }


def facilities(sample: Sample, account: Value, as_on: Value | None, has_schedules: bool) -> Draft:
    has = sample.first
    draft = Draft("facilities", sample).take(
        facility_id=account,
        customer_id=has("customer", "pan") or account,
        opened_on=has("opened_on", "disbursed_on") or as_on,
        closed_on=has("closed_on"),
        sanctioned_amount=has("sanctioned", "disbursed"),
        branch=has("branch"),
        product=has("scheme"),
        interest_rate=has("rate"),
        instalment=has("instalment"),
        instalment_count=has("tenure"),
        first_due_on=has("first_due"),
    )
    if not has("customer", "pan"):
        draft.unplaced.append("No column identifies the customer, so each account is taken as its own borrower")
    if not has("opened_on", "disbursed_on"):
        draft.guess("It has no date of sanction, so each account starts on the listing's date.")
    if has("frequency"):
        draft.translate("frequency", "frequency", lambda text: meaning("frequency", text))
    if has("rate", "instalment"):
        draft.guess("A loan with no dues of its own gets equal instalments on the reducing balance, from these terms.")
    if types := facility_types(sample):
        codes = draft.translate("facility_type", "scheme", types.get)
        if "term_loan" in codes.values():
            codes["* loan"] = "term_loan"
        draft.guess("Check what each scheme was taken to be, under `codes`.")
        if sectors := {scheme: sector for scheme in types if (sector := meaning("sector", scheme))}:
            draft.take(sector=has("scheme")).put("codes", sector=sectors).put("otherwise", sector="other")
        draft.unplaced += [f"{scheme} {caution}" for scheme in types if (caution := meaning("caution", scheme))]
    elif has_schedules or has("instalment", "tenure"):
        draft.put("constants", facility_type="term_loan").guess("No column names a scheme, so all are term loans.")
    else:
        draft.unplaced.append("No column names a scheme. Give facility_type under `columns` or `constants`")
    return draft


def customers(sample: Sample, account: Value | None) -> Iterator[Draft]:
    if sample.first("name", "pan"):
        key = sample.first("customer", "pan") or account
        yield Draft("customers", sample).take(customer_id=key, name=sample.first("name"), pan=sample.first("pan"))


def lent_at_once(sample: Sample, account: Value) -> Iterator[Draft]:
    lent, day = sample.first("disbursed", "sanctioned"), sample.first("disbursed_on", "opened_on")
    if lent and day:
        draft = Draft("disbursements", sample).take(facility_id=account, disbursed_on=day, amount=lent)
        draft.fields["skip_nil_amounts"] = True
        undrawn = (*_REVOLVING, "letter_of_credit", "guarantee", "credit_card")
        if schemes := [scheme for scheme, kind in facility_types(sample).items() if kind in undrawn]:
            draft.fields["drop"] = {sample.found["scheme"]: schemes}
        yield draft.guess(f"Each loan was lent in one sum: {lent}, on {day}.")


def position(sample: Sample, account: Value, as_on: Value, has_history: bool) -> Iterator[Draft]:
    has = sample.first
    outstanding: Value | None = has("outstanding", "balance")
    if not outstanding:
        parts = [header for name in ("principal_balance", "overdue_interest") if (header := has(name))]
        outstanding = {"plus": parts} if len(parts) > 1 else parts[0]
    if has_history and not has(*_ARREARS):
        draft = Draft("balances", sample).take(facility_id=account, balance_date=as_on, outstanding=outstanding)
    else:
        arrears = [header for name in ("overdue_principal", "overdue_interest") if (header := has(name))]
        draft = Draft("openings", sample).take(
            facility_id=account,
            opening_date=as_on,
            outstanding=outstanding,
            overdue_amount=has("overdue") or ({"plus": arrears} if arrears else None),
            overdue_interest=has("overdue_interest"),
            overdue_since=has("overdue_since"),
            dpd=has("dpd"),
            npa_date=has("npa_date"),
            advance_paid=has("advance"),
        )
        draft.guess("The position on that day. It starts the history of an account with no earlier credit.")
        if has("asset_code"):
            draft.translate("is_npa", "asset_code", lambda code: (s := _status(code)) and ("Y" if s == "NPA" else "N"))
    figures = [cell for cell in sample.values(draft.headers("outstanding")[0]) if "r" not in cell.lower()]
    if sum((amount(cell) or 0) < 0 for cell in figures) > len(figures) / 2:
        draft.guess("Most balances are negative, so a minus is taken to mean owed.").fields["negate"] = "outstanding"
    yield draft
    if has("asset_code"):
        yield _reported(sample, account, as_on)


def _status(code: str) -> str | None:
    return "NPA" if meaning("asset_class", code) else meaning("status", code)


def _reported(sample: Sample, account: Value, as_on: Value) -> Draft:
    has = sample.first
    draft = Draft("reported", sample).take(
        facility_id=account, reported_on=as_on, dpd=has("dpd"), npa_date=has("npa_date"), provision=has("provision")
    )
    draft.translate("status", "asset_code", _status)
    draft.translate("asset_class", "asset_code", lambda code: meaning("asset_class", code) or "")
    if "" in sample.cells(sample.found["asset_code"]):
        draft.fields["drop"] = {sample.found["asset_code"]: [""]}
    return draft.guess("The lender's own classification, to be compared with dayend's.")


def limits(sample: Sample, account: Value, as_on: Value | None) -> Iterator[Draft]:
    has = sample.first
    if as_on and has("sanctioned") and has("drawing_power", "stock_date", "review_due"):
        draft = Draft("limits", sample).take(
            facility_id=account,
            effective_from=as_on,
            sanctioned_limit=has("sanctioned"),
            drawing_power=has("drawing_power"),
            stock_statement_date=has("stock_date"),
            review_due_on=has("review_due"),
        )
        if schemes := [scheme for scheme, kind in facility_types(sample).items() if kind not in _REVOLVING]:
            draft.fields["drop"] = {sample.found["scheme"]: schemes}
        yield draft.guess("The drawing power holds from this date. Before it, the sanctioned amount is the limit.")


def securities(sample: Sample, account: Value, as_on: Value | None) -> Iterator[Draft]:
    has = sample.first
    if (value := has("security_value")) and (day := has("valued_on") or as_on or has("opened_on", "disbursed_on")):
        draft = Draft("securities", sample).take(
            facility_id=account, valued_on=day, realisable_value=value, security_id=has("security_id")
        )
        if blanks := sorted(set(sample.cells(value)) - set(sample.values(value))):
            draft.fields["drop"] = {value: blanks}
        yield draft.guess(f"{value} is what the security would realise.")
