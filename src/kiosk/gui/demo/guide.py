"""Leads a newcomer through an outage at two stations, by watching what really happens."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, auto

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.states import WAITING
from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.demo.panel import STAFF_NAME, STAFF_PASSWORD, Demo

_POLL_MS = 250
_SERVICES = {Action.CHECKOUT: "CheckOutItem", Action.CHECKIN: "CheckInItem"}


class Step(IntEnum):
    STOP = auto()
    BORROW = auto()
    RETURN = auto()
    START = auto()
    WATCH = auto()
    CALL = auto()
    ANSWER = auto()
    DONE = auto()


@dataclass(frozen=True, slots=True)
class _Event:
    station: str
    entry: Entry


@dataclass(frozen=True, slots=True)
class _Scene:
    # Every station's check-outs and check-ins.
    events: list[_Event]
    calling: list[str]


@qml_type
class Guide(QObject):
    changed = Signal()

    step = state(Step.STOP.value, changed)
    # What has become of the loan and of the return.
    outcome = state("", changed)

    def __init__(self, demos: Sequence[Demo]) -> None:
        super().__init__()
        self._demos = demos
        self._library = demos[0].server.library
        self._loan: _Event | None = None
        self._return: _Event | None = None
        # How many requests the library had when it was stopped.
        self._earlier = 0
        self._caller = demos[0].name
        self._is_looking = False
        self.timer = QTimer(self, interval=_POLL_MS)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    @derived(str, changed)
    def heading(self) -> str:
        count = f"{self.step} of {Step.DONE - 1}: " if self.step < Step.DONE else ""
        return count + self._words()[0]

    @derived(str, changed)
    def text(self) -> str:
        return self._words()[1]

    def _words(self) -> tuple[str, str]:
        lender = self._loan.station if self._loan else self._demos[0].name
        other, desk = self._other_than(lender), self._other_than(self._caller)
        title = (self._loan and self._loan.entry.title) or PLAIN_ITEMS[0].title
        return {
            Step.STOP: (
                "Stop the library",
                "Click the green button below. The stations lose the library, and keep their hub.",
            ),
            Step.BORROW: (
                f"Borrow at {lender}",
                f"Beside {lender}, click {REGULAR.name} and type {REGULAR.pin}. The card has "
                f"signed in only at {self._demos[-1].name}, and the hub passed that on. Then, "
                f"under Books, click {title}.",
            ),
            Step.RETURN: (
                f"Return it at {other}",
                f"At {other}, touch Return. Then, under Books beside it, click {title}.",
            ),
            Step.START: (
                "Start the library",
                "Click the red button. If the return got there before the loan, the book would "
                "stay on the patron's card.",
            ),
            Step.WATCH: (
                "See them go in order",
                f"Each station sends its own when it finds the library back. {other} waits for "
                f"{lender}.",
            ),
            Step.CALL: (f"Call for help at {lender}", f"At {lender}, touch Call for help."),
            Step.ANSWER: (
                f"Answer at the desk of {desk}",
                f"At {desk}, finish the visit and touch Staff. Sign in as {STAFF_NAME} with the "
                f"password {STAFF_PASSWORD}, and touch Answer.",
            ),
            Step.DONE: (
                "That is the hub",
                "The staff's Stations page shows each station, and can put one out of service. "
                "This hub is in memory; a real one is a PostgreSQL database.",
            ),
        }[Step(self.step)]

    def _other_than(self, name: str) -> str:
        return next(demo.name for demo in self._demos if demo.name != name)

    @Slot()
    def _look(self) -> None:
        if not self._is_looking and all(demo.services.is_open for demo in self._demos):
            self._is_looking = True
            self._demos[0].services.chores.submit(self._read, self._follow)

    def _read(self) -> _Scene:
        scene = _Scene([], [])
        for demo in self._demos:
            station = demo.services.station
            made = (entry for entry in station.journal.everything() if entry.action in _SERVICES)
            scene.events.extend(_Event(demo.name, entry) for entry in made)
            if station.stations and station.stations.is_calling():
                scene.calling.append(demo.name)
        return scene

    def _follow(self, scene: _Scene) -> None:
        self._is_looking = False
        latest = {event.entry.reference: event for event in scene.events}
        self._loan = self._loan and latest.get(self._loan.entry.reference)
        self._return = self._return and latest.get(self._return.entry.reference)
        self.step = self._next_step(scene).value
        self.outcome = self._describe()

    def _next_step(self, scene: _Scene) -> Step:
        step, is_running = Step(self.step), self._demos[0].library_running
        waiting = [event for event in scene.events if event.entry.state in WAITING]
        if step <= Step.RETURN and is_running:
            self._loan, self._earlier = None, len(self._library.received())
            return Step.STOP
        if step <= Step.BORROW:
            self._loan = next((e for e in waiting if e.entry.action is Action.CHECKOUT), None)
            return Step.RETURN if self._loan else Step.BORROW
        if step is Step.RETURN:
            self._return = next(filter(self._ends_loan, waiting), None)
            return Step.START if self._return else step
        if step <= Step.WATCH:
            if not is_running:
                return Step.START
            return Step.WATCH if self._loan in waiting or self._return in waiting else Step.CALL
        if scene.calling and step is not Step.DONE:
            self._caller = scene.calling[0]
            return Step.ANSWER
        return Step.CALL if step is Step.CALL else Step.DONE

    def _ends_loan(self, event: _Event) -> bool:
        is_same_item = self._loan is not None and event.entry.item == self._loan.entry.item
        return is_same_item and event.entry.action is Action.CHECKIN

    def _describe(self) -> str:
        """The order is the library's own record, and no station's."""
        if self._loan is None or self.step > Step.CALL:
            return ""
        item = self._loan.entry.item
        arrived = [
            request.service
            for request in self._library.received()[self._earlier :]
            if request.item == item and request.service in _SERVICES.values()
        ]
        lines = []
        for name, event in (("Loan", self._loan), ("Return", self._return)):
            if event is None:
                continue
            service = _SERVICES[event.entry.action]
            if service in arrived:
                fate = f"reached the library {'first' if arrived[0] == service else 'second'}"
            else:
                fate = "waiting" if event.entry.state in WAITING else "left to staff"
            lines.append(f"{name} at {event.station}: {fate}.")
        if self.step == Step.CALL and item:
            is_out = self._library.borrower(item)
            lines.append(f"The library has the book {'on loan' if is_out else 'on the shelf'}.")
        return "\n".join(lines)
