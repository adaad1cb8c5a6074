"""The screens at which items are scanned: borrow, return, renew and hold."""

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import Action
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.receipts import slip
from kiosk.gui.common.rows import Row, Rows
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.transaction_rows import transaction_row
from kiosk.gui.patron.transactions import PatronTransaction, Transactions, transaction_key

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

    def __init__(self, session: Session, transactions: Transactions) -> None:
        super().__init__()
        self._session = session
        self.transactions = transactions
        # Each screen's transactions, newest first.
        self._keys: dict[str, list[str]] = {}
        provide(self, rows=Rows(self._present))
        session.moved.connect(self._show)
        session.ended.connect(self._clear)
        session.access.language_changed.connect(self._show)
        transactions.changed.connect(self._show)
        transactions.settled.connect(self._settled)

    @derived(str, changed)
    def tally(self) -> str:
        transactions = (self.transactions.by_key[key] for key in self.rows.keys)
        count = sum(transaction.is_recorded for transaction in transactions)
        return self._session.locale.tr("%n item(s)", n=count) if count else ""

    def scan(self, item: str) -> None:
        session, action = self._session, ACTIONS[self._session.screen]
        session.clear_notice()
        is_new = self.transactions.request(action, item)
        key = transaction_key(action, item)
        self.rows.put_first(key)
        self._keys[session.screen] = list(self.rows.keys)
        self.scanned.emit()
        if not is_new:
            session.tell(session.locale.tr("You have already scanned this item."))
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
        return transaction_row(self._session.locale, self.transactions.by_key[key], bins)

    @Slot(PatronTransaction)
    def _settled(self, transaction: PatronTransaction) -> None:
        if any(transaction.key in keys for keys in self._keys.values()):
            row = self._present(transaction.key)
            self._session.announce(row.spoken, row.tone)
        if transaction.action is Action.CHECKIN:
            self._print_slip(transaction)

    def _print_slip(self, transaction: PatronTransaction) -> None:
        session, services = self._session, self._session.services
        # A slip is for staff, so it is in the station's own language.
        paper = transaction.entry and slip(services.locale(), transaction.entry)
        if not paper:
            return
        still_here = session.still_here()

        def report(printed: bool) -> None:
            transaction.slip_printed = printed
            self._show()

        session.run(lambda: still_here() and services.print_paper(paper), report, services.paper)
