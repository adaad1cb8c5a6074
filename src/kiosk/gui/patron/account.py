"""The account screen: loans, holds and fees, kept as fresh as the library allows."""

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.records import Privilege
from kiosk.circulation.titles import describe_account
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.patron.holds import Holds
from kiosk.gui.patron.loans import Loans
from kiosk.gui.patron.payment import Payment
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.transactions import Transactions


@qml_type
class Account(QObject):
    changed = Signal()

    loans = constant(Loans)
    holds = constant(Holds)
    payment = constant(Payment)
    # "loans", "holds" or "fees".
    tab = state("loans", changed)

    def __init__(self, session: Session, transactions: Transactions) -> None:
        super().__init__()
        self._session = session
        self._transactions = transactions
        self._offer = session.offer
        provide(
            self,
            loans=Loans(session, transactions),
            holds=Holds(session),
            payment=Payment(session, transactions),
        )
        session.moved.connect(self._moved)
        session.changed.connect(self._follow_offer)
        session.ended.connect(self._clear)
        session.access.language_changed.connect(self._load)

    @derived(bool, changed)
    def can_borrow(self) -> bool:
        return self._session.may(Privilege.BORROW) and self._session.offer.borrow

    @derived(list, changed)
    def tabs(self) -> list[str]:
        """Those with something to show or to do."""
        useful = {
            "loans": self.loans.known or self.loans.can_renew,
            "holds": self.holds.known or self.holds.can_place,
            "fees": self.payment.known,
        }
        return [name for name, is_useful in useful.items() if is_useful]

    @derived(bool, changed)
    def is_offered(self) -> bool:
        session = self._session
        if session.visit or not session.offer.sign_in:
            return bool(self.tabs)
        abilities = (connection.abilities for connection in session.services.station.connections)
        return any(
            can.renew or can.list_loans or can.list_fees or can.place_holds for can in abilities
        )

    @Slot()
    def _moved(self) -> None:
        session, visit = self._session, self._session.visit
        if session.screen != Screen.ACCOUNT or visit is None:
            self.changed.emit()
            return
        self._load()
        self.payment.check_reader()
        # What came with the sign-in is fresh until the visit changes something.
        if self._transactions.by_key or self._transactions.payments or visit.account is None:
            desk = session.services.station.desk
            session.at_desk(lambda: desk.refresh(visit), lambda _: self._refreshed())
        else:
            self._fetch_titles()

    def _refreshed(self) -> None:
        self._load()
        self.payment.check_reader()
        self._session.changed.emit()
        self._fetch_titles()

    def _fetch_titles(self) -> None:
        session, visit, still_here = self._session, self._session.visit, self._session.still_here()
        if visit:
            session.run(
                lambda: describe_account(session.services.station.context, visit, still_here),
                lambda has_news: self._load() if has_news else None,
                session.services.titles,
            )

    @Slot()
    def _follow_offer(self) -> None:
        if self._offer != self._session.offer:
            self._offer = self._session.offer
            self._load()

    @Slot()
    def _load(self) -> None:
        for part in (self.loans, self.holds, self.payment):
            part.load()
        if self.tabs and self.tab not in self.tabs:
            self.tab = self.tabs[0]
        self.changed.emit()

    @Slot()
    def _clear(self) -> None:
        self.tab = "loans"
