"""Named staff accounts. There is no default one."""

from contextlib import suppress
from enum import StrEnum, auto

from kiosk.circulation.lockout import Lockout, TriesInMemory
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.journal import StorageError
from kiosk.circulation.ports.staff import StaffStore

MIN_PASSWORD_LENGTH = 8
MAX_PASSWORD_LENGTH = 128
MAX_NAME_LENGTH = 40
_TRIES = 5
LOCK_MINUTES = 15
_ANYONE = ""


class StaffError(Exception):
    """The message names the cause."""


class StaffSignIn(StrEnum):
    ACCEPTED = auto()
    WRONG = auto()
    LOCKED = auto()


def account_name(typed: str) -> str:
    return typed.strip().casefold()


class Staff:
    def __init__(self, store: StaffStore, time: Time) -> None:
        self._store = store
        self._lockout = Lockout(store, time, _TRIES, LOCK_MINUTES)
        self._unstored = Lockout(TriesInMemory(), time, _TRIES, LOCK_MINUTES)

    def names(self) -> list[str]:
        return self._store.names()

    def set_password(self, name: str, password: str, by: str) -> None:
        """Makes the account if it is new, and unlocks it."""
        name = account_name(name)
        if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
            raise StaffError(f"A name has 1 to {MAX_NAME_LENGTH} printable characters.")
        if not MIN_PASSWORD_LENGTH <= len(password) <= MAX_PASSWORD_LENGTH:
            raise StaffError(
                f"A password has {MIN_PASSWORD_LENGTH} to {MAX_PASSWORD_LENGTH} characters."
            )
        self._store.set_password(name, password)
        self._lockout.reset(name)
        self._store.record(by, f"set the password of {name}")

    def remove(self, name: str, by: str) -> None:
        name = account_name(name)
        if name not in self.names():
            raise StaffError(f"There is no staff account named {name}.")
        self._store.remove(name)
        self._store.record(by, f"removed the account {name}")

    def sign_in(self, name: str, password: str) -> StaffSignIn:
        """Works on a full disk too, when staff most need to see the station's health."""
        name = account_name(name)
        if self._lockout.is_locked(name) or self._unstored.is_locked(_ANYONE):
            return StaffSignIn.LOCKED
        if not self._store.password_matches(name, password[: MAX_PASSWORD_LENGTH + 1]):
            try:
                self._lockout.count_wrong_try(name)
            except StorageError:
                self._unstored.count_wrong_try(_ANYONE)
            return StaffSignIn.WRONG
        with suppress(StorageError):
            self._lockout.reset(name)
            self._store.record(name, "signed in")
        return StaffSignIn.ACCEPTED
