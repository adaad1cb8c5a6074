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
from kiosk.gui.staff.desk_jobs import Job, Outcome, check_in, lend, return_and_lend
from kiosk.gui.staff.patron import Patron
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
    # Replay or staff have moved on an entry of this card.
    heard_of = Signal(str)

    rows = constant(Rows)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self._transactions: dict[str, StaffTransaction] = {}
        self._latest_of: dict[str, str] = {}
        self._questions: list[StaffTransaction] = []
        self._keys = map(str, count())
        self.in_hand = 0
        self._following = RepeatedRead(shift, self._read_followed, self._catch_up)
        provide(self, rows=Rows(self._row))
        shift.ended.connect(self._clear)

    @derived(dict, changed)
    def question(self) -> dict[str, object]:
        """The oldest one that is unanswered. Scans go on meanwhile."""
        transaction = next(iter(self._questions), None)
        if not (transaction and transaction.entry and transaction.patron):
            return {"count": 0, "title": "", "patron": "", "text": "", "yes": ""}
        text, yes = question_of(self._shift.locale, transaction.entry, transaction.other_loan)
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
        if yes and transaction.other_loan:
            self._return_and_lend(transaction)
        elif yes and transaction.entry.reason is Reason.ALREADY_YOURS:
            transaction.action, transaction.dated = Action.RENEW, None
            self._send(transaction)
        elif yes:
            self._send(transaction, transaction.entry.terms or Terms())
        self.show()

    @Slot(str)
    def print_slip(self, key: str) -> None:
        if key in self._transactions:
            self._print_slip(self._transactions[key])

    def request(self, transaction: StaffTransaction) -> bool:
        """False if it repeats the last thing done with this item, in which case nothing is sent."""
        key = self._latest_of.get(self._key_of(transaction))
        if key and _repeats(transaction, self._transactions[key]):
            self.rows.put_first(key)
            self.added.emit()
            return False
        if key:
            self._supersede(self._transactions[key], transaction)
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
            self._latest_of[self._key_of(transaction)] = key
        self.rows.put_first(key)
        self.added.emit()

    @Slot()
    def follow(self) -> None:
        """Replay and staff bring news of what was left open, such as a hold on a check-in."""
        if self._followed():
            self._following.ask()

    @Slot()
    def find_titles(self) -> None:
        """Replay finds those of what waited, but not of what was refused during an outage."""
        for transaction in list(self._transactions.values())[-_MOST_FOLLOWED:]:
            self._find_title(transaction)

    @Slot()
    def show(self) -> None:
        self.rows.refresh()
        self.changed.emit()

    def _key_of(self, transaction: StaffTransaction) -> str:
        return self._shift.policy.barcodes.key(transaction.item)

    def _supersede(self, earlier: StaffTransaction, later: StaffTransaction) -> None:
        """A question was about the item as it stood, and a yes could now end a newer loan."""
        later.title = later.title or earlier.title
        if earlier.asking:
            earlier.asking = False
            self._questions.remove(earlier)
            self.show()

    def _send(self, transaction: StaffTransaction, agreed: Terms | None = None) -> None:
        station = self._shift.station
        if transaction.action is Action.CHECKIN:
            self._begin(transaction, partial(check_in, station, transaction, self._shift.name))
        else:
            self._begin(transaction, partial(lend, station, transaction, agreed))

    def _return_and_lend(self, checkout: StaffTransaction) -> None:
        checkin = StaffTransaction(
            Action.CHECKIN, checkout.item, checkout.title, patron=None, makes_way_for=checkout
        )
        key = self._latest_of[self._key_of(checkout)]
        self.add(checkin)
        self._latest_of[self._key_of(checkout)] = key
        self.rows.put_first(key)
        self.added.emit()
        first, second = return_and_lend(self._shift.station, checkin, checkout, self._shift.name)
        self._begin(checkin, first)
        self._begin(checkout, second)

    def _begin(self, transaction: StaffTransaction, work: Job) -> None:
        transaction.entry = None
        self.in_hand += 1
        self._shift.run(
            work,
            partial(self._answered, transaction),
            self._shift.services.desk,
            partial(self._failed, transaction),
        )

    def _answered(self, transaction: StaffTransaction, outcome: Outcome) -> None:
        transaction.failure, transaction.other_loan = outcome.failure, outcome.other_loan
        transaction.ends_own_loan = outcome.ends_own_loan
        if (entry := outcome.entry) is None:
            self._finish(transaction)
            return
        self._take(transaction, entry)
        is_latest = self._transactions[self._latest_of[self._key_of(transaction)]] is transaction
        if is_latest and (transaction.reason in QUESTIONS or transaction.other_loan):
            transaction.asking = True
            self._questions.append(transaction)
        self._finish(transaction)
        self._find_title(transaction)

    def _find_title(self, transaction: StaffTransaction) -> None:
        entry = transaction.entry
        if entry and not transaction.title and lacks_title(entry):
            shift = self._shift
            find = partial(find_title, shift.station.context, entry)
            shift.run(find, partial(self._titled, transaction), shift.services.titles)

    def _titled(self, transaction: StaffTransaction, title: str | None) -> None:
        if title:
            transaction.take_title(title)
            self.show()

    def _failed(self, transaction: StaffTransaction, failure: str) -> None:
        transaction.failure, transaction.cut_short = failure, True
        self._finish(transaction)

    def _finish(self, transaction: StaffTransaction) -> None:
        self.in_hand -= 1
        self._shift.services.chime(transaction_row(self._shift.locale, transaction).tone)
        self.show()
        if not self.in_hand:
            self.settled.emit()

    def _take(self, transaction: StaffTransaction, entry: Entry) -> None:
        had_slip = transaction.needs_slip
        transaction.take(entry)
        if transaction.needs_slip and not had_slip:
            services = self._shift.services
            print_it = partial(self._print_slip, transaction, unasked=True)
            self._shift.run(
                lambda: services.printer is not None,
                lambda has_printer: print_it() if has_printer else None,
                services.paper,
            )

    def _print_slip(self, transaction: StaffTransaction, unasked: bool = False) -> None:
        services, entry = self._shift.services, transaction.entry
        paper = entry and slip(services.locale(), entry, services.config.library_name)
        if paper:
            self._shift.print_papers("slip", lambda: [paper], unasked)

    def _followed(self) -> list[tuple[StaffTransaction, Entry]]:
        made = [(each, each.entry) for each in self._transactions.values() if each.entry]
        waiting = [pair for pair in made if pair[1].state in WAITING]
        others = [pair for pair in made if pair[1].state not in WAITING and _may_change(pair[1])]
        # Replay takes the oldest first, and staff look at the newest.
        return waiting[:_MOST_FOLLOWED] + others[-_MOST_FOLLOWED:]

    def _read_followed(self) -> Callable[[], list[tuple[StaffTransaction, Entry | None]]]:
        journal, wanted = self._shift.station.journal, self._followed()
        return lambda: [(transaction, journal.get(entry.id)) for transaction, entry in wanted]

    def _catch_up(self, found: list[tuple[StaffTransaction, Entry | None]]) -> None:
        has_news = needs_staff = False
        cards: set[str] = set()
        for transaction, entry in found:
            shown = transaction.entry
            if not (entry and shown and entry.id == shown.id and entry.revision > shown.revision):
                continue
            has_news = True
            self._take_correction(transaction, entry)
            self._take(transaction, entry)
            if entry.state is not shown.state:
                needs_staff |= entry.state is State.ATTENTION or transaction.needs_slip
                cards |= {transaction.owner.card} if transaction.owner else set()
        if needs_staff:
            self._shift.services.chime("warn")
        if has_news:
            self.show()
        for card in cards:
            self.heard_of.emit(card)

    def _take_correction(self, transaction: StaffTransaction, entry: Entry) -> None:
        same, patron = self._shift.policy.barcodes.same, transaction.patron
        if entry.item and not same(entry.item, transaction.item):
            transaction.item, transaction.title, transaction.ends_own_loan = entry.item, None, False
        if entry.card and patron and not same(entry.card, patron.card):
            transaction.patron = Patron(entry.card)

    def _row(self, key: str) -> Row:
        return transaction_row(self._shift.locale, self._transactions[key])

    @Slot()
    def _clear(self) -> None:
        self.rows.show([])
        self._transactions, self._latest_of, self._questions, self.in_hand = {}, {}, [], 0
        self.changed.emit()


def _may_change(entry: Entry) -> bool:
    is_open = entry.state is State.ATTENTION or entry.follow_ups or entry.watch_until
    return bool(is_open or lacks_title(entry))


def _repeats(transaction: StaffTransaction, earlier: StaffTransaction) -> bool:
    if not (earlier.in_hand or earlier.asking or earlier.is_recorded):
        return False
    if Action.CHECKIN not in (transaction.action, earlier.action):
        # A loan and its renewal count as one, so a double scan can never renew.
        return transaction.patron is earlier.patron
    is_recent = time.monotonic() - earlier.began_seconds < _SAME_RETURN_SECONDS
    return transaction.action is earlier.action and is_recent
