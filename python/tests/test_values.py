"""The date and amount readers."""

from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dayend.book.values.readers import install_readers
from dayend.formatting import rupees
from dayend.sql import connect

DATE_FORMS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%d-%m-%Y", "%d%m%Y", "%d/%m/%y", "%d-%b-%y"),
    *("%d %B %Y", "%b %d, %Y", "%d%b%Y", "%A, %d %B %Y", "%Y-%m-%d 00:00:00", "%d/%m/%Y 12:00 AM"),
    *("%B%d, %Y", "%d %b '%y", "%d-%b-%y (01-Jan-20)"),
]
days = st.dates(date(1970, 1, 1), date(2068, 12, 31))
amounts = st.integers(0, 10**15 - 1).map(lambda paise: Decimal(paise).scaleb(-2))
AMOUNT = "read_amount(tidy(text), -1, 1, false, 13)"
MOMENT = "read_moment(tidy(text), false)"


@pytest.fixture(scope="module")
def read():
    connection = connect()
    install_readers(connection)

    def read_all(expression, texts):
        query = f"select {expression} from (select unnest(?) as text)"
        return [value for (value,) in connection.execute(query, [list(texts)]).fetchall()]

    return read_all


@given(day=days)
def test_every_form_of_a_date_reads_as_that_date(read, day):
    texts = [day.strftime(form) for form in DATE_FORMS]
    texts += [text.upper() for text in texts] + [
        f" {day.day}/{day.month}/{day.year}\xa0",
        str((day - date(1899, 12, 30)).days),
    ]
    assert dict(zip(texts, read(MOMENT, texts), strict=True)) == dict.fromkeys(
        texts, datetime(day.year, day.month, day.day)
    )


@given(day=days)
def test_a_month_first_date_is_never_read_that_way_unless_declared(read, day):
    text = day.strftime("%m/%d/%Y")
    assert read(MOMENT, [text]) == [datetime(day.year, day.day, day.month) if day.day <= 12 else None]
    assert read("read_moment(text, true)", [text]) == [datetime(day.year, day.month, day.day)]


@given(amount=amounts)
def test_every_form_of_an_amount_reads_to_the_paisa(read, amount):
    indian = rupees(amount)
    positive = [str(amount), f"{amount:,}", indian, f"₹ {indian}", f"Rs.{indian}/-", f"INR{indian}", f"{indian} Dr"]
    positive += [f"{amount}0000", f"{indian}+", f" +{amount} "]
    negative = [f"-{amount}", f"({indian})", f"{indian}-", f"{indian} CR", f"-₹{indian}", f"Rs -{indian}"]
    assert read(AMOUNT, positive + negative) == [amount] * len(positive) + [-amount] * len(negative)


@given(texts=st.lists(st.text("0123456789,.-/:() TrDC₹+", max_size=30), min_size=20, max_size=20))
def test_no_text_crashes_a_reader_or_gains_digits(read, texts):
    assert len(read(MOMENT, texts)) == len(texts)
    for text, amount in zip(texts, read(AMOUNT, texts), strict=True):
        if amount:
            assert str(abs(amount)).replace(".", "").strip("0") in "".join(filter(str.isdigit, text))


def test_times_and_zones(read):
    texts = ["31/03/2026 6:05 pm", "2026-03-31T18:05:00", "2026-03-31T12:35:00Z", "2026-03-31 18:05:00.000+05:30"]
    assert read(MOMENT, texts) == [datetime(2026, 3, 31, 18, 5)] * 4


def test_what_cannot_be_read_exactly_is_refused(read):
    dates = ["29/02/2025", "31/04/2026", "2026-13-01", "March 2026", "12", "2026-03-31 25:00", "infinity", "31/03/026"]
    assert read(MOMENT, dates) == [None] * len(dates)
    texts = [
        "1,2",
        "12,34",
        "1.234,50",
        "1.005",
        "1e5",
        "1.23457E+15",
        "(5",
        "-5 Cr",
        "-5 Dr",
        "5 lakh",
        "$5",
        "1" + "0" * 13,
        ".",
    ]
    assert read(AMOUNT, texts) == [None] * len(texts)


def test_scientific_notation_is_read_only_when_it_has_all_its_digits(read):
    assert read(AMOUNT, ["1.25E7", "1.120025E+04", "1.12E+04"]) == [12_500_000, Decimal("11200.25"), None]
