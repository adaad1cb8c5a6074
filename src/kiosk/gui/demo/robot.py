"""Works a real window as a person would, by touch and by keys. The tour and the tests use it."""

import time
from collections.abc import Callable, Iterator
from functools import cache

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QKeyEvent, QPointingDevice
from PySide6.QtQml import QQmlExpression, qmlContext
from PySide6.QtQuick import QQuickItem
from PySide6.QtTest import QTest

from kiosk.gui.window import Window

_PATIENCE_SECONDS = 30
_MOST_PAGES = 200
_PERSON_GAP_MS = 400


@cache
def _touchscreen() -> QPointingDevice:
    return QTest.createTouchDevice()


def visible_items(item: QQuickItem) -> Iterator[QQuickItem]:
    if item.isVisible():
        yield item
        for child in item.childItems():
            yield from visible_items(child)


def bounds(item: QQuickItem) -> QRectF:
    return item.mapRectToScene(QRectF(0, 0, item.width(), item.height()))


def exposed(item: QQuickItem) -> QRectF:
    """The part of it that no list has scrolled out of sight."""
    area, parent = bounds(item), item.parentItem()
    while parent:
        if parent.clip():
            area = area.intersected(bounds(parent))
        parent = parent.parentItem()
    return area


def evaluate(item: QQuickItem, expression: str) -> object:
    context = qmlContext(item)
    assert context
    value: object = QQmlExpression(context, item, expression).evaluate()
    return value[0] if isinstance(value, tuple) else value


class Robot:
    def __init__(self, window: Window) -> None:
        self.window = window
        self.kiosk = window.kiosk
        self._view = window.view
        self._clock_ms = 0

    def wait(self, condition: Callable[[], object], what: str = "the window") -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            QCoreApplication.processEvents()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if condition():
                return
            if time.monotonic() > deadline:
                raise LookupError(f"Gave up waiting for {what}, at {self.kiosk.session.screen}.")
            time.sleep(0.002)

    def settle(self) -> None:
        """Waits until every answer is in."""
        self.wait(lambda: not self.window.services.is_busy, "the workers")

    def reach(self, screen: str) -> None:
        self.wait(lambda: self.kiosk.session.screen == screen, f"the {screen} screen")

    def front(self) -> QQuickItem:
        """The topmost dialog, or else the page."""
        stage = next(
            item for item in self._view.contentItem().childItems() if item.objectName() == "stage"
        )
        front = evaluate(stage, "front")
        return front if isinstance(front, QQuickItem) else stage

    def find(self, name: str, within: QQuickItem | None = None) -> QQuickItem | None:
        items = visible_items(within or self.front())
        return next((item for item in items if item.objectName() == name), None)

    def touch(self, name: str, within: QQuickItem | None = None) -> None:
        """Scrolls to it first, with the buttons that a patron would use."""
        self.wait(lambda: self.find(name, within) or self.find("scrollDown", within), name)
        for button in ("scrollDown", "scrollUp"):
            for _ in range(_MOST_PAGES):
                self.draw()
                if (item := self.find(name, within)) and (area := exposed(item)).height() > 8:
                    self._touch_at(area.center())
                    return
                scroll = self.find(button, within)
                if not (scroll and scroll.isEnabled()):
                    break
                self._touch_at(bounds(scroll).center())
        raise LookupError(f"Nothing called {name} can be touched, at {self.kiosk.session.screen}.")

    def touch_keys(self, text: str) -> None:
        for character in text:
            self.touch(f"key:{character}")

    def scan(self, barcode: str, ending: Qt.Key = Qt.Key.Key_Return) -> None:
        self.send_burst(barcode, ending)
        self.wait(lambda: not self.window.services.scans.unfinished, "the scan to be recognised")

    def send_burst(
        self, text: str, ending: Qt.Key | None = Qt.Key.Key_Return, after_ms: int = _PERSON_GAP_MS
    ) -> None:
        """Keys at a scanner's speed."""
        self._clock_ms += after_ms
        for character in text:
            self._key(Qt.Key.Key_unknown, character, gap_ms=3)
        if ending:
            self._key(ending, "", gap_ms=3)

    def press(self, *keys: Qt.Key | str) -> None:
        """At a person's speed. A string is typed, and the signs in it come from the number pad."""
        for key in keys:
            if not isinstance(key, str):
                self._key(key, "", _PERSON_GAP_MS)
            for character in key if isinstance(key, str) else "":
                self._key(Qt.Key.Key_unknown, character, _PERSON_GAP_MS)
                self.wait(lambda: not self.window.services.keys.is_holding)
            self.wait(lambda: not self.window.services.keys.is_holding)
        self.wait(lambda: not self.window.services.scans.unfinished)

    def draw(self) -> QImage:
        """Lays the window out and draws it."""
        self.wait(lambda: True)
        return self._view.grabWindow()

    def picture(self) -> QImage:
        """Once the answers are in, the layout has come to rest and the illustration has loaded."""
        self.settle()
        frames = [self.draw()]

        def is_still() -> bool:
            art = self.find("art", self._view.contentItem())
            frames[:] = [frames[-1], self.draw()]
            return (art is None or art.property("progress") == 1) and frames[0] == frames[1]

        self.wait(is_still, "a still picture")
        return frames[-1]

    def _touch_at(self, point: QPointF) -> None:
        shield = self.find("tapShield", self._view.contentItem())
        if shield and bounds(shield).contains(point):
            self.wait(lambda: not shield.isVisible())
        self.tap(point)

    def tap(self, point: QPointF) -> None:
        for step in ("press", "release"):
            sequence = QTest.touchEvent(self._view, _touchscreen(), False)
            getattr(sequence, step)(0, point.toPoint(), self._view)
            sequence.commit()
        self.wait(lambda: True)

    def _key(self, key: Qt.Key, text: str, gap_ms: int) -> None:
        on_pad = gap_ms == _PERSON_GAP_MS and text in tuple("+-*/")
        modifiers = Qt.KeyboardModifier.KeypadModifier if on_pad else Qt.KeyboardModifier.NoModifier
        self._clock_ms += gap_ms
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            event = QKeyEvent(kind, key, modifiers, text)
            event.setTimestamp(self._clock_ms)
            QCoreApplication.sendEvent(self._view, event)
