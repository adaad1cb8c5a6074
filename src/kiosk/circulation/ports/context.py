"""The ports that the use cases share."""

from dataclasses import dataclass

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.catalogue import Catalogue
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.connections import Libraries
from kiosk.circulation.ports.hub import Peers
from kiosk.circulation.ports.journal import Journal, LoanMemory, Presence, Switches
from kiosk.circulation.ports.patron_cards import Cards
from kiosk.circulation.ports.shapes import Shapes


@dataclass(frozen=True, slots=True)
class Context:
    policy: Policy
    libraries: Libraries
    journal: Journal
    loans: LoanMemory
    cards: Cards
    shapes: Shapes
    presence: Presence
    switches: Switches
    alerts: Alerts
    time: Time
    catalogue: Catalogue
    peers: Peers

    def lane(self, lane: str) -> list[Entry]:
        """Its entries at every station, in event order."""
        return self.peers.merged(lane, self.journal.lane(lane))
