"""Progress lines on standard error."""

import time

import click

from dayend.formatting import printable


class Progress:
    def __init__(self) -> None:
        self._started = self._last_said = time.monotonic()

    def step(self, text: str) -> None:
        self._last_said = time.monotonic()
        click.echo(f"[{self._last_said - self._started:5.0f} s] {printable(text)}", err=True)

    def tick(self, text: str) -> None:
        """Detail within a step, shown only when nothing has been for a while."""
        if time.monotonic() - self._last_said > 5:
            self.step(f"  {text}")
