"""Picks a day, by touch or by typing."""

import re
from collections.abc import Callable
from datetime import date, timedelta

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.staff.shift import StaffShift

_CELLS = 6 * 7
_DAYS_FROM_TODAY = re.compile(r"[-+][0-9]{1,4}")


@qml_type
class StaffCalendar(QObject):
    changed = Signal()

    heading = state("", changed)
    # What the field starts with.
    suggestion = state("", changed)
    error = state("", changed)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self._first = self._last = self._month = shift.locale.now().date()
        self._then: Callable[[date | None], None] = lambda day: None

    @derived(str, changed)
    def month(self) -> str:
        from babel.dates import format_date

        return format_date(self._month, "MMMM y", "en")

    @derived(list, changed)
    def days(self) -> list[dict[str, object]]:
        """Six weeks, from a Monday."""
        start = self._month - timedelta(days=self._month.weekday())
        today = self._shift.locale.now().date()
        return [
            {
                "date": day.isoformat(),
                "number": day.day,
                "in_month": day.month == self._month.month,
                "allowed": self._first <= day <= self._last,
                "is_today": day == today,
            }
            for day in (start + timedelta(days=cell) for cell in range(_CELLS))
        ]

    def open(
        self, heading: str, span: tuple[date, date], day: date, then: Callable[[date | None], None]
    ) -> None:
        (self._first, self._last), self._then = span, then
        self._month = day.replace(day=1)
        self.heading, self.suggestion, self.error = heading, day.isoformat(), ""
        self.changed.emit()
        self._shift.sheet = "date"

    @Slot(int)
    def turn(self, months: int) -> None:
        month = (self._month + timedelta(days=31 * months + 14)).replace(day=1)
        if self._first.replace(day=1) <= month <= self._last:
            self._month = month
            self.changed.emit()

    @Slot(str)
    def choose(self, text: str) -> None:
        """An empty text goes back to the usual date."""
        try:
            day = self._read(text.strip()) if text.strip() else None
        except ValueError:
            self.error = f"Write it like {self.suggestion}, or as days from today, like +14 or -2."
            return
        if day and not self._first <= day <= self._last:
            self.error = f"Choose a day from {self._first} to {self._last}."
            return
        self._then(day)
        self._shift.close_sheet()

    def _read(self, text: str) -> date:
        if _DAYS_FROM_TODAY.fullmatch(text):
            return self._shift.locale.now().date() + timedelta(days=int(text))
        return date.fromisoformat(text)
