"""The port to the items that the station knows: the library's list, and those that it has seen."""

from typing import Protocol

from kiosk.circulation.model.catalogue import CatalogueItem


class Catalogue(Protocol):
    """Any thread may call it, and it never raises: what cannot be read is not known."""

    def get(self, item: str) -> CatalogueItem | None: ...

    def note(self, seen: CatalogueItem) -> None:
        """For what the library has just shown. It waits for no write, and a crash may lose it."""
