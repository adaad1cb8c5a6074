"""Fails or crashes the station at a chosen step: around each commit, and around each send."""

import sqlite3
from contextlib import contextmanager

from kiosk.store.database import Database


class Crash(BaseException):
    """The process dies. No handler in the product may catch this."""


class Steps:
    def __init__(self):
        self.count = 0
        # Asked at each step, with whether it is a commit: gives "crash", "fail" or None.
        self.fate = lambda is_commit: None

    def doom(self, steps_ahead, fate="crash"):
        target = self.count + steps_ahead
        self.fate = lambda is_commit: fate if self.count == target else None

    def spare(self):
        self.fate = lambda is_commit: None

    def step(self, is_commit=False):
        self.count += 1
        fate = self.fate(is_commit)
        if fate == "crash":
            raise Crash
        if fate == "fail" and is_commit:
            raise sqlite3.OperationalError("database or disk is full")


class SteppedDatabase(Database):
    def __init__(self, path, steps):
        super().__init__(path)
        self._steps = steps
        self.depth = 0
        # A simulated crash leaves the page cache alone, so syncing would prove nothing.
        self.rows("PRAGMA synchronous = OFF")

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
