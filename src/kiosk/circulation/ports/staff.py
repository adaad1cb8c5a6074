"""The ports to staff accounts, and to the record of what staff did."""

from typing import Protocol

from kiosk.circulation.ports.patron_cards import TryCounts


class StaffLog(Protocol):
    def record(self, staff: str, act: str) -> None:
        """`act` names no patron and no item, as it outlives the entries."""


class StaffStore(StaffLog, TryCounts, Protocol):
    def names(self) -> list[str]: ...

    def set_password(self, name: str, password: str) -> None: ...

    def remove(self, name: str) -> None: ...

    def password_matches(self, name: str, password: str) -> bool:
        """Slow on purpose, and as slow for a name that does not exist."""
