"""A statement of account in blocks of rows, and the formats in which it may be saved."""

from io import BytesIO

import openpyxl
from reportlab.platypus import SimpleDocTemplate, Spacer, Table

from test_drafts import mapped


def heading(n):
    return [
        ["Loan Account No", f"PL00{n}1", "Customer ID", f"C{n}"],
        ["Loan Amount", "Rs. 2,000.00", "Disbursal Date", "05/01/2026"],
        ["Rate of Interest", "12% p.a.", "Tenure", "2 Months"],
        ["EMI", "1,015.00", "Product", "Personal Loan"],
    ]


SCHEDULE = [
    ["Due Date", "Instalment", "Principal", "Interest"],
    ["05/02/2026", "1,015.00", "995.00", "20.00"],
    ["05/03/2026", "1,015.00", "1,005.00", "10.00"],
]
RECEIPTS = [["Receipt Date", "Mode", "Amount Received"], ["06/02/2026", "Cash", "1,015.00"]]
STATEMENT = [
    ["Date", "Particulars", "Debit", "Credit"],
    ["05/01/2026", "Disbursed", "2,000.00", ""],
    ["05/02/2026", "Instalment due", "1,015.00", ""],
    ["06/02/2026", "Cash", "", "1,015.00"],
    ["05/03/2026", "Instalment due", "1,015.00", ""],
]


def as_text(blocks):
    return "\n\n".join("\n".join(",".join(f'"{cell}"' for cell in row) for row in rows) for rows in blocks).encode()


def as_printout(blocks):
    return "\n\n".join("\n".join("".join(f"{c:<20}" for c in row) for row in rows) for rows in blocks).encode()


def as_workbook(blocks):
    book, saved = openpyxl.Workbook(), BytesIO()
    for row in (row for rows in blocks for row in (*rows, [])):
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def as_pdf(blocks, style=()):
    saved = BytesIO()
    tables = (part for rows in blocks for part in (Table(rows, colWidths=110, style=[*style]), Spacer(1, 20)))
    SimpleDocTemplate(saved, invariant=True).build(list(tables))
    return saved.getvalue()


WRITERS = {
    "csv": as_text,
    "prt": as_printout,
    "xlsx": as_workbook,
    "pdf": as_pdf,
    "ruled.pdf": lambda blocks: as_pdf(blocks, [("GRID", (0, 0), (-1, -1), 0.5, "black")]),
}


def mapped_blocks(folder, blocks, suffix="csv", **files):
    (folder / f"soa.{suffix}").write_bytes(WRITERS[suffix](blocks))
    return mapped(folder, **files)
