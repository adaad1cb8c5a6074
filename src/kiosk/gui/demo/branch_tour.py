"""Follows the guide through the real windows of a branch, and stops at every screen."""

from collections.abc import Callable
from pathlib import Path

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.gui.demo.album import Album
from kiosk.gui.demo.branch import Branch
from kiosk.gui.demo.guide import Step
from kiosk.gui.demo.panel import STAFF_NAME, STAFF_PASSWORD
from kiosk.gui.demo.patron_tour import scan_items, sign_in
from kiosk.gui.demo.robot import Robot
from kiosk.gui.staff.console import StaffConsole

Stop = Callable[[Robot, str], None]
BOOK = PLAIN_ITEMS[0]


def save_pictures(branch: Branch, folder: Path) -> list[Path]:
    album = Album(folder)
    play(branch, album.save)
    return album.saved


def play(branch: Branch, stop: Stop) -> None:
    """Calls `stop` with the window and the name of each screen."""
    tour = _Tour(branch, stop)
    for part in (tour.outage, tour.recovery, tour.call_for_help, tour.stations):
        part()


class _Tour:
    def __init__(self, branch: Branch, stop: Stop) -> None:
        self.branch = branch
        self.stop = stop
        self.east, self.west = map(Robot, branch.windows[:2])

    def outage(self) -> None:
        east, west = self.east, self.west
        for window in self.branch.windows:
            Robot(window).reach("welcome")
        east.wait(self._knows_card, "the hub to pass a card on")
        self.show(east, "welcome")
        self.switch_library(Step.BORROW)
        sign_in(east, REGULAR)
        scan_items(east, BOOK)
        self.reach(Step.RETURN)
        self.show(east, "borrow-offline")
        east.kiosk.sign_out()
        west.touch("return")
        scan_items(west, BOOK)
        self.reach(Step.START)
        self.show(west, "return-offline")
        west.kiosk.sign_out()

    def recovery(self) -> None:
        self.switch_library(Step.WATCH)
        # So as not to sit out the pause between tries. The station with the return is back first.
        for robot in (self.west, self.east):
            robot.window.services.station.probe()
        self.reach(Step.CALL)
        self.show(self.east, "in-order")

    def call_for_help(self) -> None:
        east, west = self.east, self.west
        east.touch("help")
        self.reach(Step.ANSWER)
        self.show(east, "help-called")
        east.touch("close")
        # Only the active window's fields can have the focus.
        west.window.view.requestActivate()
        west.wait(west.window.view.isActive, "the window to be active")
        west.touch("staff")
        west.reach("staff")
        for word in (STAFF_NAME, STAFF_PASSWORD):
            west.touch_keys(word)
            west.touch("key:enter")
        west.wait(lambda: self._console.calls.text, "the call")
        self.show(west, "desk-call")
        self.show(east, "help-waiting")
        west.touch("answerCall")
        self.reach(Step.DONE)
        east.wait(lambda: east.kiosk.session.notice, "the answer")
        self.show(east, "help-answered")

    def stations(self) -> None:
        east, west, stations = self.east, self.west, self._console.stations
        west.touch("page:stations")
        west.touch(f"row:{self.branch.demos[0].name}")
        west.wait(lambda: not self._console.watch.stations[1].requests_waiting, "the news")
        self.show(west, "stations")
        west.touch("service")
        east.reach("out_of_service")
        self.show(east, "out-of-service")
        west.wait(lambda: stations.can["put_back"], "the news")
        west.touch("service")
        east.reach("welcome")

    def switch_library(self, then: Step) -> None:
        east = self.east
        east.touch("librarySwitch", east.find("demoPanel", east.window.view.contentItem()))
        east.settle()
        self.reach(then)

    def reach(self, step: Step) -> None:
        self.east.wait(lambda: self.branch.guide.step >= step, f"the step {step.name}")

    def show(self, robot: Robot, name: str) -> None:
        self.stop(robot, f"{robot.window.services.config.station.id}-{name}")

    @property
    def _console(self) -> StaffConsole:
        console = self.west.kiosk.staff_mode.console
        assert isinstance(console, StaffConsole)
        return console

    def _knows_card(self) -> bool:
        station = self.east.window.services.station
        return station.context.cards.known(REGULAR.card) is not None
