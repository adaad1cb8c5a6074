"""The account screen: loans, holds and fees, kept as fresh as the library allows."""

from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.titles import describe_account
from kiosk.gui.common.account_paper import account_paper
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.patron.holds import Holds
from kiosk.gui.patron.loans import Loans
from kiosk.gui.patron.payment import Payment
from kiosk.gui.patron.printing import Printing, read_again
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
    is_printing = state(False, changed)

    def __init__(self, session: Session, transactions: Transactions, printing: Printing) -> None:
        super().__init__()
        self._session = session
        self._transactions = transactions
        self._printing = printing
        self._offer = session.offer
        provide(
            self,
            loans=Loans(session, transactions),
            holds=Holds(session),
            payment=Payment(session, transactions),
        )
        transactions.settled.connect(self._read_fees_again)
        printing.answered.connect(self.changed)
        session.moved.connect(self._moved)
        session.changed.connect(self._follow_offer)
        session.ended.connect(self._clear)
        session.access.language_changed.connect(self._load)

    @derived(list, changed)
    def tabs(self) -> list[str]:
        """Those with something to show."""
        visit = self._session.visit
        return self._session.offering.tabs_of(visit) if visit else []

    @derived(bool, changed)
    def can_print(self) -> bool:
        session, visit = self._session, self._session.visit
        is_shown = visit and visit.account and session.offering.is_on("account")
        return bool(is_shown and session.offer.online and self._printing.is_ready)

    @Slot()
    def print_account(self) -> None:
        session, visit, still_here = self._session, self._session.visit, self._session.still_here()
        if not visit or self.is_printing:
            return
        station, has_changed = session.services.station, bool(visit.references or self._has_acted)

        def describe(is_current: bool) -> None:
            if not is_current:
                self._printed(False)
                return
            work = partial(describe_account, station.context, visit, still_here)
            session.run(work, send, session.services.titles)

        def send(_: object) -> None:
            paper = account_paper(session.locale, session.services.config, visit)
            self._printing.print_paper(paper, self._printed)

        self.is_printing = True
        session.clear_notice()
        session.at_desk(lambda: not has_changed or read_again(station.desk, visit), describe)

    def _printed(self, printed: bool) -> None:
        session, locale = self._session, self._session.locale
        self.is_printing = False
        if printed:
            session.tell(locale.tr("Please take your printout."))
        else:
            session.tell(locale.tr("Your account could not be printed."), "warn")

    @property
    def _has_acted(self) -> bool:
        return bool(self._transactions.by_key or self._transactions.payments)

    @Slot()
    def _moved(self) -> None:
        session, visit = self._session, self._session.visit
        if session.screen != Screen.ACCOUNT or visit is None:
            self.changed.emit()
            return
        self._load()
        self.payment.check_reader()
        # What came with the sign-in is fresh until the visit changes something.
        if self._has_acted or visit.account is None:
            desk = session.services.station.desk
            session.at_desk(lambda: desk.refresh(visit), lambda _: self._refreshed())
        else:
            self._fetch_titles()

    @Slot()
    def _read_fees_again(self) -> None:
        """A renewal can bring a fine. The loans stay in their order."""
        session, visit = self._session, self._session.visit
        if visit and session.screen == Screen.ACCOUNT and not self._transactions.is_waiting:
            desk = session.services.station.desk
            session.at_desk(lambda: desk.refresh(visit), lambda _: self.payment.load())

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
        self.tab, self.is_printing = "loans", False
