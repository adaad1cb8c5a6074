from contextlib import closing

from PySide6.QtCore import QSize

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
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
