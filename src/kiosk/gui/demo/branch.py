"""Several real stations, a window each, on one demo library and one hub in memory."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSize

from kiosk.gui.demo.guide import Guide
from kiosk.gui.demo.panel import PANEL_WIDTH, Demo, Membership, demo_library
from kiosk.gui.window import Window
from kiosk.hub.memory import MemoryHub

NAMES = ("east", "west", "north", "south")


@dataclass(frozen=True, slots=True)
class Branch:
    demos: list[Demo]
    windows: list[Window]
    guide: Guide


@contextmanager
def open_branch(
    count: int, size: QSize, language: str, *, silent: bool = False
) -> Iterator[Branch]:
    """`size` is each kiosk's, without its panel."""
    hub, names = MemoryHub(), NAMES[:count]
    with demo_library() as (server, folder), ExitStack() as opened:
        members = [Membership(name, hub.connect(), name == names[-1]) for name in names]
        # Qt has one language for all the windows of a process.
        demos = [Demo(server, folder, [language], silent, member) for member in members]
        for demo in demos:
            demo.neighbours = demos
        guide = Guide(demos)
        new_window = partial(
            Window,
            size=QSize(size.width() + PANEL_WIDTH, size.height()),
            source="demo/DemoWindow.qml",
            guide=guide,
            besideWidth=PANEL_WIDTH,
        )
        windows = [
            opened.enter_context(closing(new_window(demo.services, demo=demo))) for demo in demos
        ]
        opened.callback(guide.timer.stop)
        yield Branch(demos, windows, guide)
