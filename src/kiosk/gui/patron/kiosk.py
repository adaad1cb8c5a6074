"""The root of the patron's view models."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Slot

from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.journal import StorageError
from kiosk.devices.sound.sounds import Sound
from kiosk.gui.common.binding import constant, provide, qml_type
from kiosk.gui.common.idle import Idle
from kiosk.gui.common.services import Services
from kiosk.gui.patron.accessibility import Accessibility
from kiosk.gui.patron.account import Account
from kiosk.gui.patron.availability import Availability
from kiosk.gui.patron.basket import Basket
from kiosk.gui.patron.brand import Brand
from kiosk.gui.patron.help_call import HelpCall
from kiosk.gui.patron.menu import Menu
from kiosk.gui.patron.printing import Printing
from kiosk.gui.patron.questions import Questions
from kiosk.gui.patron.scan_router import NOT_SERVING, ScanRouter
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.sign_in import SignIn
from kiosk.gui.patron.staff_mode import StaffMode
from kiosk.gui.patron.summary import Summary
from kiosk.gui.patron.transactions import Transactions
from kiosk.gui.patron.typing_box import TypingBox

_SUMMARY_IDLE_SECONDS = 15
_SORRY_SECONDS = 20
_HINT_MS = 12_000


@qml_type
class Kiosk(QObject):
    session = constant(Session)
    brand = constant(Brand)
    access = constant(Accessibility)
    availability = constant(Availability)
    idle = constant(Idle)
    help = constant(HelpCall)
    questions = constant(Questions)
    typing = constant(TypingBox)
    sign_in = constant(SignIn)
    menu = constant(Menu)
    basket = constant(Basket)
    account = constant(Account)
    summary = constant(Summary)
    staff_mode = constant(StaffMode)
    router = constant(ScanRouter)

    def __init__(self, services: Services, new_staff_console: Callable[[], QObject]) -> None:
        super().__init__()
        self.services = services
        session = Session(services)
        self.transactions = Transactions(session)
        printing, sign_in = Printing(session), SignIn(session, self.transactions)
        provide(
            self,
            session=session,
            access=session.access,
            questions=session.questions,
            typing=session.typing,
            brand=Brand(services.config),
            availability=Availability(session),
            idle=Idle(),
            help=HelpCall(session),
            sign_in=sign_in,
            menu=Menu(session, sign_in),
            basket=Basket(session, self.transactions, printing),
            account=Account(session, self.transactions, printing),
            summary=Summary(session, self.transactions, printing),
            staff_mode=StaffMode(session, new_staff_console),
        )
        provide(
            self, router=ScanRouter(session, self.sign_in, self.basket, self.summary, self.idle)
        )
        self._hint = QTimer(self, singleShot=True, interval=_HINT_MS)
        self._hint.timeout.connect(self._drop_hint)

        services.keys.used.connect(self.idle.notice_use)
        session.failed.connect(self.fail)
        session.changed.connect(self._set_idle_time)
        session.moved.connect(self._moved)
        self.access.changed.connect(self._set_idle_time)
        self.summary.changed.connect(self._set_idle_time)
        self.transactions.settled.connect(self.idle.notice_use)
        self.idle.warned.connect(lambda: services.play(Sound.WARNING))
        self.idle.scan_refused.connect(lambda: services.play(Sound.PROBLEM))
        self.idle.expired.connect(self.sign_out)
        self.availability.opened.connect(self._opened)
        self.availability.withdrawn.connect(self._wind_up)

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
        elif self.session.screen not in (*NOT_SERVING, Screen.SORRY):
            self.session.end(Screen.SORRY, keep_access=True)
            self.session.announce("", "bad")
            self.session.leave_in(_SORRY_SECONDS)

    @Slot()
    def _opened(self) -> None:
        services = self.services
        self.access.attach_sound()
        self.help.withdraw()
        if services.config.station.role == "staff":
            self.staff_mode.open()

    @Slot()
    def _wind_up(self) -> None:
        """Ends the visit with its summary, once what the patron has begun has been answered."""
        session = self.session
        is_busy = self.transactions.is_waiting or self.sign_in.busy or self.questions.asking
        if is_busy or session.screen in (Screen.TERMINAL, Screen.SORRY):
            return
        # Such as what became of a payment.
        last = session.notice if session.screen == Screen.ACCOUNT else ""
        self.summary.cut_short()
        session.tell(f"{last} {session.locale.reason(Reason.OUT_OF_SERVICE)}".strip(), "warn")

    @Slot()
    def _moved(self) -> None:
        self.summary.finishing = False
        self.idle.stay()

    @Slot()
    def _set_idle_time(self) -> None:
        screen, seconds = self.session.screen, self.services.config.screen.idle_seconds
        at_rest = screen in (*NOT_SERVING, Screen.WELCOME)
        if screen == Screen.STAFF or (at_rest and self.access.is_default):
            seconds = 0
        elif screen == Screen.TERMINAL or self.summary.sending:
            # These waits end by themselves, with news that the patron must get.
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
