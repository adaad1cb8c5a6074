"""Where a patron can go: what the system can do just now, less what the library has turned off."""

from dataclasses import replace

from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.visits import Offer, Visit
from kiosk.config.screen import Function
from kiosk.gui.common.services import Services


def may(visit: Visit, privilege: Privilege) -> bool:
    return not visit.expired and privilege not in visit.blocked_from


class Offering:
    """A place is the name of a screen that a button leads to. Lists have the likeliest first."""

    def __init__(self, services: Services) -> None:
        self._services = services

    def is_on(self, function: Function) -> bool:
        return function not in self._services.config.screen.turned_off

    @property
    def is_for_returns_only(self) -> bool:
        """Always, and not just in an outage, when a scan may still be meant as a loan."""
        return self.is_on("return") and not self.card_places(online=True)

    def narrowed(self, offer: Offer) -> Offer:
        holds = self.is_on("holds")
        return replace(
            offer,
            sign_in=offer.sign_in and bool(self.card_places(offer.online)),
            borrow=offer.borrow and self.is_on("borrow"),
            renew=offer.renew and self.is_on("renew"),
            pay=offer.pay and self.is_on("pay"),
            place_holds=offer.place_holds and holds,
            change_holds=offer.change_holds and holds,
            cancel_holds=offer.cancel_holds and holds,
        )

    def card_places(self, online: bool) -> list[str]:
        """What a card may lead to, before it is known whose it is."""
        systems = [connection.abilities for connection in self._services.station.connections]
        return _chosen(
            borrow=self.is_on("borrow"),
            account=self.likely_tabs(online),
            renew=self.is_on("renew") and any(can.renew for can in systems),
            hold=self.is_on("holds") and online and any(can.place_holds for can in systems),
        )

    def places_of(self, visit: Visit, offer: Offer) -> list[str]:
        return _chosen(
            borrow=offer.borrow and may(visit, Privilege.BORROW),
            account=self.tabs_of(visit),
            renew=offer.renew and may(visit, Privilege.RENEW),
            hold=offer.place_holds and may(visit, Privilege.HOLD),
        )

    def likely_tabs(self, online: bool) -> list[str]:
        """Offline there are no lists, but the station remembers balances."""
        systems = [connection.abilities for connection in self._services.station.connections]
        lists = online and any(can.list_loans for can in systems)
        return self._tabs(lists, lists, any(can.list_fees for can in systems))

    def tabs_of(self, visit: Visit) -> list[str]:
        return self._tabs(visit.loans is not None, visit.holds is not None, visit.owed is not None)

    def _tabs(self, has_loans: bool, has_holds: bool, has_balance: bool) -> list[str]:
        station, shows = self._services.station, self.is_on("account")
        can_pay = station.card_payments and any(each.abilities.pay for each in station.connections)
        return _chosen(
            loans=has_loans and shows,
            holds=has_holds and shows and self.is_on("holds"),
            fees=has_balance and (shows or (can_pay and self.is_on("pay"))),
        )


def _chosen(**conditions: object) -> list[str]:
    return [name for name, holds in conditions.items() if holds]
