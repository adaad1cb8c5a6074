"""Takes scans and shortcuts out of the keys, and lets the rest through to the fields.

A scanner ends with Enter, which must never agree to a question or confirm a payment.
"""

from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QKeyEvent, QKeySequence

from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.wedge import Key, Scanned, Wedge
from kiosk.gui.common.binding import qml_type, state

_K, _M = Qt.Key, Qt.KeyboardModifier
_ENDINGS: dict[int, str] = {_K.Key_Return: "\r", _K.Key_Enter: "\r", _K.Key_Tab: "\t"}
_KEY_OF = {"\r": _K.Key_Return, "\n": _K.Key_Return, "\t": _K.Key_Tab, " ": _K.Key_Space}
_MODIFIERS = frozenset({_K.Key_Shift, _K.Key_Control, _K.Key_Alt, _K.Key_AltGr, _K.Key_CapsLock})
# Shortcuts even while a finger is still on Shift or Ctrl.
_FUNCTION_KEYS = range(_K.Key_F1, _K.Key_F12 + 1)
_SHORTCUTS = frozenset({_K.Key_Escape, _K.Key_Insert, _K.Key_PageUp, _K.Key_PageDown})
_POINTING = frozenset({QEvent.Type.TouchBegin, QEvent.Type.MouseButtonPress, QEvent.Type.Wheel})


@qml_type
class StaffKeys(QObject):
    changed = Signal()
    scanned = Signal(str)
    # As the screen writes it, such as "F6" or "Alt+Y".
    shortcut = Signal(str)
    used = Signal()

    # Whether the last thing used was the touch screen, so that a field should bring up its keys.
    by_touch = state(False, changed)

    def __init__(self, settings: ScannerSettings) -> None:
        super().__init__()
        # Says of a burst whether it is a name at the sign-in, which a password manager types fast.
        self.is_name: Callable[[str], bool] = lambda text: False
        self._is_secret = False
        self._wedge = Wedge(settings)
        self._window: QObject | None = None
        self._is_passing_on = False
        self._hold = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._hold.timeout.connect(self._release)

    @property
    def is_holding(self) -> bool:
        return self._hold.isActive()

    @Slot(QObject)
    def watch(self, window: QObject | None) -> None:
        if self._window:
            self._window.removeEventFilter(self)
        self._window = None
        self._release()
        self._hold.stop()
        self._window = window
        if window:
            window.installEventFilter(self)

    @Slot(bool)
    def mind_secret(self, has_focus: bool) -> None:
        """What is typed into a password field is no scan and no shortcut, however it is typed."""
        self._is_secret = has_focus

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind in _POINTING:
            self._release()
            self.used.emit()
            self.by_touch = self.by_touch or kind == QEvent.Type.TouchBegin
        elif kind == QEvent.Type.KeyPress and not self._is_passing_on:
            assert isinstance(event, QKeyEvent)
            self.used.emit()
            return event.key() not in _MODIFIERS and self._take(event)
        return False

    def _take(self, event: QKeyEvent) -> bool:
        held = event.modifiers() & ~_M.KeypadModifier
        text = _ENDINGS.get(event.key(), event.text())
        if self._is_secret and text and event.key() != _K.Key_Escape:
            self.by_touch = False
            # Some programs that type end with a line feed, which a field would ignore.
            is_enter = text in ("\r", "\n")
            if is_enter and not event.isAutoRepeat():
                self._pass_on(text)
            return is_enter
        # Not Ctrl, with which scanners type their control characters.
        with_alt = held == _M.AltModifier
        if with_alt or event.key() in _FUNCTION_KEYS or (event.key() in _SHORTCUTS and not held):
            self._release()
            self.by_touch = False
            if not event.isAutoRepeat():
                name = QKeySequence(event.key()).toString()
                self.shortcut.emit(f"Alt+{name}" if with_alt else name)
            return True
        shift = bool(held & _M.ShiftModifier)
        if not (text and (text in _KEY_OF or text.isprintable())) or (shift and text == "\t"):
            self._release()
            return False
        if event.isAutoRepeat():
            # A key that is held down is no scan, and a held Enter is one Enter.
            self._release()
            return text == "\r"
        self._press(Key(text, event.nativeScanCode(), shift, event.timestamp()))
        return True

    def _press(self, key: Key) -> None:
        outcomes = self._wedge.press(key)
        self._hold.start(self._wedge.hold_ms)
        for outcome in outcomes:
            if not isinstance(outcome, Scanned):
                self._pass_on(outcome.text)
            elif self.is_name(outcome.typed):
                self._pass_on(outcome.typed[outcome.released :] + key.text)
            else:
                # What went into a field while the scanner paused.
                self._pass_on("\b" * outcome.released)
                self.scanned.emit(outcome.raw)

    @Slot()
    def _release(self) -> None:
        for key in self._wedge.release_held():
            self._pass_on(key.text)

    def _pass_on(self, text: str) -> None:
        self.by_touch = self.by_touch and not text
        self._is_passing_on = True
        for character in text:
            key = _K.Key_Backspace if character == "\b" else _KEY_OF.get(character, _K.Key_unknown)
            for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
                if self._window:
                    event = QKeyEvent(kind, key, _M.NoModifier, character)
                    QCoreApplication.sendEvent(self._window, event)
        self._is_passing_on = False
