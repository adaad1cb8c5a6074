"""Plays visits through the real window, and stops at every screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from kiosk.circulation.ports.journal import Switch
from kiosk.config.value_types import WEEKDAYS
from kiosk.demo.books import catalogue
from kiosk.gui.demo import staff_tour as staff_tour
from kiosk.gui.demo.album import Album
from kiosk.gui.demo.panel import Demo
from kiosk.gui.demo.robot import Robot

Stop = Callable[[str], None]
_ISBN = "9780000000002"


def save_pictures(robot: Robot, demo: Demo, folder: Path) -> list[Path]:
    album = Album(folder)
    save = partial(album.save, robot)
    play(robot, demo, save)
    _catch_up(robot, demo)
    staff_tour.play(robot, demo, save)
    return album.saved


def play(robot: Robot, demo: Demo, stop: Stop, prepare: Callable[[], None] = lambda: None) -> None:
    """Calls `stop` with the name of each patron's screen. `prepare` runs before each visit."""
    for visit in (_borrow, _account, _pay, _return, _access, _unavailable, _offline):
        robot.reach("welcome")
        prepare()
        visit(robot, demo, stop)
        robot.kiosk.sign_out()


def sign_in(robot: Robot, patron: catalogue.DemoPatron) -> None:
    robot.scan(patron.card)
    robot.reach("pin")
    robot.touch_keys(patron.pin)
    robot.touch("submit")
    robot.wait(lambda: robot.kiosk.session.visit, "the sign-in")
    robot.settle()


def scan_items(robot: Robot, *items: catalogue.DemoItem) -> None:
    for item in items:
        robot.scan(item.barcode)
    robot.settle()


def _borrow(robot: Robot, demo: Demo, stop: Stop) -> None:
    stop("welcome")
    robot.touch("borrow")
    robot.touch_keys(catalogue.REGULAR.card[:4])
    stop("card")
    robot.scan(catalogue.REGULAR.card)
    robot.touch_keys("99")
    robot.touch("submit")
    robot.settle()
    stop("wrong-pin")
    for _ in range(demo.services.config.sign_in.pin_tries - 2):
        robot.touch_keys("9")
        robot.touch("submit")
        robot.settle()
    stop("last-try")
    robot.touch_keys(catalogue.REGULAR.pin)
    stop("pin")
    robot.touch("submit")
    robot.reach("borrow")
    stop("borrow-start")
    scan_items(robot, *catalogue.PLAIN_ITEMS[1:4])
    stop("borrow")
    scan_items(robot, catalogue.RENTAL)
    stop("terms")
    robot.touch("yes")
    scan_items(robot, catalogue.DUE_SOON)
    stop("renew-instead")
    robot.touch("no")
    scan_items(robot, catalogue.MARKUP_TITLE, catalogue.JAPANESE_TITLE, catalogue.ARABIC_TITLE)
    scan_items(robot, catalogue.LONG_TITLE, catalogue.REFERENCE)
    robot.scan(_ISBN)
    stop("borrow-problems")
    robot.touch("finish")
    robot.reach("summary")
    stop("summary")
    robot.touch("mail")
    stop("mail-choice")
    robot.touch("choice:1")
    robot.touch_keys("me@")
    stop("mail-address")
    robot.touch("back")
    robot.touch("print")
    robot.settle()
    stop("goodbye")


def _account(robot: Robot, demo: Demo, stop: Stop) -> None:
    robot.touch("account")
    sign_in(robot, catalogue.REGULAR)
    robot.touch("tab:loans")
    stop("loans")
    robot.touch("renewAll")
    robot.settle()
    stop("renewed")
    robot.touch("tab:holds")
    stop("holds")
    waiting = robot.kiosk.account.holds.rows.keys[-1]
    robot.touch(f"move:{waiting}")
    stop("hold-branch")
    robot.touch("no")
    robot.touch(f"cancel:{waiting}")
    stop("hold-cancel")
    robot.touch("no")
    robot.touch("placeHold")
    scan_items(robot, catalogue.PLAIN_ITEMS[4])
    stop("hold-placed")
    robot.scan("D0045")
    stop("card-or-item")
    robot.touch("no")
    robot.kiosk.idle.warn()
    robot.kiosk.idle.countdown.stop()
    robot.scan(catalogue.PLAIN_ITEMS[5].barcode)
    stop("idle-warning")
    robot.touch("stay")


def _pay(robot: Robot, demo: Demo, stop: Stop) -> None:
    robot.touch("account")
    sign_in(robot, catalogue.REGULAR)
    robot.touch("tab:fees")
    robot.wait(lambda: robot.kiosk.account.payment.can_pay, "the card reader")
    stop("fees")
    robot.touch("pay")
    robot.touch("toggle:1")
    stop("pay")
    robot.touch("otherAmount")
    robot.touch_keys("250")
    stop("pay-amount")
    robot.touch("submit")
    stop("pay-confirm")
    robot.touch("yes")
    robot.wait(lambda: demo.terminal.asking_for, "the card reader")
    stop("pay-card")
    demo.terminal.tap()
    robot.reach("account")
    stop("paid")


def _return(robot: Robot, demo: Demo, stop: Stop) -> None:
    robot.touch("return")
    stop("return-start")
    scan_items(robot, catalogue.OTHER_BRANCH, catalogue.WANTED, catalogue.PLAIN_ITEMS[1])
    stop("return")
    sign_in(robot, catalogue.NEWCOMER)
    stop("whose-returns")
    robot.touch("yes")
    robot.touch("finish")
    stop("thank-you")


def _offline(robot: Robot, demo: Demo, stop: Stop) -> None:
    demo.run_library(False)
    robot.settle()
    sign_in(robot, catalogue.REGULAR)
    scan_items(robot, catalogue.PLAIN_ITEMS[0], catalogue.PLAIN_ITEMS[5], catalogue.REFERENCE)
    stop("offline-borrow")
    robot.touch("account")
    stop("offline-account")
    robot.touch("renewByScan")
    scan_items(robot, catalogue.OVERDUE)
    stop("offline-renew")
    demo.run_library(True)


def _catch_up(robot: Robot, demo: Demo) -> None:
    station = demo.services.station
    robot.settle()
    station.probe()
    robot.wait(lambda: station.desk.offer().online, "the library")
    robot.wait(lambda: not station.queries.counts().waiting, "the replay")


def _access(robot: Robot, demo: Demo, stop: Stop) -> None:
    robot.touch("return")
    robot.touch("language")
    stop("language")
    robot.touch("back")
    robot.touch("access")
    stop("accessibility")
    for name, option, item in (
        ("reach", "reach", catalogue.PLAIN_ITEMS[2]),
        ("large-text", "text:200", catalogue.PLAIN_ITEMS[3]),
        ("high-contrast", "contrast", catalogue.JAPANESE_TITLE),
    ):
        robot.touch(option)
        robot.touch("close")
        scan_items(robot, item)
        stop(name)
        robot.touch("access")
        if option == "reach":
            robot.touch(option)


def _unavailable(robot: Robot, demo: Demo, stop: Stop) -> None:
    kiosk, availability = robot.kiosk, robot.kiosk.availability
    kiosk.fail(RuntimeError("The tour shows what an unexpected error looks like."))
    stop("sorry")
    kiosk.back_to_welcome()
    robot.settle()
    switches = demo.services.station.facts
    switches.turn(Switch.OUT_OF_SERVICE, True)
    availability.check()
    robot.reach("out_of_service")
    stop("out-of-service")
    switches.turn(Switch.OUT_OF_SERVICE, False)
    usual = availability.hours
    today = kiosk.session.locale.now().date()
    hours = dict.fromkeys(WEEKDAYS[:-1], "09:00-18:00")
    availability.hours = replace(usual, closed_dates=frozenset({today}), hours=hours)
    availability.check()
    robot.reach("closed")
    stop("closed")
    availability.hours = usual
