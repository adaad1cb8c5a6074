"""The root of the staff station's view models. It sends each scan and shortcut to its place."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.devices.scanners.barcodes import ScanKind, read_scan
from kiosk.gui.common.binding import constant, provide, qml_type
from kiosk.gui.common.services import Services
from kiosk.gui.staff.calls import StaffCalls
from kiosk.gui.staff.desk import STEERING_KEYS, StaffDesk
from kiosk.gui.staff.files import StaffFiles
from kiosk.gui.staff.health import StaffHealth
from kiosk.gui.staff.hub_watch import HubWatch
from kiosk.gui.staff.keys import StaffKeys
from kiosk.gui.staff.lock import StaffLock
from kiosk.gui.staff.prompt import Ask
from kiosk.gui.staff.replay import StaffReplay
from kiosk.gui.staff.reports import StaffReports
from kiosk.gui.staff.review import StaffReview
from kiosk.gui.staff.shift import Page, StaffShift
from kiosk.gui.staff.stations import StaffStations
from kiosk.gui.staff.status import StaffStatus
from kiosk.gui.staff.tasks import StaffTasks

# These pages have a use of their own for a scan. From any other, it goes to the desk.
_KEEP_SCANS = frozenset({Page.REVIEW, Page.HEALTH})


@qml_type
class StaffConsole(QObject):
    # For the patron's screens.
    left = Signal()
    quitRequested = Signal()
    # A shortcut for whatever is in front, which calls `take_key` at once if it has a use for it.
    offered = Signal(str)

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
    stations = constant(StaffStations)
    calls = constant(StaffCalls)

    def __init__(self, services: Services) -> None:
        super().__init__()
        config, shift = services.config, StaffShift(services)
        status = StaffStatus(shift)
        replay = StaffReplay(shift, status)
        self.watch = HubWatch(shift)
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
            desk=StaffDesk(shift, status),
            review=StaffReview(shift, status),
            health=StaffHealth(shift, status),
            reports=StaffReports(shift, status),
            files=StaffFiles(shift, status),
            stations=StaffStations(shift, status, self.watch),
            calls=StaffCalls(shift, self.watch),
        )
        self.keys.scanned.connect(self.scanned)
        self.keys.shortcut.connect(self.pressed)
        self.keys.is_name = self.lock.is_name
        self.keys.used.connect(self.lock.notice_use)
        self.lock.abandoned.connect(self._leave)
        self.desk.transactions.settled.connect(status.check)
        status.refreshed.connect(self.desk.transactions.follow)
        status.reconnected.connect(self.desk.transactions.find_titles)
        self._is_key_taken = False

    @property
    def is_busy(self) -> bool:
        """Whether any result is still to come."""
        slow = (
            self.replay,
            self.tasks.answers,
            self.health,
            self.files,
            self.files.chooser,
            self.stations,
        )
        return self.shift.services.is_busy or any(part.worker.unfinished for part in slow)

    def open(self) -> None:
        self.keys.by_touch = not self.locked_to_staff
        self.status.timer.start()
        self.status.check()
        self.watch.start()
        self.lock.notice_use()

    def close(self) -> None:
        self.lock.lock()
        self.status.timer.stop()
        self.watch.stop()
        self.lock.idle_timer.stop()

    @Slot(str)
    def scanned(self, raw: str) -> None:
        self.shift.scans.in_turn(partial(self._route_scan, raw))

    @Slot(str)
    def pressed(self, key: str) -> None:
        self.shift.scans.in_turn(partial(self._route_key, key))

    def _route_scan(self, raw: str) -> None:
        shift, prompt = self.shift, self.shift.prompt
        scan = read_scan(raw, shift.station.config.scanner)
        self.lock.notice_use()
        self._give_way()
        if prompt.current and prompt.current.takes_scans and scan.kind is not ScanKind.UNREADABLE:
            prompt.scanned.emit(scan.code, scan.kind.value)
            return
        if obstacle := self._obstacle():
            shift.tell(f"That scan was not recorded. {obstacle}", "bad")
        elif shift.page == Page.HEALTH:
            self.health.test_scan(raw)
        elif shift.page == Page.REVIEW:
            self.review.set_search(scan.code)
            shift.tell("Searching for that barcode. To check it out or in, go to the desk.")
        else:
            if shift.page != Page.DESK:
                shift.go(Page.DESK)
            self.desk.enter(raw)
            return
        self.desk.note_turned_away(raw)

    def _route_key(self, key: str) -> None:
        """A shortcut that nothing in front takes goes the way of a scan."""
        shift = self.shift
        if self._offer(key) or (self._give_way() and self._offer(key)):
            self.desk.note_taken(key)
            return
        steers = bool(shift.name) and key in STEERING_KEYS and shift.page not in _KEEP_SCANS
        obstacle = self._obstacle()
        if steers and not obstacle and self._steer_desk(key):
            return
        if steers:
            self.desk.note_missed(key)
        shift.tell(
            f"{key} was not taken. {obstacle}" if obstacle else f"{key} does nothing now.", "warn"
        )

    @Slot()
    def take_key(self) -> None:
        self._is_key_taken = True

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

    def _offer(self, key: str) -> bool:
        self._is_key_taken = False
        self.offered.emit(key)
        return self._is_key_taken

    def _give_way(self) -> bool:
        """The change of a payment is only there to be read, so a scan or a key closes it."""
        gives_way = self.shift.sheet == "pay" and self.desk.till.stage == "paid"
        if gives_way:
            self.desk.till.close()
        return gives_way

    def _obstacle(self) -> str:
        """What keeps scans and keys alike from the page."""
        if not self.shift.name:
            return "Sign in first."
        is_covered = self.shift.prompt.is_open or self.shift.sheet
        return "Finish this step, then try again." if is_covered else ""

    def _steer_desk(self, key: str) -> bool:
        if self.shift.page == Page.DESK:
            return False
        if key == "Esc":
            # It is also pressed once too often to close a sheet, so the page stays.
            self.desk.next_patron()
            self.shift.tell("The desk is clear for the next patron.")
            return True
        self.shift.go(Page.DESK)
        return self._offer(key)

    def _quit(self) -> str | None:
        if self.files.worker.unfinished:
            return "A file is still being read or written. Wait for that first."
        if self.stations.worker.unfinished:
            return "The hub has yet to answer. Wait for that first."
        shift, staff = self.shift, self.shift.name

        def go(_: object) -> None:
            self.quitRequested.emit()

        # A failed disk must not keep staff from leaving.
        shift.run(lambda: shift.station.staff_log.record(staff, "quit the kiosk"), go, failed=go)
        return None

    def _when_free(self, go: Callable[[], None]) -> None:
        """Nobody walks away from a refusal that they have not seen."""
        transactions = self.desk.transactions
        if transactions.in_hand or self.shift.scans.is_busy:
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
