"""The ports that the use cases share."""

from dataclasses import dataclass

from kiosk.circulation.cards import Cards
from kiosk.circulation.equipment import Alerts
from kiosk.circulation.journal import Journal, Presence, Switches
from kiosk.circulation.libraries import Libraries
from kiosk.circulation.policy import Policy
from kiosk.circulation.timekeeping import Time


@dataclass(frozen=True, slots=True)
class Context:
    policy: Policy
    libraries: Libraries
    journal: Journal
    cards: Cards
    presence: Presence
    switches: Switches
    alerts: Alerts
    time: Time
