"""The card and PIN screens."""

import math
import time
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.card_locks import Standing
from kiosk.circulation.model.barcodes import Scan
from kiosk.circulation.model.events import MAX_BARCODE_LENGTH
from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Offer, Visit
from kiosk.devices.scanners.barcodes import read_scan
from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.patron.offering import may
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.transactions import Transactions

T = TypeVar("T")

_LONGEST_PIN = 64
# A card that follows the touch on Borrow this soon is that of whoever made the returns.
SAME_PERSON_SECONDS = 15


@qml_type
class SignIn(QObject):
    changed = Signal()
    # Carries the items that were scanned while the library was being asked.
    succeeded = Signal(list)

    busy = state(False, changed)

    def __init__(self, session: Session, transactions: Transactions) -> None:
        super().__init__()
        self._session = session
        # Before anyone has signed in, these can only be returns.
        self._transactions = transactions
        self.card = ""
        self.early_items: list[Scan] = []
        self.goal = Screen.BORROW
        self._standing: Standing | None = None
        # An answer counts only for the attempt that asked for it.
        self._attempt = 0
        self._card_expected_until = 0.0
        self._made_the_returns = False
        session.ended.connect(self._clear)
        session.access.language_changed.connect(self.changed)

    @derived(str, changed)
    def warning(self) -> str:
        """It stays while the PIN is typed. Unknown cards get it too, so it gives none away."""
        locale, standing = self._session.locale, self._standing
        if standing and standing.locked_for:
            return locale.tr(
                "Too many wrong tries. Try again in %n minute(s), or ask at the desk.",
                n=math.ceil(standing.locked_for / timedelta(minutes=1)),
            )
        if standing and standing.tries_left == 1:
            return locale.tr(
                "Last try. A wrong PIN will lock this card here for %n minute(s).",
                n=self._session.services.config.sign_in.lock_minutes,
            )
        return ""

    @Slot(str)
    def begin(self, goal: str) -> None:
        """Asks for the card, on the way to the screen named."""
        self.goal = Screen(goal)
        self._card_expected_until = time.monotonic() + self._session.stretched(SAME_PERSON_SECONDS)
        self._ask_for_card()

    @Slot()
    def cancel(self) -> None:
        if self._transactions.by_key:
            self._clear()
            self._session.go(Screen.RETURN)
        else:
            self._session.end(keep_access=True)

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
        session, desk = self._session, self._session.services.station.desk
        self._drop_attempt()
        self.card = card
        self._made_the_returns = time.monotonic() < self._card_expected_until
        self._card_expected_until = 0.0
        if desk.needs_pin(card):
            session.go(Screen.PIN)
            session.typing.open(_LONGEST_PIN, secret=True)
            self._run(lambda: desk.locks.standing(card), self._take_standing)
        else:
            self._ask_for_card()
            self._ask_library(None)

    def _ask_for_card(self) -> None:
        self._session.go(Screen.CARD)
        self._session.typing.open(MAX_BARCODE_LENGTH)

    def _run(self, work: Callable[[], T], then: Callable[[T], None]) -> None:
        attempt = self._attempt
        self._session.run(work, lambda result: then(result) if attempt == self._attempt else None)

    def _ask_library(self, pin: str | None) -> None:
        desk, card = self._session.services.station.desk, self.card

        def ask() -> tuple[Visit | Reason, Offer, Standing]:
            outcome = desk.sign_in(card, pin)
            offer = desk.offer(outcome if isinstance(outcome, Visit) else None)
            return outcome, offer, desk.locks.standing(card)

        self.busy = True
        self._session.clear_notice()
        self._run(ask, lambda answer: self._answered(*answer))

    def _take_standing(self, standing: Standing) -> None:
        # With no PIN to get wrong, there is no last try to warn of.
        is_relevant = standing.locked_for or self._session.screen == Screen.PIN
        self._standing = standing if is_relevant else None
        self.changed.emit()

    def _answered(self, outcome: Visit | Reason, offer: Offer, standing: Standing) -> None:
        session, items = self._session, self.early_items
        self.busy, self.early_items = False, []
        wanted = self.goal in session.places
        session.take_offer(offer)
        self._take_standing(standing)
        if isinstance(outcome, Reason):
            self._refuse(outcome)
            return
        places = session.offering.places_of(outcome, session.offer)
        obstacle = self._obstacle(outcome)
        if not places:
            self._refuse(obstacle)
            return
        session.visit = outcome
        session.changed.emit()
        # Items that were scanned to be borrowed get their answer, even if it is no.
        has_loans_to_refuse = wanted and items and self.goal is Screen.BORROW
        session.go(self.goal if has_loans_to_refuse else _nearest(self.goal, places))
        if wanted and self.goal is Screen.ACCOUNT and self.goal not in places:
            session.tell(session.locale.tr("Your account cannot be shown just now."), "warn")
        elif wanted and self.goal not in places:
            session.tell(session.locale.reason(obstacle), "bad")
        elif session.offering.is_on("borrow") and not session.may(Privilege.BORROW):
            session.tell(session.locale.reason(_bar(outcome)), "bad")
        else:
            session.announce("", "good")
            self._mention_ready_holds(outcome)
        self._ask_whose_returns()
        self.succeeded.emit(items)

    def _obstacle(self, visit: Visit) -> Reason:
        """Why a card that signed in cannot go where it was going."""
        if not all(may(visit, privilege) for privilege in Privilege):
            return _bar(visit)
        return Reason.OFFLINE if self._session.offline else Reason.UNSUPPORTED

    def _refuse(self, reason: Reason) -> None:
        session = self._session
        session.typing.take()
        if self._standing and self._standing.locked_for:
            session.announce(self.warning, "bad")
        else:
            session.tell(session.locale.reason(reason), "bad")

    def _ask_whose_returns(self) -> None:
        """Whoever made them may have walked off, so the question names no title."""
        locale, count = self._session.locale, len(self._transactions.by_key)
        if not count or self._made_the_returns:
            return
        heading = locale.tr("Did you just return %n item(s)?", n=count)
        text = locale.tr("If so, your summary and receipt will cover that too.")
        yes, no = {locale.tr("Yes, I did"): lambda: None}, locale.tr("No")
        self._session.questions.ask(
            Question(heading, "", text, yes, no, self._transactions.forget_returns, "return")
        )

    def _mention_ready_holds(self, visit: Visit) -> None:
        session = self._session
        ready = sum(hold.ready for hold in visit.holds or ())
        if ready and session.offering.is_on("holds"):
            session.tell(session.locale.tr("You have %n hold(s) ready to collect.", n=ready))

    def _drop_attempt(self) -> None:
        self._attempt += 1
        self.card, self.early_items, self._standing, self.busy = "", [], None, False
        self.changed.emit()

    @Slot()
    def _clear(self) -> None:
        self._drop_attempt()
        self.goal, self._card_expected_until = Screen.BORROW, 0.0


def _nearest(goal: Screen, places: list[str]) -> Screen:
    wishes = (goal, Screen.RENEW) if goal is Screen.ACCOUNT else (goal,)
    return next((wish for wish in wishes if wish in places), Screen(places[0]))


def _bar(visit: Visit) -> Reason:
    return Reason.CARD_EXPIRED if visit.expired else Reason.PATRON_BLOCKED
