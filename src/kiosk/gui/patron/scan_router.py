"""Sends each scan and key to the screen that should have it."""

import time

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.refusals import Reason
from kiosk.devices.scanners.barcodes import MAX_SCAN_LENGTH, ScanKind, read_scan
from kiosk.gui.common.binding import qml_type
from kiosk.gui.common.idle import Idle
from kiosk.gui.common.keys import SIGNS
from kiosk.gui.patron.basket import ACTIONS, Basket
from kiosk.gui.patron.menu import how_to_begin
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.sign_in import SignIn
from kiosk.gui.patron.summary import Summary

NOT_SERVING = frozenset({Screen.STARTING, Screen.CLOSED, Screen.OUT_OF_SERVICE, Screen.STAFF})
_EXPECTS_CARD = frozenset(
    {Screen.WELCOME, Screen.CARD, Screen.PIN, Screen.SUMMARY, Screen.MAIL, Screen.SORRY}
)
_FINISHED = frozenset({Screen.SUMMARY, Screen.MAIL, Screen.SORRY})
_SLOW_KEY_SECONDS = 3


@qml_type
class ScanRouter(QObject):
    # A key of the keypad that QML acts on: "next", "previous", "choose", "back" or "repeat".
    commanded = Signal(str)
    # A scan or a typed character, after which Enter should not press what had the focus.
    entered = Signal()

    def __init__(
        self, session: Session, sign_in: SignIn, basket: Basket, summary: Summary, idle: Idle
    ) -> None:
        super().__init__()
        self._session = session
        self._sign_in = sign_in
        self._basket = basket
        self._summary = summary
        self._idle = idle
        self._slow_keys = ""
        self._slow_key_at = 0.0
        session.services.scanned.connect(self._scanned)
        session.services.keys.typed.connect(self._typed)
        session.services.keys.commanded.connect(self._command)
        session.moved.connect(self._forget_slow_keys)
        sign_in.succeeded.connect(self._scan_early_items)

    @Slot()
    def _forget_slow_keys(self) -> None:
        self._slow_keys = ""

    @Slot(str)
    def _scanned(self, raw: str) -> None:
        session, locale = self._session, self._session.locale
        if session.screen in NOT_SERVING:
            return
        self._idle.stay()
        session.access.dialog = ""
        self.entered.emit()
        scan = read_scan(raw, session.services.config.scanner)
        if scan.kind is ScanKind.ISBN:
            hint = locale.tr(
                "That is the publisher's barcode. Scan the one on the library's label."
            )
            session.tell(hint, "warn")
        elif scan.kind is ScanKind.UNREADABLE:
            session.tell(locale.reason(Reason.BAD_BARCODE), "warn")
        elif (
            scan.code == self._sign_in.card
            and session.screen not in _FINISHED
            and (session.screen != Screen.CARD or self._sign_in.busy)
        ):
            self.commanded.emit("repeat")
        elif scan.kind is ScanKind.CARD or (
            scan.kind is ScanKind.EITHER and self._may_be_card(scan.code)
        ):
            self._card_scanned(scan.code)
        else:
            self._item_scanned(scan.code)

    def _may_be_card(self, code: str) -> bool:
        is_known_item = any(each.item == code for each in self._basket.transactions.by_key.values())
        return self._session.screen in _EXPECTS_CARD and not (self._sign_in.busy or is_known_item)

    def _card_scanned(self, card: str) -> None:
        session = self._session
        goal = self._sign_in.goal if session.screen == Screen.CARD else Screen.BORROW
        if session.visit or session.screen in _FINISHED or session.home is not Screen.WELCOME:
            # Another card is another patron, who inherits nothing from one who signed in.
            session.end()
        if session.home is not Screen.WELCOME:
            return
        if session.offer.sign_in:
            self._sign_in.goal = goal
            self._sign_in.take_card(card)
        elif session.offering.card_places(online=True):
            session.tell(session.locale.reason(Reason.OFFLINE), "warn")
        else:
            if session.offering.is_for_returns_only:
                session.go(Screen.RETURN)
            session.tell(session.locale.tr("No card is needed at this station."))

    def _item_scanned(self, item: str) -> None:
        session, locale = self._session, self._session.locale
        if session.screen == Screen.WELCOME and session.offering.is_for_returns_only:
            session.go(Screen.RETURN)
        if self._sign_in.busy:
            self._sign_in.early_items.append(item)
        elif session.screen in ACTIONS:
            self._summary.finishing = False
            self._basket.scan(item)
        elif session.screen == Screen.ACCOUNT and not session.questions.asking:
            self._basket.scan_at_account(item)
        elif session.screen == Screen.PIN:
            session.tell(locale.tr("Enter your PIN first, then scan this item again."), "warn")
        elif session.visit:
            session.tell(locale.tr("Finish this step first, then scan this item again."), "warn")
        elif session.screen in _FINISHED:
            session.tell(locale.tr("This visit has ended. Start again to scan more."), "warn")
        else:
            session.tell(how_to_begin(session, self._sign_in.goal), "warn")

    @Slot(list)
    def _scan_early_items(self, items: list[str]) -> None:
        for item in items:
            self._item_scanned(item)

    @Slot(str)
    def _typed(self, key: str) -> None:
        session, now = self._session, time.monotonic()
        if now - self._slow_key_at > _SLOW_KEY_SECONDS:
            self._slow_keys = ""
        is_text = self._slow_keys or (session.typing.is_open and session.typing.letters)
        if key in SIGNS and not is_text:
            self._command(SIGNS[key])
        elif self._idle.seconds_left:
            self._idle.stay()
        elif not (session.questions.asking or session.access.dialog or self._sign_in.busy):
            if session.screen == Screen.WELCOME and key.isalnum() and session.offer.sign_in:
                self._sign_in.begin(Screen.BORROW)
            self.entered.emit()
            if session.typing.is_open:
                session.typing.type(key)
            elif session.screen in ACTIONS:
                # A scanner too slow to be told from a person. Its Enter must not finish the visit.
                self._slow_keys = (self._slow_keys + key)[: MAX_SCAN_LENGTH + 1]
                self._slow_key_at = now

    @Slot(str)
    def _command(self, command: str) -> None:
        session = self._session
        slow_scan, self._slow_keys = self._slow_keys, ""
        is_fresh = time.monotonic() - self._slow_key_at <= _SLOW_KEY_SECONDS
        if self._idle.seconds_left:
            self._idle.stay()
        elif slow_scan and is_fresh and command in ("choose", "next"):
            self._scanned(slow_scan)
        elif command == "erase":
            session.typing.erase()
        elif command == "speak":
            if session.typing.secret:
                # The focus may be on the key that was pressed last.
                self.entered.emit()
            session.access.switch_speech(True)
            self.commanded.emit("repeat")
        else:
            self.commanded.emit(command)
