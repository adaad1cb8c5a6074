"""A patron's call for help. It outlasts a visit, since waiting for staff can."""

from collections.abc import Callable
from enum import StrEnum, auto

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.stations import Standing
from kiosk.circulation.stations import Stations
from kiosk.gui.common.binding import constant, provide, qml_type, state
from kiosk.gui.common.help_calls import LONGEST_CALL
from kiosk.gui.common.rows import Tone
from kiosk.gui.patron.session import Screen, Session

_DIALOG = "help"
_POLL_MS = 500
_NEWS_MS = 30_000


class Stage(StrEnum):
    NONE = auto()
    CALLED = auto()
    # No other station can be told just now.
    UNHEARD = auto()


@qml_type
class HelpCall(QObject):
    changed = Signal()

    is_offered = constant(bool)
    stage = state(Stage.NONE.value, changed)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._services = services = session.services
        provide(self, is_offered=services.has_hub)
        # Counts calls and their ends, so that a late answer about one is not taken for the next.
        self._number = 0
        self._is_asking = self._was_heard = False
        self._news = ""
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._check)
        self.patience = QTimer(self, singleShot=True)
        self.patience.timeout.connect(self._give_up)
        self._news_timer = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._news_timer.timeout.connect(self._drop_news)
        session.access.changed.connect(self._follow_dialog)

    @Slot()
    def call(self) -> None:
        """While a call stands, this only shows it."""
        if self.stage != Stage.NONE:
            self._session.access.dialog = _DIALOG
        elif not self._services.is_open:
            self._begin(Stage.UNHEARD)
        elif not self._is_asking:
            self._drop_news()
            self._ask(self._post, self._begin)

    @Slot()
    def cancel(self) -> None:
        self._end()
        self._session.access.say(self._session.locale.tr("Your call was cancelled."))

    def withdraw(self) -> None:
        """Also for a call that the last window left, whose patron is long gone."""
        if self._services.is_open and (stations := self._services.station.stations):
            self._services.hub.submit(stations.cancel_call)

    def close(self) -> None:
        if self.stage != Stage.NONE or self._is_asking:
            self._end()

    @property
    def _stations(self) -> Stations:
        stations = self._services.station.stations
        assert stations
        return stations

    def _post(self) -> Stage:
        self._stations.call_for_help()
        stage = self._read()
        # A failing disk takes no call.
        return Stage.UNHEARD if stage is Stage.NONE else stage

    def _read(self) -> Stage:
        stations, hub = self._stations, self._services.station.hub
        if not stations.is_calling():
            return Stage.NONE
        others = (one for one in stations.all() if not one.is_here)
        is_listened_for = any(one.standing is Standing.RUNNING for one in others)
        return Stage.CALLED if hub and hub.status().in_reach and is_listened_for else Stage.UNHEARD

    def _ask(self, work: Callable[[], Stage], then: Callable[[Stage], None]) -> None:
        number, self._is_asking = self._number, True

        def report(stage: Stage) -> None:
            if number == self._number:
                self._is_asking = False
                then(stage)

        self._services.hub.submit(work, report, lambda _: report(Stage.UNHEARD))

    def _begin(self, stage: Stage) -> None:
        self.stage = stage.value
        self._was_heard = stage is Stage.CALLED
        self._session.access.dialog = _DIALOG
        self._poll.start()
        self.patience.start(round(LONGEST_CALL.total_seconds() * 1000))

    @Slot()
    def _check(self) -> None:
        if self._services.is_open and not self._is_asking:
            self._ask(self._read, self._follow)

    def _follow(self, stage: Stage) -> None:
        locale = self._session.locale
        if stage is Stage.NONE:
            if self._was_heard:
                self._end(locale.tr("Staff are on their way."), "good")
        elif stage is Stage.UNHEARD and self._session.access.dialog != _DIALOG:
            self._end(locale.tr("Staff cannot be called just now. Please go to the desk."), "warn")
        else:
            self._was_heard = self._was_heard or stage is Stage.CALLED
            self.stage = stage.value

    @Slot()
    def _follow_dialog(self) -> None:
        """Whoever was sent to the desk has gone there, and must not be looked for here."""
        if self.stage == Stage.UNHEARD and self._session.access.dialog != _DIALOG:
            self._end()

    @Slot()
    def _give_up(self) -> None:
        self._end(self._session.locale.tr("Nobody has answered. Please go to the desk."), "warn")

    def _end(self, news: str = "", tone: Tone = "plain") -> None:
        session = self._session
        self._number += 1
        self._is_asking = False
        self._poll.stop()
        self.patience.stop()
        self.withdraw()
        self.stage = Stage.NONE.value
        if session.access.dialog == _DIALOG:
            session.access.dialog = ""
        if not news or session.screen == Screen.STAFF:
            return
        if session.notice and session.notice_tone == "bad":
            # What went wrong is probably why they called, and staff will want to read it.
            session.tell(f"{session.notice} {news}", "bad")
            return
        self._news = news
        self._news_timer.start()
        session.tell(news, tone)

    @Slot()
    def _drop_news(self) -> None:
        if self._news and self._session.notice == self._news:
            self._session.clear_notice()
