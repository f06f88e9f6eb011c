"""Samples every file of a book, and groups those that hold the same thing."""

from pathlib import PurePosixPath

import duckdb

from dayend.book.discover import DATA_SUFFIXES, Book
from dayend.book.limits import UnreadableFileError
from dayend.book.mapping.unplaced import Unplaced
from dayend.drafting.columns.recognition import recognise
from dayend.drafting.columns.samples import FROM_HEADINGS, Sample
from dayend.drafting.columns.sampling import read_samples
from dayend.drafting.columns.values import Values
from dayend.drafting.files.roles import own_table
from dayend.drafting.loans.frequencies import frequency_in_name

# A file of one of these kinds that cannot be read may well be a statement.
_COULD_BE_DATA = {*DATA_SUFFIXES, ".pdf", ".prt", ".rpt", ".htm", ".html", ".xml", ".json", ".zip", ".gz"}


class Folder:
    """Files with one header are one sample, unless their names say that they hold different things."""

    def __init__(self, book: Book, reader: Values) -> None:
        files = list(book.files())
        self.names = [name for _, name in files]
        # For each of dayend's own tables, the files that are in its form already.
        self.in_own_form: dict[str, list[Sample]] = {}
        groups: dict[tuple[str | None, ...], Sample] = {}
        refused = dict(book.refused_archives)
        for path, name in files:
            try:
                samples = list(read_samples(path, name, reader))
            except (UnreadableFileError, OSError, duckdb.Error) as error:
                refused[name] = str(error).partition("\n")[0]
                continue
            for sample in samples:
                if not sample.part and (table := own_table(sample)):
                    self.in_own_form.setdefault(table, []).append(sample)
                    continue
                kind = (sample.subject, frequency_in_name(sample), str(sample.part), *sample.header)
                if (first := groups.setdefault(kind, sample)) is not sample:
                    first.absorb(sample)
        for sample in (*groups.values(), *self.in_own_form.get("facilities", [])):
            recognise(sample)
        self.tables = [sample for sample in groups.values() if sample.part != FROM_HEADINGS]
        self.headings = [sample for sample in groups.values() if sample.part == FROM_HEADINGS]
        of_data = [name for name in refused if PurePosixPath(name).suffix.lower() in _COULD_BE_DATA]
        self.unreadable = [Unplaced(file=name, why=refused[name], is_unread=True) for name in of_data]
        self.remarks = [
            f"{name}: {refused[name]}. If it is not needed, list it under `ignore`"
            for name in refused
            if name not in of_data
        ]
