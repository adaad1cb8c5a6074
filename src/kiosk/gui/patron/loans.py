"""The account's list of loans, and renewing from it."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Loan, LoanStatus, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.gui.common.account_rows import (
    is_granted,
    is_overdue,
    keyed_loans,
    loan_row,
    soonest_first,
)
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.rows import Row, RowAction, Rows
from kiosk.gui.common.transaction import recorded_entries
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.transaction_rows import transaction_row
from kiosk.gui.patron.transactions import PatronTransaction, Transactions

# Their advice names a due date, which may have passed.
_RETURN_IT = frozenset({Reason.TOO_MANY_RENEWALS, Reason.WANTED_BY_OTHERS})
# The patron may not have these items, so the list offers no renewal of them.
_FOR_THE_DESK = frozenset({LoanStatus.LOST, LoanStatus.MISSING, LoanStatus.CLAIMED_RETURNED})


@qml_type
class Loans(QObject):
    changed = Signal()

    rows = constant(Rows)

    def __init__(self, session: Session, transactions: Transactions) -> None:
        super().__init__()
        self._session = session
        self._transactions = transactions
        self._loans: dict[str, Loan] = {}
        # Renewals go one after another, so that a patron who leaves keeps nobody waiting.
        self._to_renew: list[str] = []
        self._renewing: list[str] = []
        provide(self, rows=Rows(self._present))
        session.ended.connect(self._clear)
        transactions.changed.connect(self._refresh)
        transactions.settled.connect(self._settled)

    @derived(bool, changed)
    def known(self) -> bool:
        visit = self._session.visit
        return bool(visit and visit.account and visit.account.loans is not None)

    @derived(bool, changed)
    def renews_by_scan(self) -> bool:
        """With no list, or one of titles alone, only the item itself gives its barcode."""
        return not self.known or any(not loan.item for loan in self._loans.values())

    @derived(int, changed)
    def count(self) -> int:
        return len(self._loans)

    @derived(bool, changed)
    def can_renew(self) -> bool:
        return self._session.may(Privilege.RENEW) and self._session.offer.renew

    @derived(bool, changed)
    def can_renew_all(self) -> bool:
        return self.can_renew and not self._renewing and any(map(self._is_open, self._loans))

    def load(self) -> None:
        """Overdue and soon-due loans come first. Rows stay put while they are being renewed."""
        visit = self._session.visit
        loans = keyed_loans((visit and visit.loans) or ())
        # Not every system lets an account be read a second time.
        for made in self._transactions.by_key.values() if self.known else ():
            is_listed = any(not loan.item and loan.title == made.title for loan in loans.values())
            if made.action is Action.CHECKOUT and made.entry and made.is_recorded and not is_listed:
                loans.setdefault(made.item, Loan(made.item, made.title, made.entry.due))
        self._loans = loans
        if self._renewing and set(loans) == set(self.rows.keys):
            self.rows.refresh()
        else:
            self.rows.show(sorted(loans, key=lambda item: soonest_first(loans[item])))
        self.changed.emit()

    @Slot(str)
    def renew(self, item: str) -> None:
        if self._is_open(item):
            self._start([item])

    @Slot()
    def renew_all(self) -> None:
        self._start(list(filter(self._is_open, self.rows.keys)))

    def _start(self, items: list[str]) -> None:
        is_running = bool(self._renewing)
        items = [item for item in items if item not in self._renewing]
        self._session.clear_notice()
        self._to_renew += items
        self._renewing += items
        self._transactions.batch_running = bool(self._renewing)
        if not is_running and items:
            self._renew_next()

    def _renew_next(self) -> None:
        while self._to_renew:
            item = self._to_renew.pop(0)
            if self._is_open(item):
                self._transactions.request(Action.RENEW, item, self._loans[item].title)
                return
        self._report()

    @Slot(PatronTransaction)
    def _settled(self, transaction: PatronTransaction) -> None:
        sent = self._renewing[: len(self._renewing) - len(self._to_renew)]
        if sent and transaction.key == self._transactions.key(Action.RENEW, sent[-1]):
            self._renew_next()

    def _report(self) -> None:
        session, locale = self._session, self._session.locale
        items, self._renewing = self._renewing, []
        transactions = [transaction for item in items if (transaction := self._transaction(item))]
        granted = sum(map(is_granted, recorded_entries(transactions)))
        refused = sum(not transaction.is_recorded for transaction in transactions)
        self._transactions.batch_running = False
        self._transactions.changed.emit()
        if len(items) == 1 and items[0] in self._loans:
            row = self._present(items[0])
            session.announce(row.spoken, row.tone)
        elif session.screen == Screen.ACCOUNT:
            requested = len(transactions) - granted - refused
            parts = (
                granted and locale.tr("%n item(s) renewed", n=granted),
                requested and locale.tr("%n renewal(s) requested", n=requested),
                refused and locale.tr("%n item(s) not renewed", n=refused),
            )
            text = " ".join(f"{part}." for part in parts if part)
            session.tell(text, "good" if granted == len(transactions) else "warn")

    def _transaction(self, item: str) -> PatronTransaction | None:
        return self._transactions.by_key.get(self._transactions.key(Action.RENEW, item))

    def _is_open(self, item: str) -> bool:
        made, loan = self._transaction(item), self._loans.get(item)
        if loan is None or not loan.renewable or loan.status in _FOR_THE_DESK:
            return False
        return made is None or made.is_open_to(Action.RENEW)

    def _present(self, item: str) -> Row:
        locale, transaction = self._session.locale, self._transaction(item)
        loan = self._loans.get(item, Loan(item))
        row = loan_row(locale, loan)
        if transaction and not (transaction.action is Action.CHECKOUT and transaction.reason):
            outcome = transaction_row(
                locale, transaction, self._session.services.config.screen.bins
            )
            if transaction.reason in _RETURN_IT and is_overdue(locale, loan):
                outcome = replace(outcome, note=locale.tr("Please return it as soon as you can."))
            # Unless the library gave a new date, the old one still stands and must stay in sight.
            old_date = "" if outcome.tone == "good" or not row.status else f"{row.status}. "
            note = f"{old_date}{outcome.note}".strip()
            row = replace(outcome, title=row.title, note=note)
        if self.can_renew and self._is_open(item):
            row = replace(row, actions=(RowAction("renew", locale.tr("Renew"), "renew"),))
        return row

    @Slot()
    def _refresh(self) -> None:
        if self._session.screen == Screen.ACCOUNT:
            self.rows.refresh()
            self.changed.emit()

    @Slot()
    def _clear(self) -> None:
        self._loans, self._to_renew, self._renewing = {}, [], []
        self.rows.show(())
        self.changed.emit()
