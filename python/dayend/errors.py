"""The two ways in which a command stops with a message for the user."""

import difflib
from collections.abc import Iterable

import click

from dayend.formatting import printable


class _Stop(click.ClickException):
    def format_message(self) -> str:
        return printable(self.message)


class DataError(_Stop):
    """The data or a check failed."""

    exit_code = 1


class CallError(_Stop):
    """The call, or a setting, was wrong."""

    exit_code = 2


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no choice is close."""
    close = difflib.get_close_matches(word.lower(), list(choices), n=1, cutoff=0.7)
    return f" Did you mean {close[0]}?" if close else ""
