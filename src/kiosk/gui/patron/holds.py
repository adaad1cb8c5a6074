"""The account's list of holds, and cancelling or moving one."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.records import Hold, HoldStatus, Privilege
from kiosk.circulation.model.states import State
from kiosk.gui.common.account_rows import hold_row, is_granted
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.rows import Row, RowAction, Rows
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Session


@qml_type
class Holds(QObject):
    changed = Signal()

    rows = constant(Rows)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._settings = session.services.config.screen
        self._holds: dict[str, Hold] = {}
        # What this visit did, for systems whose account cannot be read a second time.
        self._altered: dict[str, Hold | None] = {}
        self._in_hand: set[str] = set()
        provide(self, rows=Rows(self._present))
        session.ended.connect(self._clear)

    @derived(int, changed)
    def count(self) -> int:
        return len(self._holds)

    @derived(bool, changed)
    def known(self) -> bool:
        visit = self._session.visit
        return bool(visit and visit.account and visit.account.holds is not None)

    @derived(bool, changed)
    def can_place(self) -> bool:
        return self._session.may(Privilege.HOLD) and self._session.offer.place_holds

    def load(self) -> None:
        visit = self._session.visit
        listed = (visit and visit.holds) or ()
        keyed = {
            hold.request_id or hold.item or f"#{place}": hold for place, hold in enumerate(listed)
        }
        self._holds = {
            key: now for key, hold in keyed.items() if (now := self._altered.get(key, hold))
        }
        holds = self._holds
        self.rows.show(sorted(holds, key=lambda key: (not holds[key].ready, holds[key].has_ended)))
        self.changed.emit()

    @Slot(str, str)
    def act(self, key: str, action: str) -> None:
        locale, hold = self._session.locale, self._holds[key]
        title = hold_row(locale, hold, self._settings).title
        if action == "cancel":
            heading, text = locale.tr("Cancel this hold?"), locale.tr("You will lose your place.")
            targets: dict[str, str | None] = {locale.tr("Cancel hold"): None}
        else:
            heading, text = locale.tr("Where will you collect it?"), ""
            targets = dict(self._other_places(hold))
        choices = {
            label: partial(self._alter, key, hold, place) for label, place in targets.items()
        }
        keep = locale.tr("Leave it as it is")
        self._session.questions.ask(Question(heading, title, text, choices, keep, icon="hold"))

    def _other_places(self, hold: Hold) -> dict[str, str]:
        places = self._settings.pickup_locations.items()
        return {name: code for code, name in places if hold.pickup_location not in (code, name)}

    def _alter(self, key: str, hold: Hold, place: str | None) -> None:
        session, visit = self._session, self._session.visit
        assert visit
        desk = session.services.station.desk

        def work() -> Entry:
            return desk.change_hold(visit, hold, place) if place else desk.cancel_hold(visit, hold)

        def report(entry: Entry) -> None:
            locale = session.locale
            self._in_hand.discard(key)
            if entry.state is State.REFUSED:
                session.tell(locale.reason(entry.reason, entry.action), "bad")
            elif is_granted(entry) and place:
                self._altered[key] = replace(hold, pickup_location=place)
                session.tell(locale.tr("Your hold is changed."), "good")
            elif is_granted(entry):
                self._altered[key] = None
                session.tell(locale.tr("Your hold is cancelled."), "good")
            else:
                text = locale.tr("The library has still to confirm it. Check your account later.")
                session.tell(text, "warn")
            self.load()

        self._in_hand.add(key)
        self.rows.refresh()
        session.at_desk(work, report)

    def _present(self, key: str) -> Row:
        locale, offer = self._session.locale, self._session.offer
        hold = self._holds.get(key, Hold())
        row, actions = hold_row(locale, hold, self._settings), []
        if key in self._in_hand:
            return Row(row.title, locale.tr("One moment…"), "waiting")
        is_settled = hold.ready or hold.has_ended or hold.status is HoldStatus.IN_TRANSIT
        if offer.change_holds and not is_settled and self._other_places(hold):
            actions.append(RowAction("move", locale.tr("Change branch"), "place"))
        if offer.cancel_holds and not hold.has_ended:
            actions.append(RowAction("cancel", locale.tr("Cancel hold")))
        return replace(row, actions=tuple(actions))

    @Slot()
    def _clear(self) -> None:
        self._altered, self._in_hand = {}, set()
        self.load()
