"""The screens at which items are scanned: borrow, return, renew and hold."""

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.events import Action
from kiosk.gui.binding import constant, derived, provide, qml_type
from kiosk.gui.ledger import Deal, Ledger, deal_key
from kiosk.gui.papers import slip
from kiosk.gui.rows import Row, Rows
from kiosk.gui.session import Screen, Session
from kiosk.gui.wording import deal_row

ACTIONS: dict[str, Action] = {
    Screen.BORROW: Action.CHECKOUT,
    Screen.RETURN: Action.CHECKIN,
    Screen.RENEW: Action.RENEW,
    Screen.HOLD: Action.HOLD,
}


@qml_type
class Basket(QObject):
    changed = Signal()
    # A row came to the top, and should be in view.
    scanned = Signal()

    rows = constant(Rows)

    def __init__(self, session: Session, ledger: Ledger) -> None:
        super().__init__()
        self._session = session
        self._ledger = ledger
        # Each screen's deals, newest first.
        self._keys: dict[str, list[str]] = {}
        provide(self, rows=Rows(self._present))
        session.moved.connect(self._show)
        session.ended.connect(self._clear)
        session.access.reworded.connect(self._show)
        ledger.changed.connect(self._show)
        ledger.settled.connect(self._settled)

    @derived(str, changed)
    def tally(self) -> str:
        deals = (self._ledger.deals[key] for key in self.rows.keys)
        count = sum(deal.is_recorded for deal in deals)
        return self._session.words.tr("%n item(s)", n=count) if count else ""

    def scan(self, item: str) -> None:
        session, action = self._session, ACTIONS[self._session.screen]
        session.clear_notice()
        is_new = self._ledger.request(action, item)
        key = deal_key(action, item)
        self.rows.put_first(key)
        self._keys[session.screen] = list(self.rows.keys)
        self.scanned.emit()
        if not is_new:
            session.tell(session.words.tr("You have already scanned this item."))
            row = self._present(key)
            session.announce(row.spoken, row.tone)

    @Slot()
    def _show(self) -> None:
        self.rows.show(self._keys.get(self._session.screen, ()))
        self.changed.emit()

    @Slot()
    def _clear(self) -> None:
        self._keys.clear()
        self._show()

    def _present(self, key: str) -> Row:
        bins = self._session.services.config.screen.bins
        return deal_row(self._session.words, self._ledger.deals[key], bins)

    @Slot(Deal)
    def _settled(self, deal: Deal) -> None:
        if any(deal.key in keys for keys in self._keys.values()):
            row = self._present(deal.key)
            self._session.announce(row.spoken, row.tone)
        if deal.action is Action.CHECKIN:
            self._print_slip(deal)

    def _print_slip(self, deal: Deal) -> None:
        session, services = self._session, self._session.services
        # A slip is for staff, so it is in the station's own language.
        paper = deal.entry and slip(services.words(), deal.entry)
        if not paper:
            return
        still_here = session.still_here()

        def report(printed: bool) -> None:
            deal.slip_printed = printed
            self._show()

        session.run(lambda: still_here() and services.print_paper(paper), report, services.paper)
