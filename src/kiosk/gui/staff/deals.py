"""What was done at the desk in this shift, newest first, and the questions that it raised."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.answers import Terms
from kiosk.circulation.entries import WAITING, Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.refusals import Reason
from kiosk.circulation.titles import find_title, lacks_title
from kiosk.gui.binding import constant, derived, provide, qml_type
from kiosk.gui.papers import slip
from kiosk.gui.rows import Row, Rows
from kiosk.gui.staff.deal import Deal, deal_row, question_of
from kiosk.gui.staff.shift import Reading, StaffShift
from kiosk.gui.wording import title_of

_QUESTIONS = frozenset({Reason.ALREADY_YOURS, Reason.NEEDS_AGREEMENT})
# Within this time a second scan of a return is a slip of the hand, and not a second return.
_SAME_RETURN_SECONDS = 60
_MOST_FOLLOWED = 100


@qml_type
class StaffDeals(QObject):
    changed = Signal()
    added = Signal()
    # Nothing more is in hand.
    settled = Signal()

    rows = constant(Rows)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self._deals: dict[str, Deal] = {}
        self._latest_of: dict[str, str] = {}
        self._questions: list[Deal] = []
        self._keys = map(str, count())
        self.in_hand = 0
        self._following = Reading(shift, self._read_waiting, self._catch_up)
        provide(self, rows=Rows(self._row))
        shift.ended.connect(self._clear)

    @derived(dict, changed)
    def question(self) -> dict[str, object]:
        """The oldest one that is unanswered. Scans go on meanwhile."""
        deal = next(iter(self._questions), None)
        if not (deal and deal.entry and deal.patron):
            return {"count": 0, "title": "", "patron": "", "text": "", "yes": ""}
        text, yes = question_of(self._shift.words, deal.entry)
        return {
            "count": len(self._questions),
            "title": title_of(self._shift.words, deal.title, deal.item),
            "patron": deal.patron.name,
            "text": text,
            "yes": yes,
        }

    @Slot(bool)
    def answer(self, yes: bool) -> None:
        if not self._questions:
            return
        deal = self._questions.pop(0)
        assert deal.entry
        deal.asking = False
        if yes and deal.entry.reason is Reason.ALREADY_YOURS:
            deal.action, deal.dated = Action.RENEW, None
            self._send(deal)
        elif yes:
            self._send(deal, deal.entry.terms or Terms())
        self._show()

    @Slot(str)
    def print_slip(self, key: str) -> None:
        if key in self._deals:
            self._print_slip(self._deals[key])

    def request(self, deal: Deal) -> bool:
        """False if it repeats the last thing done with this item, in which case nothing is sent."""
        key = self._latest_of.get(deal.item or "")
        if key and _repeats(deal, self._deals[key]):
            self.rows.put_first(key)
            self.added.emit()
            return False
        self.add(deal)
        if deal.in_hand:
            self._send(deal)
        else:
            self._shift.sound("bad")
        return True

    def add(self, deal: Deal) -> None:
        key = next(self._keys)
        self._deals[key] = deal
        if deal.item:
            self._latest_of[deal.item] = key
        self.rows.put_first(key)
        self.added.emit()

    @Slot()
    def follow(self) -> None:
        """Replay brings news of what waited, such as a hold on a book-drop return."""
        if self._waiting():
            self._following.ask()

    def _send(self, deal: Deal, agreed: Terms | None = None) -> None:
        shift, staff, item = self._shift, self._shift.name, deal.item or ""
        desk = shift.station.desk

        def work() -> Entry | None:
            if deal.action is Action.CHECKIN:
                return desk.check_in(item, staff, deal.dated)
            visit = deal.patron.visit if deal.patron else None
            if visit is None:
                return None
            if deal.action is Action.RENEW:
                return desk.renew(visit, item, agreed)
            return desk.check_out(visit, item, agreed, deal.dated)

        deal.entry = None
        self.in_hand += 1
        shift.run(
            work, partial(self._answered, deal), shift.services.desk, partial(self._failed, deal)
        )

    def _answered(self, deal: Deal, entry: Entry | None) -> None:
        if entry is None:
            deal.failure = "The card was not accepted."
            self._finish(deal)
            return
        self._take(deal, entry)
        if not deal.is_recorded and entry.reason in _QUESTIONS:
            deal.asking = True
            self._questions.append(deal)
        self._finish(deal)
        if not deal.title and lacks_title(entry):
            shift = self._shift
            find = partial(find_title, shift.station.context, entry)
            shift.run(find, partial(self._titled, deal), shift.services.titles)

    def _titled(self, deal: Deal, title: str | None) -> None:
        if title:
            deal.entry, deal.title = deal.entry and replace(deal.entry, title=title), title
            self._show()

    def _failed(self, deal: Deal, failure: str) -> None:
        deal.failure, deal.cut_short = failure, True
        self._finish(deal)

    def _finish(self, deal: Deal) -> None:
        self.in_hand -= 1
        self._shift.sound(deal_row(self._shift.words, deal).tone)
        self._show()
        if not self.in_hand:
            self.settled.emit()

    def _take(self, deal: Deal, entry: Entry) -> None:
        had_slip = deal.needs_slip
        deal.entry, deal.title = entry, entry.title or deal.title
        if deal.needs_slip and not had_slip:
            services = self._shift.services
            self._shift.run(
                lambda: services.printer is not None,
                lambda has_printer: self._print_slip(deal) if has_printer else None,
                services.paper,
            )

    def _print_slip(self, deal: Deal) -> None:
        paper = deal.entry and slip(self._shift.services.words(), deal.entry)
        if paper:
            self._shift.print_paper("slip", lambda: paper)

    def _waiting(self) -> list[Deal]:
        waiting = [d for d in self._deals.values() if d.entry and d.entry.state in WAITING]
        # Replay takes the oldest first.
        return waiting[:_MOST_FOLLOWED]

    def _read_waiting(self) -> Callable[[], list[tuple[Deal, Entry | None]]]:
        journal = self._shift.station.journal
        wanted = [(deal, deal.entry.id) for deal in self._waiting() if deal.entry]
        return lambda: [(deal, journal.get(entry_id)) for deal, entry_id in wanted]

    def _catch_up(self, found: list[tuple[Deal, Entry | None]]) -> None:
        news = [(deal, entry) for deal, entry in found if entry and entry != deal.entry]
        for deal, entry in news:
            self._take(deal, entry)
        if any(entry.state is State.ATTENTION or deal.needs_slip for deal, entry in news):
            self._shift.sound("warn")
        if news:
            self._show()

    def _show(self) -> None:
        self.rows.reword()
        self.changed.emit()

    def _row(self, key: str) -> Row:
        return deal_row(self._shift.words, self._deals[key])

    @Slot()
    def _clear(self) -> None:
        self.rows.show([])
        self._deals, self._latest_of, self._questions, self.in_hand = {}, {}, [], 0
        self.changed.emit()


def _repeats(deal: Deal, earlier: Deal) -> bool:
    if not (earlier.in_hand or earlier.asking or earlier.is_recorded):
        return False
    if Action.CHECKIN not in (deal.action, earlier.action):
        # A loan and its renewal count as one, so a double scan can never renew.
        return deal.patron is earlier.patron
    is_recent = time.monotonic() - earlier.began_seconds < _SAME_RETURN_SECONDS
    return deal.action is earlier.action and is_recent
