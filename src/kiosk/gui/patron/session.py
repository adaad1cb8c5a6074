"""What one person's time at the window consists of. All of it goes when `ended` is emitted."""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.visits import Offer, Visit
from kiosk.circulation.ports.journal import StorageError
from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Tone
from kiosk.gui.common.scan_queue import ScanQueue
from kiosk.gui.common.services import Services
from kiosk.gui.common.worker import Worker
from kiosk.gui.patron.accessibility import Accessibility
from kiosk.gui.patron.offering import Offering, may
from kiosk.gui.patron.questions import Questions
from kiosk.gui.patron.typing_box import TypingBox

T = TypeVar("T")


class Screen(StrEnum):
    STARTING = auto()
    WELCOME = auto()
    CLOSED = auto()
    OUT_OF_SERVICE = auto()
    SORRY = auto()
    CARD = auto()
    PIN = auto()
    BORROW = auto()
    RETURN = auto()
    RENEW = auto()
    HOLD = auto()
    ACCOUNT = auto()
    PAY = auto()
    AMOUNT = auto()
    TERMINAL = auto()
    SUMMARY = auto()
    MAIL = auto()
    STAFF = auto()


AT_REST = frozenset({Screen.STARTING, Screen.WELCOME, Screen.CLOSED, Screen.OUT_OF_SERVICE})


@qml_type
class Session(QObject):
    changed = Signal()
    moved = Signal()
    ended = Signal()
    failed = Signal(Exception)

    screen = state(Screen.STARTING.value, changed)
    notice = state("", changed)
    notice_tone = state("plain", changed)
    # The last result, which the star key says again.
    announced = state("", changed)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self.services = services
        self.access = Accessibility(services)
        self.questions = Questions()
        self.scans = ScanQueue(services)
        self.typing = TypingBox(self.access)
        self.offering = Offering(services)
        self.visit: Visit | None = None
        self.offer = Offer(*[False] * len(Offer.__slots__))
        # Where the window rests between visits.
        self.home = Screen.STARTING
        # Ends a last screen that asks for nothing.
        self.linger = QTimer(self, singleShot=True)
        self.linger.timeout.connect(self.end)
        self._number = 0
        self.access.language_changed.connect(self.clear_notice)
        self.typing.edited.connect(self.clear_notice)

    @derived(str, changed)
    def patron_name(self) -> str:
        return (self.visit and self.visit.account and self.visit.account.name) or ""

    @derived(bool, changed)
    def signed_in(self) -> bool:
        return self.visit is not None

    @derived(bool, changed)
    def offline(self) -> bool:
        return self.offer.in_service and not self.offer.online

    @property
    def places(self) -> list[str]:
        """The screens that this patron can go to just now."""
        places = []
        if self.visit:
            places = self.offering.places_of(self.visit, self.offer)
        elif self.offer.sign_in and self.home is Screen.WELCOME:
            places = self.offering.card_places(self.offer.online)
        return [*places, Screen.RETURN.value] if self.offering.is_on("return") else places

    @property
    def locale(self) -> Locale:
        return self.access.locale

    def may(self, privilege: Privilege) -> bool:
        return bool(self.visit and may(self.visit, privilege))

    def stretched(self, seconds: int) -> int:
        """Listening takes longer than looking."""
        return seconds * (3 if self.access.speech else 1)

    def go(self, screen: Screen) -> None:
        self.clear_notice()
        self.typing.close()
        self.linger.stop()
        self.screen = screen.value
        self.moved.emit()

    def leave_in(self, seconds: int) -> None:
        self.linger.start(self.stretched(seconds) * 1000)

    @Slot()
    def end(self, screen: Screen | None = None, *, keep_access: bool = False) -> None:
        """Forgets the patron. Work that was begun is still done, but reports to nobody."""
        self._number += 1
        self.visit = None
        self.questions.clear()
        if not keep_access:
            self.access.reset()
        self.ended.emit()
        self.go(screen or self.home)
        self.changed.emit()

    def take_offer(self, offer: Offer) -> None:
        offer = self.offering.narrowed(offer)
        if offer != self.offer:
            self.offer = offer
            self.changed.emit()

    def take_home(self, home: Screen) -> None:
        if home is not self.home:
            self.home = home
            self.changed.emit()

    def tell(self, text: str, tone: Tone = "plain") -> None:
        """Shows, sounds and speaks one sentence, until the next thing happens."""
        self.notice_tone = tone
        self.notice = text
        self.announce(text, tone)

    def announce(self, text: str, tone: Tone) -> None:
        self.services.chime(tone)
        self.announced = text
        self.access.say(text)

    @Slot()
    def clear_notice(self) -> None:
        self.notice = self.announced = ""

    def still_here(self) -> Callable[[], bool]:
        """A test, for any thread, of whether the present visit has not ended."""
        number = self._number
        return lambda: number == self._number

    def run(
        self, work: Callable[[], T], then: Callable[[T], object], worker: Worker | None = None
    ) -> None:
        """Runs `work` whatever happens, and `then` only if this visit has not ended by then."""
        still_here = self.still_here()

        def fail(error: Exception) -> None:
            if still_here() or isinstance(error, StorageError):
                self.failed.emit(error)

        (worker or self.services.desk).submit(
            work, lambda result: still_here() and then(result), fail
        )

    def at_desk(self, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """As `run`, and takes note of what the desk offers afterwards, as it may be offline now."""
        desk, visit = self.services.station.desk, self.visit

        def report(result: tuple[T, Offer]) -> None:
            self.take_offer(result[1])
            then(result[0])

        self.run(lambda: (work(), desk.offer(visit)), report)
