"""The two ways in which a command stops with a message for the user."""

import difflib
from collections.abc import Iterable

import click


class DataError(click.ClickException):
    """The data or a check failed."""

    exit_code = 1


class CallError(click.ClickException):
    """The call, or a setting, was wrong."""

    exit_code = 2


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no choice is close."""
    close = difflib.get_close_matches(word.lower(), list(choices), n=1, cutoff=0.7)
    return f" Did you mean {close[0]}?" if close else ""
