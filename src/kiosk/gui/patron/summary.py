"""The end of a visit: what was done, and a receipt if one is wanted."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.desk import Desk
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.ports.journal import StorageError
from kiosk.config.devices import MAX_ADDRESS_LENGTH
from kiosk.devices.mail.mailer import AddressError, checked_address
from kiosk.devices.paper import Paper
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.receipts import receipt
from kiosk.gui.common.rows import Row, Rows
from kiosk.gui.patron.printing import Printing, read_again
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.totals import totals, went_wrong
from kiosk.gui.patron.transactions import Transactions

_GOODBYE_SECONDS = 8
_TROUBLE_SECONDS = 20


@qml_type
class Summary(QObject):
    changed = Signal()

    rows = constant(Rows)
    # Finish was touched, and the desk has still to answer for something.
    finishing = state(False, changed)
    sending = state(False, changed)
    can_print = state(False, changed)
    can_mail = state(False, changed)
    has_trouble = state(False, changed)

    def __init__(self, session: Session, transactions: Transactions, printing: Printing) -> None:
        super().__init__()
        self._session = session
        self._services = session.services
        self._transactions = transactions
        self._totals: list[Row] = []
        self._printing = printing
        # Signed out, and kept only for the receipt's balance and address.
        self._visit: Visit | None = None
        provide(self, rows=Rows(lambda key: self._totals[int(key)]))
        session.ended.connect(self._clear)
        printing.answered.connect(self._printer_answered)
        session.access.language_changed.connect(self._count)
        transactions.changed.connect(self._finish_if_settled)
        transactions.settled.connect(self._finish_if_settled)
        session.scans.emptied.connect(self._finish_if_settled)

    @derived(str, changed)
    def spoken(self) -> str:
        return ". ".join(row.spoken for row in self._totals)

    @Slot()
    def finish(self) -> None:
        self.finishing = True
        self._finish_if_settled()

    def cut_short(self) -> None:
        """As `finish`, but the patron did not ask, and must be told why in their own language."""
        self._count()
        if self._totals:
            self.finish()
        else:
            self._session.end(keep_access=True)

    @Slot()
    def print_receipt(self) -> None:
        def report(printed: bool) -> None:
            locale = self._session.locale
            self.sending = self.can_print = False
            if printed:
                self._say_goodbye(locale.tr("Please take your receipt."))
            else:
                self._session.tell(
                    locale.tr("The receipt could not be printed. All is recorded."), "warn"
                )
                self._leave_if_nothing_to_choose()

        if self.can_print and not self.sending:
            self.sending = True
            self._transactions.card_receipts.when_read(
                lambda: self._session.run(
                    self._receipt(), partial(self._printing.print_paper, then=report)
                )
            )

    @Slot()
    def mail_receipt(self) -> None:
        address = self._visit and self._visit.account and self._visit.account.email
        if not address:
            self._ask_for_address()
            return
        # Somebody else may be looking by now.
        name, _, domain = address.rpartition("@")
        locale = self._session.locale
        choices: dict[str, Callable[[], object]] = {
            f"{name[:1]}•••@{domain}": partial(self._mail, address),
            locale.tr("Another address"): self._ask_for_address,
        }
        heading = locale.tr("Where shall we send it?")
        self._session.questions.ask(
            Question(heading, "", "", choices, locale.tr("Back"), icon="mail")
        )

    @Slot()
    def submit_address(self) -> None:
        self._mail(self._session.typing.text)

    def _ask_for_address(self) -> None:
        self._session.go(Screen.MAIL)
        self._session.typing.open(MAX_ADDRESS_LENGTH, letters=True)

    def _mail(self, address: str) -> None:
        session, mailer, write = self._session, self._services.mailer, self._receipt()
        card_receipts = self._transactions.card_receipts
        cards = card_receipts.held

        def queue() -> bool:
            assert mailer
            try:
                mailer.queue(address, write())
            except StorageError:
                return False
            return True

        def report(is_sent: bool) -> None:
            locale = session.locale
            self.sending = False
            session.go(Screen.SUMMARY)
            if not is_sent:
                self.can_mail = False
                session.tell(locale.tr("The receipt could not be sent. All is recorded."), "warn")
                self._leave_if_nothing_to_choose()
            elif mailer:
                self._say_goodbye(locale.tr("Your receipt will be sent by email."))
            else:
                self._say_goodbye(locale.tr("The receipt for your payment will be sent by email."))

        try:
            address = checked_address(address)
        except AddressError:
            session.tell(
                session.locale.tr("That is not an email address. Please check it."), "warn"
            )
            return
        if self.sending:
            return
        self.sending = True
        if mailer:
            session.run(queue, report)
            card_receipts.mail([card for card in cards if not card.details], address)
        else:
            card_receipts.mail(cards, address, report)

    @Slot()
    def _printer_answered(self) -> None:
        session = self._session
        if self._printing.is_ready and session.screen == Screen.SUMMARY and not session.notice:
            self.can_print = bool(self._entries())
            if self.can_print:
                session.linger.stop()

    @Slot()
    def _finish_if_settled(self) -> None:
        session = self._session
        if not self.finishing or self._transactions.is_waiting:
            return
        self.finishing = False
        self._count()
        if not self._totals:
            session.end()
            return
        self._visit, session.visit = session.visit, None
        self.has_trouble = went_wrong(self._transactions)
        has_entries = bool(self._entries())
        self.can_print = has_entries and self._printing.is_ready
        # A card's receipt must be offered, and its terminal can mail one if this station cannot.
        has_mail = self._services.mailer is not None or bool(self._transactions.card_receipts.held)
        self.can_mail = has_entries and has_mail
        session.go(Screen.SUMMARY)
        self._leave_if_nothing_to_choose()

    def _leave_if_nothing_to_choose(self) -> None:
        if not (self.can_print or self.can_mail):
            all_went_well = all(row.tone == "good" for row in self._totals)
            self._session.leave_in(_GOODBYE_SECONDS if all_went_well else _TROUBLE_SECONDS)

    def _say_goodbye(self, text: str) -> None:
        self.can_print = self.can_mail = False
        self._session.tell(text, "plain" if self.has_trouble else "good")
        self._leave_if_nothing_to_choose()

    @Slot()
    def _count(self) -> None:
        self.rows.show(())
        self._totals = totals(
            self._session.locale, self._transactions, self._services.config.screen.bins
        )
        self.rows.show([str(place) for place in range(len(self._totals))])
        self.changed.emit()

    def _entries(self) -> list[Entry]:
        made = self._transactions.by_key.values()
        entries = [each.entry for each in made if each.is_recorded or each.is_refusal]
        return [*filter(None, entries), *self._transactions.payments]

    def _receipt(self) -> Callable[[], Paper]:
        """Call what it gives on the desk's worker: it may ask the library for the balance."""
        locale, services = self._session.locale, self._services
        entries, visit = self._entries(), self._visit
        cards = self._transactions.card_receipts.held
        return lambda: receipt(
            locale,
            services.config,
            entries,
            _closing_balance(services.station.desk, visit, entries),
            cards,
        )

    @Slot()
    def _clear(self) -> None:
        self.rows.show(())
        self._totals, self._visit, self.has_trouble = [], None, False
        self.finishing = self.sending = self.can_print = self.can_mail = False
        self.changed.emit()


def _closing_balance(desk: Desk, visit: Visit | None, entries: list[Entry]) -> Money | None:
    if visit is None or visit.owed is None:
        return None
    # The desk counts payments itself. Anything else may bring a fee or a fine, now or at replay.
    states = {entry.state for entry in entries if not entry.payment} - {State.REFUSED}
    is_known = not states or (states == {State.DONE} and read_again(desk, visit))
    return visit.balance if is_known else None
