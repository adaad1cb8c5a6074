"""The root of the view models. It sends each scan and key to the screen that should have it."""

import time

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.journal import StorageError
from kiosk.circulation.refusals import Reason
from kiosk.devices.barcodes import MAX_SCAN_LENGTH, ScanKind, read_scan
from kiosk.devices.sounds import Sound
from kiosk.gui.access import Access
from kiosk.gui.account import Account
from kiosk.gui.availability import Availability
from kiosk.gui.basket import ACTIONS, Basket
from kiosk.gui.binding import constant, provide, qml_type
from kiosk.gui.brand import Brand
from kiosk.gui.idle import Idle
from kiosk.gui.keys import SIGNS
from kiosk.gui.ledger import Ledger
from kiosk.gui.questions import Questions
from kiosk.gui.services import Services
from kiosk.gui.session import Screen, Session
from kiosk.gui.sign_in import SignIn
from kiosk.gui.staff_door import StaffDoor
from kiosk.gui.summary import Summary
from kiosk.gui.typing_box import TypingBox

_NOT_SERVING = frozenset({Screen.STARTING, Screen.CLOSED, Screen.OUT_OF_SERVICE, Screen.STAFF})
_EXPECTS_CARD = frozenset(
    {Screen.WELCOME, Screen.CARD, Screen.PIN, Screen.SUMMARY, Screen.MAIL, Screen.SORRY}
)
_FINISHED = frozenset({Screen.SUMMARY, Screen.MAIL, Screen.SORRY})
_SUMMARY_IDLE_SECONDS = 15
_SORRY_SECONDS = 20
_HINT_MS = 12_000
_SLOW_KEY_SECONDS = 3


@qml_type
class Kiosk(QObject):
    # A key of the keypad that QML acts on: "next", "previous", "choose", "back" or "repeat".
    commanded = Signal(str)
    # A scan or a typed character, after which Enter should not press what had the focus.
    entered = Signal()

    session = constant(Session)
    brand = constant(Brand)
    access = constant(Access)
    availability = constant(Availability)
    idle = constant(Idle)
    questions = constant(Questions)
    typing = constant(TypingBox)
    sign_in = constant(SignIn)
    basket = constant(Basket)
    account = constant(Account)
    summary = constant(Summary)
    staff_door = constant(StaffDoor)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self.services = services
        session = Session(services)
        self.ledger = Ledger(session)
        provide(
            self,
            session=session,
            access=session.access,
            questions=session.questions,
            typing=session.typing,
            brand=Brand(services.config.screen),
            availability=Availability(session),
            idle=Idle(),
            sign_in=SignIn(session),
            basket=Basket(session, self.ledger),
            account=Account(session, self.ledger),
            summary=Summary(session, self.ledger),
            staff_door=StaffDoor(session),
        )
        self._slow_keys = ""
        self._slow_key_at = 0.0
        self._hint = QTimer(self, singleShot=True, interval=_HINT_MS)
        self._hint.timeout.connect(self._drop_hint)

        services.scanned.connect(self._scanned)
        services.keys.typed.connect(self._typed)
        services.keys.commanded.connect(self._command)
        services.keys.used.connect(self.idle.notice_use)
        session.failed.connect(self.fail)
        session.changed.connect(self._set_patience)
        session.moved.connect(self._moved)
        self.access.changed.connect(self._set_patience)
        self.ledger.settled.connect(self.idle.notice_use)
        self.sign_in.succeeded.connect(self._scan_early_items)
        self.idle.warned.connect(lambda: services.play(Sound.WARNING))
        self.idle.expired.connect(self.sign_out)
        self.availability.opened.connect(self._opened)

    @Slot(str)
    def go(self, screen: str) -> None:
        self.session.go(Screen(screen))

    @Slot()
    def sign_out(self) -> None:
        self.session.end()

    @Slot()
    def back_to_welcome(self) -> None:
        """From a screen at which nobody has signed in, so the language and settings can stay."""
        self.session.end(keep_access=self.session.visit is None)

    @Slot(Exception)
    def fail(self, error: BaseException) -> None:
        """Ends the visit politely. Whatever was scanned is in the journal, or was not confirmed."""
        if isinstance(error, StorageError):
            self.availability.rest()
        elif self.session.screen not in (*_NOT_SERVING, Screen.SORRY):
            self.session.end(Screen.SORRY, keep_access=True)
            self.session.announce("", "bad")
            self.session.leave_in(_SORRY_SECONDS)

    @Slot()
    def _opened(self) -> None:
        services = self.services
        self.access.can_speak = services.station.devices.speaker is not None
        if services.config.station.role == "staff":
            self.staff_door.open()

    @Slot()
    def _moved(self) -> None:
        self._slow_keys = ""
        self.summary.finishing = False
        self.idle.stay()

    @Slot()
    def _set_patience(self) -> None:
        screen, seconds = self.session.screen, self.services.config.screen.idle_seconds
        at_rest = screen in (*_NOT_SERVING, Screen.WELCOME)
        if screen == Screen.STAFF or (at_rest and self.access.is_default):
            seconds = 0
        elif screen == Screen.SUMMARY:
            seconds = min(seconds, _SUMMARY_IDLE_SECONDS)
        self.idle.allow(seconds * (2 if self.access.speech else 1))
        if at_rest and self.session.notice:
            self._hint.start()

    @Slot()
    def _drop_hint(self) -> None:
        if self.session.screen == Screen.WELCOME:
            self.session.clear_notice()

    @Slot(str)
    def _scanned(self, raw: str) -> None:
        session, words = self.session, self.session.words
        if session.screen in _NOT_SERVING:
            return
        self.idle.stay()
        self.access.dialog = ""
        self.entered.emit()
        scan = read_scan(raw, self.services.config.scanner)
        if scan.kind is ScanKind.ISBN:
            hint = words.tr("That is the publisher's barcode. Scan the one on the library's label.")
            session.tell(hint, "warn")
        elif scan.kind is ScanKind.UNREADABLE:
            session.tell(words.reason(Reason.BAD_BARCODE), "warn")
        elif (
            scan.code == self.sign_in.card
            and session.screen not in _FINISHED
            and (session.screen != Screen.CARD or self.sign_in.busy)
        ):
            self.commanded.emit("repeat")
        elif scan.kind is ScanKind.CARD or (
            scan.kind is ScanKind.EITHER and self._may_be_card(scan.code)
        ):
            self._card_scanned(scan.code)
        else:
            self._item_scanned(scan.code)

    def _may_be_card(self, code: str) -> bool:
        is_known_item = any(deal.item == code for deal in self.ledger.deals.values())
        return self.session.screen in _EXPECTS_CARD and not (self.sign_in.busy or is_known_item)

    def _card_scanned(self, card: str) -> None:
        session = self.session
        goal = self.sign_in.goal if session.screen == Screen.CARD else Screen.BORROW
        if session.screen != Screen.WELCOME:
            # Another card is another patron, who inherits nothing from one who signed in.
            session.end(keep_access=not session.visit and session.screen not in _FINISHED)
        if session.home is not Screen.WELCOME:
            return
        if session.offer.sign_in:
            self.sign_in.goal = goal
            self.sign_in.take_card(card)
        else:
            session.tell(session.words.reason(Reason.OFFLINE), "warn")

    def _item_scanned(self, item: str) -> None:
        session, words = self.session, self.session.words
        if self.sign_in.busy:
            self.sign_in.early_items.append(item)
        elif session.screen in ACTIONS:
            self.summary.finishing = False
            self.basket.scan(item)
        elif session.screen == Screen.ACCOUNT and not self.questions.asking:
            session.go(Screen.BORROW)
            self.basket.scan(item)
        elif session.screen == Screen.PIN:
            session.tell(words.tr("Enter your PIN first, then scan this item again."), "warn")
        elif session.visit:
            session.tell(words.tr("Finish this step first, then scan this item again."), "warn")
        elif session.screen == Screen.WELCOME:
            session.tell(
                words.tr("To borrow, scan your card first. To return, touch Return."), "warn"
            )
        elif session.screen in _FINISHED:
            session.tell(words.tr("This visit has ended. Start again to scan more."), "warn")
        else:
            session.tell(words.tr("This item is not borrowed. Scan your card first."), "warn")

    @Slot(list)
    def _scan_early_items(self, items: list[str]) -> None:
        for item in items:
            self._item_scanned(item)

    @Slot(str)
    def _typed(self, key: str) -> None:
        session, now = self.session, time.monotonic()
        if now - self._slow_key_at > _SLOW_KEY_SECONDS:
            self._slow_keys = ""
        is_text = self._slow_keys or (self.typing.is_open and self.typing.letters)
        if key in SIGNS and not is_text:
            self._command(SIGNS[key])
        elif self.idle.seconds_left:
            self.idle.stay()
        elif not (self.questions.asking or self.access.dialog or self.sign_in.busy):
            if session.screen == Screen.WELCOME and key.isalnum() and session.offer.sign_in:
                self.sign_in.begin(Screen.BORROW)
            self.entered.emit()
            if self.typing.is_open:
                self.typing.type(key)
            elif session.screen in ACTIONS:
                # A scanner too slow to be told from a person. Its Enter must not finish the visit.
                self._slow_keys = (self._slow_keys + key)[: MAX_SCAN_LENGTH + 1]
                self._slow_key_at = now

    @Slot(str)
    def _command(self, command: str) -> None:
        slow_scan, self._slow_keys = self._slow_keys, ""
        is_fresh = time.monotonic() - self._slow_key_at <= _SLOW_KEY_SECONDS
        if self.idle.seconds_left:
            self.idle.stay()
        elif slow_scan and is_fresh and command in ("choose", "next"):
            self._scanned(slow_scan)
        elif command == "erase":
            self.typing.erase()
        elif command == "speak":
            if self.typing.secret:
                # The focus may be on the key that was pressed last.
                self.entered.emit()
            self.access.switch_speech(True)
            self.commanded.emit("repeat")
        else:
            self.commanded.emit(command)
