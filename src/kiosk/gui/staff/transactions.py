"""What was done at the desk in this shift, newest first, and the questions that it raised."""

import time
from collections.abc import Callable
from functools import partial
from itertools import count

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import WAITING, State
from kiosk.circulation.titles import find_title, lacks_title
from kiosk.gui.common.account_rows import title_of
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.receipts import slip
from kiosk.gui.common.rows import Row, Rows
from kiosk.gui.common.transaction import QUESTIONS
from kiosk.gui.staff.shift import RepeatedRead, StaffShift
from kiosk.gui.staff.transaction_rows import StaffTransaction, question_of, transaction_row

# Within this time a second scan of a check-in is a slip of the hand, and not a second check-in.
_SAME_RETURN_SECONDS = 60
_MOST_FOLLOWED = 100


@qml_type
class StaffTransactions(QObject):
    changed = Signal()
    added = Signal()
    # Nothing more is in hand.
    settled = Signal()

    rows = constant(Rows)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self._transactions: dict[str, StaffTransaction] = {}
        self._latest_of: dict[str, str] = {}
        self._questions: list[StaffTransaction] = []
        self._keys = map(str, count())
        self.in_hand = 0
        self._following = RepeatedRead(shift, self._read_waiting, self._catch_up)
        provide(self, rows=Rows(self._row))
        shift.ended.connect(self._clear)

    @derived(dict, changed)
    def question(self) -> dict[str, object]:
        """The oldest one that is unanswered. Scans go on meanwhile."""
        transaction = next(iter(self._questions), None)
        if not (transaction and transaction.entry and transaction.patron):
            return {"count": 0, "title": "", "patron": "", "text": "", "yes": ""}
        text, yes = question_of(self._shift.locale, transaction.entry)
        return {
            "count": len(self._questions),
            "title": title_of(self._shift.locale, transaction.title, transaction.item),
            "patron": transaction.patron.name,
            "text": text,
            "yes": yes,
        }

    @Slot(bool)
    def answer(self, yes: bool) -> None:
        if not self._questions:
            return
        transaction = self._questions.pop(0)
        assert transaction.entry
        transaction.asking = False
        if yes and transaction.entry.reason is Reason.ALREADY_YOURS:
            transaction.action, transaction.dated = Action.RENEW, None
            self._send(transaction)
        elif yes:
            self._send(transaction, transaction.entry.terms or Terms())
        self._show()

    @Slot(str)
    def print_slip(self, key: str) -> None:
        if key in self._transactions:
            self._print_slip(self._transactions[key])

    def request(self, transaction: StaffTransaction) -> bool:
        """False if it repeats the last thing done with this item, in which case nothing is sent."""
        key = self._latest_of.get(transaction.item)
        if key and _repeats(transaction, self._transactions[key]):
            self.rows.put_first(key)
            self.added.emit()
            return False
        self.add(transaction)
        if transaction.in_hand:
            self._send(transaction)
        else:
            self._shift.services.chime("bad")
        return True

    def add(self, transaction: StaffTransaction) -> None:
        key = next(self._keys)
        self._transactions[key] = transaction
        if transaction.item:
            self._latest_of[transaction.item] = key
        self.rows.put_first(key)
        self.added.emit()

    @Slot()
    def follow(self) -> None:
        """Replay brings news of what waited, such as a hold on a book-drop check-in."""
        if self._waiting():
            self._following.ask()

    def _send(self, transaction: StaffTransaction, agreed: Terms | None = None) -> None:
        shift, staff, item = self._shift, self._shift.name, transaction.item
        desk = shift.station.desk

        def work() -> Entry | None:
            if transaction.action is Action.CHECKIN:
                return desk.check_in(item, staff, transaction.dated)
            visit = transaction.patron.visit if transaction.patron else None
            if visit is None:
                return None
            if transaction.action is Action.RENEW:
                return desk.renew(visit, item, agreed)
            return desk.check_out(visit, item, agreed, transaction.dated)

        transaction.entry = None
        self.in_hand += 1
        shift.run(
            work,
            partial(self._answered, transaction),
            shift.services.desk,
            partial(self._failed, transaction),
        )

    def _answered(self, transaction: StaffTransaction, entry: Entry | None) -> None:
        if entry is None:
            transaction.failure = "The card was not accepted."
            self._finish(transaction)
            return
        self._take(transaction, entry)
        if transaction.reason in QUESTIONS:
            transaction.asking = True
            self._questions.append(transaction)
        self._finish(transaction)
        if not transaction.title and lacks_title(entry):
            shift = self._shift
            find = partial(find_title, shift.station.context, entry)
            shift.run(find, partial(self._titled, transaction), shift.services.titles)

    def _titled(self, transaction: StaffTransaction, title: str | None) -> None:
        if title:
            transaction.take_title(title)
            self._show()

    def _failed(self, transaction: StaffTransaction, failure: str) -> None:
        transaction.failure, transaction.cut_short = failure, True
        self._finish(transaction)

    def _finish(self, transaction: StaffTransaction) -> None:
        self.in_hand -= 1
        self._shift.services.chime(transaction_row(self._shift.locale, transaction).tone)
        self._show()
        if not self.in_hand:
            self.settled.emit()

    def _take(self, transaction: StaffTransaction, entry: Entry) -> None:
        had_slip = transaction.needs_slip
        transaction.take(entry)
        if transaction.needs_slip and not had_slip:
            services = self._shift.services
            self._shift.run(
                lambda: services.printer is not None,
                lambda has_printer: self._print_slip(transaction) if has_printer else None,
                services.paper,
            )

    def _print_slip(self, transaction: StaffTransaction) -> None:
        paper = transaction.entry and slip(self._shift.services.locale(), transaction.entry)
        if paper:
            self._shift.print_paper("slip", lambda: paper)

    def _waiting(self) -> list[StaffTransaction]:
        waiting = [t for t in self._transactions.values() if t.entry and t.entry.state in WAITING]
        # Replay takes the oldest first.
        return waiting[:_MOST_FOLLOWED]

    def _read_waiting(self) -> Callable[[], list[tuple[StaffTransaction, Entry | None]]]:
        journal = self._shift.station.journal
        wanted = [(each, each.entry.id) for each in self._waiting() if each.entry]
        return lambda: [(transaction, journal.get(entry_id)) for transaction, entry_id in wanted]

    def _catch_up(self, found: list[tuple[StaffTransaction, Entry | None]]) -> None:
        news = [(each, entry) for each, entry in found if entry and entry != each.entry]
        for transaction, entry in news:
            self._take(transaction, entry)
        if any(entry.state is State.ATTENTION or each.needs_slip for each, entry in news):
            self._shift.services.chime("warn")
        if news:
            self._show()

    def _show(self) -> None:
        self.rows.refresh()
        self.changed.emit()

    def _row(self, key: str) -> Row:
        return transaction_row(self._shift.locale, self._transactions[key])

    @Slot()
    def _clear(self) -> None:
        self.rows.show([])
        self._transactions, self._latest_of, self._questions, self.in_hand = {}, {}, [], 0
        self.changed.emit()


def _repeats(transaction: StaffTransaction, earlier: StaffTransaction) -> bool:
    if not (earlier.in_hand or earlier.asking or earlier.is_recorded):
        return False
    if Action.CHECKIN not in (transaction.action, earlier.action):
        # A loan and its renewal count as one, so a double scan can never renew.
        return transaction.patron is earlier.patron
    is_recent = time.monotonic() - earlier.began_seconds < _SAME_RETURN_SECONDS
    return transaction.action is earlier.action and is_recent
