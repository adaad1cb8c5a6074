"""A member of staff at the real window, with a keyboard and a scanner."""

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

from kiosk.gui.demo.robot import evaluate, visible_items
from tests.support.window import Patron

NAME, PASSWORD = "morgan", "shelf-life 42"
UNKNOWN_ITEM, UNKNOWN_CARD = "30000000000099", "20000000000099"
_HAND_MS, _SCANNER_MS = 400, 3
_TEXTS = {"Return": "\r", "Tab": "\t", "Space": " "}


class Clerk(Patron):
    """Each act waits for its answers, unless it is given `wait=False`."""

    _key_ms = 1

    @property
    def console(self):
        return self.kiosk.staff_mode.console

    @property
    def entries(self):
        return list(self.station.journal.everything())

    @property
    def acts(self):
        return [(act.staff, act.act) for act in self.station.staff_log.recent_acts(100)]

    def rest(self):
        def is_idle():
            return not (self.console and (self.console.is_busy or self.console.keys.is_holding))

        # The second round runs what QML put off until later, such as moving the focus.
        self.wait(is_idle, "the staff station")
        self.wait(is_idle, "the staff station")

    def hit(self, *names, wait=True, repeated=False):
        """Keys by their names, such as "F6", "Alt+Y" or "Return"."""
        for name in names:
            pressed = QKeySequence(name)[0]
            text = _TEXTS.get(name, "")
            self._send(pressed.key(), text, _HAND_MS, pressed.keyboardModifiers(), repeated)
            if wait:
                self.rest()

    def type(self, text, gaps_ms=(), wait=True):
        """A line end is Enter. `gaps_ms` come before the first keys; the rest are unhurried."""
        gaps = iter(gaps_ms)
        for character in text:
            key = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(character, Qt.Key.Key_unknown)
            self._send(key, character.replace("\n", "\r"), next(gaps, _HAND_MS))
        if wait:
            self.rest()

    def beep(self, *things, wait=True):
        """Scans barcodes, or the demo's cards and items, without a pause between them."""
        for thing in things:
            code = getattr(thing, "card", None) or getattr(thing, "barcode", thing)
            self.type(f"{code}\n", [_HAND_MS, *[_SCANNER_MS] * len(code)], wait=False)
        if wait:
            self.rest()

    def unlock(self, name=NAME, password=PASSWORD):
        self.type(f"{name}\n{password}\n")

    def read(self, name):
        """What is written in the part of that name; nothing, if it is not shown."""
        self.draw()
        part = self.find(name)
        return self.text(part) if part else ""

    def field(self, name):
        return self.find(name).property("text")

    def listed(self, name):
        """The text of each row in sight in one list, from the top down."""
        self.draw()
        rows = [row for row in visible_items(self.find(name)) if row.objectName()[:4] == "row:"]
        return list(filter(None, map(self.text, sorted(rows, key=lambda row: row.y()))))

    def markup_readers(self):
        texts = (item for item in visible_items(self.front()) if item.inherits("QQuickText"))
        return [text.property("text") for text in texts if evaluate(text, "textFormat + 0")]

    def until(self, condition):
        """For what happens behind the window, which it learns of by its next look."""

        def holds():
            self.console.status.check()
            self.rest()
            return condition()

        self.wait(holds)

    def work_offline(self, on=True):
        self.hit("F3")
        assert self.console.status.working_offline != on
        self.touch("workOffline")
        self.rest()
        self.hit("F1")

    def _send(self, key, text, gap_ms, modifiers=Qt.KeyboardModifier.NoModifier, repeated=False):
        self._key_ms += gap_ms
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            event = QKeyEvent(kind, key, modifiers, text, repeated)
            event.setTimestamp(self._key_ms)
            QCoreApplication.sendEvent(self.window.view, event)
