"""Limits on input, all well above real use. docs/input.md lists them."""

MAX_FIELD_LENGTH = 2_000
MAX_COLUMNS = 1_000
MAX_ROW_LENGTH = 1_000_000
MAX_TITLE_ROWS = 100
FIRST_YEAR, LAST_YEAR = 1900, 2199
MAX_AMOUNT_DIGITS = 13
MAX_WORKBOOK_BYTES = 1_000_000_000
MAX_SHEET_CELLS = 30_000_000
# Refused rows of one file that are described one by one; the rest are counted.
MAX_LISTED_REFUSALS = 10_000


class UnreadableFileError(Exception):
    """A whole file is refused."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def row_too_long(line: int) -> UnreadableFileError:
    return UnreadableFileError(f"The row is longer than the limit of {MAX_ROW_LENGTH} characters", line)
