"""The root of the staff station's view models. It sends each scan to the right page."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.devices.scanners.barcodes import ScanKind, read_scan
from kiosk.gui.common.binding import constant, provide, qml_type
from kiosk.gui.common.services import Services
from kiosk.gui.staff.desk import StaffDesk
from kiosk.gui.staff.files import StaffFiles
from kiosk.gui.staff.health import StaffHealth
from kiosk.gui.staff.keys import StaffKeys
from kiosk.gui.staff.lock import StaffLock
from kiosk.gui.staff.prompt import Ask
from kiosk.gui.staff.replay import StaffReplay
from kiosk.gui.staff.reports import StaffReports
from kiosk.gui.staff.review import StaffReview
from kiosk.gui.staff.shift import Page, StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.gui.staff.tasks import StaffTasks


@qml_type
class StaffConsole(QObject):
    # For the patron's screens.
    left = Signal()
    quitRequested = Signal()

    # True where there is no patron screen to go back to.
    locked_to_staff = constant(bool)
    library_name = constant(str)
    station_id = constant(str)
    shift = constant(StaffShift)
    keys = constant(StaffKeys)
    lock = constant(StaffLock)
    status = constant(StaffStatus)
    replay = constant(StaffReplay)
    tasks = constant(StaffTasks)
    desk = constant(StaffDesk)
    review = constant(StaffReview)
    health = constant(StaffHealth)
    reports = constant(StaffReports)
    files = constant(StaffFiles)

    def __init__(self, services: Services) -> None:
        super().__init__()
        config, shift = services.config, StaffShift(services)
        status = StaffStatus(shift)
        replay = StaffReplay(shift, status)
        provide(
            self,
            locked_to_staff=config.station.role == "staff",
            library_name=config.library_name or "Library",
            station_id=config.station.id,
            shift=shift,
            keys=StaffKeys(config.scanner),
            lock=StaffLock(shift, status),
            status=status,
            replay=replay,
            tasks=StaffTasks(shift, status, replay),
            desk=StaffDesk(shift),
            review=StaffReview(shift, status),
            health=StaffHealth(shift, status),
            reports=StaffReports(shift),
            files=StaffFiles(shift, status),
        )
        self.keys.scanned.connect(self.scanned)
        self.keys.used.connect(self.lock.notice_use)
        self.lock.abandoned.connect(self._leave)
        self.desk.transactions.settled.connect(status.check)
        status.refreshed.connect(self.desk.transactions.follow)
        shift.changed.connect(self._mind_password)
        self._mind_password()

    @property
    def is_busy(self) -> bool:
        """Whether any result is still to come."""
        slow = (self.replay, self.tasks.answers, self.health, self.files, self.files.chooser)
        return self.shift.services.is_busy or any(part.worker.unfinished for part in slow)

    def open(self) -> None:
        self.keys.by_touch = not self.locked_to_staff
        self.status.timer.start()
        self.status.check()
        self.lock.notice_use()

    def close(self) -> None:
        self.lock.lock()
        self.status.timer.stop()
        self.lock.idle_timer.stop()

    @Slot(str)
    def scanned(self, raw: str) -> None:
        shift, prompt = self.shift, self.shift.prompt
        scan = read_scan(raw, shift.station.config.scanner)
        self.lock.notice_use()
        if shift.sheet == "pay" and self.desk.till.stage == "paid":
            self.desk.till.close()
        if not shift.name:
            shift.tell("Sign in first. That scan was not recorded.", "warn")
        elif prompt.current and prompt.current.takes_scans and scan.kind is not ScanKind.UNREADABLE:
            prompt.scanned.emit(scan.code, scan.kind.value)
        elif prompt.current or shift.sheet:
            shift.tell("That scan was not recorded. Finish this step, then scan it again.", "bad")
        elif shift.page == Page.HEALTH:
            self.health.test_scan(raw)
        elif shift.page == Page.REVIEW:
            self.review.set_search(scan.code)
            shift.tell("Searching for that barcode. To check it out or in, go to the desk.")
        else:
            if shift.page != Page.DESK:
                shift.go(Page.DESK)
            self.desk.scanned(scan)

    @Slot()
    def sign_out(self) -> None:
        self._when_free(self.lock.lock)

    @Slot()
    def leave(self) -> None:
        """Back to the patron screen."""
        self._when_free(self._leave)

    @Slot()
    def quit(self) -> None:
        if not self.shift.name:
            return
        text = "Nothing is checked out, checked in or replayed until the kiosk is started again."
        ask = Ask("Quit the kiosk?", text, {"Quit": self._quit}, risky=True)
        self._when_free(lambda: self.shift.prompt.ask(ask))

    def _quit(self) -> str | None:
        if self.files.worker.unfinished:
            return "A file is still being read or written. Wait for that first."
        shift, staff = self.shift, self.shift.name

        def go(_: object) -> None:
            self.quitRequested.emit()

        # A failed disk must not keep staff from leaving.
        shift.run(lambda: shift.station.staff_log.record(staff, "quit the kiosk"), go, failed=go)
        return None

    def _when_free(self, go: Callable[[], None]) -> None:
        """Nobody walks away from a refusal that they have not seen."""
        transactions = self.desk.transactions
        if transactions.in_hand:
            self.shift.tell("Some scans are still in hand. Wait for their answers.", "warn")
        elif transactions.question["count"]:
            self.shift.go(Page.DESK)
            self.shift.tell("Answer the open question first.", "warn")
        else:
            go()

    @Slot()
    def _leave(self) -> None:
        if not self.locked_to_staff:
            self.left.emit()

    @Slot()
    def _mind_password(self) -> None:
        self.keys.expects_password = not self.shift.name
