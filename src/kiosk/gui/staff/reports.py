"""A day's transactions and takings, and the weeks around it. Nothing here names anyone."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common.binding import constant, provide, qml_type, state
from kiosk.gui.common.rows import Row
from kiosk.gui.staff.labels import amount_text, count_of, method_name, span
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.shift import Page, RepeatedRead, StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.store.queries import Outage, Takings

# In the order of the charts' colours.
_SERIES = (Action.CHECKOUT, Action.CHECKIN, Action.RENEW, Action.PAY)
_DAYS = 28
_Bars = list[dict[str, object]]


@dataclass(frozen=True, slots=True)
class _Report:
    day: date
    days: list[date]
    counts: Counter[tuple[date, int, Action]]
    takings: list[Takings]
    outages: list[Outage]


@qml_type
class StaffReports(QObject):
    changed = Signal()

    heading = state("", changed)
    is_today = state(True, changed)
    taken = state("", changed)
    totals: list[int] = state([0] * len(_SERIES), changed)
    hours: _Bars = state([], changed)
    days: _Bars = state([], changed)
    takings = constant(Listing)
    outages = constant(Listing)

    def __init__(self, shift: StaffShift, status: StaffStatus) -> None:
        super().__init__()
        self._shift = shift
        self._day = shift.locale.now().date()
        self._slip = Paper("", ())
        self._reading = RepeatedRead(shift, self._prepare, self._show)
        provide(self, takings=Listing(), outages=Listing())
        shift.moved.connect(self._opened)
        status.moved_on.connect(self._follow)

    @Slot(str)
    def show_day(self, day: str) -> None:
        """An empty text is today."""
        today = self._shift.locale.now().date()
        self._day = min(date.fromisoformat(day), today) if day else today
        self._reading.ask()

    @Slot(int)
    def step(self, days: int) -> None:
        self.show_day((self._day + timedelta(days=days)).isoformat())

    @Slot()
    def print_takings(self) -> None:
        slip = self._slip
        self._shift.print_paper("takings", lambda: slip)

    @Slot()
    def _opened(self) -> None:
        if self._shift.page == Page.REPORTS:
            self.show_day("")

    @Slot()
    def _follow(self) -> None:
        if self._shift.page == Page.REPORTS:
            self._reading.ask()

    def _prepare(self) -> Callable[[], _Report]:
        queries, day = self._shift.station.queries, self._day
        today = self._shift.locale.now().date()
        # The chart stands still while a day within it is chosen.
        last = today - timedelta(days=(today - day).days // _DAYS * _DAYS)
        days = [last - timedelta(days=back) for back in reversed(range(_DAYS))]
        return lambda: _Report(
            day,
            days,
            queries.by_hour(days[0], last),
            queries.takings(day),
            queries.outages(days[0], last),
        )

    def _show(self, report: _Report) -> None:
        locale, day, counts = self._shift.locale, report.day, report.counts
        by_day: Counter[tuple[date, Action]] = Counter()
        for (when, _, action), count in counts.items():
            by_day[when, action] += count
        self.heading = locale.day(datetime.combine(day, time(12), self._shift.policy.timezone))
        self.is_today = day == locale.now().date()
        self.totals = [by_day[day, action] for action in _SERIES]
        self.hours = [
            _bar(f"{hour:02}:00", f"{hour:02}", (counts[day, hour, action] for action in _SERIES))
            for hour in range(24)
        ]
        self.days = [
            _bar(f"{one}", f"{one.day}", (by_day[one, action] for action in _SERIES), one == day)
            for one in report.days
        ]
        self.outages.put_numbered(map(self._outage_row, report.outages))
        self._show_takings(day, report.takings)

    def _show_takings(self, day: date, takings: list[Takings]) -> None:
        locale = self._shift.locale
        sums: Counter[str] = Counter({self._shift.policy.currency: 0})
        for taken in takings:
            if not taken.amount_in_doubt:
                sums[taken.total.currency] += taken.total.minor
        self.taken = " + ".join(locale.money(Money(minor, code)) for code, minor in sums.items())
        if doubtful := sum(taken.payments for taken in takings if taken.amount_in_doubt):
            self.taken += f" + {doubtful} in doubt"
        rows = [
            Row(
                method_name(taken.method),
                count_of(taken.payments, "payment"),
                "coins" if taken.method == "cash" else "card",
                amount=amount_text(locale, taken.total, taken.amount_in_doubt),
            )
            for taken in takings
        ]
        self.takings.put_numbered(rows)
        lines = [f"{self._shift.station.config.station.id}  {day}", ""]
        lines += [f"{row.title}: {row.amount} ({row.status})" for row in rows]
        self._slip = Paper("Takings", (*map(Line, lines), Line(f"Total: {self.taken}", bold=True)))

    def _outage_row(self, outage: Outage) -> Row:
        name = outage.library or self._shift.station.config.library.agency
        length = span((outage.ended or self._shift.locale.now()) - outage.began).capitalize()
        began = self._shift.policy.local(outage.began)
        if outage.ended:
            return Row(began, length, "offline", amount=name)
        return Row(began, f"{length}, and not over", "offline", "warn", amount=name)


def _bar(key: str, label: str, counts: Iterable[int], chosen: bool = False) -> dict[str, object]:
    parts = list(counts)
    return {"key": key, "label": label, "parts": parts, "total": sum(parts), "chosen": chosen}
