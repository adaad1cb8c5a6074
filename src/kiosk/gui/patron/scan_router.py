"""Sends each scan to the screen that should have it, once it is known to be a card or an item."""

from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.circulation.model.refusals import Reason
from kiosk.devices.sound.sounds import Sound
from kiosk.gui.common.binding import qml_type
from kiosk.gui.common.idle import Idle
from kiosk.gui.patron.basket import ACTIONS, Basket
from kiosk.gui.patron.card_or_item import CardOrItem
from kiosk.gui.patron.key_router import KeyRouter
from kiosk.gui.patron.menu import how_to_begin
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.sign_in import SignIn
from kiosk.gui.patron.summary import Summary

NOT_SERVING = frozenset({Screen.STARTING, Screen.CLOSED, Screen.OUT_OF_SERVICE, Screen.STAFF})
_FINISHED = frozenset({Screen.SUMMARY, Screen.MAIL, Screen.SORRY})
_EXPECTS_CARD = _FINISHED | {Screen.WELCOME, Screen.CARD, Screen.PIN}
_REJECTIONS = {
    ScanKind.ISBN: Reason.PUBLISHERS_BARCODE,
    ScanKind.PRODUCT: Reason.PUBLISHERS_BARCODE,
    ScanKind.UNREADABLE: Reason.BAD_BARCODE,
}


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
        # What may have been another card was scanned at the idle warning.
        self._stranger: Scan | None = None
        self._doubts = CardOrItem(session)
        self._keys = KeyRouter(session, sign_in, idle)
        self._keys.scanned.connect(self._take)
        self._keys.commanded.connect(self.commanded)
        self._keys.entered.connect(self.entered)
        session.services.scanned.connect(self._scanned)
        session.scans.lingered.connect(self._ask_for_patience)
        idle.warned.connect(self._drop_waiting_scans)
        idle.answered.connect(self._meet_stranger)
        session.ended.connect(self._forget_stranger)
        sign_in.succeeded.connect(self._scan_early_items)

    @Slot(str)
    def _scanned(self, raw: str) -> None:
        self._take(raw, may_be_secret=False)

    @Slot(str, bool)
    def _take(self, raw: str, may_be_secret: bool) -> None:
        session = self._session
        if session.screen in NOT_SERVING:
            return
        if self._idle.seconds_left:
            if session.screen not in {*_FINISHED, Screen.WELCOME}:
                self._turn_away(raw)
                return
            # That visit is over, so there is nobody to mistake the newcomer for.
            session.end()
        self._idle.stay()
        session.access.dialog = ""
        self.entered.emit()
        if session.scans.is_paused:
            session.services.play(Sound.PROBLEM)
        route = partial(self._route, session.screen)
        scans = session.scans
        scans.in_turn(lambda: scans.recognise(raw, self._expected(), route, not may_be_secret))

    def _turn_away(self, raw: str) -> None:
        scans = self._session.scans
        self._idle.turn_scan_away()

        def note(scan: Scan) -> None:
            if scan.may_be_a_card and self._idle.seconds_left:
                self._stranger = scan

        if not scans.is_paused:
            scans.in_turn(partial(scans.recognise, raw, ScanKind.ITEM, note, may_look_up=False))

    @Slot()
    def _meet_stranger(self) -> None:
        """A newcomer too would say that they are still here."""
        scan, self._stranger = self._stranger, None
        if scan:
            self._route(self._session.screen, scan)

    @Slot()
    def _forget_stranger(self) -> None:
        self._stranger = None

    @Slot()
    def _drop_waiting_scans(self) -> None:
        """Whoever answers the warning may not be who made them."""
        if self._session.scans.drop_waiting():
            self._idle.turn_scan_away()

    def _expected(self) -> ScanKind:
        session = self._session
        takes_returns = session.screen == Screen.WELCOME and session.offering.is_for_returns_only
        wants_card = session.screen in _EXPECTS_CARD and not (self._sign_in.busy or takes_returns)
        return ScanKind.CARD if wants_card else ScanKind.ITEM

    @Slot()
    def _ask_for_patience(self) -> None:
        self._session.tell(self._session.locale.tr("One moment…"))

    def _route(self, scanned_at: str, scan: Scan) -> None:
        session = self._session
        if session.screen in NOT_SERVING:
            return
        if session.notice == session.locale.tr("One moment…"):
            session.clear_notice()
        is_own_card = (
            session.services.config.scanner.barcodes.same(scan.code, self._sign_in.card)
            and session.screen not in _FINISHED
            and (session.screen != Screen.CARD or self._sign_in.busy)
        )
        if is_own_card:
            self.commanded.emit("repeat")
        elif self._basket.transactions.has_taken(scan.code):
            self._act(scanned_at, Scan(ScanKind.ITEM, scan.code))
        else:
            self._doubts.settle(scan, partial(self._act, scanned_at))

    def _act(self, scanned_at: str, scan: Scan) -> None:
        session = self._session
        if scan.kind is ScanKind.CARD:
            self._card_scanned(scan.code)
        elif self._sign_in.busy:
            self._sign_in.early_items.append(scan)
        elif scanned_at != session.screen and {scanned_at, session.screen} <= ACTIONS.keys():
            # What was scanned to be borrowed must not be returned.
            session.tell(session.locale.tr("That scan was not taken. Scan it again."), "warn")
        elif scan.kind is ScanKind.ITEM:
            self._item_scanned(scan.code)
        else:
            self._reject(scan)

    def _reject(self, scan: Scan) -> None:
        session, reason = self._session, _REJECTIONS.get(scan.kind, Reason.NOT_AN_ITEM)
        if session.screen in ACTIONS:
            self._summary.finishing = False
            self._basket.reject(scan.code, reason)
        else:
            session.tell(session.locale.reason(reason), "warn")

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
        if session.screen in ACTIONS:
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
    def _scan_early_items(self, scans: list[Scan]) -> None:
        for scan in scans:
            self._act(self._session.screen, scan)
