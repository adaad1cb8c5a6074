"""The port to the shapes of the cards and items that a library has confirmed."""

from collections.abc import Iterable
from typing import Protocol

from kiosk.circulation.model.barcodes import ScanKind


class Shapes(Protocol):
    def learn(self, kind: ScanKind, codes: Iterable[str]) -> None: ...

    def leads(self, kind: ScanKind, mask: str) -> list[str]: ...

    def masks(self, kind: ScanKind) -> set[str]: ...
