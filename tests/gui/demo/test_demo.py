from contextlib import closing

import pytest
from PySide6.QtCore import QSize

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.gui.demo import branch_tour
from kiosk.gui.demo.album import Album
from kiosk.gui.demo.branch import open_branch
from kiosk.gui.demo.panel import demonstration
from kiosk.gui.demo.robot import Robot
from kiosk.gui.window import Window

BOOK = PLAIN_ITEMS[0]


def test_the_side_panel_scans_pays_prints_and_really_stops_the_library(quiet_qt):
    with demonstration("en", silent=True) as demo:
        size, source = QSize(1364, 700), "demo/DemoWindow.qml"
        with closing(Window(demo.services, size, source, demo=demo, besideWidth=340)) as window:
            robot, library = Robot(window), demo.server.library
            panel = robot.find("demoPanel", window.view.contentItem())
            robot.reach("welcome")
            robot.touch(f"scan:{REGULAR.card}", panel)
            robot.reach("pin")
            robot.press(REGULAR.pin, "\r")
            robot.reach("borrow")
            for name in ("account", "tab:fees", "pay", "submit", "yes"):
                robot.touch(name)
            robot.touch("tap", panel)
            robot.reach("account")
            assert library.balance(REGULAR.card) == 0

            robot.touch("librarySwitch", panel)
            robot.wait(lambda: not demo.server.running)
            robot.touch("Books", panel)
            robot.touch(f"scan:{BOOK.barcode}", panel)
            robot.reach("borrow")
            robot.touch("finish")
            robot.touch("print")
            robot.wait(lambda: f"* {BOOK.title}" in demo.receipt)
            assert library.borrower(BOOK.barcode) is None
            robot.touch("librarySwitch", panel)
            robot.wait(lambda: library.borrower(BOOK.barcode) == REGULAR.card)


def test_two_stations_follow_the_guide_and_send_in_order(quiet_qt, tmp_path):
    said = {}
    with open_branch(2, QSize(620, 900), "en", silent=True) as branch:
        album, library = Album(tmp_path), branch.demos[0].server.library

        def stop(robot, name):
            said[name] = f"{branch.guide.heading}\n{branch.guide.outcome}"
            album.save(robot, name)

        branch_tour.play(branch, stop)
        changes = [each.service for each in library.received() if "Check" in each.service]
        assert (changes, library.borrower(BOOK.barcode)) == (["CheckOutItem", "CheckInItem"], None)
    assert "Return it at west" in said["east-borrow-offline"]
    assert "Return at west: waiting." in said["west-return-offline"]
    assert "Return at west: reached the library second." in said["east-in-order"]
    assert "That is the hub" in said["west-stations"]
    assert len(list(tmp_path.glob("*.png"))) == len(said)


@pytest.mark.parametrize("count", ["0", "5", "-1", "two", "2.0", ""])
def test_a_wrong_number_of_stations_names_its_fix(command, count):
    done = command("demo", "--stations", count)
    assert (done.status, "from 1 to 4" in done.err) == (2, True)
