"""Signs staff in, and locks the station when nobody is using it."""

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.staff import LOCK_MINUTES, StaffSignIn, account_name
from kiosk.gui.common.binding import qml_type, state
from kiosk.gui.common.idle import WARNING_SECONDS
from kiosk.gui.staff.shift import Page, StaffShift
from kiosk.gui.staff.status import StaffStatus

# How long a half-typed password, or a patron kiosk left at the staff sign-in, stays as it is.
_LOCKED_IDLE_SECONDS = 45
_REFUSALS = {
    StaffSignIn.WRONG: "That name or password is not right.",
    StaffSignIn.LOCKED: f"Too many wrong tries. This name is locked for {LOCK_MINUTES} minutes.",
}


@qml_type
class StaffLock(QObject):
    changed = Signal()
    # Nobody has used the sign-in for a while.
    abandoned = Signal()

    busy = state(False, changed)
    locking_soon = state(False, changed)

    def __init__(self, shift: StaffShift, status: StaffStatus) -> None:
        super().__init__()
        self._shift = shift
        self._status = status
        self._idle_seconds = shift.station.config.sign_in.staff_idle_minutes * 60
        self.idle_timer = QTimer(self, singleShot=True)
        self.idle_timer.timeout.connect(self._on_idle)

    @Slot(str, str)
    def sign_in(self, name: str, password: str) -> None:
        shift = self._shift
        if self.busy or shift.name:
            return
        if not (name.strip() and password):
            shift.tell("Type your name and your password.", "warn")
            return

        def check() -> StaffSignIn:
            shift.locale.warm_up(shift.policy.currency)
            return shift.station.staff.sign_in(name, password)

        self.busy = True
        shift.clear_notice()
        shift.run(check, lambda answer: self._answered(answer, name), failed=self._refuse)

    def is_name(self, typed: str) -> bool:
        """Taken for a scan, a name would leave the password behind it in the name's field."""
        is_mostly_letters = 2 * sum(map(str.isdigit, typed)) <= len(typed)
        is_known = account_name(typed) in self._status.staff_names
        return not self._shift.name and (is_mostly_letters or is_known)

    def lock(self) -> None:
        self._shift.end()
        self.busy = False
        self.notice_use()

    @Slot()
    def notice_use(self) -> None:
        self.locking_soon = False
        if self._shift.name:
            self._wait(self._idle_seconds - self._warning_seconds)
        else:
            self._wait(min(self._idle_seconds, _LOCKED_IDLE_SECONDS))

    @property
    def _warning_seconds(self) -> float:
        return min(WARNING_SECONDS, self._idle_seconds / 2)

    def _wait(self, seconds: float) -> None:
        self.idle_timer.start(round(seconds * 1000))

    @Slot()
    def _on_idle(self) -> None:
        if not self._shift.name:
            self._shift.clear_notice()
            self.abandoned.emit()
        elif self.locking_soon:
            self.lock()
        else:
            self.locking_soon = True
            self._wait(self._warning_seconds)

    def _answered(self, answer: StaffSignIn, name: str) -> None:
        if answer is not StaffSignIn.ACCEPTED:
            self._refuse(_REFUSALS[answer])
            return
        self.busy = False
        self._shift.begin(account_name(name), Page.TASKS if self._status.tasks else Page.DESK)
        self.notice_use()

    def _refuse(self, why: str) -> None:
        self.busy = False
        self._shift.tell(why, "bad")
