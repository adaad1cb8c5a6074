"""The patron at the desk."""

import time
from dataclasses import dataclass

from kiosk.circulation.model.records import Account
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.station.wiring import Station

_NOT_ABOUT_THE_CARD = frozenset({Reason.TRY_LATER, Reason.TOO_LARGE, Reason.OTHER})


@dataclass(slots=True, eq=False)
class Patron:
    """Exists from the moment of the scan, so that the scans behind it know whose they are."""

    card: str
    # These are set on the desk's thread, ahead of the jobs that need them.
    # None if the card was not accepted.
    visit: Visit | None = None
    # Why the library turned away a card that staff had vouched for during an outage.
    refusal: Reason | None = None
    # How the connection stood at the last reading, and when that was.
    was_online: bool = False
    read_seconds: float = 0

    @property
    def account(self) -> Account | None:
        return self.visit.account if self.visit else None

    @property
    def name(self) -> str:
        return (self.account and self.account.name) or f"Card {self.card}"

    def read(self, station: Station, staff: str) -> Reason | None:
        """Blocks. A card that could not be looked up is tried anew. Gives a first refusal."""
        earlier = self.visit
        if earlier and earlier.account:
            station.desk.refresh(earlier)
        elif isinstance(answer := station.desk.vouch(self.card, staff), Visit):
            if earlier:
                answer.references, answer.items = earlier.references, earlier.items
            self.visit, self.refusal = answer, None
        elif earlier is None:
            return answer
        elif answer not in _NOT_ABOUT_THE_CARD:
            self.refusal = answer
        self.was_online = station.context.libraries.of_card(self.card).online
        self.read_seconds = time.monotonic()
        return None
