"""An item's title, with the volume or issue that tells it from the rest of its set."""

import re

from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import read_filled, read_line

_OTHER_ITEMS = ("History", "LoanedItem", "RequestedItem")
_MAX_VOLUME_LENGTH = 80
# Free text may also be a count of copies, or a note.
_NAMES_A_PART = re.compile(
    r"\b(v|vol|volume|no|nr|number|issue|pt|part|book|dis[ck]|season|bd|band|heft|t|tome|tomo)"
    r"(\.? ?[0-9]|[. ]+[ivxlc]+\b)",
    re.IGNORECASE,
)


def read_title(node: Node) -> str | None:
    title, volume = read_bare_title(node), read_volume(node)
    if (
        title
        and volume
        and not (_NAMES_A_PART.search(title) and fold(title).endswith(fold(volume)))
    ):
        return f"{title} ({volume})"
    return title


def read_bare_title(node: Node) -> str | None:
    return read_line(node.find("Title", skip=_OTHER_ITEMS))


def read_volume(node: Node) -> str | None:
    holdings = node.find("HoldingsInformation", skip=(*_OTHER_ITEMS, "FiscalTransaction"))
    volume = ", ".join((*_levels(holdings, "Enumeration"), *_levels(holdings, "Chronology")))
    text = read_filled(holdings.child("UnstructuredHoldingsData")) or ""
    return (volume or (text if _NAMES_A_PART.search(text) else ""))[:_MAX_VOLUME_LENGTH] or None


def _levels(holdings: Node, kind: str) -> list[str]:
    return [
        " ".join(filter(None, (read_filled(level.child(f"{kind}Caption")), value)))
        for level in holdings.find_all(f"{kind}LevelInstance")
        if (value := read_filled(level.child(f"{kind}Value")))
    ]
