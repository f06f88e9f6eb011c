"""The output folder: one writer at a time, and new results swapped in only when they are complete.

A run builds under .dayend/staged. To publish, it writes a plan, then renames its files into place. If it is killed
among the renames, the next command that opens the folder finishes them. Only files that dayend listed when it wrote
them are ever replaced or removed.
"""

import contextlib
import json
import os
import shutil
import signal
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from dayend.errors import CallError, DataError
from dayend.project import STATE_FOLDER

WAREHOUSE = "warehouse.duckdb"
# Where the findings go when there is no new result to publish with them.
LAST_CHECK = "last-check"


def write_json(path: Path, content: Any) -> None:
    """All or nothing."""
    draft = path.with_name(path.name + ".draft")
    with draft.open("w", encoding="utf-8") as file:
        json.dump(content, file, indent=2, default=str)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def read_json(path: Path, default: Any = None) -> Any:
    try:
        return json.loads(path.read_bytes()) if path.exists() else default
    except ValueError as error:
        raise DataError(f"{path} is damaged: {error}") from None


def files_under(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.state = self.path / STATE_FOLDER
        self.staged = self.state / "staged"
        self.scratch = self.state / "scratch"
        self._plan = self.state / "publishing.json"
        self._owned = self.state / "files.json"

    @contextlib.contextmanager
    def held(self) -> Iterator["OutputFolder"]:
        """Locks the folder and gives it empty staged and scratch folders. The lock dies with its process."""
        if self.path.is_file():
            raise CallError(f"--out {self.path} is a file, not a folder.")
        self.state.mkdir(parents=True, exist_ok=True)
        try:
            lock = FileLock(self.state / "lock").acquire(timeout=0)
        except Timeout:
            raise DataError(f"Another dayend run is using {self.path}. Wait for it, or use another --out.") from None
        with lock:
            self._finish_publishing()
            self._clear()
            self.staged.mkdir()
            self.scratch.mkdir()
            try:
                yield self
            finally:
                self._clear()

    def settle(self) -> None:
        """For readers: completes a publication that was cut short."""
        if self._plan.exists():
            with self.held():
                pass

    def refuse_foreign(self, names: list[str]) -> None:
        owned = set(read_json(self._owned, []))
        for name in names:
            in_the_way = [self.path / name] if os.path.lexists(self.path / name) and name not in owned else []
            in_the_way += [self.path / parent for parent in Path(name).parents if (self.path / parent).is_file()]
            if in_the_way:
                raise CallError(f"{in_the_way[0]} was not written by dayend. Move it, or use another --out.")

    def publish(self, only: str = "", sparing: tuple[str, ...] = ()) -> None:
        """Replaces dayend's files with the staged ones: those under `only`, and none under `sparing`."""
        owned: list[str] = read_json(self._owned, [])
        new = [name for name in files_under(self.staged) if name.startswith(only)]
        self.refuse_foreign(new)
        for name in new:
            with (self.staged / name).open("rb+") as file:
                os.fsync(file.fileno())
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        kept = [name for name in owned if not name.startswith(only) or name.startswith(sparing)]
        # The warehouse goes first: it is the one file that a reader on Windows can keep from being replaced.
        plan = {
            "move": sorted(new, key=lambda name: name != WAREHOUSE),
            "remove": sorted(set(owned) - set(kept) - set(new)),
        }
        with _signals_ignored():
            write_json(self.state / "files.next.json", kept + new)
            write_json(self._plan, plan)
            self._finish_publishing()

    def _finish_publishing(self) -> None:
        plan = read_json(self._plan)
        if plan is None:
            return
        for name in plan["move"]:
            if (self.staged / name).exists():
                self._move_into_place(name)
        for name in plan["remove"]:
            (self.path / name).unlink(missing_ok=True)
            with contextlib.suppress(OSError):
                os.removedirs((self.path / name).parent)
        if (self.state / "files.next.json").exists():
            (self.state / "files.next.json").replace(self._owned)
        self._plan.unlink()

    def _move_into_place(self, name: str) -> None:
        try:
            (self.staged / name).replace(self.path / name)
        except PermissionError:
            raise DataError(
                f"{self.path / name} is open in a program that will not let it be replaced. The new results are safe "
                f"in {self.staged}. Close the program; the next dayend command on this folder puts them in place."
            ) from None
        log = self.path / f"{name}.wal"
        if name == WAREHOUSE and log.exists():
            # A tool that wrote to the old warehouse left this log, which must not be replayed into the new one.
            log.replace(log.with_suffix(".wal.previous"))

    def _clear(self) -> None:
        shutil.rmtree(self.scratch, ignore_errors=True)
        if not self._plan.exists():
            shutil.rmtree(self.staged, ignore_errors=True)


@contextlib.contextmanager
def _signals_ignored() -> Iterator[None]:
    numbers = [signal.SIGINT, signal.SIGTERM] if threading.current_thread() is threading.main_thread() else []
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


def open_warehouse_path(out: Path) -> Path:
    OutputFolder(out).settle()
    if not (out / WAREHOUSE).exists():
        raise CallError(f"{out} holds no results. Run `dayend run BOOK --as-of DATE --out {out}` first.")
    return out / WAREHOUSE
