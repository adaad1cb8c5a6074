"""The card and PIN screens."""

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import MAX_BARCODE_LENGTH
from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Offer, Visit
from kiosk.devices.scanners.barcodes import read_scan
from kiosk.gui.common.binding import qml_type, state
from kiosk.gui.patron.session import Screen, Session

_LONGEST_PIN = 64


@qml_type
class SignIn(QObject):
    changed = Signal()
    # Carries the items that were scanned while the library was being asked.
    succeeded = Signal(list)

    busy = state(False, changed)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.card = ""
        self.early_items: list[str] = []
        self.goal = Screen.BORROW
        session.ended.connect(self._clear)

    @Slot(str)
    def begin(self, goal: str) -> None:
        """Asks for the card, on the way to the screen named."""
        self.goal = Screen(goal)
        self._session.go(Screen.CARD)
        self._session.typing.open(MAX_BARCODE_LENGTH)

    @Slot()
    def submit(self) -> None:
        session = self._session
        if self.busy or not session.typing.text.strip():
            return
        text = session.typing.take()
        if session.screen == Screen.PIN:
            self._ask_library(text)
        else:
            # What is printed on a card needs the same cleaning as what is scanned from it.
            self.take_card(read_scan(text, session.services.config.scanner).code or text)

    def take_card(self, card: str) -> None:
        session = self._session
        self.card = card
        if session.services.station.desk.needs_pin(card):
            session.go(Screen.PIN)
            session.typing.open(_LONGEST_PIN, secret=True)
        else:
            self.begin(self.goal)
            self._ask_library(None)

    def _ask_library(self, pin: str | None) -> None:
        desk, card = self._session.services.station.desk, self.card

        def ask() -> tuple[Visit | Reason, Offer]:
            outcome = desk.sign_in(card, pin)
            return outcome, desk.offer(outcome if isinstance(outcome, Visit) else None)

        self.busy = True
        self._session.clear_notice()
        self._session.run(ask, lambda answer: self._answered(*answer))

    def _answered(self, outcome: Visit | Reason, offer: Offer) -> None:
        session, items = self._session, self.early_items
        self.busy, self.early_items = False, []
        session.take_offer(offer)
        if isinstance(outcome, Reason):
            session.typing.take()
            session.tell(session.locale.reason(outcome), "bad")
            return
        session.visit = outcome
        session.changed.emit()
        barred = not session.may(Privilege.BORROW)
        wants_account = self.goal is Screen.ACCOUNT or barred
        session.go(Screen.ACCOUNT if wants_account and not items else Screen.BORROW)
        if barred:
            reason = Reason.CARD_EXPIRED if outcome.expired else Reason.PATRON_BLOCKED
            session.tell(session.locale.reason(reason), "bad")
        else:
            session.announce("", "good")
            self._mention_ready_holds(outcome)
        self.succeeded.emit(items)

    def _mention_ready_holds(self, visit: Visit) -> None:
        holds = (visit.account and visit.account.holds) or ()
        if ready := sum(hold.ready for hold in holds):
            locale = self._session.locale
            self._session.tell(locale.tr("You have %n hold(s) ready to collect.", n=ready))

    @Slot()
    def _clear(self) -> None:
        self.card, self.early_items, self.goal, self.busy = "", [], Screen.BORROW, False
