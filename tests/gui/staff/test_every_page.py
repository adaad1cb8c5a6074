"""Walks the staff tour at each size, and inspects every page and sheet."""

from contextlib import closing

import pytest
from PySide6.QtCore import QSize

from kiosk.gui.demo import staff_tour
from kiosk.gui.demo.panel import demonstration
from kiosk.gui.demo.robot import Robot, evaluate, visible_items
from kiosk.gui.window import Window
from tests.support.inspection import faults

# These pages are dense, and made for a keyboard first.
LEAST_TARGET = 32
LEAST_FIELD = 90


class Onlooker(Robot):
    def front(self):
        """Of a page under a sheet, nothing needs to be legible."""
        root = self.find("staffRoot", super().front())
        return evaluate(root, "front") if root.property("covered") else root


def cramped_parts(robot):
    for item in visible_items(robot.front()):
        if item.inherits("QQuickTextInput") and item.width() < LEAST_FIELD:
            yield f"a field is only {item.width()} wide"
        # A short question has a short column, which is no fault until it has to scroll.
        is_short = item.inherits("QQuickFlickable") and item.height() < 2 * LEAST_TARGET
        if is_short and item.property("contentHeight") > item.height():
            yield f"only {item.height()} is left to scroll in"


@pytest.mark.parametrize(
    ("width", "height", "language"), [(1920, 1080, "en"), (1080, 1920, "ar"), (1024, 600, "en")]
)
def test_every_page_can_be_read_and_touched(quiet_qt, width, height, language):
    found = []
    with (
        demonstration(language, silent=True) as demo,
        closing(Window(demo.services, QSize(width, height))) as window,
    ):
        robot, onlooker = Robot(window), Onlooker(window)

        def inspect(name):
            here = [one for one in faults(onlooker, LEAST_TARGET) if "list or column" not in one]
            here += cramped_parts(onlooker)
            found.extend(f"{name}: {fault}" for fault in here)

        robot.reach("welcome")
        staff_tour.play(robot, demo, inspect)
    assert not found, "\n".join(found)
