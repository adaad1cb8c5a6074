"""Fails or crashes the station at a chosen step: around each commit, and around each send."""

import sqlite3
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from kiosk.store.database import Database, open_database


class Crash(BaseException):
    """The process dies. No handler in the product may catch this."""


class Steps:
    def __init__(self):
        self.count = 0
        self.commits = set()
        # Asked at each step, with whether it is a commit: gives "crash", "fail" or None.
        self.fate = lambda is_commit: None

    def doom(self, steps_ahead, fate="crash"):
        target = self.count + steps_ahead
        self.fate = lambda is_commit: fate if self.count == target else None

    def spare(self):
        self.fate = lambda is_commit: None

    def step(self, is_commit=False):
        self.count += 1
        if is_commit:
            self.commits.add(self.count)
        fate = self.fate(is_commit)
        if fate == "crash":
            raise Crash
        if fate == "fail" and is_commit:
            raise sqlite3.OperationalError("database or disk is full")


@cache
def _new_journal():
    with TemporaryDirectory() as folder:
        open_database(path := Path(folder, "journal")).close()
        return path.read_bytes()


class SteppedDatabase(Database):
    def __init__(self, path, steps):
        # The simulations open thousands of journals, and making the tables is most of that.
        if is_new := not path.parent.exists():
            path.parent.mkdir()
            path.write_bytes(_new_journal())
        super().__init__(path)
        self._steps = steps
        self.depth = 0
        # A simulated crash leaves the page cache alone, so syncing would prove nothing.
        self.rows("PRAGMA synchronous = OFF")
        if is_new:
            # By its salt a restore tells a new disk from the journal that the backup was made of.
            self.rows("UPDATE facts SET value = hex(randomblob(16)) WHERE name = 'event_salt'")

    @contextmanager
    def write(self):
        self.depth += 1
        try:
            with super().write() as db:
                yield db
                if self.depth == 1:
                    self._steps.step(is_commit=True)
        finally:
            self.depth -= 1
        if self.depth == 0:
            self._steps.step()
