"""Printouts, PDFs, web pages and archives: they read back what was printed, or are refused with a clear cause."""

import gzip
import io
import random
import zipfile
from datetime import date, timedelta
from decimal import Decimal

import openpyxl
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from books import load
from dayend.book import limits
from dayend.book.discover import Book
from dayend.book.formats import pdf_files
from dayend.book.formats.files import OpenedFile, Rows
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping.schema import Mapping
from dayend.book.tables.body import Body, Expected
from dayend.book.tables.headers import split_at_header, wanted_by
from dayend.drafting import map_book
from dayend.formatting import rupees
from printers import PRINTERS, pdf

WORDS = ["NEFT", "TO", "CLEARING", "CHQ 004512", "UPI/9921", "VELMORA", "TRADERS & CO", "INVOICE 17", "TOTAL FUEL"]
HEADERS = [
    ["Txn Date", "Particulars", "Debit", "Credit", "Balance"],
    ["Date", "Transaction Remarks", "Withdrawal Amt", "Deposit Amt", "Closing Balance"],
]
MASTER = "Account No,Customer ID,Facility Type,Sanction Date,Limit\n"


def random_statement(dice, account):
    """The titles, header and rows to print, and the entries that they stand for."""
    form = dice.choice(["%d/%m/%Y", "%d-%b-%y", "%d %b %Y", "%Y-%m-%d"])
    show_balance = dice.choice([rupees, lambda owed: f"{rupees(owed)} Dr", lambda owed: f"-{owed}"])
    day, owed, rows, entries = date(2025, 4, 1), Decimal("9000000.00"), [], []
    for _ in range(dice.randint(3, 25)):
        day += timedelta(days=dice.randint(0, 12))
        amount = Decimal(dice.randint(1, 10 ** dice.randint(3, 7))).scaleb(-2)
        debit, credit = dice.choice([(amount, None), (None, amount)])
        owed += amount if debit else -amount
        narration = " ".join(dice.choices(WORDS, k=dice.randint(1, 6)))
        figures = [rupees(figure) if figure else "" for figure in (debit, credit)]
        rows.append([day.strftime(form), narration, *figures, show_balance(owed)])
        entries.append((account, day, debit, credit, owed, narration))
    return (["Statement of account", f"Account No : 000{account}"], dice.choice(HEADERS), rows), entries


@pytest.mark.parametrize("name", PRINTERS)
def test_a_random_statement_reads_back_from_every_format(tmp_path, name, request):
    for number in range(2):
        dice, book = random.Random(f"{request.config.getoption('book_seed')}{name}{number}"), tmp_path / str(number)
        table, entries = random_statement(dice, "4410020")
        book.mkdir()
        (book / "master.csv").write_text(f"{MASTER}4410020,C1,Cash Credit,01/04/2020,9900000\n")
        (book / name).write_bytes(PRINTERS[name](*table))
        assert "NOT PLACED" not in map_book(book, "2026-03-31")
        loaded, select = load(book, book / "_scratch")
        assert [finding for finding in loaded.findings if finding.severity != "info"] == []
        assert select("entries", "facility_id, entry_date::date, debit, credit, balance, narration") == entries
        assert all(file.rows_read == file.rows_loaded + file.rows_skipped for file in loaded.files)


def records(folder):
    """Every record of every file, through the reading stage alone."""
    mapping = Mapping(table="entries", columns={"entry_date": "Date"})
    book = Book.open(folder)
    for path, _ in book.files():
        for own in OpenedFile(path).read(mapping):
            if isinstance(own, Rows):
                grid, rows = split_at_header(own.rows, wanted_by(mapping))
                yield from Body(grid, rows, Expected(is_statement=True, is_printed=own.is_printed))
    if book.refused_archives:
        raise UnreadableFileError(*book.refused_archives.values())


@pytest.mark.parametrize("name", PRINTERS)
def test_a_damaged_file_is_read_or_refused_and_never_crashes(tmp_path, name, request):
    dice = random.Random(f"{request.config.getoption('book_seed')}{name}")
    whole = PRINTERS[name](*random_statement(dice, "4410020")[0])
    scraps = [b"", b"\n", b'"', b"<td colspan=99999>", b"<![", b"</tr>", b"\x1b", b"\xff", b"   ", b"\t", b"1.00"]
    outcomes = []
    for _ in range(15 if name.endswith("pdf") else 60):
        damaged = bytearray(whole)
        for _ in range(dice.randint(1, 5)):
            start = dice.randrange(len(damaged) + 1)
            damaged[start : start + dice.choice([0, 1, 9, 200, 10**6])] = dice.choice(scraps)
        (tmp_path / name).write_bytes(damaged)
        try:
            outcomes.append(all(record.line > 0 for record in records(tmp_path)))
        except UnreadableFileError as error:
            outcomes.append(len(str(error).split()) > 3)
    assert all(outcomes)


def test_a_password_comes_from_the_environment(tmp_path, monkeypatch):
    table, entries = random_statement(random.Random(1), "4410020")
    (tmp_path / "locked.pdf").write_bytes(pdf(*table, password="open sesame"))
    monkeypatch.setenv(pdf_files.PASSWORD_VARIABLE, "wrong")
    with pytest.raises(UnreadableFileError, match="has a password"):
        list(records(tmp_path))
    monkeypatch.setenv(pdf_files.PASSWORD_VARIABLE, "wrong\nopen sesame")
    assert len(list(records(tmp_path))) == len(entries)


def scan():
    saved = io.BytesIO()
    canvas = Canvas(saved)
    canvas.drawImage(ImageReader(Image.new("L", (9, 9))), 0, 0, 500, 700)
    canvas.save()
    return saved.getvalue()


def swollen_pdf():
    saved = io.BytesIO()
    canvas = Canvas(saved, pageCompression=1)
    canvas.addLiteral(" " * (limits.MAX_PDF_STREAM_BYTES + 1))
    canvas.save()
    return saved.getvalue()


def archive(name, content):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(name, content)
    return saved.getvalue()


def repeating_sheet():
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("table", "text"))
    cell = '<table:table-cell table:number-columns-repeated="1000"><text:p>x</text:p></table:table-cell>'
    row = f'<table:table-row table:number-rows-repeated="29000">{cell}</table:table-row>'
    return archive("content.xml", f'<document {names}><table:table table:name="A">{row}</table:table></document>')


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (scan, "is a scan"),
        (swollen_pdf, "unpacks to more than"),
        (lambda: archive("a.csv", bytes(limits.ARCHIVE_ALLOWANCE + 1)), "unpacks to more than"),
        (lambda: gzip.compress(bytes(limits.ARCHIVE_ALLOWANCE + 1)), "unpacks to more than"),
        (lambda: archive("a.zip", archive("a.csv", "a,b")), "archive within an archive"),
        (repeating_sheet, "repeats cells"),
        (lambda: b"<table><tr><td colspan=5000>a</td></tr></table>", "limit of 1000 columns"),
    ],
)
def test_what_cannot_be_read_is_refused_for_its_real_cause(tmp_path, content, cause):
    (tmp_path / "file.dat").write_bytes(content())
    with pytest.raises(UnreadableFileError, match=cause):
        list(records(tmp_path))


def test_a_name_in_a_zip_file_cannot_place_a_file_outside_it(tmp_path):
    (tmp_path / "book").mkdir()
    (tmp_path / "book" / "a.zip").write_bytes(archive("../../escaped.csv", "a,b"))
    book = Book.open(tmp_path / "book")
    assert [(path.name, name) for path, name in book.files()] == [("0", "a.zip/escaped.csv")]


def rows_of(path):
    [own] = OpenedFile(path).read(Mapping(table="facilities"))
    return [cells for _, cells in own.rows if any(cells)]


def test_a_record_that_is_folded_over_two_lines_is_one_row(tmp_path):
    (tmp_path / "report.txt").write_text(
        "A/C NO    NAME        LIMIT    BALANCE\n"
        "          SCHEME        EMI    ARREARS\n"
        "L0011     ASHA      9000.00    8000.00\n"
        "          GOLD       500.00       0.00\n"
        "L0012     BINA      7000.00    6000.00\n"
        "          HOUSING    400.00     800.00\n"
    )
    assert rows_of(tmp_path / "report.txt")[::2] == [
        ["A/C NO", "NAME", "LIMIT", "BALANCE", "SCHEME", "EMI", "ARREARS"],
        ["L0012", "BINA", "7000.00", "6000.00", "HOUSING", "400.00", "800.00"],
    ]


def test_a_record_that_starts_as_a_banner_does_is_not_lost(tmp_path):
    (tmp_path / "report.txt").write_text(
        "NAME             A/C NO      LIMIT    BALANCE\n"
        "ASHA TRADERS     L0011     9000.00    8000.00\n"
        "PAGE PRINTERS    L0012     7000.00    6000.00\n"
    )
    assert rows_of(tmp_path / "report.txt")[-1] == ["PAGE PRINTERS", "L0012", "7000.00", "6000.00"]


def test_a_page_whose_ruled_cells_cannot_be_used_keeps_its_records(tmp_path):
    rows = [[str(n), f"S{n:04}", "05/04/2025", "Cheque", "100.00", f"{n}00.00"] for n in range(1, 81)]
    rows[-1][3] = "01/04/2025\n30/04/2025"
    (tmp_path / "a.pdf").write_bytes(pdf([], ["No", "Tran Id", "Date", "Particulars", "Amount", "Balance"], rows))
    assert [cells[-1] for cells in rows_of(tmp_path / "a.pdf") if "100.00" in cells] == [row[-1] for row in rows]


def test_text_beside_a_merged_date_and_amount_is_no_second_receipt(tmp_path):
    (tmp_path / "a.html").write_text(
        "<table><tr><td>Date<td>Amount<td>Note"
        "<tr><td rowspan=2>05/04/2025<td rowspan=2>500<td>NEFT from<tr><td>a buyer</table>"
    )
    book = openpyxl.Workbook()
    for row in (["Date", "Amount", "Note"], ["05/04/2025", 500, "NEFT from"], [None, None, "a buyer"]):
        book.active.append(row)
    for cells in ("A2:A3", "B2:B3"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    assert [rows_of(tmp_path / name)[-1] for name in ("a.html", "a.xlsx")] == [["", "", "a buyer"]] * 2


@pytest.mark.parametrize(
    ("place", "one", "other"), [(0, "Zarvik", "Omlata"), (0, "L0011", "L0012"), (2, "L0011", "L0012")]
)
def test_a_row_with_its_own_account_takes_a_merged_date_and_amount(tmp_path, place, one, other):
    def row(cells, own):
        return [*cells[:place], own, *cells[place:]]

    first = "".join(row(["<td rowspan=2>05/04/2025", "<td rowspan=2>500"], f"<td>{one}"))
    (tmp_path / "a.html").write_text(f"<table><tr>{first}<tr><td>{other}</table>")
    book = openpyxl.Workbook()
    book.active.append(row(["05/04/2025", "500"], one))
    book.active.append(row([None, None], other))
    for column in "AB" if place else "BC":
        book.active.merge_cells(f"{column}1:{column}2")
    book.save(tmp_path / "a.xlsx")
    assert [rows_of(tmp_path / name)[-1] for name in ("a.html", "a.xlsx")] == [row(["05/04/2025", "500"], other)] * 2


def test_a_scanned_page_with_a_stamp_of_text_is_refused(tmp_path):
    page = Canvas(str(tmp_path / "a.pdf"), pagesize=(600, 800))
    page.drawImage(ImageReader(Image.new("L", (8, 8))), 0, 0, 600, 800)
    page.drawString(20, 20, "Scanned by the branch")
    page.save()
    with pytest.raises(UnreadableFileError, match="is a scan"):
        rows_of(tmp_path / "a.pdf")


def test_a_slanted_watermark_is_in_no_cell_of_a_ruled_table(tmp_path):
    table = [
        ["Date", "Particulars", "Debit", "Balance"],
        *([f"0{n}/01/2026", "Cheque", "10.00", f"{n}0.00"] for n in (1, 2, 3)),
    ]
    (tmp_path / "a.pdf").write_bytes(pdf([], table[0], table[1:], watermark="NOT A DEMAND NOTICE " * 2))
    assert [cells for _, cells in pdf_files.pdf_text(tmp_path / "a.pdf").rows] == table
