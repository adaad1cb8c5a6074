"""The wrong PIN tries of each card, and the lock that they lead to."""

from dataclasses import dataclass
from datetime import timedelta

from kiosk.circulation.lockout import Lockout
from kiosk.circulation.ports.context import Context

# Offline, a card that is not known here locks too, or a lock would show which are. Its PIN may well
# be right, so those tries are counted apart, and the lock holds only offline.
UNCHECKED = "\0"


@dataclass(frozen=True, slots=True)
class Standing:
    tries_left: int
    # Zero unless the card is locked.
    locked_for: timedelta


class CardLocks(Lockout):
    def __init__(self, context: Context) -> None:
        policy = context.policy
        super().__init__(context.cards, context.time, policy.pin_tries, policy.lock_minutes)
        self._libraries = context.libraries

    def standing(self, card: str) -> Standing:
        """As the next sign-in will find it."""
        names = [card] if self._libraries.of_card(card).online else [card, UNCHECKED + card]
        return Standing(min(map(self.tries_left, names)), max(map(self.time_left, names)))

    def lift(self, card: str) -> None:
        self.reset(card)
        self.reset(UNCHECKED + card)
