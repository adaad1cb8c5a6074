"""The circulation desk. Each scan is bound to its patron and mode at once, and done in order."""

from datetime import date, datetime, time, timedelta
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.visits import Visit
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.receipts import receipt
from kiosk.gui.staff.account import StaffAccount
from kiosk.gui.staff.calendar import StaffCalendar
from kiosk.gui.staff.card_or_item import ask_what_it_is
from kiosk.gui.staff.shift import StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.gui.staff.till import StaffTill
from kiosk.gui.staff.transaction_rows import StaffTransaction, receipt_entries
from kiosk.gui.staff.transactions import StaffTransactions

_MODE_KEYS = {"F6": Action.CHECKOUT, "F7": Action.CHECKIN, "F8": Action.RENEW}
# The keys that decide what the next scan does, or for whom.
STEERING_KEYS = frozenset({*_MODE_KEYS, "Esc", "Alt+D"})

_LONGEST_LOAN = timedelta(days=730)
_LONGEST_BACKDATE = timedelta(days=60)
_DAY = timedelta(days=1)
# So that an item which was due that day is on time, and its loan of that day is an earlier event.
_BOOK_DROP_TIME = time(23, 59)
_UNUSABLE = {
    ScanKind.ISBN: "That is the publisher's barcode. Scan the library's label.",
    ScanKind.UNREADABLE: "That is not one of the library's barcodes. Health has a scanner test.",
}


@qml_type
class StaffDesk(QObject):
    changed = Signal()
    # What was typed in the barcode field is done with.
    cleared = Signal()

    mode = state(Action.CHECKOUT.value, changed)
    can_renew = constant(bool)
    # Whether the library system takes the true time of a late check-in.
    back_dates = constant(bool)
    account = constant(StaffAccount)
    transactions = constant(StaffTransactions)
    till = constant(StaffTill)
    calendar = constant(StaffCalendar)

    def __init__(self, shift: StaffShift, status: StaffStatus) -> None:
        super().__init__()
        self._shift = shift
        self._dated: datetime | None = None
        # What was asked for since the last patron left.
        self._batch: list[StaffTransaction] = []
        # The mode was chosen after the last scan, so it is meant for whoever comes next.
        self._is_mode_unused = False
        # A steering key that could not be obeyed. Scans wait until staff choose again.
        self._missed = ""
        # What may have been the next card was not taken, so it is not known whose the next item is.
        self._has_missed_card = False
        account = StaffAccount(shift, status)
        libraries = shift.station.context.libraries
        home = libraries.home.abilities
        provide(
            self,
            can_renew=any(connection.abilities.renew for connection in libraries),
            back_dates=home.backdate or home.backdate_returns,
            account=account,
            transactions=StaffTransactions(shift),
            till=StaffTill(shift, account),
            calendar=StaffCalendar(shift),
        )
        self.transactions.settled.connect(account.refresh)
        self.transactions.heard_of.connect(self._heard_of)
        account.changed.connect(self.transactions.show)
        self.till.finished.connect(self._paid)
        shift.ended.connect(self._reset)

    @derived(str, changed)
    def dated(self) -> str:
        """The due date or the book-drop date that staff set, if they did."""
        return self._shift.locale.day(self._dated) if self._dated else ""

    @Slot(str)
    def set_mode(self, mode: str) -> None:
        self._shift.scans.in_turn(partial(self._set_mode, mode))

    def _set_mode(self, mode: str) -> None:
        if self._missed or self._has_missed_card:
            self._shift.clear_notice()
        self._has_missed_card = False
        self._is_mode_unused, self._missed = True, ""
        if mode != self.mode:
            self.mode = Action(mode).value
            self._date(None)

    def note_missed(self, key: str) -> None:
        if _MODE_KEYS.get(key) != self.mode:
            self._missed = key

    def note_turned_away(self, raw: str) -> None:
        """Call it in the scan's turn."""
        if self.account.patron:
            self._shift.scans.recognise(raw, ScanKind.ITEM, self._note_if_card, may_look_up=False)

    def _note_if_card(self, scan: Scan) -> None:
        if scan.may_be_a_card and self.account.patron and not self._is_open_card(scan):
            self._has_missed_card = True

    def _is_open_card(self, scan: Scan) -> bool:
        patron = self.account.patron
        return bool(patron and self._shift.policy.barcodes.same(scan.code, patron.card))

    def note_taken(self, key: str) -> None:
        if key == self._missed and key not in _MODE_KEYS:
            self._missed = ""

    @Slot(str)
    def enter(self, text: str) -> None:
        """A barcode, scanned or typed."""
        if text.strip():
            self.cleared.emit()
            self._shift.scans.in_turn(partial(self._recognise, text))

    def _recognise(self, text: str) -> None:
        wants_card = self.account.patron is None and self.mode != Action.CHECKIN
        self._shift.scans.recognise(
            text, ScanKind.CARD if wants_card else ScanKind.ITEM, self._take
        )

    def _take(self, scan: Scan) -> None:
        if not self._shift.name:
            self._shift.tell("That scan was not recorded. Sign in first.", "bad")
            return
        self._shift.clear_notice()
        is_card = scan.kind is ScanKind.CARD
        if scan.kind in _UNUSABLE:
            self._note_if_card(scan)
            self._shift.tell(_UNUSABLE[scan.kind], "warn")
        elif self._missed and not (is_card and self._missed == "Esc"):
            self._shift.tell(
                f"That scan was not recorded, as {self._missed} before it was not taken. "
                "Choose what to do at the top of the desk, then scan it again.",
                "bad",
            )
        elif self._is_open_card(scan):
            self._missed, self._has_missed_card = "", False
            self.account.refresh()
        elif is_card:
            self._begin_patron(scan.code)
        elif scan.kind is not ScanKind.ITEM:
            answered = partial(self._take_answer, self._has_missed_card)
            self._note_if_card(scan)
            ask_what_it_is(self._shift, scan, answered)
        elif self._has_missed_card and self.mode != Action.CHECKIN:
            self._shift.tell(
                "That scan was not recorded, as what may have been a card before it was not taken. "
                "Scan the patron's card, then scan it again.",
                "bad",
            )
        else:
            self._is_mode_unused = False
            self._request(Action(self.mode), scan.code)

    def _take_answer(self, had_missed_card: bool, scan: Scan) -> None:
        self._has_missed_card = had_missed_card
        self._take(scan)

    @Slot(str)
    def renew(self, item: str) -> None:
        self._request(Action.RENEW, item)

    @Slot()
    def renew_all(self) -> None:
        account = self.account.patron and self.account.patron.account
        for loan in (account and account.loans) or ():
            if loan.renewable:
                self._request(Action.RENEW, loan.item, quietly=True)

    @Slot()
    def next_patron(self) -> None:
        self._shift.scans.in_turn(self._clear)

    def _clear(self) -> None:
        self._shift.clear_notice()
        self.cleared.emit()
        self.account.clear()
        self._reset()

    @Slot()
    def choose_date(self) -> None:
        self._shift.clear_notice()
        policy = self._shift.policy
        today = self._shift.locale.now().date()
        chosen = self._dated and policy.day_of(self._dated)
        if self.mode == Action.CHECKIN:
            span = (today - _LONGEST_BACKDATE, today)
            self.calendar.open("Date of check-in", span, chosen or today - _DAY, self._back_date)
        else:
            usual = today + timedelta(days=policy.loan_days)
            span = (today, today + _LONGEST_LOAN)
            self.calendar.open("Due date", span, chosen or usual, self._set_due)

    @Slot()
    def print_receipt(self) -> None:
        shift = self._shift
        patron, batch = self.account.patron, list(self._batch)

        def print_theirs(visit: Visit | None) -> None:
            entries = receipt_entries(batch, patron, shift.policy.barcodes)
            locale, config = shift.services.locale(), shift.station.config
            owed = visit.balance if visit else None
            if entries:
                shift.print_paper("receipt", lambda: receipt(locale, config, entries, owed))
            else:
                shift.tell("There is nothing to put on a receipt yet.", "warn")

        self.account.when_current(print_theirs)

    def _begin_patron(self, card: str) -> None:
        mode, dated, is_meant = self.mode, self._dated, self._is_mode_unused
        if self.account.patron or mode == Action.CHECKIN:
            self._reset()
            if is_meant:
                self.mode = mode
                self._date(dated if mode == Action.CHECKIN else None)
        self._is_mode_unused, self._missed, self._has_missed_card = False, "", False
        self.account.look_up(card)

    def _request(self, action: Action, item: str, quietly: bool = False) -> None:
        patron, loan = self.account.patron, self.account.loan_of(item)
        transaction = StaffTransaction(action, item, loan.title if loan else None, patron=patron)
        if action == self.mode:
            transaction.dated = self._dated
        if action is not Action.CHECKIN and patron is None:
            transaction.failure = "Scan the patron's card first."
        if self.transactions.request(transaction):
            self._batch.append(transaction)
        elif not quietly:
            self._shift.tell("That item was dealt with just now. Nothing more was sent.")

    @Slot(str)
    def _heard_of(self, card: str) -> None:
        patron = self.account.patron
        if patron and self._shift.policy.barcodes.same(card, patron.card):
            self.account.refresh()

    @Slot(StaffTransaction)
    def _paid(self, transaction: StaffTransaction) -> None:
        self.transactions.add(transaction)
        self._batch.append(transaction)
        self.account.refresh()

    def _set_due(self, day: date | None) -> None:
        self._date(self._shift.policy.end_of_open_day(day) if day else None)

    def _back_date(self, day: date | None) -> None:
        if day and day < self._shift.locale.now().date():
            self._date(datetime.combine(day, _BOOK_DROP_TIME, self._shift.policy.timezone))
        else:
            self._date(None)

    def _date(self, moment: datetime | None) -> None:
        self._dated = moment
        self.changed.emit()

    @Slot()
    def _reset(self) -> None:
        """A date or a mode that was meant for one patron never reaches the next."""
        self._batch, self._is_mode_unused, self._missed = [], False, ""
        self._has_missed_card = False
        self.mode = Action.CHECKOUT.value
        self._date(None)
