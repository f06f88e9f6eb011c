"""Limits on input, all well above real use. docs/formats.md lists them."""

MAX_FIELD_LENGTH = 2_000
MAX_COLUMNS = 1_000
MAX_ROW_LENGTH = 1_000_000
MAX_TITLE_ROWS = 100
FIRST_YEAR, LAST_YEAR = 1900, 2199
MAX_AMOUNT_DIGITS = 13
MAX_WORKBOOK_BYTES = 1_000_000_000
MAX_SHEET_CELLS = 30_000_000
# Cells that an OpenDocument sheet fills by repeating another, which cost it no space.
MAX_REPEATED_CELLS = 1_000_000
MAX_LABELLED_BYTES = 20_000_000
MAX_MARKUP_BYTES = 200_000_000
MAX_PDF_BYTES = 200_000_000
MAX_PDF_PAGES = 5_000
# What one page or font of a PDF may unpack to.
MAX_PDF_STREAM_BYTES = 20_000_000
MAX_PRINTED_LINE = 2_000
MAX_ARCHIVE_FILES = 20_000
MAX_ARCHIVE_BYTES = 20_000_000_000
# How many times its own size an archive may unpack to, once it is past the allowance.
MAX_ARCHIVE_RATIO, ARCHIVE_ALLOWANCE = 200, 10_000_000
# Refused rows of one file that are described one by one; the rest are counted.
MAX_LISTED_REFUSALS = 10_000


class UnreadableFileError(Exception):
    """A whole file is refused."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def row_too_long(line: int) -> UnreadableFileError:
    return UnreadableFileError(f"The row is longer than the limit of {MAX_ROW_LENGTH} characters", line)
