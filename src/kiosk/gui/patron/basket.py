"""The screens at which items are scanned: borrow, return, renew and hold."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.gui.common.account_rows import title_of
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.receipts import slip
from kiosk.gui.common.rows import Row, Rows
from kiosk.gui.patron.printing import Printing
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.totals import refusal_counts
from kiosk.gui.patron.transaction_rows import transaction_row
from kiosk.gui.patron.transactions import PatronTransaction, Transactions

ACTIONS: dict[str, Action] = {
    Screen.BORROW: Action.CHECKOUT,
    Screen.RETURN: Action.CHECKIN,
    Screen.RENEW: Action.RENEW,
    Screen.HOLD: Action.HOLD,
}
_MAY_BE_LENT = frozenset({Reason.ALREADY_ON_LOAN, Reason.ITEM_UNAVAILABLE})


@qml_type
class Basket(QObject):
    changed = Signal()
    # A row came to the top, and should be in view.
    scanned = Signal()

    rows = constant(Rows)

    def __init__(self, session: Session, transactions: Transactions, printing: Printing) -> None:
        super().__init__()
        self._session = session
        self.transactions = transactions
        self._printing = printing
        # Each screen's transactions, newest first.
        self._keys: dict[str, list[str]] = {}
        provide(self, rows=Rows(self._present))
        session.moved.connect(self._show)
        session.ended.connect(self._clear)
        session.access.language_changed.connect(self._show)
        transactions.changed.connect(self._show)
        transactions.settled.connect(self._settled)

    @derived(str, changed)
    def tally(self) -> str:
        transactions = (self.transactions.by_key[key] for key in self.rows.keys)
        count = sum(transaction.is_recorded for transaction in transactions)
        return self._session.locale.tr("%n item(s)", n=count) if count else ""

    @derived(str, changed)
    def refusals(self) -> str:
        """Those of the whole visit, a line for each kind."""
        return "\n".join(refusal_counts(self._session.locale, self.transactions).values())

    def scan(self, item: str) -> None:
        session, action = self._session, ACTIONS[self._session.screen]
        is_new = self.transactions.request(action, item)
        key = self._put_first(action, item)
        if not is_new:
            session.tell(session.locale.tr("You have already scanned this item."))
            self._announce(key)

    def reject(self, code: str, reason: Reason) -> None:
        action = ACTIONS[self._session.screen]
        self.transactions.reject(action, code, reason)
        self._announce(self._put_first(action, code))

    def scan_at_account(self, item: str) -> None:
        """The account page does not say what a scan is for, so it asks before it renews."""
        session, locale = self._session, self._session.locale
        visit, barcodes = session.visit, session.services.config.scanner.barcodes
        assert visit
        loan = next((each for each in visit.loans or () if barcodes.same(each.item, item)), None)
        made = self.transactions.by_key.get(self.transactions.key(Action.RENEW, item))
        is_returned = self.transactions.key(Action.CHECKIN, item) in self.transactions.by_key
        is_ruled_out = is_returned or (
            visit.account and visit.account.proves_no_loan_of(item, barcodes)
        )
        if made and made.is_recorded:
            session.tell(locale.tr("You have already scanned this item."))
        elif Screen.RENEW in session.places and (loan or not is_ruled_out):
            choices = {locale.tr("Renew"): partial(self._scan_at, Screen.RENEW, item)}
            if Screen.BORROW in session.places and (is_returned or not loan):
                choices[locale.tr("Borrow")] = partial(self._scan_at, Screen.BORROW, item)
            title = title_of(locale, loan.title if loan else None, item)
            heading = (
                locale.tr("Renew it, or borrow it?") if len(choices) > 1 else locale.tr("Renew it?")
            )
            session.announce("", "warn")
            session.questions.ask(
                Question(heading, title, "", choices, locale.tr("Not now"), icon="renew")
            )
        elif loan and not is_returned:
            session.tell(locale.tr("You already have this item."))
        elif session.offering.is_on("borrow"):
            self._scan_at(Screen.BORROW, item)
        else:
            session.tell(locale.tr("This item is not borrowed. Please take it to the desk."), "bad")

    def _put_first(self, action: Action, item: str) -> str:
        key = self.transactions.key(action, item)
        self._session.clear_notice()
        self.rows.put_first(key)
        self._keys[self._session.screen] = list(self.rows.keys)
        self.scanned.emit()
        return key

    def _announce(self, key: str) -> None:
        row = self._present(key)
        self._session.announce(row.spoken, row.tone)

    def _scan_at(self, screen: Screen, item: str) -> None:
        self._session.go(screen)
        self.scan(item)

    @Slot()
    def _show(self) -> None:
        keys = self._keys.get(self._session.screen, ())
        self.rows.show([key for key in keys if key in self.transactions.by_key])
        self.changed.emit()

    @Slot()
    def _clear(self) -> None:
        self._keys.clear()
        self._show()

    def _present(self, key: str) -> Row:
        session, transaction = self._session, self.transactions.by_key[key]
        row = transaction_row(session.locale, transaction, session.services.config.screen.bins)
        is_unlisted = session.visit and session.visit.loans is None
        may_be_theirs = transaction.action is Action.CHECKOUT and transaction.reason in _MAY_BE_LENT
        if is_unlisted and may_be_theirs and Screen.RENEW in session.places:
            hint = session.locale.tr("If it is already on your card, touch Renew.")
            return replace(row, note=f"{row.note} {hint}")
        return row

    @Slot(PatronTransaction)
    def _settled(self, transaction: PatronTransaction) -> None:
        is_ours = self.transactions.by_key.get(transaction.key) is transaction
        if is_ours and any(transaction.key in keys for keys in self._keys.values()):
            self._announce(transaction.key)
        if transaction.action is Action.CHECKIN:
            self._print_slip(transaction)

    def _print_slip(self, transaction: PatronTransaction) -> None:
        # A slip is for staff, so it is in the station's own language.
        services, entry = self._session.services, transaction.entry
        paper = entry and slip(services.locale(), entry, services.config.library_name)
        if not paper:
            return

        def report(printed: bool) -> None:
            transaction.slip_printed = printed
            self._show()

        self._printing.print_paper(paper, report)
