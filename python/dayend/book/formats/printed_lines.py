"""The words on a printed line, with their positions, as a printout or a PDF gives them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from dayend.book.tables.cells import BANNER, HEADER_WITH_COLONS, RULED_LINE, is_date, is_header_cell, is_number

_WORDS_IN_A_SENTENCE, _WORDS_IN_A_WIDE_HEADER = 10, 15
_AFTER_DATE = re.compile(r"(?i)\d\d?:\d\d(:\d\d)?([ap]m)?|[ap]m")
_AFTER_AMOUNT = re.compile(r"(?i)\(?[dc]r\.?\)?")
_BEFORE_AMOUNT = re.compile(r"(?i)₹|rs\.?|inr")
_LABELLED = re.compile(r"(?i)(?!(\w+\W+){0,2}totals?\W)[^\W\d][\w ./()#&'-]{1,40}:")


class Word(NamedTuple):
    left: float
    right: float
    text: str
    # The widest gap after it that is still one space.
    space: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def touches(self, following: "Word") -> bool:
        return following.left - self.right <= self.space

    def overlaps(self, other: "Word") -> bool:
        return self.left < other.right and other.left < self.right


def joined(words: Sequence[Word]) -> Word:
    return Word(words[0].left, words[-1].right, " ".join(word.text for word in words), words[-1].space)


def is_figure(text: str) -> bool:
    return is_number(text) or is_date(text)


@dataclass
class Line:
    number: int
    words: list[Word]
    # How far down its page the line is. Only a PDF says.
    top: float = 0
    # Whether its dates and amounts stand exactly where those of the records do.
    is_aligned: bool = False

    def __post_init__(self) -> None:
        """A header such as `Date  Particulars  Debit(Rs):  Credit(Rs):` has colons, but no labels."""
        if self.words and self.words[-1].text.endswith(":") and HEADER_WITH_COLONS.fullmatch(self.text):
            self.words = [w._replace(text=w.text[:-1], space=0) if w.text[-1] == ":" else w for w in self.words]
            del self.text

    @cached_property
    def text(self) -> str:
        """The line as one cell, with two spaces for each wider gap."""
        gaps = ["", *(" " if a.touches(b) else "  " for a, b in zip(self.words, self.words[1:], strict=False))]
        return "".join(gap + word.text for gap, word in zip(gaps, self.words, strict=False))

    @cached_property
    def values(self) -> list[Word]:
        """The words, but with `3 Apr 2025 10:15` and `500.00 Dr` each kept whole."""
        values: list[Word] = []
        place = 0
        while place < len(self.words):
            three = self.words[place : place + 3]
            is_spelt_date = len(three) == 3 and three[0].touches(three[1]) and is_date(joined(three).text)
            word = joined(three) if is_spelt_date else three[0]
            place += 3 if is_spelt_date else 1
            if values and values[-1].touches(word) and _belong_together(values[-1].text, word.text):
                word = joined([values.pop(), word])
            values.append(word)
        return values

    @cached_property
    def phrases(self) -> list[Word]:
        """The values, with the words of a phrase joined. A date or an amount stands alone."""
        phrases: list[Word] = []
        for word in self.values:
            stands_alone = is_figure(word.text) and not word.text.isdigit()
            if phrases and phrases[-1].touches(word) and not stands_alone and not is_figure(phrases[-1].text):
                word = joined([phrases.pop(), word])
            phrases.append(word)
        return phrases

    @property
    def is_ruled(self) -> bool:
        return RULED_LINE.fullmatch(self.text) is not None

    @property
    def is_labelled(self) -> bool:
        """Whether it starts as a banner does, or as `Account No : 123` does."""
        label = _LABELLED.match(self.text)
        return bool(BANNER.search(self.text) or (label and not re.search(r"\d{3}|\S\s{2,}\w", label[0])))

    @property
    def is_record(self) -> bool:
        has_figures = len(self.phrases) > 1 and any(is_figure(word.text) for word in self.phrases)
        return self.is_aligned or (has_figures and not self.is_labelled and not self._is_prose)

    @property
    def _is_prose(self) -> bool:
        """A notice or a page's footer starts with a sentence, and has no amount. Only a footer has a date."""
        if not self.text[0].isalpha() or len(self.text.split("  ")[0].split()) <= _WORDS_IN_A_SENTENCE:
            return False
        dates = [word for word in self.values if is_date(word.text)]
        if dates and (dates[0] == self.values[0] or not re.search(r"(?i)\bpage\W*\d", self.text)):
            return False
        numbers = (word.text.strip("().,") for word in self.values if is_number(word.text))
        return self.text.count("  ") < 2 and all(text.isdigit() and len(text) < 3 for text in numbers)

    @cached_property
    def header_words(self) -> int:
        """How many of its words could head a column, or 0 if the line cannot be a header."""
        figures = [word for word in self.values if is_figure(word.text)]
        has_number = any(sum(map(str.isdigit, word.text)) > 8 and not is_date(word.text) for word in self.values)
        if has_number or ":" in self.text or any(not is_date(word.text) and len(word.text) > 3 for word in figures):
            return 0
        count = sum(is_header_cell(word.text) for word in self.words)
        is_wide = count >= _WORDS_IN_A_WIDE_HEADER and len(self.phrases) >= _WORDS_IN_A_WIDE_HEADER
        return (
            count
            if (is_wide or count >= 0.4 * len(self.words)) and not (figures and figures[0] == self.values[0])
            else 0
        )


def _belong_together(first: str, second: str) -> bool:
    return bool(
        (_AFTER_DATE.fullmatch(second) and is_date(first))
        or (_AFTER_AMOUNT.fullmatch(second) and is_number(first))
        or (_BEFORE_AMOUNT.fullmatch(first) and is_number(second))
    )
